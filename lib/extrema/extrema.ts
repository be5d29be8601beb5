import { assertFunction } from '../arguments.js';
import type { Comparable } from '../order/comparator.js';
import { assertFinite, type Finite, isArrayLike } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { Contest } from './contest.js';
import {
  type DefinedExtremumOptions,
  emptyResult,
  type ExtremumOptions,
  type MaybeNumber,
  type Selector,
} from './options.js';
import { scanValues } from './scan.js';

export interface Extrema<V> {
  min: V;
  max: V;
}

/** The least and the greatest value, as `min` and `max` give them. Walks an iterator only once. O(n). */
export function extrema<E = never>(values: Finite<MaybeNumber>, options?: ExtremumOptions<E>): Extrema<number> | E;
export function extrema<V extends Comparable, E = never>(
  values: Finite<V>,
  options?: ExtremumOptions<E>,
): Extrema<V> | E;
export function extrema<V extends Comparable, E = never>(
  values: Finite<V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Extrema<V> | E;
export function extrema(values: Finite<unknown>, options?: ExtremumOptions<unknown>): unknown {
  assertFinite(values);
  if (!isArrayLike(values)) return extremaOf(values, (value) => value as Comparable, options);
  return extremaFrom(scanValues(-1, values, options), scanValues(1, values, options), options);
}

/** The least and the greatest `select(element)`, as `minOf` and `maxOf` give them, with one call per element. O(n). */
export function extremaOf<T, E = never>(
  elements: Finite<T>,
  select: Selector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): Extrema<number> | E;
export function extremaOf<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V>,
  options?: ExtremumOptions<E>,
): Extrema<V> | E;
export function extremaOf<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Extrema<V> | E;
export function extremaOf<T>(
  elements: Finite<T>,
  select: Selector<T, unknown>,
  options?: ExtremumOptions<unknown>,
): unknown {
  assertFunction(select, 'The selector');
  assertFinite(elements);
  const least = new Contest(-1, options);
  const greatest = new Contest(1, options);
  walk(elements, (element, index) => {
    const value = select(element, index);
    least.offer(value, element, index);
    greatest.offer(value, element, index);
  });
  return extremaFrom(least, greatest, options);
}

/** @internal */
export function extremaFrom(
  least: Contest<unknown>,
  greatest: Contest<unknown>,
  options: ExtremumOptions<unknown> | undefined,
): unknown {
  return least.value === undefined ? emptyResult(options) : { min: least.value, max: greatest.value };
}
