import ts from 'typescript';
import { isVariable, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, enclosingFunction, isFunctionWithBody, returnedExpressions } from '../../compiler/functions.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, calleeNameOf } from '../../compiler/syntax/calls.js';
import { asBinary, contains, isAssignment, isPureRead, nameOf } from '../../compiler/syntax/expressions.js';
import { isEmptyObject } from '../../compiler/syntax/literals.js';
import { identifiersIn } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { onlyDerives } from '../../facts/components.js';
import { headWordOf, hints, wordsOf } from '../../facts/hints.js';
import type { Sharing } from '../../facts/ownership.js';
import { isOpen } from '../../flow/callers.js';
import { type Change, changeAt } from '../../flow/changes.js';
import { isEmptyCollection } from '../../flow/creations.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';
import { storesTo } from '../../flow/mentions.js';
import { anyElement } from '../../flow/origins.js';
import { canReach } from '../../flow/paths.js';
import { placeOf } from '../../flow/places.js';
import { isSameValue, mentions } from '../../flow/same-value.js';
import { listHolding } from '../../flow/walks.js';
import { isMerge } from '../../models/merges.js';
import { growsWithEachCall, isHandedBack, isIndexedAfter, isReadAfter, isStoredBack } from './after-change.js';
import { isOnlyMeans, isPeek, isTaken, isUsedUp, signOfBorrowing } from './borrowed-lists.js';
import { isDropped } from './dropped-values.js';
import { isEvidentArray } from './evident-arrays.js';
import {
  isAccumulator,
  isBoundBy,
  isHelperOfFile,
  isOwnStateKeptInStep,
  isPlainInput,
  isSettings,
  nameOfFunction,
  namesOf,
} from './list-owners.js';
import { isReversedBack, isSortedInPassing, sortsAlike } from './reorderings.js';

/** What shows that a change to a shared collection is not the function's job. */
export interface Sign {
  readonly kind:
    | 'framework'
    | 'constant'
    | 'flips'
    | 'asCopy'
    | 'mixed'
    | 'shallow'
    | 'query'
    | 'grows'
    | 'extends'
    | 'elements'
    | 'incidental'
    | 'settings'
    | 'scratch';
  /** The place that shows it, where that is not the change itself. */
  readonly node?: ts.Node;
  /** It only cannot be ruled out that the owner minds. */
  readonly isWeak?: boolean;
}

/** Whether the change has a shape that any sign applies to: a cheap test before its target is traced. */
export function maySurprise(checker: Checker, change: Change): boolean {
  const { effect, target, node } = change;
  // A regular expression is no collection, and resetting its position is what makes it safe to share.
  if (isAssignment(node) && nameOf(node.left) === 'lastIndex') return false;
  if (convertsDeeply(checker, change)) return false;
  if (effect === 'truncates' || (ts.isCallExpression(node) && effect !== 'entries')) return true;
  if (effect === 'members' && isUpdateInQuery(checker, change)) return true;
  // A write to one element or entry counts only in a constant, or in what a component or a reducer is given.
  const variable = variableOf(checker, target);
  if (variable && ts.isBindingElement(variable)) return effect !== 'members';
  const reads = branchesOf(variable?.initializer ?? target).filter(isPureRead);
  if (variable && reads.some((read) => hints.constant.test(nameOf(read) ?? ''))) return true;
  const isGiven = ({ text }: ts.Identifier): boolean => text === 'state' || hints.props.test(text);
  return effect !== 'members' && reads.some((read) => identifiersIn(read).some(isGiven));
}

/** A helper that replaces each element with its own result for it converts a whole tree of data, most often just parsed. */
function convertsDeeply(checker: Checker, { inner, source }: Change): boolean {
  const value = inner && isAssignment(source) ? unwrap(source.right) : undefined;
  return value !== undefined && ts.isCallExpression(value) && calleeOf(checker, value) === flowOwnerOf(source);
}

/** `item.offset += step` or `item.offset = 1 - item.offset`, for each element, in a function that is named like a question. */
function isUpdateInQuery(checker: Checker, { node, target }: Change): boolean {
  if (!isAssignment(node) || enclosingLoops(node).length === 0) return false;
  const owner = flowOwnerOf(node);
  if (!isFunctionWithBody(owner) || !hints.query.test(nameOfFunction(owner)?.getText() ?? '')) return false;
  const readsOld = asBinary(node, '+=', '-=', '*=', '/=') ?? asBinary(node.right, '+', '-', '*', '/');
  const isUpdate = readsOld === node || (readsOld !== undefined && spellingsIn(readsOld, node.left).length > 0);
  return isUpdate && listHolding(checker, target) !== undefined;
}

export function signOfSurprise(checker: Checker, change: Change, sharing: Sharing): Sign | undefined {
  const { cause, path, root } = sharing;
  const isCopy = isUsedAsCopy(checker, change, sharing);
  const isAlias = ts.isIdentifier(change.target) && change.target !== root && !isBoundBy(checker, change.target, root);
  const isWrite = !ts.isCallExpression(change.source);
  // A module that sorts a list as it loads settles the order for everybody.
  if (change.operation === 'sort' && ts.isSourceFile(flowOwnerOf(change.node))) return undefined;
  const asker = nameOfFunction(enclosingFunction(change.node));
  if (cause === 'constant') {
    // A constant that a helper takes as its output is scratch space.
    if (change.inner && hints.outputWord.test(headWordOf(nameOf(change.inner.target) ?? ''))) return undefined;
    // `setDefaults` and `removeDefaultHandler` are there to change the defaults.
    if (hints.changesDefaults.test(asker?.getText() ?? '') && !isCopy) return undefined;
    // Defaults in a store are settings like any other, once they are saved again.
    if (!isVariable(root) && !isCopy && isStoredBack(checker, change.target, sharing)) return undefined;
    const isMeant = isAlias && !sharing.ownBranch && isWrite && path.length > 0;
    if (isCopy || (isAlias && !isMeant)) return { kind: 'constant' };
    if (isWrite || ts.isIdentifier(change.target) || path.includes(anyElement)) return undefined;
    if (sharing.shallowCopy) return { kind: 'shallow', node: sharing.shallowCopy };
    return sharing.node === change.target ? undefined : { kind: 'constant' };
  }
  if (change.effect === 'members' && sharing.shallowCopy && isUpdateInQuery(checker, change))
    return path.at(-1) === anyElement ? { kind: 'elements', node: sharing.shallowCopy } : undefined;
  if (change.effect === 'members') return isCopy ? signOfMerge(change, sharing) : undefined;
  // A ref is there to be changed.
  if (cause === 'framework') {
    const isList = !isWrite || isEvidentArray(checker, (change.inner ?? change).target);
    return path.includes('current') || !isList || (path.length === 1 && path[0] === 'props')
      ? undefined
      : {
          kind: 'framework',
          isWeak:
            isOwnStateKeptInStep(checker, change, sharing) || (isPlainInput(sharing) && sortsAlike(checker, change)),
        };
  }
  if (change.effect === 'entries') return undefined;
  const update = immutableUpdateOf(checker, sharing);
  if (update) return { kind: 'shallow', node: update };
  if (isThereToChange(change, sharing) || isAccumulator(checker, change)) return undefined;
  const isQuery = hints.query.test(asker?.getText() ?? '');
  if (change.operation === 'reverse' && (isCopy || (isQuery && cause === 'holder' && !change.inner)))
    return isReversedBack(checker, change) || changeAt(checker, change.target)?.operation === 'sort'
      ? undefined
      : { kind: 'flips', isWeak: isHandedBack(checker, change, sharing) };
  if (isWrite && !(isCopy && isEvidentArray(checker, (change.inner ?? change).target))) return undefined;
  const isKept = isStoredBack(checker, change.target, sharing);
  if (sharing.ownBranch && !isKept && treatsAsOwn(checker, change, sharing, sharing.ownBranch))
    return {
      kind: 'mixed',
      node: sharing.ownBranch,
      isWeak: isRoutine(checker, change, sharing) || sortsAlike(checker, change) || isAskedFor(change),
    };
  if (sharing.shallowCopy && !path.includes(anyElement)) return { kind: 'shallow', node: sharing.shallowCopy };
  const fn = ts.isParameter(root) ? root.parent : undefined;
  const name = fn && nameOfFunction(fn);
  if (isCopy && expectsTwo(change, sharing, name?.getText() ?? ''))
    return {
      kind: 'asCopy',
      isWeak: isSortedInPassing(checker, change) || (change.inner && isHandedBack(checker, change, sharing)),
    };
  if (isCopy) return cause === 'holder' ? { kind: 'asCopy', isWeak: true } : undefined;
  if (isKept) return undefined;
  const answers = fn !== undefined && isFunctionWithBody(fn) && returnedExpressions(fn).length > 0;
  if (
    answers &&
    name &&
    hints.query.test(name.getText()) &&
    change.effect !== 'appends' &&
    !isHelperOfFile(checker, sharing) &&
    !takesBack(checker, change)
  )
    return { kind: 'query', node: name, isWeak: sortsAlike(checker, change) && !hints.compares.test(name.getText()) };
  if (asker && isPeek(change, asker.getText())) return { kind: 'query', node: asker };
  const isGetter = isQuery || (takesNothing(change) && !hints.changesArgument.test(asker?.getText() ?? ''));
  if (isGetter && isAlias && growsWithEachCall(checker, change, sharing))
    return isQuery ? { kind: 'query', node: asker } : { kind: 'grows' };
  const isAdopted =
    sharing.node !== change.target &&
    cause === 'caller' &&
    !change.inner &&
    change.effect !== 'removes' &&
    (ts.isIdentifier(change.target) || placeOf(checker, change.target)?.root !== root);
  const isIndirect =
    isAlias ||
    isAdopted ||
    (change.inner ? change.effect !== 'appends' : change.effect === 'reorders' && cause === 'caller');
  if (isSettings(sharing) && (isIndirect || (isTaken(change) && cause === 'caller'))) {
    const isScratch =
      isReadAfter(checker, change, sharing) ||
      (isAdopted && !isAlias) ||
      isTaken(change) ||
      change.effect === 'reorders';
    return { kind: 'settings', isWeak: !isScratch };
  }
  const borrowed = signOfBorrowing(checker, change, sharing);
  if (borrowed) return borrowed;
  if (fn && isOnlyMeans(checker, change, sharing, fn)) {
    const isWeak =
      change.operation !== 'sort' || path.length > 0 || !isOpen(checker, fn) || !isIndexedAfter(checker, change);
    return change.effect === 'reorders' ? { kind: 'incidental', isWeak } : { kind: 'scratch' };
  }
  if (!isUsedUp(checker, change, sharing, isAlias)) return undefined;
  const taken = change.inner && variableOf(checker, change.inner.target);
  const isWeak = taken && (isHelperOfFile(checker, sharing) || writesTo(checker, taken).length > 0);
  return { kind: 'scratch', isWeak };
}

/** `const options = Object.assign(shared, more)`, where the result is taken for a new object. */
function signOfMerge({ node }: Change, sharing: Sharing): Sign | undefined {
  if (sharing.cause === 'framework') return { kind: 'framework' };
  if (sharing.cause === 'holder') return undefined;
  const taker = argumentUseOf(node as ts.Expression)?.call;
  const isCollected = sharing.path.at(-1) === anyElement && taker !== undefined && calleeNameOf(taker) === 'push';
  return { kind: 'asCopy', isWeak: !isCollected };
}

/** Sorting an argument or a field and handing it on is often meant, and sorting twice does no more harm than once. */
function expectsTwo({ node, effect }: Change, sharing: Sharing, functionName: string): boolean {
  if (isSettings(sharing) || onlyDerives(flowOwnerOf(node))) return true;
  if (sharing.cause === 'holder') return false;
  const hasSecondName = ts.isVariableDeclaration(wrapped(node as ts.Expression).parent);
  return effect !== 'reorders' || hasSecondName || sharing.path.length > 0 || hints.query.test(functionName);
}

/** Whether the code goes on with the result, rather than with what it changed. */
function isUsedAsCopy(
  checker: Checker,
  { node, target, givesTarget, inner }: Change,
  { cause, path }: Sharing,
): boolean {
  if (!givesTarget || !ts.isCallExpression(node) || isDropped(node)) return false;
  // A helper that hands its argument back may only be meant to be chained.
  if (inner && inner.effect !== 'reorders' && inner.effect !== 'overwrites') return false;
  if (inner && contains(flowOwnerOf(inner.node), node)) return false;
  const { parent } = wrapped(node);
  const isPutBack = isAssignment(parent) && isSameValue(checker, parent.left, target);
  return !isPutBack || (!inner && ts.isIdentifier(target) && (cause !== 'holder' || path.length > 0));
}

/** Whether a name says that the collection is an output or a work list, or that the function changes it. */
function isThereToChange({ node, operation, givesTarget }: Change, sharing: Sharing): boolean {
  const names = namesOf(sharing);
  if (
    [names.at(0), ...names.slice(operation === 'pop' ? -2 : -1)].some((name) =>
      hints.outputWord.test(headWordOf(name ?? '')),
    ) &&
    operation !== 'sort' &&
    operation !== 'reverse'
  )
    return true;
  const fn = ts.isParameter(sharing.root) ? sharing.root.parent : enclosingFunction(node);
  const name = (fn && nameOfFunction(fn)?.getText()) ?? '';
  const isNamedSo = hints.changesArgument.test(name);
  const doesAsNamed =
    sharing.cause === 'holder' ? wordsOf(name).at(0) === operation : !givesTarget || isDropped(node as ts.Expression);
  const isPlainArgument = sharing.cause === 'holder' || (sharing.path.length === 0 && !sharing.ownBranch);
  return (
    isNamedSo && doesAsNamed && isPlainArgument && (sharing.cause === 'holder' || fn?.parameters.at(0) === sharing.root)
  );
}

/** A change that makes sense for the new collection of the other branch was written for a collection of one's own. */
function treatsAsOwn(checker: Checker, change: Change, sharing: Sharing, ownBranch: ts.Expression): boolean {
  const { path, cause, root } = sharing;
  const { effect, target } = change;
  if (!ts.isIdentifier(target) && effect !== 'reorders') return false;
  if (!isEmptyCollection(checker, ownBranch)) return true;
  // The list of a new node, as a walk down a tree makes, is kept by that node.
  if (ts.isPropertyAssignment(ownBranch.parent)) return false;
  // `list = list || []` makes an output optional, and a removal from a missing list rightly does nothing.
  return (
    (effect === 'appends' || effect === 'inserts') &&
    (path.length > 0 || cause === 'holder') &&
    !isBoundBy(checker, target, root) &&
    isReadAfter(checker, change, sharing)
  );
}

/**
 * Padding twice does no more than padding once, a parameter that takes "one or several" mostly gets a new list, and a
 * flag such as `inPlace` leaves the choice to the caller.
 */
function isRoutine(checker: Checker, { node, target, effect }: Change, { root, ownBranch }: Sharing): boolean {
  const loop = enclosingLoops(node).at(0);
  const pads = loop && effect === 'appends' && ts.isWhileStatement(loop) && mentions(checker, loop.expression, target);
  const wraps = ownBranch && ts.isArrayLiteralExpression(ownBranch) && ownBranch.elements.length === 1;
  const isChosen =
    ownBranch && guardsAt(checker, ownBranch).some(({ test }) => hints.copyFlag.test(nameOf(test) ?? ''));
  return (
    pads === true || isChosen === true || (wraps === true && isBoundBy(checker, target, root) && effect !== 'appends')
  );
}

/** `addFlag(flags, x);` says that it changes whichever list it is given. */
function isAskedFor({ node, inner }: Change): boolean {
  return (
    inner !== undefined &&
    ts.isCallExpression(node) &&
    isDropped(node) &&
    hints.changesArgument.test(calleeNameOf(node))
  );
}

/** A search that keeps its trail in a list takes off only what it has put on. */
function takesBack(checker: Checker, { operation, target, node }: Change): boolean {
  const calls = operation === 'pop' ? storesTo(checker, target)?.calls : undefined;
  return calls?.some(({ name, call }) => name === 'push' && canReach(call, node)) === true;
}

/** Whether a function without parameters adds what it has not made, so that each call adds the same again. */
function takesNothing({ node, args }: Change): boolean {
  const isOld = (added: ts.Expression): boolean => isPureRead(ts.isSpreadElement(added) ? added.expression : added);
  const owner = flowOwnerOf(node);
  return isFunctionWithBody(owner) && owner.parameters.length === 0 && args.every(isOld);
}

/** The `{ ...state }` that a function returns, which says that it means to leave `state` as it is. */
function immutableUpdateOf(checker: Checker, { root, path }: Sharing): ts.Expression | undefined {
  if (!ts.isParameter(root) || !isFunctionWithBody(root.parent) || path.length === 0) return undefined;
  return returnedExpressions(root.parent)
    .map(unwrap)
    .find((result) => {
      const copied = ts.isObjectLiteralExpression(result)
        ? result.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
        : ts.isCallExpression(result) && isMerge(checker, result) && result.arguments.some(isEmptyObject)
          ? result.arguments
          : [];
      return copied.some((source) => variableOf(checker, source) === root);
    });
}
