import ts from 'typescript';
import { asMemberAccess, nameOf } from './expressions.js';
import { unwrap, wrapped } from './wrappers.js';

export interface MethodCall {
  readonly call: ts.CallExpression;
  /** Unwrapped. */
  readonly receiver: ts.Expression;
  readonly name: string;
  readonly args: readonly ts.Expression[];
  /** Written as `Array.prototype.name.call(receiver, …)` or the like; most rewrites do not fit that shape. */
  readonly isBorrowed: boolean;
}

/** `receiver.name(…)`, also with `?.`, brackets, or borrowed by `call` or `apply`. Syntax only. */
export function asMethodCall(node: ts.Node): MethodCall | undefined {
  const call = ts.isCallExpression(node) ? node : unwrap(node as ts.Expression);
  if (!ts.isCallExpression(call)) return undefined;
  const callee = asMemberAccess(call.expression);
  if (!callee) return undefined;
  const borrowed =
    callee.name === 'call' || callee.name === 'apply' ? borrowedCall(call, callee.object, callee.name) : undefined;
  return borrowed ?? { call, receiver: callee.object, name: callee.name, args: call.arguments, isBorrowed: false };
}

function borrowedCall(call: ts.CallExpression, method: ts.Expression, how: 'call' | 'apply'): MethodCall | undefined {
  const member = asMemberAccess(method);
  if (!member || call.arguments.length === 0) return undefined;
  const [receiver, ...rest] = call.arguments;
  const isGeneric = ts.isArrayLiteralExpression(member.object) || asMemberAccess(member.object)?.name === 'prototype';
  if (!isGeneric && member.object.getText() !== receiver.getText()) return undefined;
  let args: readonly ts.Expression[] = rest;
  if (how === 'apply' && rest.length > 0) {
    const list = unwrap(rest[0]);
    if (!ts.isArrayLiteralExpression(list)) return undefined;
    args = list.elements;
  }
  return { call, receiver: unwrap(receiver), name: member.name, args, isBorrowed: true };
}

/** The method call whose receiver the expression is. */
export function methodCalledOn(expression: ts.Expression): MethodCall | undefined {
  const outer = wrapped(expression);
  const access = outer.parent;
  if (!ts.isPropertyAccessExpression(access) && !ts.isElementAccessExpression(access)) return undefined;
  const callee = wrapped(access);
  const isCalled =
    access.expression === outer && ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
  return isCalled ? asMethodCall(callee.parent) : undefined;
}

/** The call or `new` that takes the expression as an argument, and at which position. */
export function argumentUseOf(
  expression: ts.Expression,
): { call: ts.CallExpression | ts.NewExpression; position: number } | undefined {
  const outer = wrapped(expression);
  const call = outer.parent;
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return undefined;
  const position = call.arguments?.indexOf(outer) ?? -1;
  return position < 0 ? undefined : { call, position };
}

export function calleeNameOf({ expression }: ts.CallExpression | ts.NewExpression): string {
  return nameOf(expression) ?? '';
}

/** Whether the list becomes the arguments of a call: `f(...list)` or `f.apply(self, list)`. */
export function isArgumentList(list: ts.Expression): boolean {
  const outer = wrapped(list);
  const { parent } = outer;
  if (ts.isSpreadElement(parent)) return ts.isCallOrNewExpression(parent.parent);
  return ts.isCallExpression(parent) && parent.arguments[1] === outer && calleeNameOf(parent) === 'apply';
}

export function isArguments(node: ts.Node): boolean {
  return ts.isIdentifier(node) && node.text === 'arguments';
}
