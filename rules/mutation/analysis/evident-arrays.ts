import ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall } from '../../compiler/syntax/calls.js';
import { contains, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Change } from '../../flow/changes.js';
import { shownKindOf } from '../../flow/kinds.js';
import { mentionsOf, storesTo, storesToEntries, valuesStoredIn } from '../../flow/mentions.js';
import { arrayMethods } from '../../models/built-ins.js';
import { isMutator } from '../../models/known-calls.js';
import { isDropped } from './dropped-values.js';

/**
 * Whether the value is a real array. Without a type, the name of a method is not enough, since a router has `push` and
 * Immutable's list has nearly all of them: it must be given an array, measured by `length`, or indexed.
 */
export function isEvidentArray(checker: Checker, expression: ts.Expression): boolean {
  const kind = collectionKindOf(checker, expression);
  if (kind !== 'untyped') return kind === 'array';
  const given = [
    ...(storesToEntries(checker, expression)?.values ?? valuesStoredIn(checker, expression)),
    unwrap(expression),
  ]
    .slice(-budget.aliasDepth)
    .flatMap(branchesOf);
  const makesArray = (value: ts.Expression): boolean =>
    collectionKindOf(checker, value) === 'array' || asMethodCall(value)?.name === 'split';
  return given.some(makesArray) || isMeasured(mentionsOf(checker, expression));
}

const isMeasured = memoBySyntax((mentions: readonly ts.Expression[]): boolean =>
  mentions.some((mention) => {
    const { parent } = wrapped(mention);
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'length';
    return ts.isElementAccessExpression(parent) && numberLiteralOf(parent.argumentExpression) !== undefined;
  }),
);

/** Whether the change is a built-in collection's, and not a method of that name on some other object. */
export function changesCollection(checker: Checker, change: Change): boolean {
  const { target, operation, args, node, effect, inner } = change;
  if (inner) return changesCollection(checker, inner);
  const isMethod = ts.isCallExpression(node) && contains(node.expression, target);
  if (!isMethod) return true;
  if (effect === 'entries') {
    // Services and stores have a `get` and a `set` too, so uses alone show no Map.
    const { kind, shownBy } = shownKindOf(checker, target);
    return (kind === 'map' || kind === 'set') && (!shownBy || ts.isNewExpression(shownBy));
  }
  const kind = collectionKindOf(checker, target);
  if (kind !== 'untyped') return isArrayLike(kind);
  if (operation === 'sort')
    return args.every((order) => !ts.isObjectLiteralExpression(order) && !ts.isStringLiteralLike(order));
  if (operation === 'reverse' || operation === 'shift') return args.length === 0;
  if (operation === 'splice' || operation === 'unshift' || (operation === 'pop' && !isDropped(node))) return true;
  // A router or a stream is told to `push`, but is not then handed on as the result.
  const isHandedOnAfter =
    ts.isIdentifier(target) &&
    mentionsOf(checker, target)
      .slice(-1)
      .some(
        (last) =>
          last.pos >= node.end &&
          (ts.isReturnStatement(last.parent) || ts.isShorthandPropertyAssignment(last.parent) || argumentUseOf(last)),
      );
  if (isHandedOnAfter) return true;
  const isSearched = storesTo(checker, target)?.calls.some(
    ({ name }) => arrayMethods.get(name)?.returns && !isMutator(name),
  );
  return isSearched === true || isEvidentArray(checker, target);
}
