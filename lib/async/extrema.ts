import { assertFunction } from '../arguments.js';
import { Contest } from '../extrema/contest.js';
import { type Extrema, extremaFrom } from '../extrema/extrema.js';
import {
  type DefinedExtremumOptions,
  emptyResult,
  type ExtremumOptions,
  type MaybeNumber,
} from '../extrema/options.js';
import { type Extremum, splitArguments } from '../extrema/position.js';
import type { Direction } from '../extrema/referee.js';
import type { Comparable, SortKey } from '../order/comparator.js';
import { type AsyncSelector, type AsyncSource, walkToEndAsync } from './walk.js';

// Each function reads its source once, keeps only the leader, and rejects where its namesake throws.

type Options = ExtremumOptions<unknown> | undefined;
type Select<T> = AsyncSelector<T, unknown>;

/** A missing value that wins is reported as NaN. */
type Winner<V> = V extends null | undefined ? number : V;

const itself = (value: unknown): unknown => value;

/** `max` of an async iterable. O(n). */
export function maxAsync<E = never>(
  values: AsyncSource<MaybeNumber>,
  options?: ExtremumOptions<E>,
): Promise<number | E>;
export function maxAsync<V extends Comparable, E = never>(
  values: AsyncSource<V>,
  options?: ExtremumOptions<E>,
): Promise<V | E>;
export function maxAsync<V extends Comparable, E = never>(
  values: AsyncSource<V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Promise<V | E>;
export function maxAsync(values: AsyncSource<unknown>, options?: Options): Promise<unknown> {
  return extremum(1, values, itself, options, ({ value }) => value);
}

/** `min` of an async iterable. O(n). */
export function minAsync<E = never>(
  values: AsyncSource<MaybeNumber>,
  options?: ExtremumOptions<E>,
): Promise<number | E>;
export function minAsync<V extends Comparable, E = never>(
  values: AsyncSource<V>,
  options?: ExtremumOptions<E>,
): Promise<V | E>;
export function minAsync<V extends Comparable, E = never>(
  values: AsyncSource<V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Promise<V | E>;
export function minAsync(values: AsyncSource<unknown>, options?: Options): Promise<unknown> {
  return extremum(-1, values, itself, options, ({ value }) => value);
}

/** `maxOf` of an async iterable. O(n). */
export function maxOfAsync<T, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): Promise<number | E>;
export function maxOfAsync<T, V extends Comparable, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V>,
  options?: ExtremumOptions<E>,
): Promise<V | E>;
export function maxOfAsync<T, V extends Comparable, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Promise<V | E>;
export function maxOfAsync<T>(source: AsyncSource<T>, select: Select<T>, options?: Options): Promise<unknown> {
  return extremum(1, source, select, options, ({ value }) => value);
}

/** `minOf` of an async iterable. O(n). */
export function minOfAsync<T, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): Promise<number | E>;
export function minOfAsync<T, V extends Comparable, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V>,
  options?: ExtremumOptions<E>,
): Promise<V | E>;
export function minOfAsync<T, V extends Comparable, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Promise<V | E>;
export function minOfAsync<T>(source: AsyncSource<T>, select: Select<T>, options?: Options): Promise<unknown> {
  return extremum(-1, source, select, options, ({ value }) => value);
}

/** `maxBy` of an async iterable. O(n). */
export function maxByAsync<T, E = never>(
  source: AsyncSource<T>,
  key: AsyncSelector<T, SortKey>,
  options?: ExtremumOptions<E>,
): Promise<T | E> {
  return extremum(1, source, key, options, ({ element }) => element);
}

/** `minBy` of an async iterable. O(n). */
export function minByAsync<T, E = never>(
  source: AsyncSource<T>,
  key: AsyncSelector<T, SortKey>,
  options?: ExtremumOptions<E>,
): Promise<T | E> {
  return extremum(-1, source, key, options, ({ element }) => element);
}

/** `findMax` of an async iterable. The index counts the earlier elements. O(n). */
export function findMaxAsync<T extends SortKey, E = never>(
  values: AsyncSource<T>,
  options?: ExtremumOptions<E>,
): Promise<Extremum<T, Winner<T>> | E>;
export function findMaxAsync<T, V extends SortKey, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V>,
  options?: ExtremumOptions<E>,
): Promise<Extremum<T, Winner<V>> | E>;
export async function findMaxAsync<T>(
  source: AsyncSource<T>,
  second?: Select<T> | Options,
  third?: Options,
): Promise<unknown> {
  const [select = itself, options] = splitArguments(second, third);
  return extremum(1, source, select, options, itself);
}

/** `findMin` of an async iterable. The index counts the earlier elements. O(n). */
export function findMinAsync<T extends SortKey, E = never>(
  values: AsyncSource<T>,
  options?: ExtremumOptions<E>,
): Promise<Extremum<T, Winner<T>> | E>;
export function findMinAsync<T, V extends SortKey, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V>,
  options?: ExtremumOptions<E>,
): Promise<Extremum<T, Winner<V>> | E>;
export async function findMinAsync<T>(
  source: AsyncSource<T>,
  second?: Select<T> | Options,
  third?: Options,
): Promise<unknown> {
  const [select = itself, options] = splitArguments(second, third);
  return extremum(-1, source, select, options, itself);
}

/** `extrema` of an async iterable. O(n). */
export function extremaAsync<E = never>(
  values: AsyncSource<MaybeNumber>,
  options?: ExtremumOptions<E>,
): Promise<Extrema<number> | E>;
export function extremaAsync<V extends Comparable, E = never>(
  values: AsyncSource<V>,
  options?: ExtremumOptions<E>,
): Promise<Extrema<V> | E>;
export function extremaAsync<V extends Comparable, E = never>(
  values: AsyncSource<V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Promise<Extrema<V> | E>;
export function extremaAsync(values: AsyncSource<unknown>, options?: Options): Promise<unknown> {
  return extremaOfAsync(values, itself as AsyncSelector<unknown, number>, options);
}

/** `extremaOf` of an async iterable. O(n). */
export function extremaOfAsync<T, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, MaybeNumber>,
  options?: ExtremumOptions<E>,
): Promise<Extrema<number> | E>;
export function extremaOfAsync<T, V extends Comparable, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V>,
  options?: ExtremumOptions<E>,
): Promise<Extrema<V> | E>;
export function extremaOfAsync<T, V extends Comparable, E = never>(
  source: AsyncSource<T>,
  select: AsyncSelector<T, V | null | undefined>,
  options: DefinedExtremumOptions<E>,
): Promise<Extrema<V> | E>;
export async function extremaOfAsync<T>(
  source: AsyncSource<T>,
  select: Select<T>,
  options?: Options,
): Promise<unknown> {
  const least = new Contest<T>(-1, options);
  const greatest = new Contest<T>(1, options);
  await hold([least, greatest], source, select);
  return extremaFrom(least, greatest, options);
}

async function extremum<T, R, E>(
  direction: Direction,
  source: AsyncSource<T>,
  select: Select<T>,
  options: ExtremumOptions<E> | undefined,
  pick: (winner: Extremum<T, unknown>) => R,
): Promise<R | E> {
  const contest = new Contest<T>(direction, options);
  await hold([contest], source, select);
  const { value, element, position } = contest;
  return value === undefined ? emptyResult(options) : pick({ value, element: element as T, index: position as number });
}

function hold<T>(contests: readonly Contest<T>[], source: AsyncSource<T>, select: Select<T>): Promise<void> {
  assertFunction(select, 'The selector');
  return walkToEndAsync(source, async (element, index) => {
    const value = await select(element, index);
    for (const contest of contests) contest.offer(value, element, index);
  });
}
