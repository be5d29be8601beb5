import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { isArrayLike } from '../../compiler/collection-kind.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, nameOf } from '../../compiler/syntax/expressions.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { indexSearchAt } from '../../facts/index-searches.js';
import { asOffset } from '../../flow/counters.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { kindOf } from '../../flow/kinds.js';
import { comparisonOf, holds } from '../../flow/tests.js';
import { originalValueOf } from '../../flow/values.js';
import { walkRound } from '../../flow/walks.js';

/** `xs.slice(0, at - 1)`, where a search or a loop has stopped at `at`, and nothing else deals with the element before. */
export function dropsPredecessor(checker: Checker, { call, receiver, args: [, end] }: MethodCall): boolean {
  const { base, offset } = asOffset(end);
  if (offset !== -1 || !ts.isIdentifier(base)) return false;
  const walk = walkRound(checker, call);
  const value = originalValueOf(checker, base);
  const searched = ts.isCallExpression(value) ? indexSearchAt(checker, value)?.list?.node : undefined;
  const list = walk?.index?.getText() === base.text ? walk.list : searched;
  if (list?.getText() !== receiver.getText()) return false;
  const uses = spellingsIn(flowOwnerOf(call), base);
  if (uses.filter(({ parent }) => asBinary(parent, '-')).length > 1) return false;
  // After a search, only a second slice that resumes behind the match shows that the match alone is to go.
  const resumes = uses.some(({ parent }) => asBinary(parent, '+') && asMethodCall(parent.parent)?.name === 'slice');
  return (list !== searched || resumes) && isArrayLike(kindOf(checker, receiver));
}

/** The second half of `[...xs.slice(0, at), ...xs.slice(at)]`, which is the whole list again. */
export function rejoinedHalfOf({ call, receiver, args: [start, end] }: MethodCall): MethodCall | undefined {
  const literal = call.parent.parent;
  if (start.getText() !== '0' || !ts.isSpreadElement(call.parent) || !ts.isArrayLiteralExpression(literal))
    return undefined;
  const next = literal.elements.at(literal.elements.indexOf(call.parent) + 1);
  const rest = next && ts.isSpreadElement(next) ? asMethodCall(next.expression) : undefined;
  const isRest = rest?.name === 'slice' && rest.args.length === 1 && rest.args[0].getText() === end.getText();
  return isRest && rest.receiver.getText() === receiver.getText() ? rest : undefined;
}

/** The `n` of a bound `-n`, if a search or a remainder gives it and no test keeps it from 0. */
export function negatedZeroIn(checker: Checker, bound: ts.Expression): ts.Expression | undefined {
  const negation = unwrap(bound);
  if (!ts.isPrefixUnaryExpression(negation) || negation.operator !== ts.SyntaxKind.MinusToken) return undefined;
  const count = unwrap(negation.operand);
  const value = originalValueOf(checker, count);
  if (!asBinary(value, '%') && !(ts.isCallExpression(value) && indexSearchAt(checker, value))) return undefined;
  const excludesZero = guardsAt(checker, bound).some((guard) =>
    spellingsIn(guard.test, count).some((use) => {
      const test = comparisonOf(checker, use);
      return test?.bound === undefined || holds(0, test.relation, test.bound) !== guard.holds;
    }),
  );
  return excludesZero || nameOf(count) === undefined ? undefined : count;
}
