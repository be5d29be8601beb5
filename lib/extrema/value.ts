import { assertFunction } from '../arguments.js';
import type { Comparable } from '../order/comparator.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { indexOfExtremeNumber } from './number-scan.js';
import {
  type DefinedExtremumOptions,
  emptyResult,
  type ExtremumOptions,
  type MaybeNumber,
  type Selector,
} from './options.js';
import { createReferee, type Direction } from './referee.js';
import { scanSelected } from './scan.js';

/**
 * The greatest value, where `-0` is less than `0`. A NaN is the result unless `nan` says otherwise, and empty input
 * throws unless `ifEmpty` is given. O(n).
 */
export function max<E = never>(values: Finite<MaybeNumber>, options?: ExtremumOptions<E>): number | E;
export function max<V extends Comparable, E = never>(values: Finite<V>, options?: ExtremumOptions<E>): V | E;
export function max<V extends Comparable, E = never>(
  values: Finite<V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): V | E;
export function max(values: Finite<unknown>, options?: ExtremumOptions<unknown>): unknown {
  return extremeValue(1, values, options);
}

/**
 * The least value, where `-0` is less than `0`. A NaN is the result unless `nan` says otherwise, and empty input
 * throws unless `ifEmpty` is given. O(n).
 */
export function min<E = never>(values: Finite<MaybeNumber>, options?: ExtremumOptions<E>): number | E;
export function min<V extends Comparable, E = never>(values: Finite<V>, options?: ExtremumOptions<E>): V | E;
export function min<V extends Comparable, E = never>(
  values: Finite<V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): V | E;
export function min(values: Finite<unknown>, options?: ExtremumOptions<unknown>): unknown {
  return extremeValue(-1, values, options);
}

/** The greatest `select(element)`: a value, neither an element nor an index. Equals `max(map(elements, select))`. O(n). */
export function maxOf<T, E = never>(
  elements: Finite<T>,
  select: Selector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): number | E;
export function maxOf<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V>,
  options?: ExtremumOptions<E>,
): V | E;
export function maxOf<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): V | E;
export function maxOf<T>(
  elements: Finite<T>,
  select: Selector<T, unknown>,
  options?: ExtremumOptions<unknown>,
): unknown {
  assertFunction(select, 'The selector');
  return scanSelected(1, elements, select, options).value ?? emptyResult(options);
}

/** The least `select(element)`: a value, neither an element nor an index. Equals `min(map(elements, select))`. O(n). */
export function minOf<T, E = never>(
  elements: Finite<T>,
  select: Selector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): number | E;
export function minOf<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V>,
  options?: ExtremumOptions<E>,
): V | E;
export function minOf<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): V | E;
export function minOf<T>(
  elements: Finite<T>,
  select: Selector<T, unknown>,
  options?: ExtremumOptions<unknown>,
): unknown {
  assertFunction(select, 'The selector');
  return scanSelected(-1, elements, select, options).value ?? emptyResult(options);
}

/** Leaves out the element and index that a `Contest` keeps, so that a bundle of `max` alone stays small. */
function extremeValue(
  direction: Direction,
  values: Finite<unknown>,
  options: ExtremumOptions<unknown> | undefined,
): unknown {
  const referee = createReferee(direction, options);
  assertFinite(values);
  const winner = indexOfExtremeNumber(values, direction, options?.nan === 'skip');
  if (winner >= 0 && referee((values as number[])[winner], winner)) return (values as number[])[winner];
  let best: unknown;
  let index = 0;
  for (const value of values) if (referee(value, index++) > 0) best = value ?? NaN;
  return best ?? emptyResult(options);
}
