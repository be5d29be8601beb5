import { assertFunction } from '../arguments.js';
import { isRemovable } from '../sequences/random-access.js';
import { show } from '../show.js';
import { findFirstIndex, type Predicate } from './indices.js';
import { equalTo } from './predicates.js';

/**
 * Removes the first element that is `equalTo(value)`, and says whether there was one. A function is a value like
 * any other; to remove by a test, use `removeAt(array, findFirstIndex(array, test))`. O(n).
 */
export function removeFirst<T>(array: T[], value: T): boolean {
  assertArray(array);
  const index = value === value && value !== undefined ? array.indexOf(value) : findFirstIndex(array, equalTo(value));
  if (index === undefined || index < 0) return false;
  array.splice(index, 1);
  return true;
}

/** Removes and returns the element at `index`. Does nothing for `undefined`, -1 or any other non-index. O(n). */
export function removeAt<T>(array: T[], index: number | undefined): T | undefined {
  assertArray(array);
  return isRemovable(index, array.length) ? array.splice(index, 1)[0] : undefined;
}

/** Removes and returns every match, keeping order. If the predicate throws, the array is unchanged. O(n). */
export function removeWhere<T>(array: T[], matches: Predicate<T>): T[] {
  assertArray(array);
  assertFunction(matches, 'The predicate');
  const doomed: number[] = [];
  for (let index = 0; index < array.length; index++) if (matches(array[index], index)) doomed.push(index);
  if (doomed.length === 0) return [];

  const removed: T[] = [];
  for (let index = doomed[0]; index < array.length; index++) {
    if (index === doomed[removed.length]) removed.push(array[index]);
    else array[index - removed.length] = array[index];
  }
  array.length -= removed.length;
  return removed;
}

function assertArray(array: unknown): void {
  if (!Array.isArray(array)) throw new TypeError(`Expected an array, not ${show(array)}`);
}
