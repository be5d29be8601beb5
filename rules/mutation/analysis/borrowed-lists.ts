import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isFunctionWithBody, returnedExpressions } from '../../compiler/functions.js';
import { argumentUseOf, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asBinary, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { onlyDerives } from '../../facts/components.js';
import { headWordOf, hints } from '../../facts/hints.js';
import { ownershipOf, type Sharing } from '../../facts/ownership.js';
import { isOpen } from '../../flow/callers.js';
import type { Change } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';
import { storesTo } from '../../flow/mentions.js';
import { anyElement } from '../../flow/origins.js';
import { canReach } from '../../flow/paths.js';
import { isSamePlace, placeOf } from '../../flow/places.js';
import { mentions } from '../../flow/same-value.js';
import { measuredBy } from '../../flow/walks.js';
import { isHandedOver, isReadAfter, readsAfter } from './after-change.js';
import { isDropped } from './dropped-values.js';
import { nameOfFunction, namesOf } from './list-owners.js';
import { isReversedBack } from './reorderings.js';
import type { Sign } from './unmeant-changes.js';

/** `rest = list.splice(1)` beside a read of `list[0]`: a head and a tail, for which `slice` was meant. */
export function takesTail(checker: Checker, change: Change): boolean {
  const { node, target, operation, args, inner } = change;
  if (inner || operation !== 'splice' || args.length !== 1 || numberLiteralOf(args[0]) !== 1) return false;
  if (isDropped(node as ts.Expression)) return false;
  const others = spellingsIn(flowOwnerOf(node), target).filter((other) => other !== target);
  const readsHead = ({ parent }: ts.Node): boolean =>
    ts.isElementAccessExpression(parent) && numberLiteralOf(parent.argumentExpression) === 0;
  if (!others.some(readsHead) || others.some((other) => !readsHead(other) && canReach(node, other, isLoopStep)))
    return false;
  const sharing = ownershipOf(checker, target);
  return typeof sharing === 'string' ? sharing === 'unknown' && !ts.isIdentifier(target) : sharing.cause !== 'holder';
}

function isLoopStep(step: ts.Node): boolean {
  return ts.isIterationStatement(step, false);
}

/** `const first = list.shift()`, outside any loop: a read that happens to remove. */
export function isTaken({ node, operation, inner }: Change): boolean {
  const takes = !inner && (operation === 'shift' || operation === 'pop');
  return takes && !isDropped(node as ts.Expression) && enclosingLoops(node).length === 0;
}

/** Whether a function that returns something else sorts or uses up its argument on the way to that result. */
export function isOnlyMeans(checker: Checker, change: Change, sharing: Sharing, fn: ts.SignatureDeclaration): boolean {
  const { node, target, effect, inner, args } = change;
  const results = !inner && flowOwnerOf(node) === fn && isFunctionWithBody(fn) ? returnedExpressions(fn) : [];
  const root = placeOf(checker, target)?.root;
  const isOwner = (result: ts.Expression): boolean =>
    isSamePlace(checker, result, target) ||
    variableOf(checker, result) === root ||
    result.kind === ts.SyntaxKind.ThisKeyword;
  if (!results.some(({ end }) => end >= node.end) || results.some(isOwner)) return false;
  if (effect === 'reorders') return isReadAfter(checker, change, sharing);
  // `list.splice(0, size)` for `list.slice(0, size)`.
  const takesFront =
    effect === 'removes' && args.length === 2 && numberLiteralOf(args[0]) === 0 && !isDropped(node as ts.Expression);
  const isConsumed =
    args.length === 0 &&
    !isDropped(node as ts.Expression) &&
    sharing.path.length === 0 &&
    isOpen(checker, fn) &&
    canReach(node, node);
  return (takesFront || isConsumed) && ts.isIdentifier(target) && !(storesTo(checker, target)?.elements.length ?? 0);
}

/** Whether elements are taken from somebody's list only to work out something else. */
export function isUsedUp(checker: Checker, change: Change, sharing: Sharing, isAlias: boolean): boolean {
  const { cause, path, root } = sharing;
  const { inner, node, effect } = change;
  if (effect !== 'removes' && effect !== 'pops') return false;
  const isPart = cause === 'caller' && path.length > 0 && isAlias;
  const isWhole =
    cause === 'caller' &&
    path.length === 0 &&
    ts.isParameter(root) &&
    isOpen(checker, root.parent) &&
    worksOutResult(root);
  if (!inner) return (isPart || isWhole) && isTaken(change) && isReadAfter(checker, change, sharing);
  if (hints.changesArgument.test(calleeNameOf(node as ts.CallExpression)) && !isPart) return false;
  return isPart ? isReadAfter(checker, change, sharing) : isTaken(inner) && !isDropped(node as ts.Expression);
}

/** A function that returns nothing, or writes the parameter's elements, is there to change it. */
function worksOutResult({ name, parent: fn }: ts.ParameterDeclaration): boolean {
  const writesElement = ({ parent }: ts.Node): boolean =>
    ts.isElementAccessExpression(parent) && writerOf(parent) !== undefined;
  return (
    isFunctionWithBody(fn) &&
    returnedExpressions(fn).length > 0 &&
    !identifiersNamed(fn, name.getText()).some(writesElement)
  );
}

/** `return this.items.pop()` in a getter, or in a function that is named for the last element. */
export function isPeek(change: Change, functionName: string): boolean {
  const { node, operation } = change;
  const isNamedSo = hints.peeks.test(functionName) && (operation === 'pop' || !/last/i.test(functionName));
  const isResult = ts.isReturnStatement(wrapped(node as ts.Expression).parent);
  return isTaken(change) && (onlyDerives(flowOwnerOf(node)) || (isNamedSo && isResult));
}

/** A part of an argument, or what a getter hands out, gets a local name and is then treated as a local list. */
export function signOfBorrowing(checker: Checker, change: Change, sharing: Sharing): Sign | undefined {
  const { node, target, effect, operation, args, inner } = change;
  const owner = flowOwnerOf(node);
  const isPart = ts.isParameter(sharing.root) && sharing.root.parent === owner && sharing.path.length > 0;
  if (inner || !ts.isIdentifier(target) || !isFunctionWithBody(owner)) return undefined;
  if (!(isPart || ts.isCallExpression(sharing.node)) || sharing.path.includes(anyElement)) return undefined;
  if (hints.changesArgument.test(nameOfFunction(owner)?.getText() ?? '')) return undefined;
  const reads = readsAfter(checker, change);
  if (operation === 'reverse') {
    const isRead = reads.some((read) => !isHandedOver(read));
    return isRead && !isReversedBack(checker, change) ? { kind: 'flips' } : undefined;
  }
  const isDrained = enclosingLoops(node).some(
    (loop) =>
      ts.isWhileStatement(loop) &&
      measuredBy(asBinary(loop.expression, '>')?.left ?? loop.expression)?.getText() === target.text,
  );
  // A list that gets the name of a work list was not one before.
  const isRenamed = hints.workListWord.test(headWordOf(target.text)) && !namesOf(sharing).includes(target.text);
  if (operation === 'shift' || operation === 'pop') return isDrained && isRenamed ? { kind: 'scratch' } : undefined;
  if (effect !== 'appends' && effect !== 'inserts') return undefined;
  // What is looked for first is added only once.
  const isSearched = storesTo(checker, target)?.calls.some(
    ({ name, call }) => call.end <= node.pos && /^(find|some|every|includes|indexOf)/.test(name),
  );
  if (isSearched || guardsAt(checker, node).some(({ test }) => mentions(checker, test, target))) return undefined;
  const isFixed = (added: ts.Expression): boolean => ts.isStringLiteralLike(added) || ts.isTemplateExpression(added);
  const isUsedWhole = (read: ts.Expression): boolean =>
    ts.isSpreadElement(read.parent) || argumentUseOf(read) !== undefined;
  const isResult = (read: ts.Expression): boolean => {
    const { parent } = read;
    const whole = ts.isObjectLiteralElement(parent) ? parent.parent : read;
    return ts.isReturnStatement(whole.parent) || methodCalledOn(read)?.name === 'join';
  };
  return reads.some(isResult) || (isPart && args.some(isFixed) && reads.some(isUsedWhole))
    ? { kind: 'extends' }
    : undefined;
}
