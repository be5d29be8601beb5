import ts from 'typescript';
import { asBinary } from './expressions.js';
import { unwrap } from './wrappers.js';

/** The expressions that `?:`, `||` and `??` choose between. Unwrapped. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  return leavesOf(expression, (node) => armsOf(node) ?? operandsOf(node, '||', '??'));
}

export function armsOf(node: ts.Expression): ts.Expression[] | undefined {
  return ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : undefined;
}

export function operandsOf(node: ts.Expression, ...operators: string[]): ts.Expression[] | undefined {
  const binary = asBinary(node, ...operators);
  return binary && [binary.left, binary.right];
}

/** `value || other` or `value ?? other`. */
export function asFallback(node: ts.Node): ts.BinaryExpression | undefined {
  return asBinary(node, '||', '??');
}

/** The fallback whose left side this is. */
export function fallbackFor(use: ts.Expression): ts.BinaryExpression | undefined {
  const fallback = asFallback(use.parent);
  return fallback?.left === use ? fallback : undefined;
}

/** With a stack of its own, as a generated chain of operators nests deeply. */
export function leavesOf(
  root: ts.Expression,
  partsOf: (node: ts.Expression) => ts.Expression[] | undefined,
): ts.Expression[] {
  const leaves: ts.Expression[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    const parts = partsOf(node);
    if (parts) pending.push(...parts.reverse());
    else leaves.push(node);
  }
  return leaves;
}

export function statementsOf(statement: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(statement) ? statement.statements : [statement];
}
