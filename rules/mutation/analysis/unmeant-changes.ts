import ts from 'typescript';
import { isVariable, type Variable, variableOf, variablesIn, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import {
  enclosingFunction,
  isFunctionWithBody,
  resolveFunction,
  returnedExpressions,
} from '../../compiler/functions.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isAssignment,
  isPureRead,
  isValueUnused,
  nameOf,
  numberLiteralOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { isEmptyObject } from '../../compiler/syntax/literals.js';
import { identifiersIn, identifiersNamed } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { onlyDerives, takesProps } from '../../facts/components.js';
import { headWordOf, hints, wordsOf } from '../../facts/hints.js';
import { ownershipOf, type Sharing } from '../../facts/ownership.js';
import { callsOf, isOpen } from '../../flow/callers.js';
import { type Change, changeAt, changeThrough } from '../../flow/changes.js';
import { isEmptyCollection } from '../../flow/creations.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';
import { storesTo, valuesStoredIn } from '../../flow/mentions.js';
import { anyElement } from '../../flow/origins.js';
import { canReach, firstAfter } from '../../flow/paths.js';
import { isSamePlace, placeOf } from '../../flow/places.js';
import { isSameValue, mentions } from '../../flow/same-value.js';
import { usesOf } from '../../flow/values.js';
import { listHolding, measuredBy } from '../../flow/walks.js';
import { isMerge } from '../../models/merges.js';
import { isDropped } from './dropped-values.js';
import { isEvidentArray } from './evident-arrays.js';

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
          isWeak: isOwnStateKeptInStep(change, sharing) || (isReactProp(sharing) && sortsAlike(checker, change)),
        };
  }
  if (change.effect === 'entries') return undefined;
  const update = immutableUpdateOf(checker, sharing);
  if (update) return { kind: 'shallow', node: update };
  if (isThereToChange(change, sharing)) return undefined;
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
      isWeak: isRoutine(checker, change, sharing) || sortsAlike(checker, change),
    };
  if (sharing.shallowCopy && !path.includes(anyElement)) return { kind: 'shallow', node: sharing.shallowCopy };
  const fn = ts.isParameter(root) ? root.parent : undefined;
  const name = fn && nameOfFunction(fn);
  if (isCopy && expectsTwo(change, sharing, name?.getText() ?? ''))
    return {
      kind: 'asCopy',
      isWeak: isSortedInPassing(checker, change, sharing) || (change.inner && isHandedBack(checker, change, sharing)),
    };
  if (isCopy) return cause === 'holder' ? { kind: 'asCopy', isWeak: true } : undefined;
  if (isKept) return undefined;
  const answers = fn !== undefined && isFunctionWithBody(fn) && returnedExpressions(fn).length > 0;
  if (
    answers &&
    name &&
    hints.query.test(name.getText()) &&
    change.effect !== 'appends' &&
    !isHelperOfFile(checker, sharing)
  )
    return { kind: 'query', node: name };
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

function isBoundBy(checker: Checker, name: ts.Expression, root: ts.Node): boolean {
  const variable = variableOf(checker, name);
  return variable !== undefined && contains(root, variable);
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

function namesOf({ root, path }: Sharing): string[] {
  return [...(isVariable(root) ? [root.name.text] : []), ...path];
}

/** Options that somebody handed in. Those in a variable of the module are the program's own state. */
function isSettings(sharing: Sharing): boolean {
  return (
    !ts.isVariableDeclaration(sharing.root) &&
    namesOf(sharing)
      .slice(0, -1)
      .some((name) => hints.settingsWord.test(headWordOf(name)))
  );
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

export function nameOfFunction(fn: ts.SignatureDeclaration | undefined): ts.Node | undefined {
  const name = fn && ts.getNameOfDeclaration(fn);
  return name && ts.isPropertyAccessExpression(name) ? name.name : name;
}

/** A parameter of a function that only this file calls: its calls show who owns the argument. */
export function isHelperOfFile(checker: Checker, { root, path }: Sharing): boolean {
  if (!ts.isParameter(root) || path.length > 0) return false;
  const fn = root.parent;
  // An object with methods is most often handed to somebody.
  const isMember = ts.isPropertyAssignment(fn.parent) || ts.isObjectLiteralExpression(fn.parent);
  return !isMember && !isOpen(checker, fn) && callsOf(checker, fn).length > 0;
}

function isReversedBack(checker: Checker, { node, target }: Change): boolean {
  const reverses = (other: ts.Node): boolean => {
    const change = ts.isCallExpression(other) && other !== node ? changeAt(checker, other) : undefined;
    return (
      change?.operation === 'reverse' &&
      isValueUnused(other as ts.Expression) &&
      isSamePlace(checker, change.target, target)
    );
  };
  return firstAfter(node, reverses).length > 0;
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

/** A sort that gives one order on each call, so that only a reader who needs the first order can notice it. */
function sortsAlike(checker: Checker, { operation, args, inner, node }: Change): boolean {
  if (operation !== 'sort') return false;
  const order = inner ? undefined : args.at(0);
  if (!order) return true;
  const varies = (variable: Variable): boolean =>
    !contains(order, variable) &&
    contains(flowOwnerOf(node), variable) &&
    !ts.isSourceFile(flowOwnerOf(variable)) &&
    !isFixedKey(variable);
  const isFixedKey = ({ initializer: key }: Variable): boolean =>
    key !== undefined &&
    ts.isFunctionLike(key) &&
    variablesIn(checker, key).every((one) => contains(key, one) || !contains(flowOwnerOf(node), one));
  const rule = resolveFunction(checker, order) ?? order;
  return (
    !variablesIn(checker, rule).some((one) => !contains(rule, one) && varies(one)) &&
    identifiersNamed(rule, 'random').length === 0
  );
}

/** The result of such a sort gets no name of its own, and the list is no option and no source of a derived value. */
function isSortedInPassing(checker: Checker, change: Change, sharing: Sharing): boolean {
  const { node, inner } = change;
  const isPassing =
    inner !== undefined || methodCalledOn(node as ts.Expression) !== undefined || ts.isForOfStatement(node.parent);
  const owner = flowOwnerOf(node);
  const isWatched = onlyDerives(owner) && nameOfFunction(owner as ts.SignatureDeclaration)?.getText() !== 'render';
  return isPassing && !isSettings(sharing) && !isWatched && sortsAlike(checker, change);
}

/** Unlike Vue's props and a store's state, these are neither watched nor frozen. */
function isReactProp({ root, path }: Sharing): boolean {
  if (!ts.isParameter(root)) return path[0] === 'props';
  return takesProps(root) && nameOfFunction(root.parent)?.getText() !== 'setup';
}

/** A function that returns its argument, changed, mostly has callers that go on with the result alone. */
function isHandedBack(checker: Checker, { node }: Change, { cause, path }: Sharing): boolean {
  const uses = cause === 'caller' && path.length === 0 ? usesOf(checker, node as ts.Expression) : [];
  const owner = enclosingFunction(node);
  return (
    uses.some(({ parent }) => ts.isReturnStatement(parent)) && !hints.query.test(nameOfFunction(owner)?.getText() ?? '')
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

/** Whether a function without parameters adds what it has not made, so that each call adds the same again. */
function takesNothing({ node, args }: Change): boolean {
  const isOld = (added: ts.Expression): boolean => isPureRead(ts.isSpreadElement(added) ? added.expression : added);
  const owner = flowOwnerOf(node);
  return isFunctionWithBody(owner) && owner.parameters.length === 0 && args.every(isOld);
}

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

/** Whether the variable's collection is put into its owner, as that of "get or create" is. */
function isStoredBack(checker: Checker, target: ts.Expression, { root, node }: Sharing): boolean {
  if (!ts.isIdentifier(target)) return false;
  const ownerOf = (holder: ts.Expression): ts.Node | undefined => placeOf(checker, holder)?.root;
  const isOwner = (holder: ts.Expression): boolean => {
    const found = ownerOf(holder);
    return (
      found !== undefined &&
      (found === root || found === ownerOf(node as ts.Expression) || placeOf(checker, holder)?.isThis === true)
    );
  };
  const isStoredAtOnce = valuesStoredIn(checker, target).flatMap(branchesOf).some(isAssignment);
  return (
    isStoredAtOnce ||
    (storesTo(checker, target)?.mentions ?? []).some((mention) => {
      const { parent } = wrapped(mention);
      if (isAssignment(parent)) {
        const store = unwrap(parent.left) === mention ? wrapped(parent).parent : parent;
        return isAssignment(store) && !ts.isIdentifier(store.left) && isOwner(store.left);
      }
      if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) {
        const merge = changeAt(checker, parent.parent.parent);
        return merge?.effect === 'members' && isOwner(merge.target);
      }
      const call = argumentUseOf(mention)?.call;
      const setter = call && asMethodCall(call);
      return (
        setter !== undefined &&
        wordsOf(setter.name).at(0) === 'set' &&
        [setter.receiver, ...setter.args.slice(0, -1)].some(isOwner)
      );
    })
  );
}

/** `const first = list.shift()`, outside any loop: a read that happens to remove. */
function isTaken({ node, operation, inner }: Change): boolean {
  const takes = !inner && (operation === 'shift' || operation === 'pop');
  return takes && !isDropped(node as ts.Expression) && enclosingLoops(node).length === 0;
}

function readsAfter(checker: Checker, { node, target }: Change): ts.Expression[] {
  return (storesTo(checker, target)?.mentions ?? []).filter(
    (mention) =>
      mention.pos >= node.end && flowOwnerOf(mention) === flowOwnerOf(node) && !changeThrough(checker, mention, 0),
  );
}

/** The module's own state is often changed and then handed to a call that saves it. */
function isReadAfter(checker: Checker, change: Change, { root }: Sharing): boolean {
  return readsAfter(checker, change).some((read) => !ts.isVariableDeclaration(root) || !isHandedOver(read));
}

function isIndexedAfter(checker: Checker, change: Change): boolean {
  return (
    enclosingLoops(change.node).length === 0 &&
    readsAfter(checker, change).some(
      (read) => ts.isElementAccessExpression(read.parent) && enclosingLoops(read).length === 0,
    )
  );
}

/** `const all = this.items; all.push(extra); return all`, with no test of what the list already holds. */
function growsWithEachCall(checker: Checker, change: Change, { cause, path }: Sharing): boolean {
  const { node, target, effect } = change;
  if ((cause !== 'holder' && path.length === 0) || (effect !== 'appends' && effect !== 'inserts')) return false;
  const isReset = storesTo(checker, target)?.mentions.some(
    (mention) => mention.end <= node.pos && !changeThrough(checker, mention, 0)?.operation.match(/push|unshift/),
  );
  return isReset === false && readsAfter(checker, change).some(({ parent }) => ts.isReturnStatement(parent));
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

/** An argument of a call that is there for its effect, which may be to save it. */
function isHandedOver(mention: ts.Expression): boolean {
  const call = argumentUseOf(mention)?.call;
  return call !== undefined && isDropped(ts.isAwaitExpression(call.parent) ? call.parent : call);
}

/** Whether a function that returns something else sorts or uses up its argument on the way to that result. */
function isOnlyMeans(checker: Checker, change: Change, sharing: Sharing, fn: ts.SignatureDeclaration): boolean {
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
function isUsedUp(checker: Checker, change: Change, sharing: Sharing, isAlias: boolean): boolean {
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

/** A component sorts its own state, which gives the same order each time, or changes it openly and then sets it. */
function isOwnStateKeptInStep({ node, operation, target }: Change, { root, path }: Sharing): boolean {
  if (ts.isCallExpression(root)) return operation === 'sort' && calleeNameOf(root) === 'useState';
  const isSetAfter = identifiersNamed(flowOwnerOf(node), 'setState').some(({ pos }) => pos >= node.end);
  return path[0] === 'state' && !ts.isIdentifier(target) && isSetAfter;
}

/** `return this.items.pop()` in a getter, or in a function that is named for the last element. */
function isPeek(change: Change, functionName: string): boolean {
  const { node, operation } = change;
  const isNamedSo = hints.peeks.test(functionName) && (operation === 'pop' || !/last/i.test(functionName));
  const isResult = ts.isReturnStatement(wrapped(node as ts.Expression).parent);
  return isTaken(change) && (onlyDerives(flowOwnerOf(node)) || (isNamedSo && isResult));
}

/** A part of an argument, or what a getter hands out, gets a local name and is then treated as a local list. */
function signOfBorrowing(checker: Checker, change: Change, sharing: Sharing): Sign | undefined {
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
