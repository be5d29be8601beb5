import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { asMemberAccess, contains, isPureRead, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { type Guard, guardsAt } from './guards.js';
import { enclosingLoops } from './loops.js';
import { writersOf } from './mentions.js';

const { EqualsEqualsEqualsToken, EqualsEqualsToken, ExclamationEqualsEqualsToken, ExclamationEqualsToken } =
  ts.SyntaxKind;

/** A guard as "`subject` is `value`" or "is not"; a test that is no equality has no value. */
interface Claim {
  readonly subject: ts.Expression;
  readonly value: ts.Expression | undefined;
  readonly holds: boolean;
}

function claimOf({ test, holds }: Guard): Claim {
  if (ts.isBinaryExpression(test)) {
    const { kind } = test.operatorToken;
    const sides = { subject: unwrap(test.left), value: unwrap(test.right) };
    if (kind === EqualsEqualsEqualsToken || kind === EqualsEqualsToken) return { ...sides, holds };
    if (kind === ExclamationEqualsEqualsToken || kind === ExclamationEqualsToken) return { ...sides, holds: !holds };
  }
  return { subject: test, value: undefined, holds };
}

/** Whether the tests round two nodes cannot both come out as they must, as with `if (a)` and a later `if (!a)`. */
export function areExclusive(checker: Checker, first: ts.Node, second: ts.Node): boolean {
  const others = guardsAt(checker, second).map(claimOf);
  return guardsAt(checker, first)
    .map(claimOf)
    .some((a) =>
      others.some((b) => {
        if (a.subject.getText() !== b.subject.getText()) return false;
        if (a.value?.getText() === b.value?.getText()) return a.holds !== b.holds;
        return a.holds && b.holds && a.value !== undefined && b.value !== undefined;
      }),
    );
}

/**
 * Whether a test inside `scope` may let the node run only once however often `scope` runs: it reads a flag or cache
 * that `scope` sets, or singles out one round by its number.
 */
export function isGuardedToRunOnce(checker: Checker, node: ts.Node, scope: ts.Node): boolean {
  const fillsCache = ts.findAncestor(node, (ancestor) => {
    if (ancestor === scope) return 'quit';
    return (
      ts.isBinaryExpression(ancestor) && fallbacks.has(ancestor.operatorToken.kind) && contains(ancestor.right, node)
    );
  });
  if (fillsCache) return true;

  return guardsAt(checker, node)
    .filter(({ test }) => contains(scope, test) && !endsLoop(test, node))
    .map(claimOf)
    .some(({ subject, value, holds }) => {
      if (holds && value && ts.isIdentifier(subject) && numberLiteralOf(value) !== undefined) return true;
      const member = asMemberAccess(ts.isCallExpression(subject) ? subject.expression : subject);
      if (member && ['has', 'length', 'size'].includes(member.name) && isFilledIn(scope, member.object)) return true;
      return isPureRead(subject) && writersOf(checker, subject).some((writer) => contains(scope, writer));
    });
}

/** A test that ends a loop, as a retry's does, lets every round before the last through. */
function endsLoop(test: ts.Expression, node: ts.Node): boolean {
  const statement = ts.findAncestor(test, ts.isStatement);
  if (!statement || ts.isIterationStatement(statement, false)) return true;
  if (!ts.isIfStatement(statement) || contains(statement, node) || enclosingLoops(statement).length === 0) return false;
  return nodesOfKind(statement, ts.SyntaxKind.ContinueStatement).length === 0;
}

function isFilledIn(scope: ts.Node, collection: ts.Expression): boolean {
  return nodesOfKind<ts.PropertyAccessExpression>(scope, ts.SyntaxKind.PropertyAccessExpression).some(
    ({ name, expression }) =>
      ['add', 'push', 'set'].includes(name.text) && expression.getText() === collection.getText(),
  );
}

const fallbacks: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
]);
