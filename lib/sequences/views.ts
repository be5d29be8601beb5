import { assertCount, assertFunction } from '../arguments.js';
import type { SortKey } from '../order/comparator.js';
import { primitiveOf } from '../order/total-order.js';
import { type IndexedCollection, IndexedView, mappedView } from './indexed-collection.js';
import { isMapLike, type Keyed, type MapLike } from './keyed.js';
import { elementsOf, EntrySequence, LazySequence, NumberedSequence, opener } from './lazy-sequence.js';
import { randomAccessTo } from './random-access.js';
import {
  type Endless,
  type HasIndices,
  hasIndices,
  type Indexed,
  isEndless,
  type List,
  type Numbered,
  type Sized,
  sizeOf,
} from './traits.js';
import { indexedPairs } from './walk.js';

type Transform<T, U> = (element: T, index: number) => U;

/** A lazy view of `transform(element, index)`, which keeps the input's size and indices. O(1). */
export function map<U>(text: string, transform: Transform<string, U>): Numbered<U>;
export function map<T, U>(elements: List<T> | Indexed<T>, transform: Transform<T, U>): IndexedCollection<U>;
export function map<T, U>(elements: Endless<T>, transform: Transform<T, U>): Endless<U>;
export function map<T, U>(elements: Numbered<T>, transform: Transform<T, U>): Numbered<U>;
export function map<T, U>(elements: Sized<T>, transform: Transform<T, U>): Sized<U>;
export function map<T, U>(elements: Iterable<T>, transform: Transform<T, U>): Iterable<U>;
export function map<T, U>(elements: Iterable<T>, transform: Transform<T, U>): Iterable<U> {
  assertFunction(transform, 'The mapping');
  const open = opener(elements);
  const indexed = randomAccessTo(elements);
  if (indexed !== undefined) return mappedView(indexed, transform);
  return derivedView(
    elements,
    () => sizeOf(elements),
    function* () {
      for (const [index, element] of indexedPairs(open())) yield [index, transform(element, index)];
    },
  );
}

/** A lazy view without NaN, invalid dates and missing values. The rest keep their original indices. O(1). */
export function skipNaN<T extends SortKey>(values: Endless<T>): Endless<NonNullable<T>>;
export function skipNaN<T extends SortKey>(values: HasIndices<T>): Numbered<NonNullable<T>>;
export function skipNaN<T extends SortKey>(values: Iterable<T>): Iterable<NonNullable<T>>;
/** A lazy view of a map's entries, without those whose value is NaN, an invalid date or missing. O(1). */
export function skipNaN<K, V extends SortKey>(
  map: MapLike<K, V>,
): Iterable<[K, NonNullable<V>]> & Keyed<K, NonNullable<V>>;
export function skipNaN(values: Iterable<unknown>): Iterable<unknown> {
  const open = opener(values);
  const isKept = (value: unknown): boolean => !Number.isNaN(primitiveOf(value) ?? NaN);
  if (isMapLike(values)) {
    return new EntrySequence(
      values,
      function* () {
        for (const entry of values) if (isKept(entry[1])) yield entry;
      },
      () => undefined,
    );
  }
  return derivedView(
    values,
    () => (isEndless(values) ? Infinity : undefined),
    function* () {
      for (const pair of indexedPairs(open())) if (isKept(pair[1])) yield pair;
    },
  );
}

/** A lazy view of at most the first `count` elements. It reads no element beyond them. O(1). */
export function take(text: string, count: number): Numbered<string>;
export function take<T>(elements: List<T> | Indexed<T>, count: number): IndexedCollection<T>;
export function take<T>(elements: Numbered<T>, count: number): Numbered<T>;
export function take<T>(elements: Sized<T> | Endless<T>, count: number): Sized<T>;
export function take<T>(elements: Iterable<T>, count: number): Iterable<T>;
export function take<T>(elements: Iterable<T>, count: number): Iterable<T> {
  assertCount(count);
  const open = opener(elements);
  const indexed = randomAccessTo(elements);
  if (indexed !== undefined) {
    // A product too large for `size` still has a beginning.
    const available = (): number => Number((indexed as { exactSize?: bigint }).exactSize ?? indexed.size);
    return new IndexedView(
      () => Math.min(count, available()),
      (index) => indexed.get(index),
    );
  }
  const size = (): number | undefined => {
    const available = sizeOf(elements);
    return available === undefined ? undefined : Math.min(count, available);
  };
  return derivedView(elements, size, function* () {
    let remaining = count;
    if (remaining === 0) return;
    for (const pair of indexedPairs(open())) {
      yield pair;
      if (--remaining === 0) return;
    }
  });
}

/** A lazy view that numbers the elements from 0, for `keys`, `pairs` and `indexOfMax`. O(1). */
export function withIndices<T>(elements: Endless<T>): Endless<T> & Keyed<number, T>;
export function withIndices<T>(elements: Iterable<T>): Numbered<T>;
export function withIndices<T>(elements: Iterable<T>): Iterable<T> {
  const open = opener(elements);
  return new NumberedSequence(
    elements,
    function* () {
      let index = 0;
      for (const element of open()) yield [index++, element];
    },
    () => sizeOf(elements),
  );
}

/** Declares that a sequence never ends. Given a generator function, the view calls it anew for each walk. O(1). */
export function endless<T>(source: Iterable<T> | (() => Iterable<T>)): Endless<T> {
  return new LazySequence(source, typeof source === 'function' ? source : opener(source), () => Infinity) as Endless<T>;
}

/** A view has indices only if its source does. */
function derivedView<U>(
  source: Iterable<unknown>,
  count: () => number | undefined,
  entries: () => Iterable<[number, U]>,
): Iterable<U> {
  if (hasIndices(source)) return new NumberedSequence(source, entries, count);
  return new LazySequence(source, () => elementsOf(entries()), count);
}
