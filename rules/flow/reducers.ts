import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, isFunctionWithBody, parametersOf, resolveFunction } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { argumentUseOf, asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** The `reduce` or `reduceRight` call of the same file that takes this function, written in place or by name. */
export const reduceCallOf = memoByChecker((checker, fn: FunctionWithBody): MethodCall | undefined => {
  if (parametersOf(fn).length < 2) return undefined;
  const name = ts.getNameOfDeclaration(fn);
  const mentions = name && ts.isIdentifier(name) ? identifiersNamed(fn.getSourceFile(), name.text) : [];
  const inPlace = ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) ? [fn] : [];
  for (const use of [...inPlace, ...mentions.slice(0, budget.aliasDepth)]) {
    const call = argumentUseOf(use)?.call;
    const method = call && asMethodCall(call);
    if (method && isReduce(method) && unwrap(method.args[0]) === use && resolveFunction(checker, use) === fn) {
      return method;
    }
  }
  return undefined;
});

export function isReduce({ name, args }: MethodCall): boolean {
  return (name === 'reduce' || name === 'reduceRight') && args.length > 0;
}

/** The reduce call whose accumulator the expression names, whole or by a pattern, and the keys of that pattern. */
export function accumulatorOf(
  checker: Checker,
  expression: ts.Expression,
): { reduce: MethodCall; keys: string[] } | undefined {
  let declaration: ts.Node | undefined = variableOf(checker, expression);
  const keys: string[] = [];
  for (; declaration && ts.isBindingElement(declaration); declaration = declaration.parent.parent) {
    const pattern = declaration.parent;
    const name = declaration.propertyName ?? declaration.name;
    keys.unshift(ts.isArrayBindingPattern(pattern) ? String(pattern.elements.indexOf(declaration)) : name.getText());
  }
  if (!declaration || !ts.isParameter(declaration)) return undefined;
  const fn = declaration.parent;
  const reduce = isFunctionWithBody(fn) && parametersOf(fn)[0] === declaration ? reduceCallOf(checker, fn) : undefined;
  return reduce && { reduce, keys };
}
