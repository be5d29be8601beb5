import ts from 'typescript';
import { constantValueOf, resolveValue, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { indexedElementOf } from './walks.js';

/** Whether two expressions are spelled alike, but for wrappers and constants that name a part of one. */
export function isSameValue(checker: Checker, a: ts.Expression, b: ts.Expression): boolean {
  return isAlike(checker, a, b, undefined, budget.aliasDepth);
}

/** Whether `b` is `a` with `to` in the place of `from`: `best.score` and `x.score`, for `best` and `x`. */
export function isSameWith(
  checker: Checker,
  a: ts.Expression,
  b: ts.Expression,
  from: ts.Expression,
  to: ts.Expression,
): boolean {
  const swap: Swap = { from, to, isUsed: false };
  return isAlike(checker, a, b, swap, budget.aliasDepth) && swap.isUsed;
}

/** Whether the node, or any expression in it, passes the test. */
export function someExpression(node: ts.Node, test: (expression: ts.Expression) => boolean): boolean {
  if (ts.isPropertyAccessExpression(node)) return test(node) || someExpression(node.expression, test);
  if (ts.isExpression(node) && test(node)) return true;
  return ts.forEachChild(node, (child) => someExpression(child, test)) ?? false;
}

/** Whether the node holds an expression that is spelled like `value`. */
export function mentions(checker: Checker, node: ts.Node, value: ts.Expression): boolean {
  const spellings = [unwrap(value), resolveValue(checker, value)];
  return someExpression(
    node,
    (expression) =>
      (ts.isIdentifier(expression) || spellings.some(({ kind }) => kind === expression.kind)) &&
      isSameValue(checker, expression, value),
  );
}

interface Swap {
  readonly from: ts.Expression;
  readonly to: ts.Expression;
  isUsed: boolean;
}

function isAlike(
  checker: Checker,
  left: ts.Expression,
  right: ts.Expression,
  swap: Swap | undefined,
  depth: number,
): boolean {
  const [a, b] = [unwrap(left), unwrap(right)];
  if (depth === 0) return false;
  if (swap && isAlike(checker, a, swap.from, undefined, depth - 1)) {
    return (swap.isUsed = isAlike(checker, b, swap.to, undefined, depth - 1));
  }
  const alike = (x: ts.Expression, y: ts.Expression): boolean => isAlike(checker, x, y, swap, depth - 1);
  const indexed = ts.isElementAccessExpression(a) && ts.isIdentifier(b) ? indexedElementOf(checker, b) : undefined;
  if (indexed && ts.isElementAccessExpression(a)) {
    return indexed.lists.some((list) => alike(a.expression, list)) && alike(a.argumentExpression, indexed.index);
  }
  if (ts.isIdentifier(a) || ts.isIdentifier(b)) {
    if (ts.isIdentifier(a) && ts.isIdentifier(b) && a.text === b.text) {
      return variableOf(checker, a) === variableOf(checker, b);
    }
    const [x, y] = [constantValueOf(checker, a), constantValueOf(checker, b)];
    // Two constants that start alike, as two empty lists do, are still two things.
    if (x && y && !isRead(x) && !isRead(y) && (!swap || !ts.isCallExpression(x))) return false;
    if (x && (isRead(x) || !y)) return alike(x, b);
    return y !== undefined && alike(a, y);
  }
  if (a.kind !== b.kind) return false;
  if (ts.isPropertyAccessExpression(a) && ts.isPropertyAccessExpression(b)) {
    return a.name.text === b.name.text && alike(a.expression, b.expression);
  }
  if (ts.isElementAccessExpression(a) && ts.isElementAccessExpression(b)) {
    return alike(a.expression, b.expression) && alike(a.argumentExpression, b.argumentExpression);
  }
  if ((ts.isCallExpression(a) && ts.isCallExpression(b)) || (ts.isNewExpression(a) && ts.isNewExpression(b))) {
    const [xs, ys] = [a.arguments ?? [], b.arguments ?? []];
    return xs.length === ys.length && alike(a.expression, b.expression) && xs.every((x, at) => alike(x, ys[at]));
  }
  if (ts.isBinaryExpression(a) && ts.isBinaryExpression(b)) {
    return a.operatorToken.kind === b.operatorToken.kind && alike(a.left, b.left) && alike(a.right, b.right);
  }
  if (ts.isPrefixUnaryExpression(a) && ts.isPrefixUnaryExpression(b)) {
    return a.operator === b.operator && alike(a.operand, b.operand);
  }
  return a === b || a.kind === ts.SyntaxKind.ThisKeyword || (ts.isLiteralExpression(a) && a.getText() === b.getText());
}

function isRead(node: ts.Expression): boolean {
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}
