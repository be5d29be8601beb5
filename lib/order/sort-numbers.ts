import { toArray } from '../sequences/collect.js';
import type { Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { radixOrder } from './radix-order.js';
import { totalOrder } from './total-order.js';

const TYPED_FROM = 16;
const RADIX_FROM = 1024;

/**
 * Sorts numbers in place as `numbers.sort(totalOrder)` does: ascending, `-0` before `0`, NaN last. O(n).
 * Throws `TypeError`, with the array unchanged, at a hole or an element that is not a number.
 */
export function sortNumbers(numbers: number[]): number[] {
  if (!Array.isArray(numbers)) {
    throw new TypeError(`sortNumbers needs an array, not ${show(numbers)}; use toSortedNumbers`);
  }
  const stranger = numbers.findIndex((value) => typeof value !== 'number');
  if (stranger !== -1) throw new TypeError(`Expected a number at index ${stranger}, not ${show(numbers[stranger])}`);
  if (numbers.length < TYPED_FROM) return numbers.sort(totalOrder);

  const copy = new Float64Array(numbers);
  if (copy.length < RADIX_FROM) {
    copy.sort();
    for (let index = 0; index < copy.length; index++) numbers[index] = copy[index];
  } else {
    const order = radixOrder(copy);
    for (let index = 0; index < copy.length; index++) numbers[index] = copy[order[index]];
  }
  return numbers;
}

/** A new array of the numbers, sorted as by `sortNumbers`. O(n). */
export function toSortedNumbers(numbers: Finite<number>): number[] {
  return sortNumbers(toArray(numbers));
}
