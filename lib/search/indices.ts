import { assertFunction } from '../arguments.js';
import { randomAccessTo } from '../sequences/random-access.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { indexedPairs, walk } from '../sequences/walk.js';
import { show } from '../show.js';

/** Tests an element, given its index or key. Any truthy result is a match. */
export type Predicate<T, Position = number> = (element: T, position: Position) => unknown;

/** The index of the first match, or `undefined`. In input without indices, it counts earlier elements. O(n). */
export function findFirstIndex<T>(elements: Iterable<T>, matches: Predicate<T>): number | undefined {
  return findNextIndex(elements, matches, -1);
}

/** The index of the last match, or `undefined`. Searches from the end where the input allows it. O(n). */
export function findLastIndex<T>(elements: Finite<T>, matches: Predicate<T>): number | undefined {
  return findPreviousIndex(elements, matches, Infinity);
}

/** The index of the first match strictly after `after`, or `undefined`. O(n). */
export function findNextIndex<T>(elements: Iterable<T>, matches: Predicate<T>, after: number): number | undefined {
  assertFunction(matches, 'The predicate');
  assertBound(after);
  const start = Math.max(after + 1, 0);
  if (Array.isArray(elements)) {
    for (let index = start; index < elements.length; index++) if (matches(elements[index] as T, index)) return index;
    return undefined;
  }
  if (typeof elements === 'string') return findInText(elements, matches as Predicate<string>, start, 1);
  const indexed = start > 0 ? randomAccessTo(elements) : undefined;
  if (indexed !== undefined) {
    for (let index = start; index < indexed.size; index++) if (matches(indexed.get(index), index)) return index;
    return undefined;
  }
  let found: number | undefined;
  walk(elements, (element, index) => {
    if (index >= start && matches(element, index)) found = index;
    return found !== undefined;
  });
  return found;
}

/** The index of the last match strictly before `before`, or `undefined`. O(n). */
export function findPreviousIndex<T>(elements: Iterable<T>, matches: Predicate<T>, before: number): number | undefined {
  assertFunction(matches, 'The predicate');
  assertBound(before);
  if (before === Infinity) assertFinite(elements);
  if (typeof elements === 'string') {
    return findInText(elements, matches as Predicate<string>, Math.min(before, (elements as string).length) - 1, -1);
  }
  const indexed = randomAccessTo(elements);
  if (indexed !== undefined) {
    for (let index = Math.min(before, indexed.size) - 1; index >= 0; index--) {
      if (matches(indexed.get(index), index)) return index;
    }
    return undefined;
  }
  let found: number | undefined;
  walk(elements, (element, index) => {
    if (index < before && matches(element, index)) found = index;
    return index >= before - 1;
  });
  return found;
}

/** The index of every match, ascending. O(n). */
export function findAllIndices<T>(elements: Finite<T>, matches: Predicate<T>): number[] {
  assertFunction(matches, 'The predicate');
  assertFinite(elements);
  const indices: number[] = [];
  walk(elements, (element, index) => {
    if (matches(element, index)) indices.push(index);
  });
  return indices;
}

/** A one-shot iterator over the index of every match, which searches only as far as it is asked to. */
export function findEachIndex<T>(elements: Iterable<T>, matches: Predicate<T>): IterableIterator<number> {
  assertFunction(matches, 'The predicate');
  return matchingPositions(indexedPairs(elements), matches);
}

export function* matchingPositions<Position, T>(
  pairs: Iterable<readonly [Position, T]>,
  matches: Predicate<T, Position>,
): IterableIterator<Position> {
  for (const [position, element] of pairs) if (matches(element, position)) yield position;
}

function findInText(text: string, matches: Predicate<string>, start: number, step: 1 | -1): number | undefined {
  for (let index = start; index >= 0 && index < text.length; index += step) {
    const isInsidePair = (text.codePointAt(index - 1) ?? 0) > 0xffff;
    if (!isInsidePair && matches(String.fromCodePoint(text.codePointAt(index) as number), index)) return index;
  }
  return undefined;
}

function assertBound(index: number): void {
  if (typeof index !== 'number' || Math.trunc(index) !== index) {
    throw new TypeError(`The index to search from must be an integer, not ${show(index)}`);
  }
}
