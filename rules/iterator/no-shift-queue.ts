import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { contains, excerpt, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { hasSizeLimit } from '../facts/size-limit.js';
import { flowOwnerOf } from '../flow/graph.js';
import { loopsSharing, outlivesCall } from '../flow/lifetime.js';
import { conditionOf, enclosingLoops, type Loop } from '../flow/loops.js';
import { aliasesOf } from '../flow/mentions.js';
import { type Place, placeOf } from '../flow/places.js';
import { createRule } from '../framework/rule.js';
import { arrayToQueue } from './rewrites/array-to-queue.js';

export default createRule({
  name: 'no-shift-queue',
  meta: {
    family: 'iterator',
    description: 'Disallow `shift` as the way to empty a queue of unbounded size',
    preset: 'strict',
    severity: 'warn',
    rewrites: ['equivalent', 'decision'],
    choices: { queue: 'Make the array a `Queue`' },
    messages: {
      queue:
        'Taking from the front moves every other element of `{{name}}`, so a queue that grows large takes quadratic time to empty. Use a `Queue`, or read it by an index that advances.',
    },
  },
  create(context) {
    const { checker } = context;
    const judged = new Map<Place, ts.Expression[] | undefined>();
    const rewritten = new Set<Place>();

    /** The mentions of an array, unless it is bounded, or sorted and so the concern of `prefer-sorted-container`. */
    function mentionsIfUnbounded(receiver: ts.Expression, place: Place): ts.Expression[] | undefined {
      if (!judged.has(place)) {
        const mentions = aliasesOf(checker, receiver);
        const isResorted = mentions.some(
          (use) =>
            methodCalledOn(use)?.name === 'sort' && (loopsSharing(place, use).length > 0 || outlivesCall(place, use)),
        );
        judged.set(place, isResorted || hasSizeLimit(checker, mentions) ? undefined : [...mentions]);
      }
      return judged.get(place);
    }

    return {
      CallExpression(call): void {
        const take = asMethodCall(call);
        if (!take || !takesFirst(take)) return;
        const { receiver } = take;
        const kind = collectionKindOf(checker, receiver);
        const place = kind === 'array' || kind === 'untyped' ? placeOf(checker, receiver) : undefined;
        const mentions = place && mentionsIfUnbounded(receiver, place);
        if (!mentions || checker.typeOf(receiver).isTuple) return;

        const pushes = mentions.flatMap((use) => methodCalledOn(use) ?? []).filter(({ name }) => name === 'push');
        if (isRotation(pushes, call)) return;
        const loops = loopsSharing(place, call);
        const grows = pushes.some(
          ({ call: push }) =>
            loopsSharing(place, push).length > 0 ||
            (outlivesCall(place, push) && flowOwnerOf(push) !== flowOwnerOf(call)),
        );
        const isEmptied = loops.some((loop) => runsUntilEmpty(loop, mentions));
        const isQueue = grows
          ? loops.length > 0 || outlivesCall(place, call)
          : isEmptied && mayBeLarge(checker, receiver);
        if (!isQueue) return;
        const rewrite = rewritten.has(place) ? undefined : arrayToQueue(checker, receiver);
        rewritten.add(place);
        context.report({ node: call, messageId: 'queue', data: { name: excerpt(receiver) }, rewrites: [rewrite] });
      },
    };
  },
});

function takesFirst({ name, args }: MethodCall): boolean {
  if (name === 'shift') return args.length === 0;
  return name === 'splice' && args.length === 2 && numberLiteralOf(args[0]) === 0 && numberLiteralOf(args[1]) === 1;
}

/** One in for each one out, side by side, keeps the size as it is. */
function isRotation(pushes: readonly MethodCall[], shift: ts.CallExpression): boolean {
  const blockOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isStatement)?.parent;
  const near = pushes.filter(({ call }) => contains(enclosingLoops(shift).at(0) ?? flowOwnerOf(shift), call));
  if (near.length !== 1 || pushes.some(({ call }) => flowOwnerOf(call) !== flowOwnerOf(shift))) return false;
  const [{ call, args }] = near;
  const isSingle = args.length === 1 && !ts.isSpreadElement(args[0]) && ts.isExpressionStatement(call.parent);
  return isSingle && blockOf(call) === blockOf(shift) && enclosingLoops(call)[0] === enclosingLoops(shift)[0];
}

function runsUntilEmpty(loop: Loop, mentions: readonly ts.Expression[]): boolean {
  const test = conditionOf(loop);
  return test !== undefined && mentions.some((mention) => contains(test, mention));
}

/** A list that is written out, split from a short text, or made of arguments is small. */
function mayBeLarge(checker: Checker, array: ts.Expression): boolean {
  let value = resolveValue(checker, array);
  for (let method = asMethodCall(value); method; method = asMethodCall(value)) {
    if (method.name === 'split') return /\\n/.test(method.args[0]?.getText() ?? '');
    if (!['filter', 'map', 'reverse', 'slice'].includes(method.name)) return true;
    if (
      method.name === 'slice' &&
      (method.args.length === 2 || (method.args.length === 1 && (numberLiteralOf(method.args[0]) ?? 0) < 0))
    )
      return false;
    value = method.receiver;
  }
  if (ts.isArrayLiteralExpression(value)) return value.elements.some(ts.isSpreadElement);
  const variable = variableOf(checker, value);
  const isRest = variable !== undefined && ts.isParameter(variable) && variable.dotDotDotToken !== undefined;
  return !isRest && !/\b(argv|arguments)$/.test(value.getText());
}
