import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { commentAbove } from '../../compiler/syntax/comments.js';
import { asBinary, asMemberAccess, contains, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { type IndexSearch, isSentinelTest } from '../../facts/index-searches.js';
import { guardsAt } from '../../flow/guards.js';
import { addressesOne, positionUsesAmong } from '../../flow/position-uses.js';
import { mentions } from '../../flow/same-value.js';
import { type Comparison, comparisonOf, holds, isTestedForTruth } from '../../flow/tests.js';
import { isHandedOn, originalValueOf, usesOf } from '../../flow/values.js';
import { asWrittenLength } from './lengths.js';

/** Whether the comparison comes out the same for position 0 as for -1, and otherwise for every later position. */
export function takesFirstForMissing({ relation, bound }: Comparison): boolean {
  if (bound === undefined) return false;
  const [missing, first, ...later] = [-1, 0, 1, 2].map((position) => holds(position, relation, bound));
  return missing === first && later.every((outcome) => outcome !== first);
}

/** Whether another use tells -1 from 0, so that this one is about the first position alone. */
export function separatesMissing(checker: Checker, use: ts.Expression, all: readonly ts.Expression[]): boolean {
  return all.some((other) => {
    if (other === use) return false;
    const { parent } = other;
    if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.TildeToken;
    const comparison = comparisonOf(checker, other);
    return comparison !== undefined && isSentinelTest(comparison);
  });
}

/** Whether the test's statement uses the index only to read the element before: 0 has none, and -1 reads nothing. */
export function onlyReadsPredecessor(checker: Checker, test: ts.Expression, uses: readonly ts.Expression[]): boolean {
  const branch = ts.findAncestor(test, ts.isStatement) ?? test;
  const values = uses.filter(
    (use) => contains(branch, use) && !isHandedOn(use) && !isTestedForTruth(use) && !comparisonOf(checker, use),
  );
  return (
    values.length > 0 &&
    values.every(({ parent }) => {
      if (!ts.isBinaryExpression(parent) || parent.operatorToken.kind !== ts.SyntaxKind.MinusToken) return false;
      const read = wrapped(parent).parent;
      return numberLiteralOf(parent.right) === 1 && ts.isElementAccessExpression(read) && !writerOf(read);
    })
  );
}

/** Whether the index only goes to functions that are not seen to address a list with it. */
export function isOnlyPassedOn(checker: Checker, uses: readonly ts.Expression[]): boolean {
  const values = uses.filter((use) => !isHandedOn(use) && !comparisonOf(checker, use));
  return values.every(argumentUseOf) && positionUsesAmong(checker, uses).length === 0;
}

/** Whether the code has a reason to pass over position 0: it wants what stands before the match, or moves it forward. */
export function needsPredecessor(checker: Checker, search: IndexSearch, uses: readonly ts.Expression[]): boolean {
  const stepsBack = uses.some(({ parent }) => ts.isBinaryExpression(parent) && parent.operatorToken.getText() === '-');
  // `i < index`, in a loop over what stands before the match.
  const boundsPrefix = uses.some((use) => {
    const comparison = comparisonOf(checker, use);
    return comparison?.relation === '>' && comparison.bound === undefined;
  });
  const positions = positionUsesAmong(checker, uses);
  const removesMatch =
    !search.isOnString && uses.some(({ parent }) => ts.isBinaryExpression(parent) && /\+ ?1$/.test(parent.getText()));
  const takesPrefix = !removesMatch && positions.some(({ method }) => method && !addressesOne(method.name));
  const splicesPrefix = uses.some((use) => {
    const method = ts.isCallExpression(use.parent) ? asMethodCall(use.parent) : undefined;
    return method?.name === 'splice' && method.args.at(1) === use;
  });
  return (
    stepsBack ||
    boundsPrefix ||
    takesPrefix ||
    splicesPrefix ||
    uses.some(touchesFront) ||
    isSeparatorSearch(checker, search, uses) ||
    isUnitSearch(checker, search)
  );
}

/** `path.indexOf('/') ? '/' + path : path` asks "is it not first?" on purpose. */
export function putsSoughtFirst(test: ts.Expression, search: ts.CallExpression): boolean {
  const branch = branchTakenBy(test);
  const sought = search.arguments.at(0)?.getText();
  if (!branch || sought === undefined) return false;
  return (
    nodesOfKind<ts.BinaryExpression>(branch, ts.SyntaxKind.BinaryExpression).some(
      ({ left, operatorToken, right }) =>
        operatorToken.kind === ts.SyntaxKind.PlusToken &&
        left.getText() === sought &&
        right.getText() === asMethodCall(search)?.receiver.getText(),
    ) || methodCallsIn(branch).some(({ name, args }) => name === 'unshift' && args.at(0)?.getText() === sought)
  );
}

/** `columns.indexOf(column) ? ', ' : ''` puts a separator before each element but the first. */
export function choosesSeparator({ parent }: ts.Expression): boolean {
  if (!ts.isConditionalExpression(parent)) return false;
  const { whenTrue, whenFalse } = parent;
  const isText = ts.isStringLiteralLike(whenTrue) && ts.isStringLiteralLike(whenFalse);
  return isText && /^[\s,;|/&]+$/.test(whenTrue.text) && whenFalse.text === '';
}

/** Whether the branch that the test decides on adds to a list. */
function decidesOnAdding(test: ts.Expression): boolean {
  const branch = branchTakenBy(test);
  return branch !== undefined && methodCallsIn(branch).some(({ name }) => name === 'push' || name === 'unshift');
}

function branchTakenBy({ parent }: ts.Expression): ts.Node | undefined {
  if (ts.isIfStatement(parent)) return parent.thenStatement;
  return ts.isConditionalExpression(parent) ? parent.whenTrue : undefined;
}

function methodCallsIn(scope: ts.Node): MethodCall[] {
  return nodesOfKind(scope, ts.SyntaxKind.CallExpression).flatMap((call) => asMethodCall(call) ?? []);
}

/** Whether the branch that the use decides on also works on the front of a list. */
function touchesFront(use: ts.Expression): boolean {
  const statement = ts.findAncestor(use, ts.isStatement);
  if (!statement || !ts.isIfStatement(statement) || !contains(statement.expression, use)) return false;
  const leavesEarly = nodesOfKind(statement, ts.SyntaxKind.CallExpression).every((call) =>
    contains(statement.expression, call),
  );
  const scope = leavesEarly ? statement.parent : statement;
  return (
    nodesOfKind<ts.CallExpression>(scope, ts.SyntaxKind.CallExpression).some((call) => {
      const name = asMemberAccess(call.expression)?.name;
      return (
        name === 'unshift' ||
        (name === 'splice' && call.arguments.length > 2 && numberLiteralOf(call.arguments[0]) === 0)
      );
    }) ||
    nodesOfKind<ts.ElementAccessExpression>(scope, ts.SyntaxKind.ElementAccessExpression).some(
      (element) => numberLiteralOf(element.argumentExpression) === 0 && ts.isBinaryExpression(wrapped(element).parent),
    )
  );
}

/** Whether the branch reads a number from the front of the text, so that the match is a unit behind it. */
function isUnitSearch(checker: Checker, { call, isOnString, method }: IndexSearch): boolean {
  const branch = ts.findAncestor(call, (node) => ts.isConditionalExpression(node) || ts.isStatement(node));
  if (!isOnString || !method || !branch) return false;
  const { CallExpression, PrefixUnaryExpression, PlusToken } = ts.SyntaxKind;
  const converted = [
    ...nodesOfKind<ts.CallExpression>(branch, CallExpression).flatMap((parse) =>
      /^(Number$|(Number\.)?parse(Int|Float)$)/.test(globalNameOf(checker, parse.expression) ?? '')
        ? parse.arguments.slice(0, 1)
        : [],
    ),
    ...nodesOfKind<ts.PrefixUnaryExpression>(branch, PrefixUnaryExpression).flatMap(({ operator, operand }) =>
      operator === PlusToken ? [operand] : [],
    ),
  ];
  return converted.some((text) => {
    const cut = asMethodCall(text);
    return (cut?.name === 'replace' ? cut.receiver : text).getText() === method.receiver.getText();
  });
}

/** In text, a match at the start often means something else: `.profile` has no extension. */
function isSeparatorSearch(checker: Checker, search: IndexSearch, uses: readonly ts.Expression[]): boolean {
  if (!search.isOnString) return false;
  const sought = search.sought && resolveValue(checker, search.sought.node);
  const isTyped = search.list !== undefined && collectionKindOf(checker, search.list.node) === 'string';
  const isSeparator = sought !== undefined && ts.isLiteralExpression(sought) && !/^[\p{L}\d]/u.test(sought.text);
  const isPositionUsed = uses.some((use) => !isHandedOn(use) && !comparisonOf(checker, use));
  // Every browser's name starts with "Mozilla".
  if (search.list && identifiersNamed(originalValueOf(checker, search.list.node), 'userAgent').length > 0) return true;
  return isSeparator || (isTyped && isPositionUsed);
}

/**
 * `indexOf(x) !== 1` as the only test of a search. `=== 1` can ask for the second place, so it counts only where it
 * decides on adding the element or on leaving before the position is used.
 */
export function lacksSign(
  checker: Checker,
  search: IndexSearch,
  { node, relation, other }: Comparison,
  uses: readonly ts.Expression[],
): boolean {
  if (numberLiteralOf(other) !== 1 || uses.filter((use) => comparisonOf(checker, use)).length > 1) return false;
  const isUsed = positionUsesAmong(checker, uses).some(({ access }) => access !== 'call' || !search.isOnString);
  if (relation === '!==') return isUsed || !search.isOnString || search.method?.name === 'indexOf';
  return relation === '==='
    ? isUsed || decidesOnAdding(node)
    : relation === '>' && isUsed && !needsPredecessor(checker, search, uses);
}

/** Whether the branch that the test decides on pushes what was sought. */
export function addsSought(test: ts.Expression, search: ts.CallExpression): boolean {
  const [branch, method] = [branchTakenBy(test), asMethodCall(search)];
  if (!branch || !method) return false;
  return methodCallsIn(branch).some(
    ({ name, receiver, args }) =>
      name === 'push' &&
      receiver.getText() === method.receiver.getText() &&
      args.at(0)?.getText() === method.args[0].getText(),
  );
}

/** `text.indexOf(end) === text.length - end.length`, with no other test of the position or the lengths. */
export function testsSuffix(
  checker: Checker,
  { method }: IndexSearch,
  { node, relation, other }: Comparison,
  uses: readonly ts.Expression[],
): boolean {
  const difference = relation.endsWith('==') ? asBinary(unwrap(other), '-') : undefined;
  if (!method || !difference || uses.filter((use) => comparisonOf(checker, use)).length > 1) return false;
  const [whole, part] = [difference.left, difference.right].map((side) => asWrittenLength(side)?.list.getText());
  if (whole !== method.receiver.getText() || part !== method.args[0].getText()) return false;
  return !guardsAt(checker, node).some(
    ({ test }) => mentions(checker, test, method.receiver) && mentions(checker, test, method.args[0]),
  );
}

/**
 * Whether the author may know what stands first: a named bound marks a range, a test knows its data, a comment
 * speaks of it, and a text that is read from an object or a match has a form of its own.
 */
export function mayKnowStart({ call, isOnString, method }: IndexSearch, { node, other }: Comparison): boolean {
  if (numberLiteralOf(other) === undefined || hints.testFile.test(call.getSourceFile().fileName)) return true;
  if (hints.firstPlace.test(commentAbove(node))) return true;
  const text = isOnString ? method?.receiver : undefined;
  return text !== undefined && (ts.isPropertyAccessExpression(text) || ts.isElementAccessExpression(text));
}

/** The uses of a search, and of each repeat of it in the statement that tests it. */
export function usesWithRepeatsOf(checker: Checker, call: ts.CallExpression): ts.Expression[] {
  const statement = ts.findAncestor(call, ts.isStatement) ?? call;
  return nodesOfKind<ts.CallExpression>(statement, ts.SyntaxKind.CallExpression)
    .filter((other) => other.getText() === call.getText())
    .flatMap((other) => usesOf(checker, other));
}

/** Whether the value is returned by a function that is named as a question, and whose result the file only tests for truth. */
export function answersQuestion({ parent }: ts.Expression): boolean {
  const fn = ts.isReturnStatement(parent) ? enclosingFunction(parent) : ts.isArrowFunction(parent) ? parent : undefined;
  const name = fn && ts.getNameOfDeclaration(fn)?.getText();
  if (!fn || name === undefined || !hints.question.test(name) || hints.indexSearch.test(name)) return false;
  if (fn.type?.kind === ts.SyntaxKind.NumberKeyword) return false;
  return identifiersNamed(fn.getSourceFile(), name).every((use) => {
    const call = ts.isPropertyAccessExpression(use.parent) ? use.parent.parent : use.parent;
    return !ts.isCallExpression(call) || isTestedForTruth(call);
  });
}
