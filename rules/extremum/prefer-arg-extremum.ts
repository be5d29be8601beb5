import { nounOf } from '../facts/extrema/math-extremum.js';
import { scansIn } from '../facts/extrema/scans.js';
import { createRule } from '../framework/rule.js';
import { functionNameOf } from '../rewrites/extremum-call.js';
import { orderDependenceOf } from './analysis/order-dependence.js';
import { asSecondSearch } from './analysis/second-search.js';
import { forEachPolicy } from './rewrites/nan-policy.js';
import { scanToLibrary } from './rewrites/scan-call.js';
import { searchToLibrary } from './rewrites/search-call.js';

export default createRule({
  name: 'prefer-arg-extremum',
  meta: {
    family: 'extremum',
    description: 'Prefer `indexOfMax` and `maxBy` to searching for a maximum, or tracking its index by hand',
    preset: 'strict',
    severity: 'warn',
    rewrites: ['equivalent', 'decision'],
    choices: { skip: 'Use the library, and skip NaN', throw: 'Use the library, and throw at a NaN' },
    messages: {
      secondSearch:
        'This finds the {{noun}} and then searches for it, which finds nothing in [1, NaN]. {{name}}(…) gives the {{wanted}} in one pass.',
      handWritten:
        'This finds the index of the {{noun}} by hand. {{name}}(…) says what NaN, ties and an empty list do.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call) {
        const second = asSecondSearch(checker, call);
        if (!second) return;
        const { direction, wanted, selector } = second;
        context.report({
          node: call,
          messageId: 'secondSearch',
          data: { noun: nounOf(direction), wanted, name: functionNameOf(direction, wanted, selector !== undefined) },
          rewrites: forEachPolicy((policy) => searchToLibrary(checker, second, policy)),
        });
      },
      SourceFile(file) {
        if (!context.atLeast('migration')) return;
        for (const scan of scansIn(checker, file)) {
          const rewrite = scanToLibrary(checker, scan);
          // With evidence of NaN the loop is a fault, which no-nan-blind-extremum reports.
          if (rewrite?.wanted !== 'index' || typeof orderDependenceOf(checker, scan)?.risk === 'object') continue;
          context.report({
            node: scan.step,
            messageId: 'handWritten',
            data: { noun: nounOf(scan.direction), name: rewrite.functionName },
            rewrites: [rewrite, rewrite.kind === 'decision' ? scanToLibrary(checker, scan, 'throw') : undefined],
          });
        }
      },
    };
  },
});
