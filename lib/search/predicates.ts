import { assertFinite, type Finite } from '../sequences/traits.js';

/** Matches what `includes` and `Set` take for the same value: NaN equals NaN, and `-0` equals `0`. */
export function equalTo<T>(value: T): (element: T | null | undefined) => boolean {
  return value === value ? (element): boolean => element === value : (element): boolean => element !== element;
}

/**
 * Matches the members of a Set, the keys of a Map, or whatever else a `has` method accepts. Any other iterable is
 * copied into a Set once, so each test is O(1).
 */
export function isIn<T>(members: { has(member: T): boolean }): (element: T | null | undefined) => boolean;
export function isIn<T>(members: Finite<T>): (element: T | null | undefined) => boolean;
export function isIn<T>(members: { has(member: T): boolean } | Finite<T>): (element: T) => boolean {
  if (typeof members === 'object' && 'has' in members) return (element) => members.has(element);
  assertFinite(members);
  const copy = new Set(members);
  return (element) => copy.has(element);
}
