import ts from 'typescript';
import { collectionKindOf, mayBeArray } from '../compiler/collection-kind.js';
import { isFunctionWithBody } from '../compiler/functions.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { contains, excerpt, isAssignment, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { hasSizeLimit } from '../facts/size-limit.js';
import { arrayEffectOf } from '../flow/array-effects.js';
import { isGuardedToRunOnce } from '../flow/conditions.js';
import { asExtension } from '../flow/derivations.js';
import { flowOwnerOf } from '../flow/graph.js';
import { loopsSharing, outlivesCall } from '../flow/lifetime.js';
import { aliasesOf } from '../flow/mentions.js';
import { type Mutation, mutationsIn } from '../flow/mutations.js';
import { canReach } from '../flow/paths.js';
import { isSamePlace, type Place, placeOf } from '../flow/places.js';
import { createRule } from '../framework/rule.js';
import { arrayToSorted } from './rewrites/array-to-sorted.js';

export default createRule({
  name: 'prefer-sorted-container',
  meta: {
    family: 'iterator',
    description: 'Prefer a sorted container to sorting an array again after each insertion',
    preset: 'strict',
    severity: 'warn',
    rewrites: ['equivalent', 'decision'],
    choices: { container: 'Make the array a `SortedArray` or a `PriorityQueue`' },
    messages: {
      resorted:
        '`{{name}}` is sorted again after each insertion, so n insertions cost at least n² comparisons. Use a `SortedArray`, a `PriorityQueue` if only the first element matters, or sort once at the end.',
    },
  },
  create(context) {
    const { checker } = context;
    const seen = new Set<Place>();
    const rewritten = new Set<Place | undefined>();

    function report(node: ts.Node, array: ts.Expression): void {
      const place = placeOf(checker, array);
      const rewrite = rewritten.has(place) ? undefined : arrayToSorted(checker, array);
      rewritten.add(place);
      context.report({ node, messageId: 'resorted', data: { name: excerpt(array) }, rewrites: [rewrite] });
    }

    /** `xs = [...xs, x].sort()` */
    function checkRebuilt({ call, receiver }: MethodCall): void {
      const { parent } = wrapped(call);
      const extension = isAssignment(parent) ? asExtension(checker, receiver) : undefined;
      if (!extension || !isSamePlace(checker, (parent as ts.BinaryExpression).left, extension.source)) return;
      const place = placeOf(checker, extension.source);
      if (!place || extension.added.some(ts.isSpreadElement)) return;
      if (loopsSharing(place, call).length > 0 || outlivesCall(place, call)) report(call, extension.source);
    }

    function checkPushes(array: ts.Expression, place: Place): void {
      const mentions = aliasesOf(checker, array);
      const calls = mentions.flatMap((mention) => methodCalledOn(mention) ?? []);
      if (!mentions.some(isSorted) || hasSizeLimit(checker, mentions)) return;
      const scopes = new Map<ts.Node, readonly Mutation[]>();
      for (const { call: push, name, args } of calls) {
        if (name !== 'push' && name !== 'unshift') continue;
        const loop = loopsSharing(place, push).at(-1);
        const owner = flowOwnerOf(push);
        const scope = loop ?? (isFunctionWithBody(owner) && outlivesCall(place, push) ? owner.body : undefined);
        if (!scope || (!loop && args.some(ts.isSpreadElement))) continue;
        if (!scopes.has(scope)) scopes.set(scope, mutationsIn(checker, scope, place));
        const mutations = scopes.get(scope) ?? [];
        if (mutations.some(startsAnew)) continue;
        for (const { node } of mutations.filter(isSort)) {
          const isEachTime = loop ? !isLastAct(node) : node.pos > push.pos && contains(blockOf(push), node);
          if (isEachTime && !isGuardedToRunOnce(checker, node, scope)) report(node, array);
        }
      }
      // Sorting just before each take, with the pushes in another method, is the same queue.
      for (const { call, name } of calls) {
        if (name !== 'sort' || !outlivesCall(place, call) || isGuardedToRunOnce(checker, call, flowOwnerOf(call)))
          continue;
        const takesOne =
          methodCalledOn(call) ??
          calls.find((later) => later.call.pos >= call.end && contains(blockOf(call), later.call));
        const isTaken = takesOne?.name === 'shift' || takesOne?.name === 'pop';
        if (
          isTaken &&
          loopsSharing(place, takesOne.call).length === 0 &&
          calls.some((other) => other.name === 'push' && flowOwnerOf(other.call) !== flowOwnerOf(call))
        )
          report(call, array);
      }
    }

    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (method?.name === 'sort' || method?.name === 'toSorted') checkRebuilt(method);
        if (method?.name !== 'push' && method?.name !== 'unshift') return;
        const place = placeOf(checker, method.receiver);
        if (!place || seen.has(place) || !mayBeArray(collectionKindOf(checker, method.receiver))) return;
        seen.add(place);
        checkPushes(method.receiver, place);
      },
    };
  },
});

/** Whether the mention may be sorted: by its own method, or by a function that takes it. */
function isSorted(mention: ts.Expression): boolean {
  const { parent } = wrapped(mention);
  return (
    methodCalledOn(mention)?.name === 'sort' ||
    (ts.isCallExpression(parent) && hints.sorts.test(parent.expression.getText()))
  );
}

function isSort(mutation: Mutation): boolean {
  return arrayEffectOf(mutation) === 'reorders' && mutation.operation !== 'reverse';
}

/** A batch that is sorted and then dropped is not sorted again. */
function startsAnew({ operation, args }: Mutation): boolean {
  if (operation === '=') return args.length === 0 || asMethodCall(args[0])?.name !== 'sort';
  return (
    (operation === 'length=' || (operation === 'splice' && args.length === 1)) &&
    args.length > 0 &&
    numberLiteralOf(args[0]) === 0
  );
}

function blockOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, (ancestor) => 'statements' in ancestor) ?? node;
}

/** Whether the sort leaves the loop, as in `return xs.sort()`. */
function isLastAct(sort: ts.Node): boolean {
  return !canReach(sort, sort);
}
