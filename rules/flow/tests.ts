import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { arrayMethods } from '../models/built-ins.js';
import { iterationCallOf } from './loops.js';

export type Relation = '<' | '<=' | '>' | '>=' | '===' | '!==';

const relations = new Map<ts.SyntaxKind, readonly [asWritten: Relation, mirrored: Relation]>([
  [ts.SyntaxKind.LessThanToken, ['<', '>']],
  [ts.SyntaxKind.LessThanEqualsToken, ['<=', '>=']],
  [ts.SyntaxKind.GreaterThanToken, ['>', '<']],
  [ts.SyntaxKind.GreaterThanEqualsToken, ['>=', '<=']],
  [ts.SyntaxKind.EqualsEqualsToken, ['===', '===']],
  [ts.SyntaxKind.EqualsEqualsEqualsToken, ['===', '===']],
  [ts.SyntaxKind.ExclamationEqualsToken, ['!==', '!==']],
  [ts.SyntaxKind.ExclamationEqualsEqualsToken, ['!==', '!==']],
]);

type ComparisonExpression = ts.BinaryExpression & { readonly isComparison: true };

export function isComparison(node: ts.Node): node is ComparisonExpression {
  return ts.isBinaryExpression(node) && relations.has(node.operatorToken.kind);
}

/** A comparison, read with one operand on the left. */
export interface Comparison {
  readonly node: ts.BinaryExpression;
  readonly relation: Relation;
  readonly other: ts.Expression;
  /** The other operand's value, if it is a constant number. */
  readonly bound: number | undefined;
}

export function comparisonOf(checker: Checker, operand: ts.Expression): Comparison | undefined {
  const node = operand.parent;
  if (!ts.isBinaryExpression(node)) return undefined;
  const isLeft = node.left === operand;
  const relation = relations.get(node.operatorToken.kind)?.[isLeft ? 0 : 1];
  const other = isLeft ? node.right : node.left;
  return relation && { node, relation, other, bound: numberLiteralOf(resolveValue(checker, other)) };
}

export function holds(value: number, relation: Relation, bound: number): boolean {
  if (relation === '<') return value < bound;
  if (relation === '<=') return value <= bound;
  if (relation === '>') return value > bound;
  if (relation === '>=') return value >= bound;
  return (value === bound) === (relation === '===');
}

/** Whether only the truth of the value counts where it stands. */
export function isTestedForTruth(expression: ts.Expression): boolean {
  const node = wrapped(expression);
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isForStatement(parent) || ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isCallExpression(parent)) return !asMethodCall(parent) && parent.expression.getText() === 'Boolean';
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (kind === ts.SyntaxKind.AmpersandAmpersandToken && parent.left === node) return true;
    const isLogical = kind === ts.SyntaxKind.AmpersandAmpersandToken || kind === ts.SyntaxKind.BarBarToken;
    return isLogical && isTestedForTruth(parent);
  }
  const fn = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? enclosingFunction(node) : undefined;
  return fn !== undefined && arrayMethods.get(iterationCallOf(fn)?.name ?? '')?.callback === 'predicate';
}
