import ts from 'typescript';
import { unwrap, wrapped } from './wrappers.js';

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** The value of a number literal, with its sign. */
export function numberLiteralOf(expression: ts.Expression): number | undefined {
  const inner = unwrap(expression);
  if (ts.isNumericLiteral(inner)) return Number(inner.text);
  if (!ts.isPrefixUnaryExpression(inner)) return undefined;
  const operand = numberLiteralOf(inner.operand);
  if (operand === undefined) return undefined;
  if (inner.operator === ts.SyntaxKind.MinusToken) return -operand;
  return inner.operator === ts.SyntaxKind.PlusToken ? operand : undefined;
}

export interface MemberAccess {
  readonly node: ts.PropertyAccessExpression | ts.ElementAccessExpression;
  /** Unwrapped. */
  readonly object: ts.Expression;
  readonly name: string;
}

/** `object.name`, `object?.name` or `object['name']`. */
export function asMemberAccess(expression: ts.Expression): MemberAccess | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return { node, object: unwrap(node.expression), name: node.name.text };
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return { node, object: unwrap(node.expression), name: node.argumentExpression.text };
  }
  return undefined;
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isIncrementOrDecrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
  );
}

/** The assignment, `++`, `--`, `for…of` or `for…in` that writes to this target, also through a pattern. */
export function writerOf(target: ts.Expression): ts.Node | undefined {
  const node = wrapped(target);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node ? parent : undefined;
  if (isIncrementOrDecrement(parent)) return parent;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.initializer === node ? parent : undefined;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return writerOf(parent);
  if (ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return writerOf(parent.parent);
  return ts.isPropertyAssignment(parent) && parent.initializer === node ? writerOf(parent.parent) : undefined;
}

/** Whether evaluating the expression twice, or not at all, changes nothing. Getters are taken to be pure. */
export function isPureRead(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return isPureRead(node.expression);
  if (ts.isElementAccessExpression(node)) return isPureRead(node.expression) && isPureRead(node.argumentExpression);
  return (
    ts.isIdentifier(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isStringLiteralLike(node) ||
    numberLiteralOf(node) !== undefined
  );
}

/** Whether nothing uses the value of the expression. */
export function isValueUnused(expression: ts.Expression): boolean {
  const node = wrapped(expression);
  const { parent } = node;
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  if (ts.isForStatement(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  if (kind === ts.SyntaxKind.CommaToken) return parent.left === node || isValueUnused(parent);
  const isLogical = kind === ts.SyntaxKind.AmpersandAmpersandToken || kind === ts.SyntaxKind.BarBarToken;
  return isLogical && parent.right === node && isValueUnused(parent);
}

/** The name of a variable or a member, as written. */
export function nameOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  return ts.isIdentifier(node) ? node.text : asMemberAccess(node)?.name;
}

export function isPlainAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The operator of a binary expression, as written. */
export function operatorOf(node: ts.Node): string | undefined {
  return ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
}

/** The node, if it is a binary expression with one of the operators. */
export function asBinary(node: ts.Node | undefined, ...operators: string[]): ts.BinaryExpression | undefined {
  return node && ts.isBinaryExpression(node) && operators.includes(operatorOf(node) ?? '') ? node : undefined;
}

type LineNumbers = (node: ts.Node) => number | undefined;

let shownLineOf: LineNumbers | undefined;

/** Makes `lineOf` count as the user's file does, where TypeScript sees only a script block of it. */
export function withLineNumbers<Result>(lineNumbers: LineNumbers, run: () => Result): Result {
  shownLineOf = lineNumbers;
  try {
    return run();
  } finally {
    shownLineOf = undefined;
  }
}

/** The 1-based line on which the node starts. */
export function lineOf(node: ts.Node): number {
  return shownLineOf?.(node) ?? node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** The node's text on one line, cut to a length that suits a message. */
export function excerpt(node: ts.Node, limit = 48): string {
  const text = node.getText().replace(/\s*\n\s*/g, ' ');
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}

/** "line 7", with the file's name where that is not the reader's. */
export function lineSeenFrom(reader: ts.Node, node: ts.Node): string {
  const file = node.getSourceFile();
  return `line ${lineOf(node)}${file === reader.getSourceFile() ? '' : ` of ${file.fileName.slice(file.fileName.lastIndexOf('/') + 1)}`}`;
}
