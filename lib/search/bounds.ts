import { assertFunction } from '../arguments.js';
import { assertOptions } from '../option-names.js';
import { type Comparator, signOf, type SortKey } from '../order/comparator.js';
import { boundOptionNames } from '../order/option-names.js';
import { compareKeys } from '../order/total-order.js';
import { randomAccessTo } from '../sequences/random-access.js';
import { assertFinite, type Indexed, type List } from '../sequences/traits.js';
import { show } from '../show.js';
import { isSortedView } from '../sorted/is-sorted-view.js';

/** A list that says by which order it is sorted: a `SortedArray`, or the result of `assumeSorted`. */
type KnownSorted<T> = Indexed<T> & { readonly sorted: true };
type Bisectable<T> = List<T> | Indexed<T>;

/** How the list is sorted: by `key`, so that the search is for a key, in the given order of keys. */
export interface BoundOptions<T, K> {
  readonly key: (element: T) => K;
  readonly order?: Comparator<K>;
}

interface OrderOption<T> {
  readonly key?: undefined;
  readonly order: Comparator<T>;
}

type Options = { readonly key?: (element: never) => unknown; readonly order?: Comparator<never> } | undefined;

/**
 * The index of the first element that is not less than `value`, or the size. The list must be sorted: in the order
 * of `by`, unless it knows its own or the options give one. O(log n).
 */
export function lowerBound<T>(list: KnownSorted<T>, value: T): number;
export function lowerBound<T extends SortKey>(list: Bisectable<T>, value: T): number;
export function lowerBound<T>(list: Bisectable<T>, value: T, options: OrderOption<T>): number;
export function lowerBound<T, K>(list: Bisectable<T>, key: K, options: BoundOptions<T, K>): number;
export function lowerBound(list: Bisectable<unknown>, value: unknown, options?: Options): number {
  return bisect(list, value, options, false);
}

/** The index of the first element that is greater than `value`, or the size. Otherwise as `lowerBound`. O(log n). */
export function upperBound<T>(list: KnownSorted<T>, value: T): number;
export function upperBound<T extends SortKey>(list: Bisectable<T>, value: T): number;
export function upperBound<T>(list: Bisectable<T>, value: T, options: OrderOption<T>): number;
export function upperBound<T, K>(list: Bisectable<T>, key: K, options: BoundOptions<T, K>): number;
export function upperBound(list: Bisectable<unknown>, value: unknown, options?: Options): number {
  return bisect(list, value, options, true);
}

/** `[lowerBound, upperBound]`: `slice` takes them to give the elements that tie with `value`. O(log n). */
export function equalRange<T>(list: KnownSorted<T>, value: T): [start: number, end: number];
export function equalRange<T extends SortKey>(list: Bisectable<T>, value: T): [start: number, end: number];
export function equalRange<T>(list: Bisectable<T>, value: T, options: OrderOption<T>): [start: number, end: number];
export function equalRange<T, K>(
  list: Bisectable<T>,
  key: K,
  options: BoundOptions<T, K>,
): [start: number, end: number];
export function equalRange(list: Bisectable<unknown>, value: unknown, options?: Options): [start: number, end: number] {
  return [bisect(list, value, options, false), bisect(list, value, options, true)];
}

function bisect(list: Iterable<unknown>, value: unknown, options: Options, passTies: boolean): number {
  assertOptions(options, boundOptionNames);
  assertFinite(list);
  const indexed = randomAccessTo(list);
  if (indexed === undefined) throw new TypeError(`A binary search needs access by index, which ${show(list)} lacks`);
  const key = options?.key as ((element: unknown) => unknown) | undefined;
  const ownOrder = key === undefined && isSortedView(list) ? list.order : undefined;
  const order = (options?.order ?? ownOrder ?? compareKeys) as Comparator<unknown>;
  assertFunction(order, 'The order');
  if (key !== undefined) assertFunction(key, 'The key');

  let low = 0;
  let high = indexed.size;
  while (low < high) {
    // Not `>>> 1`: a lazy range can have more than 2^32 elements.
    const middle = low + Math.floor((high - low) / 2);
    const element = indexed.get(middle);
    const sign = signOf(order, key ? key(element) : element, value);
    if (sign < 0 || (passTies && sign === 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}
