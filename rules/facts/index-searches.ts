import ts from 'typescript';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { calleeOf, returnedExpressions } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { asMethodCall, calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import { hasModifier, isAsync } from '../compiler/syntax/declarations.js';
import { asMemberAccess, isValueUnused, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { asOffset, startsOf } from '../flow/counters.js';
import { enter, type Frame, type Framed, givenFor } from '../flow/frames.js';
import { asPositionUse } from '../flow/position-uses.js';
import { type Comparison, comparisonOf, holds, isComparison } from '../flow/tests.js';
import { originalValueOf } from '../flow/values.js';
import { measuredBy } from '../flow/walks.js';
import { arrayMethods, stringMethods } from '../models/built-ins.js';
import { asKnownCall, knownFunctionOf } from '../models/known-calls.js';
import { type Model, namesWhere } from '../models/model.js';
import { immutableMethods, modelsByPackage } from '../models/packages.js';
import { helperFilter } from './helper-names.js';
import { hints, wordsOf } from './hints.js';

/** A call that gives a position, or -1 for none. */
export interface IndexSearch {
  readonly call: ts.CallExpression;
  /** Unknown for a helper that runs a loop of its own. */
  readonly list: Framed | undefined;
  /** The element or the predicate. */
  readonly sought: Framed | undefined;
  /** The built-in method, where the call is one. */
  readonly method: MethodCall | undefined;
  readonly isOnString: boolean;
}

const givesSentinel = ({ notFound }: Model): boolean => notFound === -1;

const searchNames: ReadonlySet<string> = namesWhere(arrayMethods, givesSentinel);

const knownSearchNames: ReadonlySet<string> = new Set(
  [arrayMethods, stringMethods, immutableMethods, ...modelsByPackage.values()].flatMap((models) => [
    ...namesWhere(models, givesSentinel),
  ]),
);

const maySearch = helperFilter([...searchNames], hints.indexSearch);

/**
 * The calls of a file that may be searches, but for those that are at once, and soundly, tested for -1. Look at a
 * call's uses before asking `indexSearchAt`, which takes a type.
 */
export const possibleSearchesIn = memoByChecker((checker, file: ts.SourceFile): readonly ts.CallExpression[] =>
  nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression).filter((call) => {
    const name = asMethodCall(call)?.name;
    const isKnown = name === undefined ? asKnownCall(checker, call, givesSentinel) : knownSearchNames.has(name);
    return (Boolean(isKnown) || mayBePosition(call)) && !isSettled(checker, call);
  }),
);

/** The search that a call is, if it is one. */
export const indexSearchAt = memoByChecker((checker, call: ts.CallExpression): IndexSearch | undefined =>
  asIndexSearch(checker, call),
);

/** Whether a comparison tells -1 from position 0. */
export function isSentinelTest({ relation, bound }: Comparison): boolean {
  return bound !== undefined && holds(-1, relation, bound) !== holds(0, relation, bound);
}

function isSettled(checker: Checker, call: ts.CallExpression): boolean {
  const isLiteralTest = isComparison(call.parent) && numberLiteralOf(call.parent.right) !== undefined;
  const test = isLiteralTest ? comparisonOf(checker, call) : undefined;
  return test !== undefined && isSentinelTest(test) && identifiersNamed(call, 'NaN').length === 0;
}

function asIndexSearch(checker: Checker, call: ts.CallExpression, frame?: Frame): IndexSearch | undefined {
  const framed = (node: ts.Expression | undefined): Framed | undefined =>
    node && (givenFor(checker, { node, frame }) ?? { node, frame });
  const known = asKnownCall(checker, call, givesSentinel);
  if (known && known.args.length > 0) {
    const {
      owner,
      collection,
      args: [sought],
      method,
    } = known;
    const isOnString = owner === 'string' || (owner === 'untyped' && ts.isStringLiteralLike(sought));
    return { call, list: framed(collection), sought: framed(sought), method, isOnString };
  }
  if (!frame && !mayBePosition(call)) return undefined;
  // A model says more than a name: `indexOfMax` throws where it finds nothing.
  if (!known && knownFunctionOf(checker, call.expression)) return undefined;
  return asSearchHelper(checker, call, frame) ?? asDeclaredSearch(checker, call);
}

/** Reading a callee is costly, so it takes a sign: a name that suggests a search, or a result that addresses a list. */
function mayBePosition(call: ts.CallExpression): boolean {
  if (call.arguments.length === 0 || isValueUnused(call)) return false;
  // A method of another object takes that object's type to resolve.
  const receiver = asMemberAccess(call.expression)?.object;
  if (receiver && receiver.kind !== ts.SyntaxKind.ThisKeyword)
    return wordsOf(calleeNameOf(call)).some((word) => hints.zeroBasedWord.test(word));
  if (maySearch(call)) return true;
  const use = wrapped(call);
  const { parent } = use;
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return changesOrCuts(use);
  const mentions = identifiersNamed(parent.parent.parent.parent, parent.name.text);
  return mentions.length <= budget.guardStatements && mentions.some(changesOrCuts);
}

function changesOrCuts(index: ts.Expression): boolean {
  const use = asPositionUse(index, undefined);
  return use !== undefined && use.access !== 'read';
}

/** A function that returns a search as it is, or a loop's counter and otherwise -1. */
function asSearchHelper(checker: Checker, call: ts.CallExpression, outer?: Frame): IndexSearch | undefined {
  const frame = enter(checker, call, outer);
  if (!frame || frame.fn.asteriskToken || isAsync(frame.fn)) return undefined;
  const results = returnedExpressions(frame.fn).map(unwrap);
  if (results.length === 1) {
    const { body } = frame.fn;
    // More statements could be a check that throws.
    const isPlain = !ts.isBlock(body) || body.statements.slice(0, -1).every(ts.isVariableStatement);
    const value = isPlain ? originalValueOf(checker, results[0]) : undefined;
    const inner = value && ts.isCallExpression(value) ? asIndexSearch(checker, value, frame) : undefined;
    return inner && { ...inner, call, method: undefined };
  }
  const found = results.filter((result) => numberLiteralOf(result) !== -1);
  const isSearch =
    found.length > 0 &&
    found.length < results.length &&
    found.some(isCounterFromStart) &&
    found.every((result) => isCounterFromStart(result) || searchNames.has(asMethodCall(result)?.name ?? ''));
  return isSearch ? { call, list: undefined, sought: undefined, method: undefined, isOnString: false } : undefined;
}

function isCounterFromStart(result: ts.Expression): boolean {
  const loop = ts.isIdentifier(result) ? ts.findAncestor(result, ts.isForStatement) : undefined;
  const start = loop && startsOf(loop).find(({ name }) => name.text === result.getText())?.value;
  return (
    start !== undefined &&
    (numberLiteralOf(start) === 0 || (asOffset(start).offset === -1 && measuredBy(start) !== undefined))
  );
}

/** A function without source that is named like a search of arrays and gives a number, or whose comment promises -1. */
function asDeclaredSearch(checker: Checker, call: ts.CallExpression): IndexSearch | undefined {
  const name = calleeNameOf(call);
  const declaration = hints.indexSearch.test(name) ? checker.declarationOf(call.expression) : undefined;
  if (!declaration || calleeOf(checker, call) || !checker.typeOf(call).is('number')) return undefined;
  const promisesSentinel = ts
    .getJSDocCommentsAndTags(declaration)
    .some((comment) => /[\s`]-1\b/.test(comment.getText()));
  const isNamedAlike = hints.arraySearch.test(name);
  const isLibrary =
    declaration.getSourceFile().isDeclarationFile ||
    ts.findAncestor(declaration, (node) => hasModifier(node, ts.ModifierFlags.Ambient)) !== undefined;
  const isSearch = promisesSentinel || (isLibrary && isNamedAlike);
  return isSearch ? { call, list: undefined, sought: undefined, method: undefined, isOnString: false } : undefined;
}
