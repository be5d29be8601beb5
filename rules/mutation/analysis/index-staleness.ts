import ts from 'typescript';
import { isVariable, resolveValue, scopeOf, type Variable, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { memoByChecker } from '../../compiler/memo.js';
import { fallbackFor } from '../../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import { asBinary, asMemberAccess, contains, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { arrayEffectOf, positionOf } from '../../flow/array-effects.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { directMutationsAnywhere, type Mutation, mutationsAt } from '../../flow/mutations.js';
import { canReach, lastBefore } from '../../flow/paths.js';
import { type Place, placeOf } from '../../flow/places.js';
import { isComparison, isTestedForTruth } from '../../flow/tests.js';
import { arrayMethods } from '../../models/built-ins.js';
import { type IndexUse, runsLater } from './saved-indices.js';

export interface SavedIndex {
  readonly variable: Variable;
  /** The declaration or assignment that saves it. */
  readonly saving: ts.Node;
  readonly place: Place;
}

/** A mutation between the saving of an index and its use, after which the index names another element. */
export function shiftBefore(checker: Checker, saved: SavedIndex, use: IndexUse): Mutation | undefined {
  const shiftAt = (node: ts.Node): Mutation | undefined =>
    mutationsAt(checker, node, saved.place).find((mutation) => movesElements(checker, mutation, saved.place));
  const shifts = between(checker, saved, use, (node) => node !== use.node && shiftAt(node) !== undefined);
  const shift = shifts
    .map(shiftAt)
    .find(
      (mutation) =>
        mutation && misleads(checker, saved, use, mutation) && !mayExclude(checker, saved, use.node, mutation.node),
    );
  return shift && !isRechecked(checker, saved, use, shift.node) ? shift : undefined;
}

/** An `await` between the saving of an index and its use, during which other code may move the elements. */
export function pauseBefore(checker: Checker, saved: SavedIndex, use: IndexUse): ts.Node | undefined {
  const pause = between(checker, saved, use, (node) => ts.isAwaitExpression(node) && !waitsForConsent(node)).at(0);
  return pause && moveByOthers(checker, saved) && !isRechecked(checker, saved, use, pause) ? pause : undefined;
}

/** While a modal question is open, the user can start nothing else. */
function waitsForConsent({ expression }: ts.AwaitExpression): boolean {
  const call = unwrap(expression);
  return ts.isCallExpression(call) && hints.asksUser.test(calleeNameOf(call));
}

/** Whether the use stands in a function that runs later, when other code may have moved the elements. */
export function isUsedLater(checker: Checker, saved: SavedIndex, use: IndexUse): boolean {
  const home = flowOwnerOf(saved.saving);
  let isDeferred = false;
  for (let owner = flowOwnerOf(use.node); owner !== home && contains(home, owner); owner = flowOwnerOf(owner)) {
    isDeferred ||= runsLater(checker, owner);
  }
  return (
    isDeferred &&
    writesTo(checker, saved.variable).length === 0 &&
    moveByOthers(checker, saved) !== undefined &&
    !isRechecked(checker, saved, use, saved.saving)
  );
}

/** The nodes that match on a path from the saving to the use, along which the variable keeps its value. */
function between(checker: Checker, saved: SavedIndex, use: IndexUse, matches: (node: ts.Node) => boolean): ts.Node[] {
  const writes = new Set<ts.Node>([saved.variable, ...writesTo(checker, saved.variable)]);
  // A conditional `index--` is taken to make up for the change, on whichever path it stands.
  const isAdjusted = [...writes].some(
    (write) =>
      write !== saved.saving &&
      canReach(saved.saving, write) &&
      canReach(write, use.index, (node) => node === saved.saving),
  );
  if (isAdjusted) return [];
  const isWrite = (node: ts.Node): boolean => writes.has(node);
  return lastBefore(writerOf(use.node) ?? use.index, matches, isWrite).filter((node) =>
    canReach(saved.saving, node, isWrite),
  );
}

function movesElements(checker: Checker, mutation: Mutation, place: Place): boolean {
  const effect = arrayEffectOf(mutation);
  if (effect) return effect === 'removes' || effect === 'inserts' || effect === 'reorders';
  return (
    mutation.operation === '=' &&
    mutation.args.length > 0 &&
    isRearrangedCopy(checker, mutation.args[0], mutation, place)
  );
}

/** `xs = xs.filter(…)`, `xs = [x, ...xs]` and the like. */
function isRearrangedCopy(checker: Checker, value: ts.Expression, mutation: Mutation, place: Place): boolean {
  const target = ts.isBinaryExpression(mutation.source) ? placeOf(checker, mutation.source.left) : place;
  const node = unwrap(value);
  const isSource = (source: ts.Expression): boolean => {
    const inner = unwrap(source);
    if (ts.isArrayLiteralExpression(inner))
      return inner.elements.some((element) => ts.isSpreadElement(element) && isSource(element.expression));
    return placeOf(checker, asMethodCall(inner)?.receiver ?? inner) === target;
  };
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.length === 2 && ts.isSpreadElement(node.elements[1]) && isSource(node.elements[1].expression);
  }
  const method = asMethodCall(node);
  return (
    method !== undefined &&
    ['filter', 'sort', 'reverse'].includes(arrayMethods.get(method.name)?.returns ?? '') &&
    isSource(method.receiver)
  );
}

/** Whether each of the two stands under its own test of the index, as "if not found" and "if found" do. */
function mayExclude(checker: Checker, { variable }: SavedIndex, first: ts.Node, second: ts.Node): boolean {
  const testsAt = (node: ts.Node): string[] =>
    guardsAt(checker, node)
      .filter(
        ({ test }) =>
          ts.isBinaryExpression(test) &&
          variableOf(checker, test.left) === variable &&
          numberLiteralOf(test.right) !== undefined,
      )
      .map(({ test, holds }) => `${test.getText()} ${holds}`);
  const [a, b] = [testsAt(first), testsAt(second)];
  return a.some((test) => !b.includes(test)) && b.some((test) => !a.includes(test));
}

/** Whether the use still wants the element that the index named, rather than the gap or its neighbour. */
function misleads(checker: Checker, saved: SavedIndex, use: IndexUse, mutation: Mutation): boolean {
  // An alias that was taken earlier still holds the old array.
  if (mutation.operation === '=') {
    const isGapRead =
      use.kind === 'access' &&
      asMethodCall(mutation.args[0])?.name === 'filter' &&
      wantsSuccessor(checker, use, mutation.node);
    return resolveValue(checker, use.collection) === use.collection && use.kind !== 'insertion' && !isGapRead;
  }
  const effect = arrayEffectOf(mutation);
  // Taking an element out and inserting it at a saved index is the usual way to move it there.
  if (use.kind === 'insertion' && !use.isBeside) return effect === 'reorders';
  const position = positionOf(mutation);
  if (!position) return true;
  if (identifiersNamed(position, saved.variable.name.text).length === 0 || !contains(flowOwnerOf(use.node), position)) {
    return numberLiteralOf(position) !== -1 && !isOrderKnown(checker, saved, use, position);
  }
  const isAtIndex = variableOf(checker, position) === saved.variable;
  return isAtIndex && effect === 'removes' && use.kind === 'access' && !wantsSuccessor(checker, use, mutation.node);
}

/** Whether the code has compared the two positions, and so knows which moves which. */
function isOrderKnown(checker: Checker, saved: SavedIndex, use: IndexUse, position: ts.Expression): boolean {
  const other = unwrap(position);
  if (!ts.isIdentifier(other)) return false;
  const mentions = (node: ts.Node, name: ts.Identifier): boolean => identifiersNamed(node, name.text).length > 0;
  const isDerived = mentions(saved.saving, other) || mentions(variableOf(checker, other) ?? other, saved.variable.name);
  return (
    isDerived ||
    guardsAt(checker, use.node).some(
      ({ test }) =>
        asBinary(test, '<', '<=', '>', '>=') && mentions(test, other) && mentions(test, saved.variable.name),
    )
  );
}

/** After a removal at the index, a read that allows for the end of the array means the element that moved up. */
export function wantsSuccessor(checker: Checker, use: IndexUse, removal: ts.Node): boolean {
  // A loop that comes round to the read is draining that position.
  if (use.node.end <= removal.pos) return true;
  const { parent } = wrapped(use.node);
  const isTested =
    asBinary(parent, '??', '||', '&&', '===', '==', '!==', '!=') !== undefined ||
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isOptionalChain(parent);
  const holder = ts.isVariableDeclaration(parent) && isVariable(parent) ? parent : undefined;
  const isHolderTested =
    holder !== undefined &&
    identifiersNamed(scopeOf(holder), holder.name.text).some(
      (name) =>
        isTestedForTruth(name) ||
        ts.isOptionalChain(name.parent) ||
        fallbackFor(name) !== undefined ||
        isComparison(name.parent),
    );
  return isTested || isHolderTested || guardsAt(checker, use.node).some(({ test }) => test.pos >= removal.end);
}

/** Whether the array's element at the index is compared again after the event, or the use is that comparison. */
function isRechecked(checker: Checker, saved: SavedIndex, use: IndexUse, event: ts.Node): boolean {
  const isEquality = (node: ts.Node): boolean => asBinary(node, '===', '==', '!==', '!=') !== undefined;
  let read: ts.Expression = wrapped(use.node);
  while (ts.isPropertyAccessExpression(read.parent)) read = wrapped(read.parent);
  if (isEquality(read.parent)) return true;
  // A saved length that is compared with the present one marks a position, and expects the array to have changed.
  const length = saved.variable.initializer;
  const isMeasuredAgain = ({ test }: Guard): boolean =>
    test.pos >= event.end &&
    ts.isBinaryExpression(test) &&
    [test.left, test.right].every(
      (side) => variableOf(checker, side) === saved.variable || side.getText() === length?.getText(),
    );
  if (length && asMemberAccess(length)?.name === 'length' && guardsAt(checker, use.node).some(isMeasuredAgain))
    return true;
  return guardsAt(checker, use.node).some(
    ({ test }) =>
      test.pos >= event.end &&
      isEquality(test) &&
      identifiersNamed(test, saved.variable.name.text).some((name) => ts.isElementAccessExpression(name.parent)),
  );
}

/** Code that can run meanwhile and moves the elements, if the array outlives this call. */
export function moveByOthers(checker: Checker, { place, saving }: SavedIndex): Mutation | undefined {
  const home = flowOwnerOf(saving);
  if (ts.isSourceFile(home) || (contains(home, place.root) && !ts.isParameter(place.root) && !place.isThis))
    return undefined;
  return firstMoveOf(checker, place);
}

const firstMoveOf = memoByChecker((checker, place: Place): Mutation | undefined =>
  directMutationsAnywhere(checker, isVariable(place.root) ? scopeOf(place.root) : place.root, place).find(
    (mutation) => movesElements(checker, mutation, place) && !ts.isConstructorDeclaration(flowOwnerOf(mutation.node)),
  ),
);
