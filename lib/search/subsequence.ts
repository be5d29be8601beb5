import { toArray } from '../sequences/collect.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { canWalkBackwards, walkBackwards, walkFrom } from '../sequences/walk-from.js';
import { type SearchOptions, startOf } from './options.js';
import { isRegExp } from './regexp.js';

/**
 * Where the elements of `pattern` first appear side by side, or `undefined`. Elements compare as in `equalTo`.
 * An empty pattern is a `RangeError`. O(n + m), in one pass.
 */
export function indexOfSubsequence<T>(
  elements: Iterable<T>,
  pattern: Finite<T>,
  options?: SearchOptions,
): number | undefined {
  let found: number | undefined;
  visitOccurrences(elements, patternOf(pattern), startOf(options, 0), (index) => {
    found = index;
    return true;
  });
  return found;
}

/** Where the last occurrence of `pattern` starts, or `undefined`. Searches from the end where it can. O(n + m). */
export function lastIndexOfSubsequence<T>(
  elements: Finite<T>,
  pattern: Finite<T>,
  options?: SearchOptions,
): number | undefined {
  assertFinite(elements);
  const wanted = patternOf(pattern);
  const start = startOf(options, Infinity);
  let found: number | undefined;
  if (canWalkBackwards(elements)) {
    const completesMatch = createMatcher(wanted.reverse());
    // An element of a string may take two indices.
    walkBackwards(elements, start + 2 * wanted.length, (element, index) => {
      if (completesMatch(element) && index <= start) found = index;
      return found !== undefined;
    });
  } else {
    visitOccurrences(elements, wanted, 0, (index) => {
      if (index <= start) found = index;
      return index >= start;
    });
  }
  return found;
}

/** Where each occurrence of `pattern` starts, overlapping ones included. O(n + m). */
export function indicesOfSubsequence<T>(elements: Finite<T>, pattern: Finite<T>, options?: SearchOptions): number[] {
  assertFinite(elements);
  const starts: number[] = [];
  visitOccurrences(elements, patternOf(pattern), startOf(options, 0), (index) => void starts.push(index));
  return starts;
}

/** @internal */
export function patternOf<T>(pattern: Finite<T>): T[] {
  if (isRegExp(pattern)) throw new TypeError('A RegExp is no subsequence; search for it with findFirstIndex');
  const wanted = toArray(pattern);
  if (wanted.length === 0) throw new RangeError('The pattern is empty, so it would match everywhere');
  return wanted;
}

/**
 * @internal Takes one element after another, and tells whether the latest ones are those wanted.
 * Knuth–Morris–Pratt, which never steps back and so can read an iterator.
 */
export function createMatcher<T>(wanted: readonly T[]): (element: T) => boolean {
  const { length } = wanted;
  const fallbacks = [0];
  const extend = (matched: number, element: T): number => {
    for (; ; matched = fallbacks[matched - 1]) {
      if (wanted[matched] === element || Object.is(wanted[matched], element)) return matched + 1;
      if (matched === 0) return 0;
    }
  };
  for (let index = 1; index < length; index++) fallbacks.push(extend(fallbacks[index - 1], wanted[index]));

  let matched = 0;
  return (element) => {
    matched = extend(matched === length ? fallbacks[length - 1] : matched, element);
    return matched === length;
  };
}

function visitOccurrences<T>(
  elements: Iterable<T>,
  wanted: readonly T[],
  start: number,
  visit: (index: number) => boolean | void,
): void {
  const completesMatch = createMatcher(wanted);
  // Indices may have gaps, so the start of a match is remembered rather than computed.
  const recentIndices: number[] = [];
  let slot = 0;
  walkFrom(elements, start, (element, index) => {
    recentIndices[slot] = index;
    slot = (slot + 1) % wanted.length;
    return completesMatch(element) && visit(recentIndices[slot]);
  });
}
