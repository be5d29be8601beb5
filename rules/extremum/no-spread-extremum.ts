import { excerpt } from '../compiler/syntax/expressions.js';
import { bulkCauses, bulkEvidenceOf, isSizedByCallers } from '../facts/bulk-data.js';
import { asMathExtremum } from '../facts/extrema/math-extremum.js';
import { createRule } from '../framework/rule.js';
import { spreadToLibrary } from './rewrites/math-call.js';

export default createRule({
  name: 'no-spread-extremum',
  meta: {
    family: 'extremum',
    description: 'Disallow passing a list that may be long to `Math.max` or `Math.min` as arguments',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['equivalent', 'decision'],
    choices: { unspread: 'Pass the list whole' },
    messages: {
      bulk: '`{{list}}` {{why}}, and Math.{{name}} throws a RangeError for about 120,000 arguments or more. Use {{name}}(…), which takes a list of any length.',
      spread:
        'Nothing here limits the length of this list, and Math.{{name}} throws a RangeError for about 120,000 arguments or more. Use {{name}}(…), which takes a list of any length.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call) {
        const math = asMathExtremum(checker, call);
        if (!math || math.lists.length === 0) return;
        const bulk = math.lists.map((list) => bulkEvidenceOf(checker, list)).find((found) => found !== undefined);
        if (!bulk && (!context.atLeast('strict') || math.lists.every((list) => checker.typeOf(list).isFixedTuple)))
          return;
        const data = { name: math.direction };
        context.report({
          node: call,
          messageId: bulk ? 'bulk' : 'spread',
          data: bulk ? { ...data, list: excerpt(bulk.node), why: bulkCauses[bulk.cause] } : data,
          evidence: [bulk && { node: bulk.node, note: `this ${bulkCauses[bulk.cause]}` }],
          rewrites: [
            spreadToLibrary(
              checker,
              math,
              bulk !== undefined || math.lists.some((list) => isSizedByCallers(checker, list)),
            ),
          ],
        });
      },
    };
  },
});
