import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { type CollectionKind, mayBeArray } from '../compiler/collection-kind.js';
import { enclosingFunction, type FunctionWithBody, isFunctionWithBody } from '../compiler/functions.js';
import { asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { isAsync } from '../compiler/syntax/declarations.js';
import { excerpt, isValueUnused, lineOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { derivationOf, stagesOf } from '../flow/derivations.js';
import { kindOf } from '../flow/kinds.js';
import { createRule } from '../framework/rule.js';
import { iterationMethods } from '../models/built-ins.js';
import { asKnownCall, type KnownCall } from '../models/known-calls.js';
import { insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { givesPromise, lateWritesIn, orderedUseAmong, readsAfter } from './analysis/async-rounds.js';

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
      arrivalOrder:
        'These callbacks add to `{{name}}` in the order in which they finish, not in that of `{{list}}`. Return each result, and take the array that `Promise.all` gives.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkDropped(call: KnownCall, callback: FunctionWithBody, node: ts.Node): void {
      const { parent } = wrapped(call.node);
      const isAwaited = ts.isAwaitExpression(parent);
      const owner = enclosingFunction(call.node);
      const rewrites = [owner && isAsync(owner) ? awaitAll(call, isAwaited) : undefined];
      const nextWait =
        owner && nodesOfKind(owner, ts.SyntaxKind.AwaitExpression).find((wait) => wait.pos >= call.node.end);
      const read = lateWritesIn(checker, callback)
        .flatMap((name) => readsAfter(checker, call.node, name))
        .find(({ pos }) => !nextWait || pos < nextWait.pos);
      if (read) {
        context.report({
          node,
          messageId: 'readsEarly',
          data: { method: call.name, name: excerpt(read), line: lineOf(read) },
          evidence: [{ node: read, note: 'this runs before the callbacks have finished' }],
          rewrites,
        });
      } else if (
        isAwaited ||
        context.atLeast('strict') ||
        (owner && isAsync(owner) && !runsInBackground(owner, callback))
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
        if (!isAsync(callback) && !(name === 'forEach' && owner && isAsync(owner))) return;
        const call = asKnownCall(checker, node, (model) => model.callback) ?? asPlatformForEach(checker, node);
        if (!call) return;
        const head = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
        const role = call.model.callback;
        const { parent } = wrapped(node);
        // An untyped `map` or `filter` that is awaited may be a library's, which does wait.
        const mayWait = ts.isAwaitExpression(parent) && kindOf(checker, call.collection) === 'untyped';
        if (mayWait && (role !== 'visitor' || ts.isCallExpression(call.collection))) return;
        if (role === 'predicate') {
          if (!isValueUnused(node)) context.report({ node: head, messageId: 'predicate', data: { method: name } });
        } else if (role !== 'reducer' && givesPromise(checker, callback)) {
          const isDropped = role === 'visitor' || ts.isExpressionStatement(parent) || ts.isAwaitExpression(parent);
          if (isDropped) checkDropped(call, callback, head);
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
  const last = ts.isBlock(owner.body) ? owner.body.statements.at(-1) : undefined;
  if (
    !isAsync(callback) &&
    callback.parent.parent === last &&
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
