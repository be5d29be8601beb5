import type { Comparable } from '../order/comparator.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { Contest } from './contest.js';
import { type DefinedExtremumOptions, emptyResult, type ExtremumOptions, type MaybeNumber } from './options.js';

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
  const least = new Contest(-1, options);
  const greatest = new Contest(1, options);
  assertFinite(values);
  walk(values, (value, index) => {
    least.offer(value, value, index);
    greatest.offer(value, value, index);
  });
  return least.value === undefined ? emptyResult(options) : { min: least.value, max: greatest.value };
}
