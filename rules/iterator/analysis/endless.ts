import ts from 'typescript';
import { resolveValue, variableOf, writesTo } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import { isCheapToType } from '../../compiler/cheap-types.js';
import type { Checker } from '../../compiler/checker.js';
import {
  calleeOf,
  type FunctionWithBody,
  isFunctionWithBody,
  returnedExpressions,
  soleResultOf,
} from '../../compiler/functions.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { hasModifier } from '../../compiler/syntax/declarations.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { enter, type Frame, type Framed, givenFor } from '../../flow/frames.js';
import { hasExit, yieldsIn } from '../../flow/loop-exits.js';
import { valuesStoredIn } from '../../flow/mentions.js';
import { arrayMethods, lazyHelpers, stringMethods } from '../../models/built-ins.js';

/** The loop or function that keeps the sequence from ever ending, if that is certain. */
export function endlessSourceOf(checker: Checker, expression: ts.Expression): ts.Node | undefined {
  return sourceOf(checker, expression, undefined, 0);
}

/** The expression behind constants and parameters. A missing argument stands for the parameter's default. */
function resolve(checker: Checker, expression: ts.Expression, frame: Frame | undefined): Framed {
  const node = resolveValue(checker, expression);
  const given = givenFor(checker, { node, frame });
  if (given) return resolve(checker, given.node, given.frame);
  const parameter = frame && variableOf(checker, node);
  const isDefault = parameter && parameter.parent === frame.fn && writesTo(checker, parameter).length === 0;
  return { node: isDefault && parameter.initializer ? resolveValue(checker, parameter.initializer) : node, frame };
}

function sourceOf(
  checker: Checker,
  expression: ts.Expression,
  outer: Frame | undefined,
  steps: number,
): ts.Node | undefined {
  if (steps > budget.callDepth) return undefined;
  const { node: value, frame } = resolve(checker, expression, outer);
  if (ts.isCallExpression(value)) {
    const method = asMethodCall(value);
    // Most are an array's own methods, and resolving one infers the type of the whole chain before it.
    const isLikelyBuiltIn =
      method &&
      (arrayMethods.has(method.name) || stringMethods.has(method.name)) &&
      !isCheapToType(checker, method.receiver) &&
      !ts.isNewExpression(method.receiver);
    const entered = isLikelyBuiltIn ? undefined : enter(checker, value, frame, budget.callDepth);
    if (entered) return isOverridable(entered.fn) ? undefined : sourceInBody(checker, entered.fn, entered, steps);
    if (method && lazyHelpers.has(method.name) && method.name !== 'take')
      return sourceOf(checker, method.receiver, frame, steps + 1);
    return undefined;
  }
  if (ts.isPropertyAccessExpression(value) && value.expression.kind === ts.SyntaxKind.ThisKeyword) {
    const stored = valuesStoredIn(checker, value);
    return stored.length === 1 ? sourceOf(checker, stored[0], frame, steps + 1) : undefined;
  }
  if (!ts.isNewExpression(value) && !ts.isObjectLiteralExpression(value)) return undefined;
  const type = checker.typeOf(value);
  const own = type.iteratorMember?.declaration;
  if (!own || !isFunctionWithBody(own)) return undefined;
  if (own.asteriskToken) return sourceInBody(checker, own, frame, steps);
  const results = returnedExpressions(own);
  const next = results.length === 1 ? checker.typeOf(results[0]).member('next')?.declaration : undefined;
  const body = next && ts.isPropertyAssignment(next) ? unwrap(next.initializer) : next;
  return body && isFunctionWithBody(body) && isNeverDone(body) ? body : undefined;
}

function isOverridable(fn: FunctionWithBody): boolean {
  return hasModifier(fn, ts.ModifierFlags.Protected);
}

function isNeverDone(next: FunctionWithBody): boolean {
  const results = returnedExpressions(next).map(unwrap);
  const isNotDone = (member: ts.ObjectLiteralElementLike): boolean =>
    ts.isPropertyAssignment(member) &&
    member.name.getText() === 'done' &&
    unwrap(member.initializer).kind === ts.SyntaxKind.FalseKeyword;
  return (
    results.length > 0 &&
    results.every((result) => ts.isObjectLiteralExpression(result) && result.properties.some(isNotDone))
  );
}

function sourceInBody(
  checker: Checker,
  fn: FunctionWithBody,
  frame: Frame | undefined,
  steps: number,
): ts.Node | undefined {
  if (!fn.asteriskToken) {
    const result = soleResultOf(fn);
    return result && sourceOf(checker, result, frame, steps + 1);
  }
  const sourceIn = (statement: ts.Statement): ts.Node | undefined => {
    if (ts.isLabeledStatement(statement)) return sourceIn(statement.statement);
    if (ts.isTryStatement(statement)) return statement.catchClause ? undefined : sourceIn(statement.tryBlock);
    if (ts.isBlock(statement)) return statement.statements.map(sourceIn).find(Boolean);
    if (ts.isExpressionStatement(statement)) {
      const { expression } = statement;
      const delegate = ts.isYieldExpression(expression) && expression.asteriskToken ? expression.expression : undefined;
      if (!delegate) return undefined;
      const recurses = ts.isCallExpression(delegate) && calleeOf(checker, delegate) === fn;
      return recurses
        ? statement.parent === fn.body && !canReturn(fn)
          ? statement
          : undefined
        : sourceOf(checker, delegate, frame, steps + 1);
    }
    if (!ts.isIterationStatement(statement, false) || hasExit(statement) || !yieldsIn(statement)) return undefined;
    if (ts.isForOfStatement(statement)) return sourceOf(checker, statement.expression, frame, steps + 1);
    if (ts.isForInStatement(statement)) return undefined;
    const test = ts.isForStatement(statement) ? statement.condition : (statement as ts.WhileStatement).expression;
    return !test || alwaysHolds(checker, test, frame) ? statement : undefined;
  };
  return sourceIn(fn.body as ts.Block);
}

function canReturn(fn: FunctionWithBody): boolean {
  return (
    nodesOfKind(fn, ts.SyntaxKind.ReturnStatement).length + nodesOfKind(fn, ts.SyntaxKind.ThrowStatement).length > 0
  );
}

function alwaysHolds(checker: Checker, expression: ts.Expression, frame: Frame | undefined): boolean {
  const test = unwrap(expression);
  if (test.kind === ts.SyntaxKind.TrueKeyword || (ts.isNumericLiteral(test) && test.text !== '0')) return true;
  if (!ts.isBinaryExpression(test)) return false;
  const { kind } = test.operatorToken;
  if (kind !== ts.SyntaxKind.LessThanToken && kind !== ts.SyntaxKind.LessThanEqualsToken) return false;
  const limit = resolve(checker, test.right, frame).node;
  return ts.isIdentifier(limit) ? limit.text === 'Infinity' : asMemberAccess(limit)?.name === 'POSITIVE_INFINITY';
}
