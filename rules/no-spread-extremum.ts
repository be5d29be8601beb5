import { type BulkEvidence, bulkEvidenceOf } from './analysis/extrema/bulk-data.js';
import { asMathExtremum, emptyResultOf } from './analysis/extrema/math-extremum.js';
import { excerpt } from './analysis/syntax.js';
import { createRule } from './framework/rule.js';
import { spreadToLibrary } from './rewrites/extrema/math-call.js';

const causes: Record<BulkEvidence['cause'], string> = {
  typedArray: 'is a typed array of unknown length',
  sized: 'is made very long',
  file: 'is as long as a file makes it',
};

export default createRule({
  name: 'no-spread-extremum',
  meta: {
    family: 'extremum',
    description: 'Disallow passing a list that may be long to `Math.max` or `Math.min` as arguments',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['equivalent', 'decision'],
    messages: {
      bulk: '`{{list}}` {{why}}, and Math.{{name}} throws a RangeError for about 120,000 arguments or more. Use {{name}}(…, { ifEmpty: {{result}} }).',
      spread:
        'Math.{{name}} of a list is {{result}} when the list is empty, and a RangeError when it has about 120,000 elements. Use {{name}}(…, { ifEmpty: {{result}} }).',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call) {
        const math = asMathExtremum(checker, call);
        if (!math || math.lists.length === 0) return;
        const bulk = math.lists.map((list) => bulkEvidenceOf(checker, list)).find((found) => found !== undefined);
        if (!bulk && !context.atLeast('strict')) return;
        const data = { name: math.direction, result: emptyResultOf(math.direction) };
        context.report({
          node: call,
          messageId: bulk ? 'bulk' : 'spread',
          data: bulk ? { ...data, list: excerpt(bulk.node), why: causes[bulk.cause] } : data,
          rewrites: [spreadToLibrary(checker, math)],
        });
      },
    };
  },
});
