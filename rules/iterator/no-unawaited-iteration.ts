import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { type CollectionKind, mayBeArray } from '../compiler/collection-kind.js';
import { enclosingFunction, type FunctionWithBody, isFunctionWithBody } from '../compiler/functions.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { isAsync } from '../compiler/syntax/declarations.js';
import { excerpt, isValueUnused, lineOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { derivationOf, stagesOf } from '../flow/derivations.js';
import { kindOf } from '../flow/kinds.js';
import { iterationCallOf } from '../flow/loops.js';
import { firstAfter } from '../flow/paths.js';
import { createRule } from '../framework/rule.js';
import { iterationMethods } from '../models/built-ins.js';
import { asKnownCall, isMutator, type KnownCall } from '../models/known-calls.js';
import { insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { chainsPromise, givesPromise, lateWritesIn, orderedUseAmong, readsAfter } from './analysis/async-rounds.js';

export default createRule({
  name: 'no-unawaited-iteration',
  meta: {
    family: 'iterator',
    description: 'Disallow async callbacks where an iteration method neither waits for them nor keeps their order',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { 'await-all': 'Start all callbacks, and wait for them with `Promise.all`' },
    messages: {
      predicate:
        '`{{method}}` takes the promise of this callback for its answer, and a promise is always truthy. Await the answers first, with `Promise.all`.',
      readsEarly:
        '`{{method}}` does not wait for its callbacks, so line {{line}} reads `{{name}}` before they fill it. Await `Promise.all` of a `map`, or write `for…of`.',
      dropped:
        'Nothing waits for the promises that this `{{method}}` starts, so the code after it runs before they settle, and cannot catch their errors. Await `Promise.all` of a `map`, or write `for…of`.',
      nested:
        '`Promise.{{method}}` gets these promises inside a further array, and waits only for its direct elements. Flatten the list.',
      arrivalOrder:
        'These callbacks add to `{{name}}` in the order in which they finish, not in that of `{{list}}`. Return each result, and take the array that `Promise.all` gives.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkDropped(call: KnownCall, callback: FunctionWithBody, node: ts.Node, isPromised: boolean): void {
      const { parent } = wrapped(call.node);
      const isAwaited = ts.isAwaitExpression(parent);
      const owner = enclosingFunction(call.node);
      const rewrites = [isPromised && owner && isAsync(owner) ? awaitAll(call, isAwaited) : undefined];
      const nextWait =
        owner && nodesOfKind(owner, ts.SyntaxKind.AwaitExpression).find((wait) => wait.pos >= call.node.end);
      const read = lateWritesIn(checker, callback)
        .flatMap((name) => readsAfter(checker, call.node, name))
        // A list that is only handed on may be meant to fill later.
        .find((use) => (!nextWait || use.pos < nextWait.pos) && (isPromised || isLookedInto(use)));
      if (read) {
        context.report({
          node,
          messageId: 'readsEarly',
          data: { method: call.name, name: excerpt(read), line: lineOf(read) },
          evidence: [{ node: read, note: 'this runs before the callbacks have finished' }],
          rewrites,
        });
      } else if (
        isPromised &&
        (isAwaited || context.atLeast('strict') || (owner && isAsync(owner) && !runsInBackground(owner, callback)))
      ) {
        context.report({ node, messageId: 'dropped', data: { method: call.name }, rewrites });
      }
    }

    function checkOrder({ node: call, collection }: KnownCall, callback: FunctionWithBody): void {
      for (const name of lateWritesIn(checker, callback)) {
        const push = methodCalledOn(name);
        const reads = push?.name === 'push' ? readsAfter(checker, call, name) : [];
        const sort = stagesOf(checker, collection).find((stage) => derivationOf(checker, stage)?.kind === 'sort');
        const use = orderedUseAmong(checker, reads);
        const isResorted = reads.some((read) => methodCalledOn(read)?.name === 'sort');
        const witness = use ?? (reads.length > 0 && !isResorted ? sort : undefined);
        if (!push || !witness || ts.findAncestor(name, ts.isCatchClause)) continue;
        return context.report({
          node: push.call,
          messageId: 'arrivalOrder',
          data: { name: name.text, list: excerpt(collection) },
          evidence: [{ node: witness, note: use ? 'this depends on the order' : 'the input was sorted' }],
        });
      }
    }

    return {
      CallExpression(node): void {
        const callback = node.arguments.map((argument): ts.Node => unwrap(argument)).find(isFunctionWithBody);
        const name = calleeNameOf(node);
        if (!callback || !(iterationMethods.has(name) || name === 'each')) return;
        const owner = enclosingFunction(node);
        // A callback that is not async is asked for its type only where its promise could have been awaited.
        const mayBeAwaited = name === 'forEach' && owner && isAsync(owner);
        if (!isAsync(callback) && !mayBeAwaited && !chainsPromise(callback)) return;
        const call = asKnownCall(checker, node, (model) => model.callback) ?? asPlatformForEach(checker, node);
        if (!call) return;
        const head = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
        const role = call.model.callback;
        const { parent } = wrapped(node);
        // An untyped `map` or `filter` that is awaited may be a library's, which does wait.
        const mayWait = ts.isAwaitExpression(parent) && kindOf(checker, call.collection) === 'untyped';
        if (mayWait && (role !== 'visitor' || ts.isCallExpression(call.collection))) return;
        if (role === 'predicate') {
          if (isAsync(callback) && !isValueUnused(node))
            context.report({ node: head, messageId: 'predicate', data: { method: name } });
        } else if (role !== 'reducer') {
          const isPromised = givesPromise(checker, callback) || (isAsync(callback) && ts.isAwaitExpression(parent));
          const isDropped = role === 'visitor' || ts.isExpressionStatement(parent) || ts.isAwaitExpression(parent);
          const gatherer = isAsync(callback) && name === 'map' ? gathererOfNested(node) : undefined;
          if (gatherer) context.report({ node: head, messageId: 'nested', data: { method: gatherer } });
          else if (!isPromised && !chainsPromise(callback)) return;
          else if (isDropped) checkDropped(call, callback, head, isPromised);
          else checkOrder(call, callback);
        }
      },
    };
  },
});

/** The `forEach` of a list that the models lack, such as a `NodeList`. */
function asPlatformForEach(checker: Checker, node: ts.CallExpression): KnownCall | undefined {
  const method = asMethodCall(node);
  if (method?.name !== 'forEach' || !checker.entityOf(node.expression)?.isBuiltIn) return undefined;
  const { name, receiver: collection, args } = method;
  return { owner: 'other', name, model: { callback: 'visitor' }, node, collection, args, callback: args.at(0), method };
}

/** A callback that catches its own errors is meant not to be waited for, and so is a plain call that ends a function. */
function runsInBackground(owner: FunctionWithBody, callback: FunctionWithBody): boolean {
  if (
    !isAsync(callback) &&
    ts.isBlock(owner.body) &&
    firstAfter(
      callback.parent,
      (step) => ts.isCallExpression(step) || ts.isAwaitExpression(step) || ts.isReturnStatement(step),
    ).length === 0 &&
    nodesOfKind(owner, ts.SyntaxKind.AwaitExpression).length > 0
  )
    return true;
  return nodesOfKind(callback, ts.SyntaxKind.CatchClause).length + identifiersNamed(callback, 'catch').length > 0;
}

function awaitAll({ node, owner, method }: KnownCall, isAwaited: boolean): Rewrite | undefined {
  const callee = node.expression;
  const isPlain = method && !method.isBorrowed && !ts.isOptionalChain(node) && mayBeArray(owner as CollectionKind);
  if (!isPlain || !ts.isPropertyAccessExpression(callee) || !(isAwaited || ts.isExpressionStatement(node.parent)))
    return undefined;
  return {
    kind: 'decision',
    choice: 'await-all',
    description: 'Wait for all callbacks with `Promise.all`',
    edits: () => [
      insertBefore(node, `${isAwaited ? '' : 'await '}Promise.all(`),
      replace(callee.name, 'map'),
      insertAfter(node, ')'),
    ],
  };
}

function isLookedInto(list: ts.Expression): boolean {
  const { parent } = wrapped(list);
  const method = methodCalledOn(list);
  if (method) return !isMutator(method.name);
  return ts.isForOfStatement(parent) || ts.isSpreadElement(parent) || lengthReadOf(list) !== undefined;
}

/** The `all` of `Promise.all([list])` or `Promise.all(xs.map(() => list))`. */
function gathererOfNested(list: ts.CallExpression): string | undefined {
  const { parent } = wrapped(list);
  const mapper = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? enclosingFunction(list) : undefined;
  const mapping = mapper && iterationCallOf(mapper);
  const outer = ts.isArrayLiteralExpression(parent) ? parent : mapping?.name === 'map' ? mapping.call : undefined;
  const taker = outer && argumentUseOf(outer)?.call;
  const method = taker && asMethodCall(taker);
  return method?.receiver.getText() === 'Promise' && /^(all|allSettled)$/.test(method.name) ? method.name : undefined;
}
