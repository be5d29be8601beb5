import type { Comparable } from '../order/comparator.js';
import { assertFinite, type Finite, isArrayLike } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { Contest } from './contest.js';
import { type DefinedExtremumOptions, emptyResult, type ExtremumOptions, type MaybeNumber } from './options.js';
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
  const [least, greatest] = isArrayLike(values)
    ? [scanValues(-1, values, options), scanValues(1, values, options)]
    : scanOnce(values, options);
  return least.value === undefined ? emptyResult(options) : { min: least.value, max: greatest.value };
}

function scanOnce(values: Iterable<unknown>, options: ExtremumOptions<unknown> | undefined): Contest<unknown>[] {
  const least = new Contest(-1, options);
  const greatest = new Contest(1, options);
  walk(values, (value, index) => {
    least.offer(value, value, index);
    greatest.offer(value, value, index);
  });
  return [least, greatest];
}
