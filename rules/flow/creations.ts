import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import { isEmptyArray, isEmptyObject, isNullish } from '../compiler/syntax/literals.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** The `n` of `new Array(n)` or `Array(n)`, which make `n` holes. */
export function lengthOfBlankArray(checker: Checker, node: ts.Node): ts.Expression | undefined {
  if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return undefined;
  const length = node.arguments?.length === 1 ? node.arguments[0] : undefined;
  if (!length || ts.isSpreadElement(length) || !ts.isIdentifier(node.expression) || node.expression.text !== 'Array')
    return undefined;
  const type = checker.typeOf(length);
  const isNumber = type.isAny || type.is('number', 'undefined');
  return isNumber && globalNameOf(checker, node.expression) === 'Array' ? length : undefined;
}

/** Whether the expression makes a list, a table, a Map or a Set with nothing in it. */
export function isEmptyCollection(checker: Checker, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (!ts.isCallOrNewExpression(node)) return isEmptyArray(node) || isEmptyObject(node);
  const name = globalNameOf(checker, node.expression) ?? '';
  const args = node.arguments ?? [];
  if (name === 'Object.create') return args.length === 1 && isNullish(args[0]);
  return args.length === 0 && ['Map', 'WeakMap', 'Set', 'Array'].includes(name);
}
