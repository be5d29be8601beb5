import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { calleeOf, resolveFunction } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { stagesOf } from '../flow/derivations.js';
import { guardsAt } from '../flow/guards.js';
import { isElementKey, originsOf, type Passage, type Value } from '../flow/origins.js';
import { isSameValue, mentions, someExpression } from '../flow/same-value.js';

/** Whether a test, or a predicate passed by name, may keep out the values in question. */
export type Screen = (test: ts.Node) => boolean;

/** Whether the value went through a filter or a guard that looks at it and that `screen` accepts. */
export function isScreened(checker: Checker, { trail }: Value, screen: Screen): boolean {
  return trail.some((passage) => screens(checker, passage, screen));
}

/** Whether that holds for each of a value's origins. */
export function isAlwaysScreened(checker: Checker, value: Value, screen: Screen): boolean {
  const origins = originsOf(checker, value);
  return origins.length > 0 && origins.every((origin) => isScreened(checker, origin, screen));
}

function screens(checker: Checker, { kind, node, path }: Passage, screen: Screen): boolean {
  if (kind === 'fallback') return screen(node);
  if (kind === 'filter') return predicateScreens(checker, node, path, screen);
  if (!ts.isIdentifier(node) && !asMemberAccess(node) && !ts.isElementAccessExpression(node)) return false;
  return guardsAt(checker, node).some(({ test }) => {
    if (path.length === 0) return mentions(checker, test, node) && screen(test);
    const method = asMethodCall(test);
    const isSurvey = method && ['every', 'some', 'includes'].includes(method.name) && method.args.length > 0;
    if (isSurvey && isElementKey(path[0])) {
      const isOfList = stagesOf(checker, method.receiver).some((list) => isSameValue(checker, list, node));
      return isOfList && predicateScreens(checker, method.args[0], path.slice(1), screen);
    }
    // `row.hasTime()` may vouch for `row.time`.
    const mayConcern = namesProperty(test, path) || ts.isCallExpression(test);
    return !isElementKey(path[0]) && mayConcern && mentions(checker, test, node) && screen(test);
  });
}

function predicateScreens(
  checker: Checker,
  predicate: ts.Expression,
  path: readonly string[],
  screen: Screen,
): boolean {
  const fn = resolveFunction(checker, predicate);
  if (!fn) return screen(unwrap(predicate));
  const delegates = nodesOfKind<ts.CallExpression>(fn, ts.SyntaxKind.CallExpression).some((call) => {
    const callee = calleeOf(checker, call);
    return callee !== undefined && namesProperty(callee, path);
  });
  return (namesProperty(fn, path) || delegates) && screen(fn.body);
}

function namesProperty(scope: ts.Node, path: readonly string[]): boolean {
  const name = path.findLast((key) => !isElementKey(key));
  if (name === undefined || identifiersNamed(scope, name).length > 0) return true;
  return nodesOfKind<ts.StringLiteral>(scope, ts.SyntaxKind.StringLiteral).some(({ text }) => text === name);
}

const numberTests = ['isNaN', 'isFinite', 'isInteger', 'isSafeInteger'];

/** The calls of `isNaN`, `isFinite` and their like, and the comparisons of a value with itself, inside a node. */
export function nanTestsIn(scope: ts.Node): ts.Node[] {
  const selfComparisons = nodesOfKind<ts.BinaryExpression>(scope, ts.SyntaxKind.BinaryExpression).filter(
    ({ left, right, operatorToken }) =>
      operatorToken.kind >= ts.SyntaxKind.LessThanEqualsToken &&
      operatorToken.kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken &&
      ts.isIdentifier(right) &&
      (left.getText() === right.text || left.getText().startsWith(`(${right.text} =`)),
  );
  return [...numberTests.flatMap((name) => identifiersNamed(scope, name)), ...selfComparisons];
}

/** Whether a test may turn NaN away. All may, but for those that only look for `null`, `undefined` or a type. */
export function mayRejectNaN(test: ts.Node): boolean {
  if (ts.isBinaryExpression(test) && test.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken) return false;
  const node = ts.isExpression(test) ? unwrap(test) : test;
  const isEquality = (part: ts.Node): part is ts.BinaryExpression =>
    ts.isBinaryExpression(part) &&
    part.operatorToken.kind >= ts.SyntaxKind.EqualsEqualsToken &&
    part.operatorToken.kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return !isEquality(node) || nanTestsIn(node).length > 0;
}

/** Whether a test may turn away text that is no number: it asks some function other than `Boolean` and `trim`. */
export function mayRejectText(test: ts.Node): boolean {
  const isTrivial = (name: string | undefined): boolean => name === 'Boolean' || name === 'trim';
  if (ts.isIdentifier(test)) return !isTrivial(test.text) && ts.isCallExpression(test.parent);
  return someExpression(test, (part) => {
    if (!ts.isCallExpression(part)) return false;
    return !isTrivial(asMemberAccess(part.expression)?.name ?? part.expression.getText());
  });
}
