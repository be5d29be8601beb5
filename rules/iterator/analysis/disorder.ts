import ts from 'typescript';
import { constantValueOf, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, mayBeArray } from '../../compiler/collection-kind.js';
import { isFunctionWithBody } from '../../compiler/functions.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess, nameOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { hints } from '../../facts/hints.js';
import { runsOf } from '../../facts/repetition.js';
import { arrayEffectOf } from '../../flow/array-effects.js';
import { asExtension } from '../../flow/derivations.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { outlivesCall } from '../../flow/lifetime.js';
import { aliasesOf } from '../../flow/mentions.js';
import { type Mutation, mutationsIn } from '../../flow/mutations.js';
import { canReach } from '../../flow/paths.js';
import { type Place, placeOf } from '../../flow/places.js';
import { isSortedOnPurpose, mayComeInOrder } from './appended-order.js';

/** A binary search of `array`: a call, or a loop that is written out. */
export interface Search {
  readonly array: ts.Expression;
  readonly at: ts.Node;
  /** What is searched for, where a call tells. */
  readonly targets: readonly ts.Expression[];
}

export interface Append {
  readonly node: ts.Node;
  readonly value: ts.Expression;
  /** It only cannot be ruled out that the values come in another order. */
  readonly isWeak?: boolean;
}

/** The append that may leave the array unsorted at the search. */
export function disorderAt(checker: Checker, search: Search): Append | undefined {
  return extendedInPlace(checker, search) ?? appendedBefore(checker, search) ?? appendedElsewhere(checker, search);
}

/** `search([...sorted, x])`, also through a constant that is not sorted afterwards. */
function extendedInPlace(checker: Checker, { array }: Search): Append | undefined {
  const node = constantValueOf(checker, array) ?? array;
  const extension = asExtension(checker, node);
  if (!extension || !isSortedOnPurpose(checker, extension.source)) return undefined;
  const isTouched = aliasesOf(checker, array).some(
    (use) =>
      methodCalledOn(use)?.name === 'sort' ||
      /sort/i.test(
        argumentUseOf(use)
          ?.call.expression.getText()
          .replace(/sorted(Last)?Index/, '') ?? '',
      ),
  );
  const value = extension.added.find((added) => !mayComeInOrder(checker, extension.source, added, node));
  return value && !isTouched ? { node, value } : undefined;
}

function mutationsRound(checker: Checker, node: ts.Node, place: Place): readonly Mutation[] {
  const owner = flowOwnerOf(node);
  return mutationsIn(checker, isFunctionWithBody(owner) ? owner.body : owner, place);
}

/** The values that a mutation adds at an end of the array. */
function valuesAppended(checker: Checker, { operation, args }: Mutation, place: Place): readonly ts.Expression[] {
  if (operation === 'push' || operation === 'pushLast') return args;
  if (operation === 'unshift') return args.filter((value) => !hints.lowerBound.test(value.getText()));
  if (args.length === 0) return [];
  const length = operation === '[]=' ? asMemberAccess(args[0]) : undefined;
  if (length?.name === 'length' && placeOf(checker, length.object) === place) return args.slice(1);
  const extension = operation === '=' ? asExtension(checker, args[0]) : undefined;
  return extension && placeOf(checker, extension.source) === place ? extension.added : [];
}

/** Any other change may be what puts the new element in its place, or takes it away. */
function mayRestore(checker: Checker, mutation: Mutation, place: Place): boolean {
  if (valuesAppended(checker, mutation, place).length > 0) return false;
  return mutation.operation === '=' || !['appends', 'removes', undefined].includes(arrayEffectOf(mutation));
}

function restorersRound(checker: Checker, node: ts.Node, array: ts.Expression, place: Place): ts.Node[] {
  const sortingCalls = aliasesOf(checker, array).flatMap((use) => {
    const call = argumentUseOf(use)?.call;
    return call && hints.sorts.test(call.expression.getText()) ? [call] : [];
  });
  return [
    ...mutationsRound(checker, node, place)
      .filter((mutation) => mayRestore(checker, mutation, place))
      .map((mutation) => mutation.node),
    ...sortingCalls,
  ];
}

/** The value in an append that nothing keeps in order. */
function strayValueOf(checker: Checker, search: Search, mutation: Mutation, place: Place): Append | undefined {
  const { array, targets } = search;
  const value = valuesAppended(checker, mutation, place).find((added) => {
    if ([mutation.source, mutation.node].some((at) => mayComeInOrder(checker, array, added, at))) return false;
    if (isSortedOnPurpose(checker, array)) return true;
    // An array that is only ever appended to is sorted if its values arrive in order, as times and offsets do.
    if (hints.arrivesInOrder.test(added.getText()) || hints.arrivesInOrder.test(array.getText())) return false;
    const variable = variableOf(checker, added);
    const isGiven =
      variable !== undefined && ts.isParameter(variable) && variable.parent === flowOwnerOf(mutation.node);
    return isGiven || (variable !== undefined && targets.some((target) => variableOf(checker, target) === variable));
  });
  return value && { node: mutation.node, value };
}

function placeOfArray(checker: Checker, array: ts.Expression): Place | undefined {
  return mayBeArray(collectionKindOf(checker, array)) ? placeOf(checker, array) : undefined;
}

/** An append on a path to the search, with nothing between them that may sort. */
function appendedBefore(checker: Checker, search: Search): Append | undefined {
  const { array, at } = search;
  const place = placeOfArray(checker, array);
  if (!place) return undefined;
  const restorers = restorersRound(checker, at, array, place);
  for (const mutation of mutationsRound(checker, at, place)) {
    const { node } = mutation;
    if (node === at || !canReach(node, at, (step) => step === place.root && !place.isThis)) continue;
    const isRestored = restorers.some(
      (restorer) =>
        restorer === node ||
        (canReach(node, restorer, (step) => step === at) && canReach(restorer, at, (step) => step === node)),
    );
    const stray = isRestored ? undefined : strayValueOf(checker, search, mutation, place);
    if (stray) return stray;
  }
  return undefined;
}

/** An append in another public function, to an array that both share and that nothing sorts on demand. */
function appendedElsewhere(checker: Checker, search: Search): Append | undefined {
  const { array, at } = search;
  const place = placeOfArray(checker, array);
  if (!place || ts.isParameter(place.root) || !outlivesCall(place, at)) return undefined;

  if (!aliasesOf(checker, array).some(mayBeExtended)) return undefined;
  if (restorersRound(checker, at, array, place).some((restorer) => canReach(restorer, at))) return undefined;
  const owners = new Map(aliasesOf(checker, array).map((mention) => [flowOwnerOf(mention), mention]));
  let stray: Append | undefined;
  for (const [owner, mention] of owners) {
    if (!isFunctionWithBody(owner) || ts.isConstructorDeclaration(owner)) continue;
    const mutations = mutationsRound(checker, mention, place);
    const appends = mutations.filter((mutation) => valuesAppended(checker, mutation, place).length > 0);
    const sortsOnDemand =
      appends.length === 0 &&
      mutations.some(
        ({ operation, source }) =>
          operation === 'sort' && !mutations.some((other) => other.operation === '=' && other.source.pos < source.pos),
      );
    if (sortsOnDemand) return undefined;
    if (stray || !runsOf(checker, owner).isOpen) continue;
    const restorers = restorersRound(checker, mention, array, place);
    for (const append of appends) {
      if (!restorers.some((restorer) => restorer === append.node || canReach(append.node, restorer)))
        stray ??= strayValueOf(checker, search, append, place);
    }
  }
  // Records that a class only collects mostly come from one producer, in the order in which it makes them.
  const isCollected = stray && !isSortedOnPurpose(checker, array) && checker.typeOf(stray.value).is('object');
  return stray && { ...stray, isWeak: isCollected };
}

function mayBeExtended(mention: ts.Expression): boolean {
  return (
    ts.isSpreadElement(mention.parent) || ['concat', 'push', 'unshift'].includes(methodCalledOn(mention)?.name ?? '')
  );
}

/** Whether the file adds to anything that has the array's name, or makes one by adding to another. Syntax only. */
export function mayGrow(array: ts.Expression): boolean {
  const name = nameOf(array);
  return name !== undefined && isAnyExtended(identifiersNamed(array.getSourceFile(), name));
}

const isAnyExtended = memoBySyntax((names: readonly ts.Identifier[]): boolean =>
  names.some((name) => {
    const { parent } = name;
    if (ts.isVariableDeclaration(parent) && parent.initializer) {
      // An alias, or a helper that is given a sorted list, may add to it under another name.
      if (parent.initializer === name || ts.isArrayLiteralExpression(parent.initializer)) return true;
      return ['concat', 'sort', 'toSorted'].includes(asMethodCall(parent.initializer)?.name ?? '');
    }
    const mention = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
    return mayBeExtended(mention) || (ts.isElementAccessExpression(mention.parent) && writerOf(mention.parent));
  }),
);
