import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { isAssignment, writerOf } from '../../compiler/syntax/expressions.js';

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

/** The `n` of a later `xs.length = n` that stretches an empty array literal. */
export function stretchedLengthAmong(uses: readonly ts.Expression[]): ts.Expression | undefined {
  for (const { parent } of uses) {
    const writer =
      ts.isPropertyAccessExpression(parent) && parent.name.text === 'length' ? writerOf(parent) : undefined;
    if (writer && isAssignment(writer)) return writer.right;
  }
  return undefined;
}
