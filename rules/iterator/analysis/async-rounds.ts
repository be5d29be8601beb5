import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction, type FunctionWithBody, soleResultOf } from '../../compiler/functions.js';
import { argumentUseOf, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isAsync } from '../../compiler/syntax/declarations.js';
import { asBinary, contains, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { hints } from '../../facts/hints.js';
import { guardsAt } from '../../flow/guards.js';
import { iterationCallOf } from '../../flow/loops.js';
import { storesTo } from '../../flow/mentions.js';
import { measuredBy } from '../../flow/walks.js';
import { asKnownCall, isMutator, type KnownCall } from '../../models/known-calls.js';

/** The first place where a function itself waits. */
export function firstAwaitIn(fn: FunctionWithBody): ts.Node | undefined {
  return nodesOfKind(fn.body, ts.SyntaxKind.AwaitExpression).find((node) => enclosingFunction(node) === fn);
}

/** Whether the callback leaves work to a `then`. */
export function chainsPromise(callback: FunctionWithBody): boolean {
  return identifiersNamed(callback.body, 'then').length > 0;
}

/** Whether the callback's work goes on after it has returned. */
export function givesPromise(checker: Checker, callback: FunctionWithBody): boolean {
  if (isAsync(callback)) return firstAwaitIn(callback) !== undefined;
  const result = soleResultOf(callback);
  return result !== undefined && ts.isCallExpression(result) && checker.typeOf(result).entity?.name === 'Promise';
}

/** The outer variables that an async callback fills or assigns once it has waited, by the mention that does. */
export function lateWritesIn(checker: Checker, callback: FunctionWithBody): ts.Identifier[] {
  const wait = firstAwaitIn(callback);
  const isLate = (write: ts.Node): boolean => {
    const inner = enclosingFunction(write);
    const taker = inner && inner !== callback && ts.isExpression(inner) ? argumentUseOf(inner)?.call : undefined;
    return (wait !== undefined && write.end >= wait.end) || (taker !== undefined && calleeNameOf(taker) === 'then');
  };
  if (!wait && !chainsPromise(callback)) return [];
  return identifiersIn(callback.body).filter((name) => {
    const { parent } = name;
    const method = methodCalledOn(name);
    const isOwner =
      (ts.isElementAccessExpression(parent) || ts.isPropertyAccessExpression(parent)) && parent.expression === name;
    const write = method && isMutator(method.name) ? method.call : writerOf(isOwner ? parent : name);
    const variable = write && isLate(write) ? variableOf(checker, name) : undefined;
    return variable !== undefined && !contains(callback, variable);
  });
}

/** The reads of a variable that follow the node in its own function. */
export function readsAfter(checker: Checker, node: ts.Node, name: ts.Identifier): ts.Expression[] {
  const owner = enclosingFunction(node);
  const isInOwner = (read: ts.Node): boolean => {
    const fn = enclosingFunction(read);
    return fn === owner || (fn !== undefined && iterationCallOf(fn) !== undefined && isInOwner(fn));
  };
  return (storesTo(checker, name)?.mentions ?? []).filter(
    (read) => read.pos >= node.end && isInOwner(read) && !writerOf(read),
  );
}

/** The use that depends on the order of a list, unless something sorts it first. */
export function orderedUseAmong(checker: Checker, reads: readonly ts.Expression[]): ts.Expression | undefined {
  const callOn = (read: ts.Expression): KnownCall | undefined => {
    const call = methodCalledOn(read)?.call ?? argumentUseOf(read)?.call;
    return call && asKnownCall(checker, call);
  };
  if (reads.some((read) => callOn(read)?.model.returns === 'sort')) return undefined;
  const isSole = (read: ts.Expression): boolean =>
    guardsAt(checker, read).some(({ test, holds }) => {
      const equality = holds ? asBinary(test, '===', '==') : undefined;
      return equality !== undefined && measuredBy(equality.left) !== undefined && numberLiteralOf(equality.right) === 1;
    });
  return reads.find((read) => {
    const { parent } = read;
    // `list[list.length - 1]` is what was just added.
    const isIndexed =
      ts.isElementAccessExpression(parent) &&
      parent.expression === read &&
      !measuredBy(parent.argumentExpression) &&
      !isSole(read);
    const isTakenApart = ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name);
    const isLogged = ts.findAncestor(
      read,
      (node) => (ts.isCallExpression(node) && hints.logs.test(calleeNameOf(node))) || (ts.isStatement(node) && 'quit'),
    );
    return isIndexed || isTakenApart || (!isLogged && callOn(read)?.model.returns === 'text');
  });
}
