import ts from 'typescript';
import { isVariable, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, parameterTaking } from '../../compiler/functions.js';
import { argumentUseOf } from '../../compiler/syntax/calls.js';
import { asBinary, contains } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import type { Change } from '../../flow/changes.js';
import { argumentFor } from '../../flow/frames.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { usesOfVariable } from '../../flow/values.js';

/** Whether the helper's change stands under a test that the arguments of this call fail. */
export function isUnreached(checker: Checker, { target, inner }: Change): boolean {
  const use = inner && argumentUseOf(target);
  const helper = use && ts.isCallExpression(use.call) ? calleeOf(checker, use.call) : undefined;
  if (!inner || !use || !helper) return false;
  const parameter = parameterTaking(checker, use.call, use.position);
  const lists = parameter && isVariable(parameter) ? usesOfVariable(checker, parameter) : [];
  const valueOf = (node: ts.Expression): unknown =>
    literalValueOf(argumentFor(checker, variableOf(checker, node), helper, use.call.arguments ?? []) ?? node);

  function outcomeOf(test: ts.Expression): boolean | undefined {
    const equality = asBinary(test, '===', '==');
    const comparison = equality ?? asBinary(test, '!==', '!=');
    if (!comparison) return valueOf(test) === undefined ? undefined : Boolean(valueOf(test));
    const { left, right } = comparison;
    const asksKindOfList = ts.isTypeOfExpression(left) && lists.includes(left.expression);
    const [a, b] = [asksKindOfList ? 'object' : valueOf(left), valueOf(right)];
    return a === undefined || typeof a !== typeof b ? undefined : (a === b) === (equality !== undefined);
  }

  const fails = ({ test, holds }: Guard): boolean => contains(helper, test) && outcomeOf(test) === !holds;
  return guardsAt(checker, inner.node).some(fails);
}

function literalValueOf(expression: ts.Expression): string | number | boolean | undefined {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  return node.kind === ts.SyntaxKind.FalseKeyword ? false : undefined;
}
