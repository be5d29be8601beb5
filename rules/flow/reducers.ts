import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, isFunctionWithBody, parametersOf } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { argumentUseOf, asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { keyOfBinding } from '../compiler/syntax/declarations.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { arrayMethods } from '../models/built-ins.js';
import { usesOfFunction } from './callers.js';

/** The `reduce` or `reduceRight` call of the same file that takes this function, written in place or by name. */
export const reduceCallOf = memoByChecker((checker, fn: FunctionWithBody): MethodCall | undefined => {
  for (const use of parametersOf(fn).length < 2 ? [] : usesOfFunction(checker, fn)) {
    const call = argumentUseOf(use)?.call;
    const method = call && asMethodCall(call);
    if (method && isReduce(method) && unwrap(method.args[0]) === use) return method;
  }
  return undefined;
});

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
