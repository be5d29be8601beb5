import { toArray } from '../sequences/collect.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';

/**
 * Where the elements of `pattern` first appear side by side, or `undefined`. Elements compare as in `equalTo`.
 * An empty pattern is a `RangeError`. O(n + m), in one pass.
 */
export function indexOfSubsequence<T>(elements: Iterable<T>, pattern: Finite<T>): number | undefined {
  return occurrences(elements, pattern, 1).pop();
}

/** Where the last occurrence of `pattern` starts, or `undefined`. O(n + m). */
export function lastIndexOfSubsequence<T>(elements: Finite<T>, pattern: Finite<T>): number | undefined {
  return indicesOfSubsequence(elements, pattern).pop();
}

/** Where each occurrence of `pattern` starts, overlapping ones included. O(n + m). */
export function indicesOfSubsequence<T>(elements: Finite<T>, pattern: Finite<T>): number[] {
  assertFinite(elements);
  return occurrences(elements, pattern, Infinity);
}

/** Knuth–Morris–Pratt, which never steps back and so can read an iterator. */
function occurrences<T>(elements: Iterable<T>, pattern: Finite<T>, limit: number): number[] {
  const wanted = toArray(pattern);
  const { length } = wanted;
  if (length === 0) throw new RangeError('The pattern is empty, so it would match everywhere');

  const fallbacks = [0];
  const extend = (matched: number, element: T): number => {
    for (; ; matched = fallbacks[matched - 1]) {
      if (wanted[matched] === element || Object.is(wanted[matched], element)) return matched + 1;
      if (matched === 0) return 0;
    }
  };
  for (let index = 1; index < length; index++) fallbacks.push(extend(fallbacks[index - 1], wanted[index]));

  const starts: number[] = [];
  // Indices may have gaps, so the start of a match is remembered rather than computed.
  const recentIndices: number[] = [];
  let slot = 0;
  let matched = 0;
  walk(elements, (element, index) => {
    recentIndices[slot] = index;
    slot = (slot + 1) % length;
    matched = extend(matched, element);
    if (matched < length) return false;
    matched = fallbacks[length - 1];
    return starts.push(recentIndices[slot]) >= limit;
  });
  return starts;
}
