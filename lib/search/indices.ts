import { assertFunction } from '../arguments.js';
import { first } from '../sequences/ends.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { canWalkBackwards, walkBackwards, walkFrom } from '../sequences/walk-from.js';
import { indexedPairs, walk } from '../sequences/walk.js';
import { assertBound, type SearchOptions, startOf } from './options.js';
import { isRegExp, matchStarts } from './regexp.js';

/** Tests an element, given its index or key. Any truthy result is a match. */
export type Predicate<T, Position = number> = (element: T, position: Position) => unknown;

/** A RegExp is for a string, and matches at each index where `matchAll` finds a match to start. */
type Test<T> = Predicate<T> | RegExp;

/** The index of the first match, or `undefined`. In input without indices, it counts earlier elements. O(n). */
export function findFirstIndex<T>(
  elements: Iterable<T>,
  matches: Predicate<T>,
  options?: SearchOptions,
): number | undefined;
/** The same search for where a match of a RegExp starts. */
export function findFirstIndex(text: string, pattern: RegExp, options?: SearchOptions): number | undefined;
export function findFirstIndex<T>(
  elements: Iterable<T>,
  matches: Test<T>,
  options?: SearchOptions,
): number | undefined {
  return findNextIndex(elements, matches as Predicate<T>, startOf(options, 0) - 1);
}

/** The index of the last match, or `undefined`. Searches from the end where the input allows it. O(n). */
export function findLastIndex<T>(
  elements: Finite<T>,
  matches: Predicate<T>,
  options?: SearchOptions,
): number | undefined;
/** The same search for where a match of a RegExp starts. */
export function findLastIndex(text: string, pattern: RegExp, options?: SearchOptions): number | undefined;
export function findLastIndex<T>(elements: Finite<T>, matches: Test<T>, options?: SearchOptions): number | undefined {
  return findPreviousIndex(elements, matches as Predicate<T>, startOf(options, Infinity) + 1);
}

/** The index of the first match strictly after `after`, or `undefined`. O(n). */
export function findNextIndex<T>(elements: Iterable<T>, matches: Predicate<T>, after: number): number | undefined;
/** The same search for where a match of a RegExp starts. */
export function findNextIndex(text: string, pattern: RegExp, after: number): number | undefined;
export function findNextIndex<T>(elements: Iterable<T>, matches: Test<T>, after: number): number | undefined {
  assertBound(after);
  const start = Math.max(after + 1, 0);
  if (isRegExp(matches)) return first(matchStarts(elements, matches, start));
  assertFunction(matches, 'The predicate');
  if (Array.isArray(elements)) {
    for (let index = start; index < elements.length; index++) if (matches(elements[index] as T, index)) return index;
    return undefined;
  }
  let found: number | undefined;
  walkFrom(elements, start, (element, index) => {
    if (matches(element, index)) found = index;
    return found !== undefined;
  });
  return found;
}

/** The index of the last match strictly before `before`, or `undefined`. O(n). */
export function findPreviousIndex<T>(elements: Iterable<T>, matches: Predicate<T>, before: number): number | undefined;
/** The same search for where a match of a RegExp starts. */
export function findPreviousIndex(text: string, pattern: RegExp, before: number): number | undefined;
export function findPreviousIndex<T>(elements: Iterable<T>, matches: Test<T>, before: number): number | undefined {
  assertBound(before);
  let found: number | undefined;
  if (isRegExp(matches)) {
    for (const index of matchStarts(elements, matches, 0)) {
      if (index >= before) break;
      found = index;
    }
    return found;
  }
  assertFunction(matches, 'The predicate');
  if (before === Infinity) assertFinite(elements);
  const record = (element: T, index: number): boolean => {
    if (!matches(element, index)) return false;
    found = index;
    return true;
  };
  if (canWalkBackwards(elements)) {
    walkBackwards(elements, before - 1, record);
  } else {
    walk(elements, (element, index) => {
      if (index < before) record(element, index);
      return index >= before - 1;
    });
  }
  return found;
}

/** The index of every match, ascending. O(n). */
export function findAllIndices<T>(elements: Finite<T>, matches: Predicate<T>, options?: SearchOptions): number[];
/** The same search for where a match of a RegExp starts. */
export function findAllIndices(text: string, pattern: RegExp, options?: SearchOptions): number[];
export function findAllIndices<T>(elements: Finite<T>, matches: Test<T>, options?: SearchOptions): number[] {
  const start = startOf(options, 0);
  if (isRegExp(matches)) return [...matchStarts(elements, matches, start)];
  assertFunction(matches, 'The predicate');
  assertFinite(elements);
  const indices: number[] = [];
  walkFrom(elements, start, (element, index) => {
    if (matches(element, index)) indices.push(index);
  });
  return indices;
}

/** A one-shot iterator over the index of every match, which searches only as far as it is asked to. */
export function findEachIndex<T>(
  elements: Iterable<T>,
  matches: Predicate<T>,
  options?: SearchOptions,
): IterableIterator<number>;
/** The same search for where a match of a RegExp starts. */
export function findEachIndex(text: string, pattern: RegExp, options?: SearchOptions): IterableIterator<number>;
export function findEachIndex<T>(
  elements: Iterable<T>,
  matches: Test<T>,
  options?: SearchOptions,
): IterableIterator<number> {
  const start = startOf(options, 0);
  if (isRegExp(matches)) return matchStarts(elements, matches, start);
  assertFunction(matches, 'The predicate');
  return matchingPositions(indexedPairs(elements), (element, index) => index >= start && matches(element, index));
}

export function* matchingPositions<Position, T>(
  pairs: Iterable<readonly [Position, T]>,
  matches: Predicate<T, Position>,
): IterableIterator<Position> {
  for (const [position, element] of pairs) if (matches(element, position)) yield position;
}
