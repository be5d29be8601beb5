import ts from 'typescript';
import { memoByChecker } from './memo.js';
import { isBuiltIn } from './imports.js';
import { alternativesOf, typeOf } from './value-kinds.js';
import { unwrap, wrapped } from './syntax/wrappers.js';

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

/** What the expression holds, ignoring `null` and `undefined`. A cast counts where the value under it is untyped. */
export function collectionKindOf(checker: ts.TypeChecker, expression: ts.Expression): CollectionKind {
  const inner = unwrap(expression);
  if (ts.isArrayLiteralExpression(inner)) return 'array';
  const kind = collectionKindOfType(checker, typeOf(checker, inner));
  const outer = wrapped(inner);
  return kind === 'untyped' && outer !== inner ? collectionKindOfType(checker, typeOf(checker, outer)) : kind;
}

/** Looks through unions of one kind, intersections, constraints, tuples and subclasses. */
export const collectionKindOfType = memoByChecker((checker, type: ts.Type): CollectionKind => {
  const kinds = new Set(presentAlternativesOf(checker, type).map((member) => kindOfAlternative(checker, member)));
  if (kinds.size === 2 && kinds.has('array') && kinds.has('typed-array')) return 'typed-array';
  const [only] = kinds;
  return kinds.size === 1 ? only : 'other';
});

export function isArrayLike(kind: CollectionKind): boolean {
  return kind === 'array' || kind === 'typed-array';
}

/** The alternatives of a type other than `null` and `undefined`. */
export function presentAlternativesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  return alternativesOf(checker, type).filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)));
}

/** The classes and interfaces that a type is or extends, nearest first. */
export const ancestryOf = memoByChecker((checker, type: ts.Type): readonly ts.Symbol[] => {
  const seen = new Set([type]);
  const symbols: ts.Symbol[] = [];
  for (const current of seen) {
    if (current.isIntersection()) for (const part of current.types) seen.add(checker.getApparentType(part));
    const symbol = current.getSymbol();
    if (symbol) symbols.push(symbol);
    const target = (current as Partial<ts.TypeReference>).target ?? current;
    if (target.isClassOrInterface()) for (const base of checker.getBaseTypes(target)) seen.add(base);
  }
  return symbols;
});

/** The type of `xs[i]` for an array, a tuple or a typed array. */
export function elementTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  return checker.getIndexTypeOfType(checker.getApparentType(checker.getNonNullableType(type)), ts.IndexKind.Number);
}

function kindOfAlternative(checker: ts.TypeChecker, type: ts.Type): CollectionKind {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return 'untyped';
  if (type.flags & ts.TypeFlags.StringLike) return 'string';
  if (type.isIntersection() && type.types.some(({ flags }) => flags & ts.TypeFlags.StringLike)) return 'string';
  if (checker.isTupleType(type)) return 'array';
  if (type.isIntersection() && type.types.some((part) => checker.isTupleType(part))) return 'array';
  for (const [depth, symbol] of ancestryOf(checker, type).entries()) {
    if (!isBuiltIn(symbol)) continue;
    if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(symbol.name)) return 'typed-array';
    const kind = kindByBuiltInName.get(symbol.name);
    // A type that extends `Iterable` is some collection of its own.
    if (kind && (kind !== 'iterable' || depth === 0)) return kind;
  }
  return 'other';
}
