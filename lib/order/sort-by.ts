import { assertFunction } from '../arguments.js';
import { assertOptions } from '../option-names.js';
import { toArray } from '../sequences/collect.js';
import type { Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { type Comparator, signOf, type SortKey } from './comparator.js';
import { sortOptionNames } from './option-names.js';
import { radixOrder } from './radix-order.js';
import { stringOrder } from './string-order.js';
import { compareKeys, isOrdinary, primitiveOf } from './total-order.js';

export interface SortOptions {
  /** Greatest key first. Ties keep their order, and NaN and missing keys stay last. */
  readonly descending?: boolean;
}

export interface CustomSortOptions<K> extends SortOptions {
  /** The order of keys. It receives every key, NaN and missing ones included. */
  readonly order: Comparator<K>;
}

const SPECIALIZE_FROM = 64;

/**
 * Sorts an array in place as `array.sort(by(key))` does, calling `key` once per element. Stable. O(n) for number
 * and date keys, otherwise O(n log n). If `key` or the order throws, the array is unchanged.
 */
export function sortBy<T>(array: T[], key: (element: T) => SortKey, options?: SortOptions): T[];
export function sortBy<T, K>(array: T[], key: (element: T) => K, options: CustomSortOptions<K>): T[];
export function sortBy<T, K>(array: T[], key: (element: T) => K, options?: Partial<CustomSortOptions<K>>): T[] {
  if (!Array.isArray(array)) throw new TypeError(`sortBy needs an array, not ${show(array)}; use toSortedBy`);
  const elements = array.includes(undefined as T) ? array.filter((element) => element !== undefined) : array.slice();
  const order = orderOf(elements, key, options);
  // As the native sort does: undefined elements go last without reaching `key`, and holes after them.
  const filled = elements.length === array.length ? array.length : array.filter(() => true).length;
  for (let index = 0; index < elements.length; index++) array[index] = elements[order[index]];
  if (elements.length < array.length) {
    const { length } = array;
    array.fill(undefined as T, elements.length, filled);
    array.length = filled;
    array.length = length;
  }
  return array;
}

/** A new array of the elements, sorted as by `sortBy`. */
export function toSortedBy<T>(elements: Finite<T>, key: (element: T) => SortKey, options?: SortOptions): T[];
export function toSortedBy<T, K>(elements: Finite<T>, key: (element: T) => K, options: CustomSortOptions<K>): T[];
export function toSortedBy<T, K>(elements: Finite<T>, key: (element: T) => K, options?: SortOptions): T[] {
  return sortBy(toArray(elements), key, options as CustomSortOptions<K>);
}

function orderOf<T, K>(
  elements: readonly T[],
  key: (element: T) => K,
  options: Partial<CustomSortOptions<K>> | undefined,
): ArrayLike<number> {
  assertFunction(key, 'The key');
  assertOptions(options, sortOptionNames);
  const direction = options?.descending ? -1 : 1;
  const order = options?.order;
  if (order !== undefined) {
    assertFunction(order, 'The order');
    const keys = elements.map((element) => key(element));
    return comparisonOrder(keys, (a, b) => direction * signOf(order, a, b));
  }
  const keys = primitiveKeysOf(elements, key, direction);
  if (!Array.isArray(keys)) return radixOrder(keys);
  if (keys.length >= SPECIALIZE_FROM && keys.every((value) => typeof value === 'string'))
    return stringOrder(keys, direction < 0);
  return comparisonOrder(keys, (a, b) => compareKeys(a, b) * (isOrdinary(a) && isOrdinary(b) ? direction : 1));
}

/** The keys times `direction` in a typed array when the radix sort applies; otherwise the keys as they are. */
function primitiveKeysOf<T>(
  elements: readonly T[],
  key: (element: T) => unknown,
  direction: number,
): Float64Array | unknown[] {
  if (elements.length < SPECIALIZE_FROM) return elements.map((element) => primitiveOf(key(element)));
  const numbers = new Float64Array(elements.length);
  for (let index = 0; index < elements.length; index++) {
    const raw = key(elements[index]);
    const value = typeof raw === 'number' ? raw : primitiveOf(raw);
    if (typeof value !== 'number') {
      const keys: unknown[] = Array.from(numbers.subarray(0, index), (number) => number * direction);
      keys.push(value);
      while (++index < elements.length) keys.push(primitiveOf(key(elements[index])));
      return keys;
    }
    // Adding 0 turns -0 into 0, so that the two tie.
    numbers[index] = value * direction + 0;
  }
  return numbers;
}

function comparisonOrder<K>(keys: readonly K[], order: Comparator<K>): number[] {
  return keys.map((_, index) => index).sort((a, b) => order(keys[a], keys[b]));
}
