import ts from 'typescript';
import { constantValueOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { isPureRead, nameOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { writtenTypeOf } from '../compiler/trust.js';
import type { Signature } from '../compiler/type.js';
import { assertions } from '../models/built-ins.js';
import { isMutator } from '../models/known-calls.js';

/** A test that was evaluated on the way to a node, and how it came out. */
export interface Guard {
  /** Unwrapped, and free of `!`, of `&&` that held and of `||` that failed. */
  readonly test: ts.Expression;
  readonly holds: boolean;
}

/**
 * The tests that are known on every path to the node, nearest first: from enclosing branches, loops and operators,
 * earlier exits, and assertions. Guards round an enclosing closure count. Writes since the test are not considered.
 */
export const guardsAt = memoByChecker((checker, node: ts.Node): readonly Guard[] => {
  const guards: Guard[] = [];
  const add = (test: ts.Expression, holds: boolean): void => void guards.push(...factsOf(checker, test, holds));
  for (let child = node; !ts.isSourceFile(child); child = child.parent) {
    const { parent } = child;
    if (ts.isIfStatement(parent)) {
      if (child !== parent.expression) add(parent.expression, child === parent.thenStatement);
    } else if (ts.isConditionalExpression(parent)) {
      if (child !== parent.condition) add(parent.condition, child === parent.whenTrue);
    } else if (ts.isBinaryExpression(parent) && child === parent.right) {
      const { kind } = parent.operatorToken;
      if (kind === ts.SyntaxKind.AmpersandAmpersandToken) add(parent.left, true);
      else if (kind === ts.SyntaxKind.BarBarToken) add(parent.left, false);
    } else if (ts.isWhileStatement(parent)) {
      if (child === parent.statement) add(parent.expression, true);
    } else if (ts.isForStatement(parent)) {
      if (parent.condition && (child === parent.statement || child === parent.incrementor)) add(parent.condition, true);
    } else if ('statements' in parent) {
      for (const statement of statementsBefore(parent as ts.Block, child))
        guards.push(...guardsAfter(checker, statement));
    }
  }
  return [...guards, ...guards.flatMap((guard) => factsLeftOver(checker, guard, guards))];
});

/** Where `a && b` failed and `a` holds, `b` failed. Likewise where `a || b` held and `a` fails. */
function factsLeftOver(checker: Checker, { test, holds }: Guard, known: readonly Guard[]): Guard[] {
  const operator = holds ? ts.SyntaxKind.BarBarToken : ts.SyntaxKind.AmpersandAmpersandToken;
  if (!ts.isBinaryExpression(test) || test.operatorToken.kind !== operator) return [];
  const isKnown = (fact: Guard): boolean =>
    known.some((other) => other.holds === fact.holds && other.test.getText() === fact.test.getText());
  return factsOf(checker, test.left, !holds).every(isKnown) ? factsOf(checker, test.right, holds) : [];
}

/** What follows from a test's outcome. A constant that holds a test stands for that test too. */
export function factsOf(checker: Checker, expression: ts.Expression, holds: boolean, depth = 0): Guard[] {
  const test = unwrap(expression);
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken) {
    return factsOf(checker, test.operand, !holds, depth);
  }
  const splitter = holds ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken;
  if (ts.isBinaryExpression(test) && test.operatorToken.kind === splitter) {
    return [...factsOf(checker, test.left, holds, depth), ...factsOf(checker, test.right, holds, depth)];
  }
  const named = depth < budget.aliasDepth ? constantValueOf(checker, test) : undefined;
  return [{ test, holds }, ...(named ? factsOf(checker, named, holds, depth + 1) : [])];
}

/** Whether control never runs on from the end of the statement. */
export function alwaysExits(checker: Checker, statement: ts.Statement): boolean {
  if (ts.isBlock(statement))
    return (
      statement.statements.length > 0 && alwaysExits(checker, statement.statements[statement.statements.length - 1])
    );
  if (ts.isIfStatement(statement)) {
    const { thenStatement, elseStatement } = statement;
    return elseStatement !== undefined && alwaysExits(checker, thenStatement) && alwaysExits(checker, elseStatement);
  }
  if (ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression)) {
    const signatures = signaturesCalledBy(checker, statement.expression);
    return (
      signatures.length > 0 &&
      signatures.every(
        ({ declaration }) => declaration && writtenTypeOf(declaration)?.kind === ts.SyntaxKind.NeverKeyword,
      )
    );
  }
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}

const positionsOf = memoBySyntax(
  (block: ts.Block) => new Map<ts.Node, number>(block.statements.map((statement, position) => [statement, position])),
);

function statementsBefore(block: ts.Block, child: ts.Node): ts.Statement[] {
  const position = positionsOf(block).get(child) ?? 0;
  return block.statements.slice(Math.max(0, position - budget.guardStatements), position).reverse();
}

/** What holds once control has run on from a statement. */
const guardsAfter = memoByChecker((checker, statement: ts.Statement): readonly Guard[] => {
  if (ts.isIfStatement(statement)) {
    const { expression, thenStatement, elseStatement } = statement;
    if (alwaysExits(checker, thenStatement)) {
      return [...factsOf(checker, expression, false), ...(elseStatement ? guardsAfter(checker, elseStatement) : [])];
    }
    return elseStatement && alwaysExits(checker, elseStatement) ? factsOf(checker, expression, true) : [];
  }
  const call =
    ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression) ? statement.expression : undefined;
  return call?.arguments.length && isAssertion(checker, call) ? factsOf(checker, call.arguments[0], true) : [];
});

/**
 * The signatures of a function that a statement calls for its effect on control. Like TypeScript, this takes only a
 * dotted name, and the declared type: resolving the call would check all its arguments.
 */
function signaturesCalledBy(checker: Checker, { expression }: ts.CallExpression): readonly Signature[] {
  return isPureRead(expression) && !isMutator(nameOf(expression) ?? '')
    ? (checker.entityOf(unwrap(expression))?.type.signatures ?? [])
    : [];
}

function isAssertion(checker: Checker, call: ts.CallExpression): boolean {
  const callee = unwrap(call.expression);
  if (assertions.has(nameOf(callee))) return true;
  const test = unwrap(call.arguments[0]);
  if (
    !ts.isBinaryExpression(test) &&
    !ts.isPrefixUnaryExpression(test) &&
    !ts.isPropertyAccessExpression(test) &&
    !ts.isCallExpression(test)
  )
    return false;
  return signaturesCalledBy(checker, call).some(({ declaration }) => {
    const result = declaration?.type;
    return (
      result !== undefined && ts.isTypePredicateNode(result) && result.assertsModifier !== undefined && !result.type
    );
  });
}
