import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, isFunctionWithBody, parametersOf } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { argumentUseOf, asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { keyOfBinding } from '../compiler/syntax/declarations.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { arrayMethods } from '../models/built-ins.js';
import { asKnownCall, knownFunctionOf } from '../models/known-calls.js';
import { usesOfFunction } from './callers.js';

/** The `reduce` call of the same file that takes this function, written in place or by name. */
export const reduceCallOf = memoByChecker((checker, fn: FunctionWithBody): MethodCall | undefined => {
  for (const use of parametersOf(fn).length < 2 ? [] : usesOfFunction(checker, fn)) {
    const call = argumentUseOf(use)?.call;
    const reduce = call && (asReduce(checker, call) ?? asReduce(checker, call.parent));
    if (reduce && unwrap(reduce.args[0]) === use) return reduce;
  }
  return undefined;
});

/** `xs.reduce(f, seed)`. That of a package comes in the same shape, as a borrowed method. */
export function asReduce(checker: Checker, call: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const isFree = knownFunctionOf(
    checker,
    ts.isCallExpression(call.expression) ? call.expression.expression : call.expression,
  );
  const known = isFree && asKnownCall(checker, call, ({ callback }) => callback === 'reducer');
  const method = known
    ? { call, receiver: known.collection, name: known.name, args: known.args, isBorrowed: true }
    : isFree
      ? undefined
      : asMethodCall(call);
  return method && isReduce(method) ? method : undefined;
}

export function isReduce({ name, args }: MethodCall): boolean {
  return arrayMethods.get(name)?.callback === 'reducer' && args.length > 0;
}

/** The reduce call whose accumulator the expression names, whole or by a pattern, and the keys of that pattern. */
export function accumulatorOf(
  checker: Checker,
  expression: ts.Expression,
): { reduce: MethodCall; keys: string[] } | undefined {
  let declaration: ts.Node | undefined = variableOf(checker, expression);
  const keys: string[] = [];
  for (; declaration && ts.isBindingElement(declaration); declaration = declaration.parent.parent)
    keys.unshift(keyOfBinding(declaration));
  if (!declaration || !ts.isParameter(declaration)) return undefined;
  const fn = declaration.parent;
  const reduce = isFunctionWithBody(fn) && parametersOf(fn)[0] === declaration ? reduceCallOf(checker, fn) : undefined;
  return reduce && { reduce, keys };
}
