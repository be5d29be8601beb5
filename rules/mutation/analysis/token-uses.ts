import ts from 'typescript';
import {
  isVariable,
  referencesTo,
  resolveValue,
  type Variable,
  variableOf,
  writesTo,
} from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, parametersOf } from '../../compiler/functions.js';
import { argumentUseOf, asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { type Container, containerOf, positionSources, positionTakers } from '../../models/containers.js';
import { cursorContract } from '../../models/invalidation-table.js';

/** A place in the code that fails, or reads the wrong entry, if the token or cursor is stale. */
export interface TokenUse {
  readonly node: ts.Expression;
  readonly token: ts.Expression;
  /** The container that the token must belong to. */
  readonly owner: ts.Expression;
  readonly container: Container;
}

/** The tokens that a method call hands to a container. */
export function tokenArgumentsOf(checker: Checker, call: ts.CallExpression): TokenUse[] {
  const method = asMethodCall(call);
  const container = method && positionTakers.has(method.name) ? containerOf(checker, method.receiver) : undefined;
  if (!method || !container || !Object.hasOwn(container.contract.takesTokens, method.name)) return [];
  return container.contract.takesTokens[method.name].flatMap((position) => {
    const token = method.args.at(position);
    return token ? [{ node: call, token: unwrap(token), owner: method.receiver, container }] : [];
  });
}

/** The call on a container that gives this value, or the pair or record that holds it. */
export function asTokenSource(
  checker: Checker,
  value: ts.Expression,
): (MethodCall & { container: Container }) | undefined {
  const node = unwrap(value);
  const holder = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) ? node.expression : node;
  const method = asMethodCall(holder);
  const container = method && positionSources.has(method.name) ? containerOf(checker, method.receiver) : undefined;
  return method && container && Object.hasOwn(container.contract.handsOut, method.name)
    ? { ...method, container }
    : undefined;
}

/** The value that a variable starts with, or the value that it is destructured from. */
export function initialValueOf(variable: Variable): ts.Expression | undefined {
  const holder = ts.isBindingElement(variable) ? variable.parent.parent : variable;
  return ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
}

const sdslIteratorMembers = ['pointer', 'next', 'pre'];

/** Where a variable's token goes into a function that uses it, and where its cursor is stepped or read. */
export function indirectUsesOf(checker: Checker, variable: Variable): TokenUse[] {
  const value = initialValueOf(variable);
  const source = value && asTokenSource(checker, value);
  if (!source) return [];
  const { receiver: owner, container, name } = source;
  const members = !container.isOurs
    ? sdslIteratorMembers
    : container.contract.handsOut[name] === 'cursor'
      ? cursorContract.needsFreshCursor
      : [];
  return referencesTo(checker, variable).flatMap((token): TokenUse[] => {
    const access = wrapped(token).parent;
    if (ts.isPropertyAccessExpression(access) && members.includes(access.name.text))
      return [{ node: access, token, owner, container }];
    const call = argumentUseOf(token)?.call;
    if (!call || !ts.isCallExpression(call) || tokenArgumentsOf(checker, call).length > 0) return [];
    const isUsed =
      asMemberAccess(call.expression)?.name === 'moveTo' || isUsedByCallee(checker, token, members, budget.callDepth);
    return isUsed ? [{ node: call, token, owner, container }] : [];
  });
}

/** The container whose cursor the expression is. */
export function ownerOfCursor(checker: Checker, cursor: ts.Expression): ts.Expression | undefined {
  const source = asTokenSource(checker, resolveValue(checker, cursor));
  return source?.name === 'cursor' ? source.receiver : undefined;
}

function isUsedByCallee(checker: Checker, argument: ts.Expression, members: readonly string[], depth: number): boolean {
  const use = argumentUseOf(argument);
  const callee = depth > 0 && use && ts.isCallExpression(use.call) ? calleeOf(checker, use.call) : undefined;
  const parameter = callee && use && parametersOf(callee).at(use.position);
  if (!parameter || !isVariable(parameter) || writesTo(checker, parameter).length > 0) return false;
  const mentions = referencesTo(checker, parameter);
  const callOf = (name: ts.Identifier): ts.Node => argumentUseOf(name)?.call ?? name;
  if (mentions.some((name) => (methodCalledOn(name) ?? asMethodCall(callOf(name)))?.name === 'isValid')) return false;
  return mentions.some((name) => {
    const call = callOf(name);
    const access = wrapped(name).parent;
    if (ts.isPropertyAccessExpression(access)) return members.includes(access.name.text);
    if (!ts.isCallExpression(call)) return false;
    const isTaken = tokenArgumentsOf(checker, call).some(({ token }) => variableOf(checker, token) === parameter);
    return isTaken || isUsedByCallee(checker, name, members, depth - 1);
  });
}
