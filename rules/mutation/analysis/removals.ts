import ts from 'typescript';
import { resolveValue, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, mayBeArray } from '../../compiler/collection-kind.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isIncrementOrDecrement,
  isPlainAssignment,
  isValueUnused,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { type Change, changeAt, changesIn } from '../../flow/changes.js';
import { derivationOf } from '../../flow/derivations.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { storesTo, storesToEntries, valuesStoredIn } from '../../flow/mentions.js';
import { canReach, firstAfter, lastBefore } from '../../flow/paths.js';
import { isSamePlace } from '../../flow/places.js';
import { isSameValue, mentions, someExpression } from '../../flow/same-value.js';
import { isTestedForTruth } from '../../flow/tests.js';
import { originalValueOf } from '../../flow/values.js';
import { listHolding, measuredBy, walkRound } from '../../flow/walks.js';
import { asKnownCall } from '../../models/known-calls.js';
import { goesOnAfter } from './rounds.js';

/** Whether the index was found by a search of the array. */
export function isSearchOf(checker: Checker, index: ts.Expression, array: ts.Expression): boolean {
  const search = asKnownCall(checker, originalValueOf(checker, index), ({ returns }) => returns === 'index');
  return search !== undefined && isSameValue(checker, search.collection, array);
}

/** Whether the array is a list without gaps, rather than a table of slots or one that is compacted afterwards. */
export function isUsedAsList(checker: Checker, array: ts.Expression, index: ts.Expression): boolean {
  const stores = storesTo(checker, array) ?? storesToEntries(checker, array);
  const skipsHoles = stores?.calls.some(
    ({ name, call }) => (name === 'filter' || name === 'flat') && call.pos > index.pos,
  );
  const testsSlots = stores?.mentions.some((mention) => {
    const slot = wrapped(mention).parent;
    if (!ts.isElementAccessExpression(slot) || contains(walkRound(checker, index)?.loop ?? index, slot)) return false;
    return writerOf(slot) !== undefined || isTestedForTruth(slot);
  });
  if (skipsHoles || testsSlots) return false;
  const walk = walkRound(checker, index);
  const key = walk && ts.isForInStatement(walk.loop) ? (walk.item ?? walk.loop.initializer) : walk?.index;
  const isCounted = walk !== undefined && key?.getText() === index.getText() && isSameValue(checker, walk.list, array);
  const isAppendedTo = stores?.calls.some(({ name, call }) => name === 'push' && isValueUnused(call)) === true;
  const isSplit = valuesStoredIn(checker, array).some((value) => asMethodCall(value)?.name === 'split');
  return (
    (isCounted && walk.counter !== undefined) ||
    isSearchOf(checker, index, array) ||
    isSplit ||
    (isAppendedTo && (isCounted || checker.typeOf(index).is('number', 'unknown')))
  );
}

/** For a write that lowers the length: a failed `xs.length && …`, whose author expects an empty array. */
export function testAllowingEmpty(checker: Checker, { node, target, args }: Change): ts.Expression | undefined {
  const difference = isPlainAssignment(node) ? asBinary(unwrap(args[0]), '-') : undefined;
  const lowers = difference
    ? measures(checker, difference.left, target)
    : operatorOf(node) === '-=' || (isIncrementOrDecrement(node) && node.operator === ts.SyntaxKind.MinusMinusToken);
  if (!lowers) return undefined;
  const guards = guardsAt(checker, node).filter(({ test }) => readsLength(checker, test, target));
  const allowsEmpty = ({ test, holds }: Guard): boolean => {
    const first = asBinary(test, '&&')?.left;
    return !holds && first !== undefined && measures(checker, asBinary(first, '>')?.left ?? first, target);
  };
  return guards.every(allowsEmpty) ? guards.at(0)?.test : undefined;
}

/** Whether a list that was just ranked or filtered is cut to a limit that has nothing to do with its length. */
export function isUncheckedLimit(checker: Checker, { node, target, args }: Change): boolean {
  if (!isPlainAssignment(node)) return false;
  const isLimit = (value: ts.Expression): boolean => {
    const original = resolveValue(checker, value);
    if (ts.isPropertyAccessExpression(original)) return measuredBy(original) === undefined;
    const variable = variableOf(checker, original);
    return variable
      ? ts.isParameter(variable) && writesTo(checker, variable).length === 0
      : (numberLiteralOf(original) ?? 0) > 0;
  };
  if (
    !branchesOf(args[0]).some(isLimit) ||
    guardsAt(checker, node).some(({ test }) => readsLength(checker, test, target) || mentions(checker, test, target))
  )
    return false;
  const changeOf = (other: ts.Node): Change | undefined => {
    const change = other === node ? undefined : changeAt(checker, other);
    return change && isSamePlace(checker, change.target, target) ? change : undefined;
  };
  // An array that is filled afterwards is being sized.
  if (firstAfter(node, (other) => changeOf(other)?.effect === 'overwrites').length > 0) return false;
  const made = derivationOf(checker, originalValueOf(checker, target))?.kind;
  return (
    made === 'filter' ||
    made === 'sort' ||
    lastBefore(node, (other) => ['sort', 'unshift'].includes(changeOf(other)?.operation ?? '')).length > 0
  );
}

function measures(checker: Checker, node: ts.Expression, array: ts.Expression): boolean {
  const measured = measuredBy(resolveValue(checker, node));
  return measured !== undefined && isSameValue(checker, measured, array);
}

function readsLength(checker: Checker, test: ts.Expression, array: ts.Expression): boolean {
  return someExpression(test, (node) => measures(checker, node, array));
}

/** For a `pop` or `shift` in a search: the test that has picked an element which need not stand at that end. */
export function matchBefore(
  checker: Checker,
  { call, receiver, name }: MethodCall,
): { test: ts.Expression; index: ts.Node | undefined } | undefined {
  const walk = walkRound(checker, call);
  if (!walk || !isSamePlace(checker, walk.collection, receiver) || goesOnAfter(checker, walk, call)) return undefined;
  const isInHand = (node: ts.Expression): boolean => {
    const list = listHolding(checker, node);
    const value = originalValueOf(checker, node);
    const isAtCounter =
      !ts.isElementAccessExpression(value) || value.argumentExpression.getText() === walk.index?.getText();
    return list !== undefined && isAtCounter && isSamePlace(checker, list, receiver);
  };
  const guards = guardsAt(checker, call).filter(({ test }) => contains(walk.body, test));
  const match = guards.find(({ test, holds }) => holds && someExpression(test, isInHand));
  // The code may have moved the element to that end, or have tested its position.
  const isPrepared = changesIn(checker, walk.body).some(
    ({ node, target }) => node !== call && isSamePlace(checker, target, receiver),
  );
  const testsPosition = guards.some(
    ({ test }) =>
      ts.isBinaryExpression(test) && [test.left, test.right].some((side) => side.getText() === walk.index?.getText()),
  );
  const isOnlyRound = name === 'shift' && !canReach(walk.loop, walk.loop, (step) => !contains(walk.loop, step));
  if (!match || isPrepared || testsPosition || isOnlyRound || !mayBeArray(collectionKindOf(checker, receiver)))
    return undefined;
  return { test: match.test, index: walk.index };
}
