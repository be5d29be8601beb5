import { assertFunction } from '../arguments.js';
import { type SearchOptions, startOf } from '../search/options.js';
import { createMatcher, patternOf } from '../search/subsequence.js';
import type { Finite } from '../sequences/traits.js';
import { type AsyncSelector, type AsyncSource, walkAsync, walkToEndAsync } from './walk.js';

/** Any source, an endless one too. */
type Source<T> = AsyncIterable<T> | Iterable<T | PromiseLike<T>>;

/** The first element, or `undefined`. It closes the source. O(1). */
export async function firstAsync<T>(source: Source<T>): Promise<T | undefined> {
  let found: T | undefined;
  await walkAsync(source, (element) => {
    found = element;
    return true;
  });
  return found;
}

/** The last element, or `undefined`. It reads the whole source, and keeps one element at a time. O(n). */
export async function lastAsync<T>(source: AsyncSource<T>): Promise<T | undefined> {
  let latest: T | undefined;
  await walkToEndAsync(source, (element) => {
    latest = element;
  });
  return latest;
}

/** How many elements come before the first match, or `undefined`. It closes the source at the match. O(n). */
export async function findFirstIndexAsync<T>(
  source: Source<T>,
  matches: AsyncSelector<T, unknown>,
  options?: SearchOptions,
): Promise<number | undefined> {
  assertFunction(matches, 'The predicate');
  const start = startOf(options, 0);
  let found: number | undefined;
  await walkAsync(source, async (element, index) => {
    if (index >= start && (await matches(element, index))) found = index;
    return found !== undefined;
  });
  return found;
}

/** How many elements come before the last match, or `undefined`. O(n). */
export async function findLastIndexAsync<T>(
  source: AsyncSource<T>,
  matches: AsyncSelector<T, unknown>,
  options?: SearchOptions,
): Promise<number | undefined> {
  assertFunction(matches, 'The predicate');
  const start = startOf(options, Infinity);
  let found: number | undefined;
  await (start === Infinity ? walkToEndAsync : walkAsync)(source, async (element, index) => {
    if (index <= start && (await matches(element, index))) found = index;
    return index >= start;
  });
  return found;
}

/** The index of every match, ascending. O(n). */
export async function findAllIndicesAsync<T>(
  source: AsyncSource<T>,
  matches: AsyncSelector<T, unknown>,
  options?: SearchOptions,
): Promise<number[]> {
  assertFunction(matches, 'The predicate');
  const start = startOf(options, 0);
  const indices: number[] = [];
  await walkToEndAsync(source, async (element, index) => {
    if (index >= start && (await matches(element, index))) indices.push(index);
  });
  return indices;
}

/** Where the elements of `pattern` first appear side by side, or `undefined`. It closes the source there. O(n + m). */
export async function indexOfSubsequenceAsync<T>(
  source: Source<T>,
  pattern: Finite<T>,
  options?: SearchOptions,
): Promise<number | undefined> {
  const wanted = patternOf(pattern);
  const completesMatch = createMatcher(wanted);
  const start = startOf(options, 0);
  let found: number | undefined;
  await walkAsync(source, (element, index) => {
    if (index >= start && completesMatch(element)) found = index + 1 - wanted.length;
    return found !== undefined;
  });
  return found;
}
