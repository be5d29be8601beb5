import ts from 'typescript';
import { isVariable, referencesTo, variableOf, writesTo } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { enclosingFunction, isFunctionWithBody, soleResultOf } from '../../compiler/functions.js';
import { addTo, memoBySyntax } from '../../compiler/memo.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { asMethodCall, isArgumentList, methodCalledOn } from '../../compiler/syntax/calls.js';
import { contains, isAssignment, isPlainAssignment, nameOf, writerOf } from '../../compiler/syntax/expressions.js';
import { isEmptyArray, isEmptyObject } from '../../compiler/syntax/literals.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { callsOf, isOpen } from '../../flow/callers.js';
import { type Change, changeAt, changeThrough, empties } from '../../flow/changes.js';
import { enter } from '../../flow/frames.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { outlivesCall } from '../../flow/lifetime.js';
import { enclosingLoops } from '../../flow/loops.js';
import { mentionsOf, storesTo, valuesStoredIn } from '../../flow/mentions.js';
import { type Mutation, mutationsAt } from '../../flow/mutations.js';
import { canReach, firstAfter, lastBefore } from '../../flow/paths.js';
import { type Place, placeOf } from '../../flow/places.js';
import { isComparison } from '../../flow/tests.js';
import { measuredBy } from '../../flow/walks.js';
import { changesCollection, isEvidentArray } from './evident-arrays.js';
import { nameOfFunction } from './list-owners.js';

export interface SharedReference {
  readonly kind: 'emptied' | 'reused' | 'compared' | 'prototype' | 'reordered' | 'snapshot' | 'accumulated' | 'cloned';
  /** The expression whose value is kept. */
  readonly kept: ts.Expression;
  readonly harm: ts.Node;
}

/** A reference that is put away, and is then emptied along with the working collection. */
export function keptBeforeEmptying(checker: Checker, change: Change): SharedReference | undefined {
  const { node, target } = change;
  const isMentionedAgain = empties(change) && spellingsIn(flowOwnerOf(node), target).length > 1;
  const place = isMentionedAgain ? placeOf(checker, target) : undefined;
  if (!place) return undefined;
  const rebinds = (step: ts.Node): boolean =>
    step === place.root || (isAssignment(step) && placeOf(checker, step.left) === place);
  const refills = (step: ts.Node): boolean => {
    const other = changeAt(checker, step);
    return other !== undefined && placeOf(checker, other.target) === place;
  };
  const emptiesPlace = (step: ts.Node): boolean => refills(step) && empties(changeAt(checker, step) ?? change);
  const kept = storesTo(checker, target)?.mentions.find((mention) => {
    if (flowOwnerOf(mention) !== flowOwnerOf(node)) return false;
    const { parent } = wrapped(mention);
    if (ts.isReturnStatement(parent)) {
      // Only an earlier caller can notice that a collection is emptied which this call then replaces.
      const replacement =
        outlivesCall(place, node) && !ts.isParameter(place.root) ? firstAfter(node, rebinds, refills).at(0) : undefined;
      return replacement !== undefined && canReach(replacement, mention);
    }
    if (isStoredAsElement(checker, mention))
      return canReach(mention, node, (step) => rebinds(step) || (step !== node && emptiesPlace(step)));
    const alias =
      ts.isVariableDeclaration(parent) && isVariable(parent) && writesTo(checker, parent).length === 0
        ? parent
        : undefined;
    const isRead = (name: ts.Identifier): boolean =>
      !changeThrough(checker, name, 0) && canReach(node, name, (step) => step === alias || refills(step));
    const reads = alias ? referencesTo(checker, alias) : [];
    return reads.every((name) => name.pos >= node.end) && reads.some(isRead) && canReach(mention, node, rebinds);
  });
  return kept && changesCollection(checker, change) ? { kind: 'emptied', kept, harm: node } : undefined;
}

/** Whether the value is appended to a list or set in a Map, alone or in a literal. */
function isStoredAsElement(checker: Checker, value: ts.Expression): boolean {
  const { parent } = wrapped(value);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return isStoredAsElement(checker, parent.parent);
  const change =
    ts.isCallExpression(parent) && asMethodCall(parent)?.name !== 'apply' ? changeAt(checker, parent) : undefined;
  return (
    change !== undefined &&
    ['push', 'unshift', 'set'].includes(change.operation) &&
    change.args.includes(wrapped(value))
  );
}

/** `rows.push(row)` where one `row` serves every round of a loop, or every level of a search that backtracks. */
export function storedAgainAndAgain(checker: Checker, store: Change): SharedReference | undefined {
  const { node, args, operation } = store;
  const isAdded = /^(push|unshift)$/.test(operation) && args.length === 1 && asMethodCall(node)?.name === operation;
  const isEntry = operation === '[]=' && args.length === 2 && !ts.isLiteralExpression(args[0]);
  const kept = isAdded || isEntry ? args.at(-1) : undefined;
  const variable = kept && variableOf(checker, kept);
  const stores = kept && variable && writesTo(checker, variable).length === 0 ? storesTo(checker, kept) : undefined;
  if (!kept || !variable || !stores) return undefined;
  const fn = flowOwnerOf(node);
  const changes = stores.mentions.flatMap(
    (mention) => (flowOwnerOf(mention) === fn && changeThrough(checker, mention, 0)) || [],
  );
  if (changes.length === 0) return undefined;
  const recurs = isFunctionWithBody(fn) && callsOf(checker, fn).some((call) => contains(fn, call));
  const backtracks =
    recurs &&
    (ts.isParameter(variable) || !contains(fn, variable)) &&
    changes.some(({ effect }) => effect === 'appends');
  const loop = enclosingLoops(node).at(0);
  const isOneLiteral =
    loop !== undefined &&
    !contains(loop, variable) &&
    stores.values.some((value) => ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value));
  const harm = changes.find((change) =>
    backtracks
      ? change.effect === 'pops'
      : isOneLiteral &&
        contains(loop, change.node) &&
        !ts.isCallExpression(change.node) &&
        canReach(node, node, (step) => !contains(loop, step)),
  );
  return harm && changesCollection(checker, harm) ? { kind: 'reused', kept, harm: harm.node } : undefined;
}

/** `this.items.push(x)`, where only the prototype is ever given `items`. */
export function changedOnPrototype(checker: Checker, change: Change): SharedReference | undefined {
  const { target, node, effect } = change;
  if (!ts.isPropertyAccessExpression(target) || target.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  if (effect !== 'appends' && effect !== 'inserts' && effect !== 'overwrites') return undefined;
  const kept = prototypeCollectionsIn(node.getSourceFile()).get(target.name.text);
  return kept && { kind: 'prototype', kept, harm: node };
}

const prototypeCollectionsIn = memoBySyntax((file: ts.SourceFile): ReadonlyMap<string, ts.Expression> => {
  const found = new Map<string, ts.Expression>();
  const isEmpty = (value: ts.Expression): boolean => isEmptyArray(value) || isEmptyObject(value);
  for (const { parent: prototype } of identifiersNamed(file, 'prototype')) {
    const user = prototype.parent;
    const assignment = ts.isPropertyAccessExpression(user) ? user.parent : user;
    if (!isPlainAssignment(assignment) || !contains(assignment.left, prototype)) continue;
    const { right } = assignment;
    if (ts.isPropertyAccessExpression(user)) {
      if (isEmpty(right)) found.set(user.name.text, right);
    } else if (ts.isObjectLiteralExpression(right)) {
      for (const member of right.properties.filter(ts.isPropertyAssignment))
        if (isEmpty(member.initializer)) found.set(member.name.getText(), member.initializer);
    }
  }
  for (const [name, value] of found) {
    const isReplaced = identifiersNamed(file, name).some(
      ({ parent }) => ts.isPropertyAccessExpression(parent) && writerOf(parent) && parent.parent !== value.parent,
    );
    if (isReplaced) found.delete(name);
  }
  return found;
});

/** `before.length !== items.length`, where `before` was given `items` itself. */
export function comparedWithItself(checker: Checker, comparison: ts.BinaryExpression): SharedReference | undefined {
  if (!isComparison(comparison)) return undefined;
  const [a, b] = [comparison.left, comparison.right].map((side) =>
    ts.isBinaryExpression(unwrap(side)) ? undefined : measuredBy(side),
  );
  if (!a || !b) return undefined;
  const kept = aliasOf(checker, a, b, comparison) ?? aliasOf(checker, b, a, comparison);
  return kept && collectionKindOf(checker, kept) !== 'string'
    ? { kind: 'compared', kept, harm: comparison }
    : undefined;
}

function aliasOf(
  checker: Checker,
  earlier: ts.Expression,
  current: ts.Expression,
  comparison: ts.Node,
): ts.Expression | undefined {
  const isEarlier = (key: string | Place): boolean => typeof key === 'string' && hints.earlierValue.test(key);
  if (!ts.isIdentifier(earlier) && !placeOf(checker, earlier)?.path.some(isEarlier)) return undefined;
  const getter = ts.isIdentifier(earlier) ? undefined : enter(checker, current, undefined);
  const place = placeOf(checker, (getter && soleResultOf(getter.fn)) ?? current);
  const values = valuesStoredIn(checker, earlier).filter((value) => !isEmptyArray(value));
  if (!place || values.length === 0 || !values.every((value) => placeOf(checker, value) === place)) return undefined;
  const [kept] = values;
  if (!ts.isIdentifier(earlier)) {
    // A whole argument is, as a rule, a new list on each call.
    const isArgument = ts.isParameter(place.root) && !place.isThis && place.path.length === 0;
    return !isArgument && outlivesCall(place, comparison) && isEvidentArray(checker, current) ? kept : undefined;
  }
  const between = (test: (mutation: Mutation) => boolean): boolean =>
    lastBefore(
      comparison,
      (step) => step.pos >= kept.end && mutationsAt(checker, step, place).some(test),
      (step) => step === kept,
    ).length > 0;
  return between(({ model }) => model?.mutates !== undefined) && !between(({ operation }) => operation === '=')
    ? kept
    : undefined;
}

/** `const back = xs.reverse()`, after which the code uses both names as if each had an order of its own. */
export function reorderedUnderTwoNames(checker: Checker, change: Change): SharedReference | undefined {
  const { node, target, effect, operation } = change;
  const alias =
    effect === 'reorders' && ts.isVariableDeclaration(node.parent) && isVariable(node.parent) ? node.parent : undefined;
  const source = alias && writesTo(checker, alias).length === 0 ? variableOf(checker, target) : undefined;
  if (!alias || !source) return undefined;
  const reads = referencesTo(checker, alias);
  const isRenewed = (step: ts.Node): boolean =>
    step === source || step === node || writesTo(checker, source).includes(step);
  const following = storesTo(checker, target)?.mentions.filter(({ pos }) => pos >= node.end) ?? [];
  const harm = following.slice(0, budget.aliasDepth).find((later) => {
    if (!canReach(node, later, isRenewed)) return false;
    const next = changeThrough(checker, later, 0);
    if (next)
      return next.effect === 'reorders' && reads.some((read) => canReach(next.node, read, (step) => step === node));
    const isByPosition =
      ts.isElementAccessExpression(later.parent) ||
      ts.isSpreadElement(later.parent) ||
      ['join', 'concat'].includes(methodCalledOn(later)?.name ?? '');
    return (
      operation === 'reverse' &&
      isByPosition &&
      reads.some(
        (read) =>
          read.pos >= later.end || ts.findAncestor(read, ts.isStatement) === ts.findAncestor(later, ts.isStatement),
      )
    );
  });
  return harm && changesCollection(checker, change) ? { kind: 'reordered', kept: target, harm } : undefined;
}

/** `const before = this.items; this.items.push(x)`, where `before` is to show the list as it was. */
export function keptAsEarlierValue(checker: Checker, change: Change): SharedReference | undefined {
  const { node, target, effect } = change;
  if (effect === 'members' || !ts.isCallExpression(node)) return undefined;
  const snapshots = snapshotsIn(node.getSourceFile()).get(nameOf(target) ?? '') ?? [];
  const found = snapshots.slice(0, budget.aliasDepth).find(({ holder, value: mention }) => {
    if (mention.end > node.pos || flowOwnerOf(mention) !== flowOwnerOf(node)) return false;
    const place = placeOf(checker, target);
    if (!place || placeOf(checker, mention) !== place) return false;
    const rebinds = (step: ts.Node): boolean =>
      step === place.root || mutationsAt(checker, step, place).some(({ operation }) => operation === '=');
    const uses = mentionsOf(checker, holder).filter((use) => !writerOf(use));
    // One that is changed itself is a second handle on the list, and one that is measured has a finding of its own.
    if (uses.some((use) => changeThrough(checker, use, 0) ?? isComparedInLength(use))) return false;
    const isReadLater = !ts.isIdentifier(holder) || uses.some((use) => use.pos >= node.end && canReach(node, use));
    return isReadLater && canReach(mention, node, rebinds);
  });
  return found && changesCollection(checker, change) ? { kind: 'snapshot', kept: found.value, harm: node } : undefined;
}

/** What a file stores under a name like `before` or `originalRows`, by the name of what is stored. */
const snapshotsIn = memoBySyntax((file: ts.SourceFile) => {
  const found = new Map<string, { holder: ts.Expression; value: ts.Expression }[]>();
  const add = (holder: ts.Expression, value: ts.Expression | undefined): void => {
    const name = value && nameOf(value);
    if (name && hints.snapshot.test(nameOf(holder) ?? '')) addTo(found, name, { holder, value: unwrap(value) });
  };
  for (const { name, initializer } of nodesOfKind<ts.VariableDeclaration>(file, ts.SyntaxKind.VariableDeclaration))
    if (ts.isIdentifier(name)) add(name, initializer);
  for (const node of nodesOfKind(file, ts.SyntaxKind.BinaryExpression))
    if (isPlainAssignment(node)) add(node.left, node.right);
  return found;
});

function isComparedInLength(list: ts.Expression): boolean {
  const length = lengthReadOf(list);
  return length !== undefined && isComparison(length.parent);
}

/** A returned function that adds to a captured list, and then passes the whole list as arguments. */
export function accumulatedAcrossCalls(checker: Checker, change: Change): SharedReference | undefined {
  const { node, target, effect } = change;
  if ((effect !== 'appends' && effect !== 'inserts') || !ts.isExpressionStatement(node.parent)) return undefined;
  const fn = flowOwnerOf(node);
  const variable = isFunctionWithBody(fn) ? variableOf(checker, target) : undefined;
  if (!variable || !isFunctionWithBody(fn) || contains(fn, variable)) return undefined;
  const others = storesTo(checker, target)?.mentions.filter((use) => use !== target) ?? [];
  const harm = others.find((use) => use.pos >= node.end && contains(node.parent.parent, use) && isArgumentList(use));
  const isManaged = (use: ts.Expression): boolean =>
    contains(fn, use)
      ? !isArgumentList(use)
      : use.pos >= fn.end || enclosingFunction(use) !== enclosingFunction(variable);
  const isRepeatable = harm && flowOwnerOf(harm) === fn && !others.some(isManaged) && isOpen(checker, fn);
  return isRepeatable ? { kind: 'accumulated', kept: target, harm: harm.parent } : undefined;
}

/** `twin.items = this.items` in a `clone`, where the class makes `items` and changes it in place. */
export function sharedWithClone(checker: Checker, assignment: ts.BinaryExpression): SharedReference | undefined {
  const { left, right: kept } = assignment;
  if (!isPlainAssignment(assignment) || !ts.isPropertyAccessExpression(left)) return undefined;
  if (!ts.isPropertyAccessExpression(kept) || kept.name.text !== left.name.text) return undefined;
  const own = [left, kept].find(({ expression }) => expression.kind === ts.SyntaxKind.ThisKeyword);
  if (!own || !hints.clones.test(nameOfFunction(enclosingFunction(assignment))?.getText() ?? '')) return undefined;
  const stores = storesTo(checker, own);
  const harm = stores?.mentions
    .flatMap((mention) => changeThrough(checker, mention, 0) ?? [])
    .find(({ node, effect }) => ts.isCallExpression(node) && effect !== 'members' && effect !== 'entries');
  // A class that also replaces the list as it goes may copy on write.
  const isOnlyMade = stores?.values.every((value) => value === kept || ts.isArrayLiteralExpression(value));
  return harm && isOnlyMade && stores?.values.some(isEmptyArray)
    ? { kind: 'cloned', kept, harm: harm.node }
    : undefined;
}
