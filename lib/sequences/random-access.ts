import { show } from '../show.js';
import { type Indexed, isArrayLike, isIndexed } from './traits.js';

/** One face for arrays and indexed collections, which follows later changes. `undefined` for other input. */
export function randomAccessTo<T>(elements: Iterable<T>): Indexed<T> | undefined {
  if (isIndexed(elements)) return elements;
  return isArrayLike(elements) ? new ArrayAccess(elements) : undefined;
}

class ArrayAccess<T> implements Indexed<T> {
  readonly indexing = 'random';

  constructor(private readonly array: ArrayLike<T> & Iterable<T>) {}

  get size(): number {
    return this.array.length;
  }

  get(index: number): T {
    return this.array[index];
  }

  [Symbol.iterator](): Iterator<T> {
    return this.array[Symbol.iterator]();
  }
}

export function assertIndex(index: number, size: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < size)) {
    throw new RangeError(`There is no index ${show(index)} in a collection of size ${size}`);
  }
}

/** Whether a search's result names an element. "Not found", as `undefined` or -1, is no error. */
export function isRemovable(index: number | undefined, size: number): index is number {
  if (index === undefined) return false;
  if (typeof index !== 'number') throw new TypeError(`The index must be a number or undefined, not ${show(index)}`);
  return Number.isInteger(index) && index >= 0 && index < size;
}
