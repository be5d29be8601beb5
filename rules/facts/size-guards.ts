import ts from 'typescript';
import { isVariable, referencesTo, variableAssignedFrom } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { calleeOf, enclosingFunction } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { contains, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { stagesOf } from '../flow/derivations.js';
import { guardsAt } from '../flow/guards.js';
import { enclosingLoops, iterationCallOf, type Loop } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { isSameValue, mentions, someExpression } from '../flow/same-value.js';

/** Whether the function tests the list, or the use stands in a loop over it. */
export function isSizeKnown(checker: Checker, link: ts.Expression, use: ts.Expression, since: number): boolean {
  const stores = storesTo(checker, link);
  if (!stores) return false;
  const scope = outermostFunction(use);
  const isSizeTest = (mention: ts.Expression): boolean => {
    const { parent } = wrapped(mention);
    if (mention.pos < since || !contains(scope, mention)) return false;
    if (ts.isPropertyAccessExpression(parent))
      return ['length', 'size'].includes(parent.name.text) && isTested(checker, parent);
    if (ts.isElementAccessExpression(parent))
      return numberLiteralOf(parent.argumentExpression) === 0 && isTested(checker, parent);
    if (ts.isCallExpression(parent)) return mention.pos < use.pos && mayThrow(checker, parent);
    const first =
      ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name) ? parent.name.elements.at(0) : undefined;
    return (
      first !== undefined && isVariable(first) && referencesTo(checker, first).some((name) => isTested(checker, name))
    );
  };
  if (stores.mentions.some(isSizeTest)) return true;
  const asksMore = (test: ts.Expression): boolean =>
    test.pos >= since &&
    !isSameValue(checker, test, link) &&
    !ts.isBinaryExpression(test) &&
    asMethodCall(test)?.name !== 'isArray' &&
    (mentions(checker, test, link) || delegatesTo(checker, test, link));
  return (
    guardsAt(checker, use).some(({ test }) => asksMore(test) || comparesPart(checker, test, link, since)) ||
    enclosingLoops(use).some((loop) => runsOnlyIfFilled(checker, loop, link))
  );
}

/** Whether a call is a statement that may be there to refuse its argument. */
function mayThrow(checker: Checker, call: ts.CallExpression): boolean {
  if (!ts.isExpressionStatement(call.parent)) return false;
  const callee = calleeOf(checker, call);
  return callee ? nodesOfKind(callee, ts.SyntaxKind.ThrowStatement).length > 0 : ts.isIdentifier(call.expression);
}

/** `xs[0] !== undefined`, `Object.keys(xs).length > 0`. */
function comparesPart(checker: Checker, test: ts.Expression, list: ts.Expression, since: number): boolean {
  if (!ts.isBinaryExpression(test) || test.pos < since) return false;
  return [test.left, test.right].some((side) => !isSameValue(checker, side, list) && mentions(checker, side, list));
}

/** `this.isEmpty()`, for a field of `this`. */
function delegatesTo(checker: Checker, test: ts.Expression, list: ts.Expression): boolean {
  const callee = ts.isCallExpression(test) ? calleeOf(checker, test) : undefined;
  const getter = ts.isPropertyAccessExpression(test) ? checker.declarationOf(test) : undefined;
  const body = callee ?? (getter && ts.isGetAccessor(getter) ? getter : undefined);
  return body !== undefined && mentions(checker, body, list);
}

function outermostFunction(node: ts.Node): ts.Node {
  let scope: ts.Node | undefined = enclosingFunction(node);
  while (scope && (ts.isArrowFunction(scope) || iterationCallOf(scope)) && enclosingFunction(scope)) {
    scope = enclosingFunction(scope);
  }
  return scope ?? node.getSourceFile();
}

/** Whether the value decides a branch, itself or by way of one variable. A loop's bound decides none. */
export function isTested(checker: Checker, expression: ts.Expression, followsVariable = true): boolean {
  const outer = wrapped(expression);
  const { parent } = outer;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (/^([<>]=?|[!=]==?)$/.test(operator)) return !ts.isForStatement(parent.parent);
    if (operator === '&&' || operator === '||') return parent.left === outer || isTested(checker, parent, false);
  }
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === outer;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isSwitchStatement(parent)) return true;
  const variable = followsVariable ? variableAssignedFrom(checker, outer) : undefined;
  return variable !== undefined && referencesTo(checker, variable).some((use) => isTested(checker, use, false));
}

/** Whether the loop runs only if the list has elements. */
export function runsOnlyIfFilled(checker: Checker, loop: Loop, list: ts.Expression): boolean {
  if (ts.isForStatement(loop)) return loop.condition !== undefined && mentions(checker, loop.condition, list);
  const walked =
    ts.isForOfStatement(loop) || ts.isForInStatement(loop) ? loop.expression : iterationCallOf(loop)?.receiver;
  return walked !== undefined && stagesOf(checker, walked).some((link) => isSameValue(checker, link, list));
}

/** Whether a search, a test of the same filter or a loop over the source suggests that some element passes. */
export function isMatchKnown(checker: Checker, source: ts.Expression, filter: ts.Expression, use: ts.Node): boolean {
  const sources = stagesOf(checker, source);
  const isSearch = (part: ts.Expression): boolean => {
    const method = asMethodCall(part);
    if (!method || !['some', 'every', 'find', 'findIndex', 'includes', 'filter'].includes(method.name)) return false;
    return part !== filter && sources.some((link) => isSameValue(checker, link, method.receiver));
  };
  return (
    guardsAt(checker, use).some(({ test }) => someExpression(test, isSearch)) ||
    enclosingLoops(filter).some((loop) => sources.some((link) => runsOnlyIfFilled(checker, loop, link)))
  );
}
