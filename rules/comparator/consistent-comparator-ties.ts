import { comparatorFaultsIn, isTieFault } from './analysis/faults.js';
import { createRule } from '../framework/rule.js';
import { repairsOf } from './rewrites/repairs.js';

export default createRule({
  name: 'consistent-comparator-ties',
  meta: {
    family: 'comparator',
    description: 'Require a comparator to return zero for elements that tie',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['repair'],
    messages: {
      reversesTies:
        '{{subject}} {{behaviour}}, so each sort in V8 reverses tied elements. Return 0 on a tie, or write `by(key)`.',
      engineDependent:
        '{{subject}} {{behaviour}}, so the language does not define the resulting order. Return 0 on a tie, or write `by(key)`.',
    },
  },
  create(context) {
    return {
      SourceFile(file): void {
        for (const fault of comparatorFaultsIn(context.checker, file).filter(isTieFault)) {
          const { kind, canTiesDiffer, node, subject, behaviour } = fault;
          const reverses = kind === 'negativeOnTies' && canTiesDiffer;
          if (!reverses && !context.atLeast('strict')) continue;
          context.report({
            node,
            messageId: reverses ? 'reversesTies' : 'engineDependent',
            data: { subject, behaviour },
            rewrites: repairsOf(context.checker, fault),
          });
        }
      },
    };
  },
});
