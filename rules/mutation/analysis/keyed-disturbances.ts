import ts from 'typescript';
import { resolveValue, variableOf, variablesIn } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { operandsOf } from '../../compiler/syntax/branches.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, contains, isIncrementOrDecrement, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { kindOf } from '../../flow/kinds.js';
import { breaksOf } from '../../flow/loop-exits.js';
import { type Mutation, mutationsIn } from '../../flow/mutations.js';
import { canReach } from '../../flow/paths.js';
import { isSamePlace, placeOf } from '../../flow/places.js';
import { someExpression } from '../../flow/same-value.js';
import type { Walk } from '../../flow/walks.js';
import { type Container, invalidationBy } from '../../models/containers.js';
import { goesOnAfter, happensEveryRound } from './rounds.js';

/** The additions that put a key that was just deleted back at the end of a Map or Set, where the walk meets it again. */
export function readditions(checker: Checker, walk: Walk, mutations: readonly Mutation[]): Mutation[] {
  if (countsRounds(checker, walk)) return [];
  const deletions = mutations.filter(({ operation, args }) => operation === 'delete' && args.length > 0);
  return mutations.filter(
    (addition) =>
      (addition.operation === 'set' || addition.operation === 'add') &&
      addition.args.length > 0 &&
      goesOnAfter(checker, walk, addition.node) &&
      deletions.some((deletion) => {
        if (!isBoundByRound(checker, walk, deletion.args[0])) return false;
        if (isSamePlace(checker, deletion.args[0], addition.args[0])) {
          return comesBefore(walk, deletion, addition) && !mayEndByGuard(checker, walk, deletion, addition);
        }
        // Each round trades its key for one that is still to come.
        return [deletion, addition].every(({ node, source }) => node === source && happensEveryRound(walk, node));
      }),
  );
}

/** `if (++seen > size) break` ends the loop whatever it meets. */
function countsRounds(checker: Checker, { loop }: Walk): boolean {
  const isCounting = ({ test }: Guard): boolean => contains(loop, test) && someExpression(test, isIncrementOrDecrement);
  return (
    ts.isIterationStatement(loop, false) && breaksOf(loop).some((exit) => guardsAt(checker, exit).some(isCounting))
  );
}

/** The changes to one of our containers after which the walk over it throws. Setting the key in hand is none. */
export function structuralChanges(
  checker: Checker,
  walk: Walk,
  container: Container,
  mutations: readonly Mutation[],
): Mutation[] {
  if (walk.counter) return [];
  const isKeyInHand = (key: ts.Expression): boolean => {
    const root = placeOf(checker, key)?.root;
    return root !== undefined && contains(walk.loop, root) && !contains(walk.body, root);
  };
  return mutations.filter(({ node, operation, args }) => {
    const invalidation = invalidationBy(container, operation);
    const mayAddNothing = invalidation !== 'always' && !operation.startsWith('delete');
    if (invalidation === 'never' || (mayAddNothing && args.length > 0 && isKeyInHand(args[0]))) return false;
    return goesOnAfter(checker, walk, node);
  });
}

function comesBefore(walk: Walk, first: Mutation, second: Mutation): boolean {
  if (first.node !== second.node) return canReach(first.node, second.node, (step) => step === walk.loop);
  return canReach(first.source, second.source);
}

function isBoundByRound(checker: Checker, walk: Walk, key: ts.Expression): boolean {
  const root = placeOf(checker, key)?.root;
  return root !== undefined && contains(walk.loop, root);
}

/** Whether a guard of the addition reads something that the round changes, so that the next visit may pass it by. */
function mayEndByGuard(checker: Checker, walk: Walk, deletion: Mutation, addition: Mutation): boolean {
  const [key, value] = addition.args as (ts.Expression | undefined)[];
  const kept = [key, value].flatMap((argument) => (argument && variableOf(checker, argument)) ?? []);
  const isKept = (name: ts.Identifier): boolean => {
    const variable = variableOf(checker, name);
    const place = placeOf(checker, name);
    if (!variable || !place) return true;
    if (contains(walk.loop, variable)) return kept.includes(variable) && !hasMemberWrites(walk, name.text);
    return mutationsIn(checker, walk.body, place).every(
      ({ operation }) => !/^(=|add|set|push|delete)$/.test(operation),
    );
  };
  return guardsAt(checker, addition.node).some(
    ({ test }) =>
      test !== deletion.node &&
      contains(walk.loop, test) &&
      !variablesIn(checker, test).every(({ name }) => isKept(name)),
  );
}

function hasMemberWrites(walk: Walk, name: string): boolean {
  return identifiersNamed(walk.body, name).some(({ parent }) => {
    const user = parent.parent;
    const isStatement = ts.isExpressionStatement(user.parent);
    return (
      ts.isPropertyAccessExpression(parent) &&
      isStatement &&
      (!ts.isCallExpression(user) || asMethodCall(user)?.receiver === parent.expression)
    );
  });
}

/** The additions by which every round gives a Map or Set a key that is made from the one in hand, and so is new in the end. */
export function endlessAdditions(checker: Checker, walk: Walk, mutations: readonly Mutation[]): Mutation[] {
  const { item, view, collection } = walk;
  const isKeys = view === 'keys' || (view !== 'entries' && kindOf(checker, collection) === 'set');
  const key = isKeys
    ? item
    : walk.method
      ? walk.index
      : item && ts.isArrayBindingPattern(item)
        ? item.elements.at(0)
        : undefined;
  const isInHand = (side: ts.Expression): boolean =>
    key !== undefined && contains(key, variableOf(checker, side)?.name ?? walk.loop);
  const isStep = (side: ts.Expression): boolean =>
    Boolean(numberLiteralOf(side) ?? (ts.isStringLiteralLike(side) && side.text));
  const isNewKey = (argument: ts.Expression): boolean => {
    const value = resolveValue(checker, argument);
    if (ts.isTemplateExpression(value))
      return (
        value.templateSpans.some(({ expression }) => isInHand(expression)) &&
        [value.head, ...value.templateSpans.map(({ literal }) => literal)].some(({ text }) => text !== '')
      );
    const sum =
      operandsOf(value, '+') ??
      (asBinary(value, '-') && isInHand((value as ts.BinaryExpression).left) ? operandsOf(value, '-') : undefined);
    return sum !== undefined && sum.some(isInHand) && sum.some(isStep);
  };
  if (mutations.some(({ operation }) => operation === 'delete' || operation === 'clear')) return [];
  return mutations.filter(
    ({ node, source, operation, args }) =>
      (operation === 'add' || operation === 'set') &&
      node === source &&
      args.length > 0 &&
      isNewKey(args[0]) &&
      happensEveryRound(walk, node),
  );
}
