import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { excerpt } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { changeAt } from '../flow/changes.js';
import { derivationOf } from '../flow/derivations.js';
import { enclosingLoops } from '../flow/loops.js';
import { createRule } from '../framework/rule.js';
import { isDropped } from './analysis/dropped-values.js';
import { isEvidentArray } from './analysis/evident-arrays.js';
import { asPureCall, mayHaveEffects, type PureCall } from './analysis/pure-calls.js';
import { unstoredBucketOf } from './analysis/unstored-buckets.js';
import { keepingResult } from './rewrites/kept-result.js';

export default createRule({
  name: 'no-discarded-result',
  meta: {
    family: 'mutation',
    description: 'Disallow dropping the result of a call that changes nothing',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { assign: 'Store the result where its input came from', push: 'Append in place' },
    messages: {
      dropped:
        '`{{name}}` leaves `{{input}}` as it is, and its result is dropped, so this does nothing. Use the result.',
      temporary:
        '`{{name}}` changes only the new array that `{{maker}}` makes, which is then dropped. Keep that array.',
      unstored:
        'Where `{{lookup}}` is missing, this adds to a new collection that is never stored, so the element is lost. Store the new collection.',
      addsNothing:
        '`{{name}}` is given nothing to add, so this does nothing. To remove an element, call `{{remover}}`.',
      unusedMapping: 'The array that `{{name}}` builds is dropped. Use it, or loop with `forEach` or `for…of`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call) {
        if (!isDropped(call) || ts.isVoidExpression(wrapped(call).parent)) return;
        const name = calleeNameOf(call);
        const maker = temporaryChangedBy(checker, call);
        if (maker) context.report({ node: call, messageId: 'temporary', data: { name, maker: excerpt(maker) } });
        const bucket = unstoredBucketOf(checker, call);
        if (bucket) {
          const evidence = [{ node: bucket.creation, note: 'this is never stored' }];
          context.report({ node: call, messageId: 'unstored', data: { lookup: excerpt(bucket.lookup) }, evidence });
        }
        if (addsNothing(checker, call))
          context.report({
            node: call,
            messageId: 'addsNothing',
            data: { name, remover: name === 'push' ? 'pop' : 'shift' },
          });
        const pure = asPureCall(checker, call);
        if (!pure || mayBeProbe(call, pure) || isTimed(call)) return;
        const data = { name, input: excerpt(pure.input) };
        if (!pure.callsBack) {
          context.report({ node: call, messageId: 'dropped', data, rewrites: keepingResult(checker, call, pure) });
        } else if (pure.givesSameKind && context.atLeast('strict')) {
          context.report({ node: call, messageId: 'unusedMapping', data });
        }
      },
    };
  },
});

/** Alone in a `try`, a call may be there to see whether it throws. */
function mayBeProbe(call: ts.CallExpression, { givesSameKind }: PureCall): boolean {
  const block = wrapped(call).parent.parent;
  return !givesSameKind && ts.isBlock(block) && ts.isTryStatement(block.parent);
}

/** Between `console.time` and `console.timeEnd`, a call that a loop only repeats is there to be measured. */
function isTimed(call: ts.CallExpression): boolean {
  const loop = enclosingLoops(call).at(0);
  if (!loop || !ts.isIterationStatement(loop, false) || statementsOf(loop.statement).length > 1) return false;
  const calls = (name: string): ts.Node[] =>
    identifiersNamed(loop.parent, name).filter(({ parent }) => parent.getText() === `console.${name}`);
  return calls('time').some(({ end }) => end <= loop.pos) && calls('timeEnd').some(({ pos }) => pos >= loop.end);
}

/** The `xs.slice()` of `xs.slice().sort()`. */
function temporaryChangedBy(checker: Checker, call: ts.CallExpression): ts.Expression | undefined {
  const change = changeAt(checker, call);
  const step = change && change.effect !== 'entries' ? derivationOf(checker, change.target) : undefined;
  if (!change || !step || step.isInPlace || collectionKindOf(checker, change.target) !== 'array') return undefined;
  const isQuiet = [step.argument, ...change.args].every(
    (given) => !given || !ts.isFunctionLike(given) || !mayHaveEffects(checker, given, true),
  );
  return isQuiet ? change.target : undefined;
}

/** `xs.unshift()` or `xs.push()` without an argument. */
function addsNothing(checker: Checker, call: ts.CallExpression): boolean {
  const method = call.arguments.length === 0 ? asMethodCall(call) : undefined;
  return (method?.name === 'push' || method?.name === 'unshift') && isEvidentArray(checker, method.receiver);
}
