import { assertFunction } from '../arguments.js';
import type { Comparable, SortKey } from '../order/comparator.js';
import { type Entries, walkEntries } from '../sequences/entries.js';
import { assertFinite, type Finite, type HasIndices, hasIndices } from '../sequences/traits.js';
import { Contest } from './contest.js';
import {
  type DefinedExtremumOptions,
  emptyResult,
  type ExtremumOptions,
  type MaybeNumber,
  type Selector,
} from './options.js';
import type { Direction } from './referee.js';
import { scanSelected } from './scan.js';

/** An extremum in full: the value that won, the element it came from, and where that element stands. */
export interface Extremum<T, V> {
  value: V;
  element: T;
  index: number;
}

type Options = ExtremumOptions<unknown>;
type SelectorOrOptions<T, Position = number> = Selector<T, unknown, Position> | Options | undefined;

/** The index of the greatest value. When NaN propagates, that is the index of a NaN. O(n). */
export function indexOfMax<E = never>(values: HasIndices<SortKey>, options?: ExtremumOptions<E>): number | E;
/** The index of the element with the greatest key. O(n). */
export function indexOfMax<T, E = never>(
  elements: HasIndices<T>,
  key: Selector<T, SortKey>,
  options?: ExtremumOptions<E>,
): number | E;
export function indexOfMax<T>(elements: HasIndices<T>, key?: SelectorOrOptions<T>, options?: Options): unknown {
  return extremeIndex(1, elements, ...splitArguments(key, options));
}

/** The index of the least value. When NaN propagates, that is the index of a NaN. O(n). */
export function indexOfMin<E = never>(values: HasIndices<SortKey>, options?: ExtremumOptions<E>): number | E;
/** The index of the element with the least key. O(n). */
export function indexOfMin<T, E = never>(
  elements: HasIndices<T>,
  key: Selector<T, SortKey>,
  options?: ExtremumOptions<E>,
): number | E;
export function indexOfMin<T>(elements: HasIndices<T>, key?: SelectorOrOptions<T>, options?: Options): unknown {
  return extremeIndex(-1, elements, ...splitArguments(key, options));
}

/** The key of a map's greatest value. O(n). */
export function keyOfMax<K, E = never>(map: Entries<K, SortKey>, options?: ExtremumOptions<E>): K | E;
/** The key of the entry with the greatest `select(value, key)`. O(n). */
export function keyOfMax<K, V, E = never>(
  map: Entries<K, V>,
  select: Selector<V, SortKey, K>,
  options?: ExtremumOptions<E>,
): K | E;
export function keyOfMax<K, V>(map: Entries<K, V>, select?: SelectorOrOptions<V, K>, options?: Options): unknown {
  return extremeKey(1, map, ...splitArguments(select, options));
}

/** The key of a map's least value. O(n). */
export function keyOfMin<K, E = never>(map: Entries<K, SortKey>, options?: ExtremumOptions<E>): K | E;
/** The key of the entry with the least `select(value, key)`. O(n). */
export function keyOfMin<K, V, E = never>(
  map: Entries<K, V>,
  select: Selector<V, SortKey, K>,
  options?: ExtremumOptions<E>,
): K | E;
export function keyOfMin<K, V>(map: Entries<K, V>, select?: SelectorOrOptions<V, K>, options?: Options): unknown {
  return extremeKey(-1, map, ...splitArguments(select, options));
}

/** The greatest value, with its element and index. In input without indices, the index counts earlier elements. O(n). */
export function findMax<T extends MaybeNumber, E = never>(
  values: Finite<T>,
  options?: ExtremumOptions<E>,
): Extremum<T, number> | E;
export function findMax<T extends Comparable, E = never>(
  values: Finite<T>,
  options?: ExtremumOptions<E>,
): Extremum<T, T> | E;
export function findMax<T extends Comparable, E = never>(
  values: Finite<T | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Extremum<T, T> | E;
/** The greatest `select(element)`, with its element and index. O(n). */
export function findMax<T, E = never>(
  elements: Finite<T>,
  select: Selector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): Extremum<T, number> | E;
export function findMax<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V>,
  options?: ExtremumOptions<E>,
): Extremum<T, V> | E;
export function findMax<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Extremum<T, V> | E;
export function findMax<T>(elements: Finite<T>, select?: SelectorOrOptions<T>, options?: Options): unknown {
  return extremum(1, elements, ...splitArguments(select, options));
}

/** The least value, with its element and index. In input without indices, the index counts earlier elements. O(n). */
export function findMin<T extends MaybeNumber, E = never>(
  values: Finite<T>,
  options?: ExtremumOptions<E>,
): Extremum<T, number> | E;
export function findMin<T extends Comparable, E = never>(
  values: Finite<T>,
  options?: ExtremumOptions<E>,
): Extremum<T, T> | E;
export function findMin<T extends Comparable, E = never>(
  values: Finite<T | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Extremum<T, T> | E;
/** The least `select(element)`, with its element and index. O(n). */
export function findMin<T, E = never>(
  elements: Finite<T>,
  select: Selector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): Extremum<T, number> | E;
export function findMin<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V>,
  options?: ExtremumOptions<E>,
): Extremum<T, V> | E;
export function findMin<T, V extends Comparable, E = never>(
  elements: Finite<T>,
  select: Selector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Extremum<T, V> | E;
export function findMin<T>(elements: Finite<T>, select?: SelectorOrOptions<T>, options?: Options): unknown {
  return extremum(-1, elements, ...splitArguments(select, options));
}

/** @internal */
export function splitArguments<T, Position>(
  second: SelectorOrOptions<T, Position>,
  third: Options | undefined,
): [Selector<T, unknown, Position> | undefined, Options | undefined] {
  if (typeof second === 'object' && third === undefined) return [undefined, second];
  if (second !== undefined) assertFunction(second, 'The selector');
  return [second as Selector<T, unknown, Position> | undefined, third];
}

function extremeIndex<T>(
  direction: Direction,
  elements: Iterable<T>,
  key: Selector<T, unknown> | undefined,
  options: Options | undefined,
): unknown {
  assertFinite(elements);
  if (!hasIndices(elements)) {
    throw new TypeError('The input has no indices; number it with withIndices, or use keyOfMax or keyOfMin for a map');
  }
  return scanSelected(direction, elements, key, options).position ?? emptyResult(options);
}

function extremeKey<K, V>(
  direction: Direction,
  map: Entries<K, V>,
  select: Selector<V, unknown, K> | undefined,
  options: Options | undefined,
): unknown {
  const contest = new Contest<V, K>(direction, options);
  walkEntries(map, (value, key) => {
    contest.offer(select ? select(value, key) : value, value, key);
  });
  return contest.value === undefined ? emptyResult(options) : contest.position;
}

function extremum<T>(
  direction: Direction,
  elements: Iterable<T>,
  select: Selector<T, unknown> | undefined,
  options: Options | undefined,
): unknown {
  const { value, element, position } = scanSelected(direction, elements, select, options);
  return value === undefined ? emptyResult(options) : { value, element, index: position };
}
