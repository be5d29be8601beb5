import ts from 'typescript';
import type { Checker } from './checker.js';
import { unwrap, wrapped } from './syntax/wrappers.js';
import type { Type } from './type.js';

export type CollectionKind =
  | 'array'
  | 'typed-array'
  | 'string'
  | 'map'
  | 'set'
  | 'weak-map'
  | 'weak-set'
  /** Runs once. */
  | 'iterator'
  /** Declared as `Iterable`: may or may not run twice. */
  | 'iterable'
  /** `any` or `unknown`, as in JavaScript without types. */
  | 'untyped'
  | 'other';

const kindByBuiltInName = new Map<string, CollectionKind>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['WeakMap', 'weak-map'],
  ['WeakSet', 'weak-set'],
  ['Iterable', 'iterable'],
  ['AsyncIterable', 'iterable'],
  ['Iterator', 'iterator'],
  ['AsyncIterator', 'iterator'],
]);

/** What the expression holds by its type, ignoring `null` and `undefined`. A cast counts where the value under it is untyped. */
export function collectionKindOf(checker: Checker, expression: ts.Expression): CollectionKind {
  const inner = unwrap(expression);
  return ts.isArrayLiteralExpression(inner) ? 'array' : checker.uncastTypeOf(wrapped(inner)).collectionKind;
}

export function isArrayLike(kind: CollectionKind): boolean {
  return kind === 'array' || kind === 'typed-array';
}

/** Whether an array's method, called on a value of this kind, is taken to be the array's. */
export function mayBeArray(kind: CollectionKind): boolean {
  return kind === 'array' || kind === 'untyped';
}

export function isTypedArrayName(name: string | undefined): boolean {
  return /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(name ?? '');
}

/** The one kind that all alternatives have. */
export function commonKindOf(alternatives: readonly Type[]): CollectionKind {
  const kinds = new Set(alternatives.map(kindOfAlternative));
  if (kinds.size === 2 && kinds.has('array') && kinds.has('typed-array')) return 'typed-array';
  const [only] = kinds;
  return kinds.size === 1 ? only : 'other';
}

function kindOfAlternative(type: Type): CollectionKind {
  if (type.isUntyped) return 'untyped';
  if (!type.isObject && type.is('string')) return 'string';
  if (type.parts.some(({ isTuple }) => isTuple)) return 'array';
  for (const [depth, { name, isBuiltIn }] of type.ancestry.entries()) {
    if (!isBuiltIn) continue;
    if (isTypedArrayName(name)) return 'typed-array';
    const kind = kindByBuiltInName.get(name);
    // A type that extends `Iterable` is some collection of its own.
    if (kind && (kind !== 'iterable' || depth === 0)) return kind;
  }
  return 'other';
}
