import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { argumentUseOf, asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import { asMemberAccess, contains, isAssignment } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { hints } from '../../facts/hints.js';
import { guardsAt } from '../../flow/guards.js';
import { comparisonOf, isTestedForTruth } from '../../flow/tests.js';
import { originalValueOf } from '../../flow/values.js';

/** Whether one of the uses of a search's result looks at it before this one, in a way that could deal with -1. */
export function isCheckedBefore(checker: Checker, use: ts.Expression, all: readonly ts.Expression[]): boolean {
  // A check among the same arguments counts, as in `splice(index, index < 0 ? 0 : 1)`.
  const earlier = all.filter((other) => other !== use && other.pos < use.parent.end);
  if (earlier.some((other) => isCheck(checker, other) && !isWithoutEffect(other, use))) return true;
  // `const item = items[index]; if (!item) return;` and `if (isValid(index))` rule out -1 as well.
  return (
    earlier.length > 1 &&
    guardsAt(checker, use).some(({ test }) => {
      const value = originalValueOf(checker, ts.isBinaryExpression(test) ? test.left : test);
      return earlier.some((other) => !ts.isBinaryExpression(other.parent) && contains(value, other.parent));
    })
  );
}

function isCheck(checker: Checker, use: ts.Expression): boolean {
  const { parent } = use;
  const comparison = comparisonOf(checker, use);
  if (comparison) {
    const { bound, relation, other } = comparison;
    if (bound !== undefined) return true;
    const value = originalValueOf(checker, other);
    const isUpperBound = relation.startsWith('<') && asMemberAccess(value)?.name === 'length';
    const variable = variableOf(checker, value);
    const isOtherIndex =
      relation.endsWith('==') &&
      ((variable && ts.isParameter(variable)) || hints.givesIndex.test(asMethodCall(value)?.name ?? ''));
    return !isUpperBound && !isOtherIndex;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isSwitchStatement(parent) || isTestedForTruth(use)) return true;
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent) && isTestedForTruth(parent);
  const call = argumentUseOf(use)?.call;
  return call !== undefined && hints.check.test(call.expression.getText());
}

/** Whether the check only picks a branch that ends before the use and neither leaves nor repairs anything. */
function isWithoutEffect(check: ts.Expression, use: ts.Expression): boolean {
  const statement = ts.findAncestor(check, (node) => !ts.isExpression(node));
  if (!statement || !ts.isIfStatement(statement) || contains(statement, use)) return false;
  const { ReturnStatement, ThrowStatement, BreakStatement, ContinueStatement } = ts.SyntaxKind;
  const leaves = [ReturnStatement, ThrowStatement, BreakStatement, ContinueStatement].some(
    (kind) => nodesOfKind(statement, kind).length > 0,
  );
  const assigns = nodesOfKind(statement, ts.SyntaxKind.BinaryExpression).some(isAssignment);
  const mayThrow = nodesOfKind<ts.CallExpression>(statement, ts.SyntaxKind.CallExpression).some(
    (call) => !contains(statement.expression, call) && !hints.logs.test(calleeNameOf(call)),
  );
  return !leaves && !assigns && !mayThrow;
}
