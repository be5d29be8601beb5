import ts from 'typescript';
import { resolveValue, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { type CollectionKind, collectionKindOf } from '../../compiler/collection-kind.js';
import type { Entity } from '../../compiler/entity.js';
import { memoByChecker } from '../../compiler/memo.js';
import { isEmptyObject } from '../../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { kindOf } from '../../flow/kinds.js';
import { originalValueOf } from '../../flow/values.js';

export type KeyedKind = 'map' | 'set' | 'weak-map' | 'weak-set';

export const keyedNames: Readonly<Record<KeyedKind, string>> = {
  map: 'Map',
  set: 'Set',
  'weak-map': 'WeakMap',
  'weak-set': 'WeakSet',
};

export function isKeyed(kind: CollectionKind | undefined): kind is KeyedKind {
  return kind !== undefined && kind in keyedNames;
}

/** Whether the expression is a Map or a Set: by its type, by the value that it was given, or by how it is used. */
export function keyedKindOf(checker: Checker, expression: ts.Expression): KeyedKind | undefined {
  const node = unwrap(expression);
  if (ts.isLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
    return undefined;
  if (ts.isBinaryExpression(node)) return isEmptyObject(node.right) ? keyedKindOf(checker, node.left) : undefined;
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'prototype') return undefined;
  // The declared type is cached, and rules out most expressions before their narrowed type is needed.
  const symbol = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? checker.entityOf(node) : undefined;
  const declared = symbol && declaredKindOf(checker, symbol);
  const declaration = symbol?.declaration;
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const isDisguised = initializer && (declared === 'untyped' || ts.isAsExpression(initializer)) && declared !== 'keyed';
  const original = isDisguised ? resolveValue(checker, node) : node;
  if (original !== node && isKeyed(collectionKindOf(checker, original))) return keyedKindByType(checker, original);
  if (declared === 'other') return undefined;
  const variable = declared === 'untyped' ? variableOf(checker, node) : undefined;
  // Code that narrows an unknown value to a Map, and then treats it as an object, is after its own properties.
  if (variable && ts.isParameter(variable)) {
    const kind = variable.type || writesTo(checker, variable).length > 0 ? undefined : kindOf(checker, node);
    return isKeyed(kind) ? kind : undefined;
  }
  const value = variable ? originalValueOf(checker, node) : node;
  if (variable && !ts.isNewExpression(value)) return undefined;
  return keyedKindByType(checker, value);
}

function keyedKindByType(checker: Checker, expression: ts.Expression): KeyedKind | undefined {
  const kind = collectionKindOf(checker, expression);
  if (kind !== 'other') return isKeyed(kind) ? kind : undefined;
  const kinds = checker.typeOf(expression).present.map((type) => type.collectionKind);
  return kinds.every(isKeyed) ? kinds.at(0) : undefined;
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

const declaredKindOf = memoByChecker((checker, symbol: Entity): 'keyed' | 'untyped' | 'other' => {
  const kinds = symbol.type.present.map((type) => type.collectionKind);
  return kinds.some(isKeyed) ? 'keyed' : kinds.includes('untyped') ? 'untyped' : 'other';
});
