import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import { cheapTypeOf } from '../../compiler/cheap-types.js';
import type { Checker } from '../../compiler/checker.js';
import { asFallback } from '../../compiler/syntax/branches.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { isEmptyObject } from '../../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import { guardsAt } from '../../flow/guards.js';
import { isKeyed, type KeyedKind, keyedKinds, shapeAmong, shapeOf } from '../../flow/kinds.js';
import { storesTo } from '../../flow/mentions.js';
import { isSameValue } from '../../flow/same-value.js';
import { isTypeTested, shapeOfType, type ShownShape } from '../../flow/shape-signs.js';
import { mayComeFromKeyed } from './keyed-sources.js';

export const keyedNames: Readonly<Record<KeyedKind, string>> = {
  map: 'Map',
  set: 'Set',
  'weak-map': 'WeakMap',
  'weak-set': 'WeakSet',
};

export type ShownKeyed = ShownShape & { readonly shape: KeyedKind };

/** A Map or a Set, also behind a cast to a record or beside a fallback of `{}`. `isCommon` spares inference. */
export function keyedShapeOf(checker: Checker, expression: ts.Expression, isCommon = false): ShownKeyed | undefined {
  const node = unwrap(expression);
  const fallback = asFallback(node);
  if (fallback && isEmptyObject(fallback.right)) return keyedShapeOf(checker, fallback.left, isCommon);
  const cast = variableOf(checker, node)?.initializer;
  const value = cast && ts.isAsExpression(cast) ? resolveValue(checker, node) : node;
  if (isDeclaredOtherwise(checker, value)) return undefined;
  const shown = isCommon ? sparingShapeOf(checker, value) : shapeOf(checker, value);
  const alternatives = shown?.shape === 'other' ? checker.typeOf(value).present.map(shapeOfType) : [shown?.shape];
  const shape = alternatives.at(0);
  if (!shown || !isKeyed(shape) || !alternatives.every(isKeyed)) return undefined;
  // `Set.prototype` has the type of a Set, but holds methods, not entries.
  if (asMemberAccess(resolveValue(checker, node))?.name === 'prototype') return undefined;
  // Code that narrows an unknown value to a Map, and then treats it as an object, is after its own properties.
  const stores = !shown.shownBy && checker.entityOf(node)?.type.isUntyped ? storesTo(checker, node) : undefined;
  return stores && isTypeTested(stores) ? undefined : { ...shown, shape };
}

/** Asks for an inferred type only where a declaration, a value or a use points to a Map or a Set. */
function sparingShapeOf(checker: Checker, value: ts.Expression): ShownShape | undefined {
  return mayComeFromKeyed(checker, value) ? shapeOf(checker, value) : shapeAmong(checker, value, keyedKinds);
}

/** Whether TypeScript holds the value to a written type that leaves no room for a Map or a Set. */
function isDeclaredOtherwise(checker: Checker, value: ts.Expression): boolean {
  const type = isInJavaScript(value) ? undefined : cheapTypeOf(checker, value);
  const isOtherwise = (one: Type): boolean =>
    one.is('string', 'number', 'boolean') ||
    one.collectionKind === 'array' ||
    (one.entryByName !== undefined && !isKeyed(one.collectionKind));
  return type !== undefined && !type.isUntyped && type.present.every(isOtherwise);
}

export function keyedKindOf(checker: Checker, expression: ts.Expression): KeyedKind | undefined {
  return keyedShapeOf(checker, expression)?.shape;
}

/** Whether a subclass or an intersection gives the collection data or behaviour as an object. */
export function hasOwnSurface(checker: Checker, expression: ts.Expression, member?: string): boolean {
  const views = [wrapped(expression), unwrap(expression), resolveValue(checker, expression)].map((view) =>
    checker.typeOf(view),
  );
  const whole = views.find((type) => isKeyed(type.collectionKind)) ?? views[1];
  return whole.present.some((type) => {
    if (type.isIndexed) return true;
    if (member !== undefined) return type.member(member) !== undefined;
    if (type.ancestry.every(({ isBuiltIn }) => isBuiltIn)) return false;
    return type.members.some((property) => property.isProperty && !property.isBuiltIn);
  });
}

/** Whether only the methods that are called on a value say what it is. */
export function isShownByUse(checker: Checker, expression: ts.Expression): boolean {
  const { shownBy } = shapeOf(checker, expression);
  return storesTo(checker, expression)?.calls.some(({ call }) => call === shownBy) === true;
}

/** `isMap ? value.get(key) : value[key]`: the use that shows a Map stands where the opposite test holds. */
export function isShownInOtherBranch(checker: Checker, expression: ts.Expression, { shownBy }: ShownShape): boolean {
  if (!shownBy || !isShownByUse(checker, expression)) return false;
  const there = guardsAt(checker, shownBy);
  return guardsAt(checker, expression).some(({ test, holds }) =>
    there.some((other) => other.holds !== holds && isSameValue(checker, other.test, test)),
  );
}
