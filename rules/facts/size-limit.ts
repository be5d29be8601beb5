import ts from 'typescript';
import { referencesTo, variableAssignedFrom, variableOf, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { methodCalledOn } from '../compiler/syntax/calls.js';
import { isAssignment, isIncrementOrDecrement, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';

const { LessThanToken, ExclamationEqualsEqualsToken, PlusToken, MinusToken } = ts.SyntaxKind;

/** Whether the code keeps an array to a limit: it compares the length with one, or cuts the array to one. */
export function hasSizeLimit(checker: Checker, mentions: readonly ts.Expression[]): boolean {
  return mentions.some((mention) => {
    const length = lengthReadOf(mention);
    if (length) return isHeldToLimit(checker, length);
    const method = methodCalledOn(mention);
    return method?.name === 'splice' && method.args.length === 1 && numberLiteralOf(method.args[0]) !== 0;
  });
}

function isHeldToLimit(checker: Checker, length: ts.Expression, isAlias = false): boolean {
  const node = wrapped(length);
  const { parent } = node;
  const alias = isAlias ? undefined : variableAssignedFrom(checker, node);
  if (alias) return referencesTo(checker, alias).some((name) => isHeldToLimit(checker, name, true));
  if (isAssignment(parent)) return !isAlias && parent.left === node && numberLiteralOf(parent.right) !== 0;
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  if (kind === PlusToken || kind === MinusToken) return isHeldToLimit(checker, parent, isAlias);
  if (kind < LessThanToken || kind > ExclamationEqualsEqualsToken) return false;
  const other = parent.left === node ? parent.right : parent.left;
  const literal = numberLiteralOf(other);
  if (literal !== undefined) return literal > 1;
  const counter = variableOf(checker, other);
  return !counter || !writesTo(checker, counter).some(isIncrementOrDecrement);
}
