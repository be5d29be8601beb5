import ts from 'typescript';
import { givenFor, siteOf } from '../flow/frames.js';
import { type HarmfulMerge, harmfulMergesIn, setMappedBy } from './analysis/merged-values.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { createRule } from '../framework/rule.js';
import { keepEveryValue, useMapToSet } from './rewrites/set-mappings.js';

export default createRule({
  name: 'no-lossy-set-map',
  meta: {
    family: 'mapping',
    description: 'Disallow merging values in a Set when each of them counts later',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['equivalent', 'repair', 'decision'],
    choices: { array: 'Keep every value, in an array', set: 'Say with `mapToSet` that equal values merge' },
    messages: {
      sum: 'This Set keeps equal values once, so the total on line {{line}} loses repeats: 5 and 5 add up to 5. Keep the values in an array, as `mapToArray` does.',
      tally:
        'This Set keeps equal values once, so every count made on line {{line}} is 1. Keep the values in an array, as `mapToArray` does.',
      count:
        'This Set keeps equal values once, so the count on line {{line}} takes two elements with the same value for one. Keep the values in an array, as `mapToArray` does.',
      pairing:
        'This Set keeps equal values once, so after the first repeat line {{line}} pairs each value with the wrong element. Keep the values in an array, as `mapToArray` does.',
      ambiguous:
        'Elements of `{{set}}` that map to the same value merge here. Say so with `mapToSet`, or keep them all with `mapToArray`.',
    },
  },
  create(context) {
    const { checker, sourceFile } = context;
    const reported = new Set<ts.Node>();

    /** A general helper such as `mapSet(set, f)` is not at fault, but the call that picks the mapping is. */
    function culpritOf({ merge, mapping }: HarmfulMerge): ts.Expression {
      const chosen = mapping?.frame === merge.frame ? mapping?.argument : undefined;
      const picked = chosen && ts.isCallExpression(chosen) ? chosen.expression : chosen;
      const isSpecific = picked && !givenFor(checker, { node: picked, frame: merge.frame });
      return isSpecific && merge.node.getSourceFile() === sourceFile ? merge.node : siteOf(merge.node, merge.frame);
    }

    return {
      SourceFile(file): void {
        for (const found of harmfulMergesIn(checker, file)) {
          if (found.mayBeMeant && !context.atLeast('strict')) continue;
          const culprit = culpritOf(found);
          const node = culprit.getSourceFile() === file ? culprit : found.use;
          if (reported.has(node)) continue;
          reported.add(node);
          context.report({
            node,
            messageId: found.harm,
            data: { line: lineOf(found.use) },
            evidence: [{ node: found.use, note: 'each value counts here' }],
            rewrites: [keepEveryValue(checker, node, found.isFromSet && !found.mayBeMeant)],
          });
        }
      },
      NewExpression(node): void {
        const set = context.atLeast('strict') && !reported.has(node) ? setMappedBy(checker, node) : undefined;
        if (!set) return;
        context.report({
          node,
          messageId: 'ambiguous',
          data: { set: excerpt(set) },
          rewrites: [useMapToSet(checker, node)],
        });
      },
    };
  },
});
