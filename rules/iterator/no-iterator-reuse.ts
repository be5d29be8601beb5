import type ts from 'typescript';
import { isVariable } from '../compiler/bindings.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { parameterTaking } from '../compiler/functions.js';
import { argumentUseOf } from '../compiler/syntax/calls.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { createRule } from '../framework/rule.js';
import { isIterator } from './analysis/one-shot.js';
import { possibleOperandsIn } from './analysis/operands.js';
import { reusesIn, reusesParameter } from './analysis/reuses-in-file.js';
import { collectArgument, collectAtSource } from './rewrites/collect-once.js';

const advice = 'Collect it once with `Array.from`, or make a new iterator for each walk.';

export default createRule({
  name: 'no-iterator-reuse',
  meta: {
    family: 'iterator',
    description: 'Disallow walking an iterator that an earlier walk has used up or closed',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { collect: 'Collect the elements into an array first' },
    messages: {
      usedUp: `\`{{name}}\` is an iterator that line {{line}} has already consumed, so this misses every element taken there. ${advice}`,
      closed:
        '`{{name}}` is a generator, and line {{line}} closes it by stopping early, so this finds no more elements. Take the first ones with `next()`, which leaves it open.',
      repeated: `\`{{name}}\` is an iterator made outside this {{scope}}: the first {{turn}} consumes it, and later ones miss its elements. ${advice}`,
      argument:
        '`{{name}}` is an iterator, but `{{callee}}` walks `{{parameter}}` more than once, and finds it empty the second time. Pass `Array.from({{name}})`.',
    },
  },
  create(context) {
    const { checker } = context;

    /** A function without types cannot say that it needs an array, so the fault is its caller's. */
    function checkArgument(operand: ts.Expression): void {
      const use = argumentUseOf(operand);
      const parameter = use && parameterTaking(checker, use.call, use.position);
      if (!parameter || !isVariable(parameter) || collectionKindOf(checker, parameter.name) !== 'untyped') return;
      if (!isIterator(checker, operand) || !reusesParameter(checker, parameter.name)) return;
      context.report({
        node: operand,
        messageId: 'argument',
        data: { name: excerpt(operand), callee: excerpt(use.call.expression), parameter: parameter.name.text },
        rewrites: [collectArgument(checker, operand)],
      });
    }

    return {
      SourceFile(file): void {
        const unreported = new Set(possibleOperandsIn(checker, file));
        for (const { walk, earlier, cause, kind, subject, name } of reusesIn(checker, file)) {
          if (kind === 'iterable') continue;
          unreported.delete(walk.operand);
          const stoppedEarly = earlier.extent === 'part';
          context.report({
            node: walk.operand,
            messageId: cause !== 'path' ? 'repeated' : stoppedEarly ? 'closed' : 'usedUp',
            data: {
              name: excerpt(walk.operand),
              line: lineOf(earlier.operand),
              ...(cause === 'loop' ? { scope: 'loop', turn: 'round' } : { scope: 'function', turn: 'call' }),
            },
            // After an early exit the intent is to go on from there, which an array would not do.
            evidence: [{ node: earlier.operand, note: 'the iterator is consumed here' }],
            rewrites: stoppedEarly ? [] : [collectAtSource(checker, subject, name)],
          });
        }
        unreported.forEach(checkArgument);
      },
    };
  },
});
