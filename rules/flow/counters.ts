import ts from 'typescript';
import { referencesTo, type Variable } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import {
  contains,
  isAssignment,
  isIncrementOrDecrement,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** Whether the node adds a positive constant to a variable. */
export function isStepUp(node: ts.Node): boolean {
  if (isIncrementOrDecrement(node)) return node.operator === ts.SyntaxKind.PlusPlusToken;
  if (!isAssignment(node)) return false;
  if (node.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken) return (numberLiteralOf(node.right) ?? 0) > 0;
  const sum = unwrap(node.right);
  return (
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isBinaryExpression(sum) &&
    sum.operatorToken.kind === ts.SyntaxKind.PlusToken &&
    sum.left.getText() === node.left.getText() &&
    (numberLiteralOf(sum.right) ?? 0) > 0
  );
}

/** The writes to the counter that the loop repeats. */
export function counterWritesIn(checker: Checker, loop: ts.Node, counter: Variable): ts.Node[] {
  const once = ts.isForStatement(loop) ? loop.initializer : undefined;
  return referencesTo(checker, counter).flatMap((name) =>
    contains(loop, name) && !(once && contains(once, name)) ? (writerOf(name) ?? []) : [],
  );
}
