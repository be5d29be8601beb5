import { assertFunction } from '../arguments.js';
import { UnsortedError } from '../errors.js';
import { type Description, enclose, type Internals, registerContainer } from '../interop/enclose.js';
import type { Comparator } from '../order/comparator.js';
import { show } from '../show.js';
import { checkInteger } from '../tokens/arguments.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from '../tokens/inspect.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { changedArray, iterateItems } from './array-iterator.js';
import { isStranger, KeyOrder } from './key-order.js';

/** @internal */
export interface SortedList<T, Items = ArrayLike<T>> {
  items: Items;
  keyOrder: KeyOrder<T>;
  version: number;
}

/** A read-only list that is known to be sorted by `order`. Equal elements may repeat. */
export class SortedView<T> implements Iterable<T> {
  /** @internal */ declare readonly internals: Internals<SortedList<T>>;

  /** @internal */
  constructor(items: ArrayLike<T>, keyOrder: KeyOrder<T>) {
    enclose<SortedList<T>>(this, { items, keyOrder, version: 0 });
  }

  /** Tells searches and `isSorted` that the elements follow `order`. */
  get sorted(): true {
    return true;
  }

  /** Tells the library's functions that `get(index)` is O(1). */
  get indexing(): 'random' {
    return 'random';
  }

  /** The comparator that was given, or `natural`. */
  get order(): Comparator<T> {
    return this.internals().keyOrder.compare;
  }

  /** O(1). */
  get size(): number {
    return this.internals().items.length;
  }

  /** The same as `size`. O(1). */
  get length(): number {
    return this.internals().items.length;
  }

  get [Symbol.toStringTag](): string {
    return 'SortedView';
  }

  /** The element at an index from 0 to `size - 1`. Throws `RangeError` for any other. O(1). */
  get(index: number): T {
    const { items } = this.internals();
    if (index >>> 0 !== index || index >= items.length) throw outOfRange(index, items.length);
    return items[index];
  }

  /** The element at an index; a negative one counts from the end. O(1). */
  at(index: number): T | undefined {
    checkInteger(index, 'index');
    const { items } = this.internals();
    if (index >= items.length || index < -items.length) return undefined;
    return items[index < 0 ? index + items.length : index];
  }

  /** O(1). */
  first(): T | undefined {
    return this.at(0);
  }

  /** O(1). */
  last(): T | undefined {
    return this.at(-1);
  }

  /** The index of the first element that is not less than `value`, or `size`. O(log n). */
  lowerBound(value: T): number {
    const { keyOrder, items } = this.internals();
    return keyOrder.lowerBound(items, value);
  }

  /** The index of the first element that is greater than `value`, or `size`. O(log n). */
  upperBound(value: T): number {
    const { keyOrder, items } = this.internals();
    return keyOrder.upperBound(items, value);
  }

  /** `[lowerBound(value), upperBound(value)]`: `slice` takes them to give the equal elements. O(log n). */
  equalRange(value: T): [start: number, end: number] {
    return [this.lowerBound(value), this.upperBound(value)];
  }

  /** The index of the first element that ties with `value`. O(log n). */
  rankOf(value: T): number | undefined {
    const { keyOrder, items } = this.internals();
    try {
      const index = keyOrder.lowerBound(items, value);
      return keyOrder.isAt(items, index, value) ? index : undefined;
    } catch (error) {
      if (isStranger(value, keyOrder.compare)) return undefined;
      throw error;
    }
  }

  /** Whether some element ties with `value`. O(log n). */
  has(value: T): boolean {
    return this.rankOf(value) !== undefined;
  }

  /** How many elements tie with `value`. O(log n). */
  count(value: T): number {
    const start = this.rankOf(value);
    return start === undefined ? 0 : this.upperBound(value) - start;
  }

  /** The last element that is not greater than `value`. O(log n). */
  floor(value: T): T | undefined {
    const end = this.upperBound(value);
    return end === 0 ? undefined : this.internals().items[end - 1];
  }

  /** The first element that is not less than `value`. O(log n). */
  ceiling(value: T): T | undefined {
    return this.at(this.lowerBound(value));
  }

  /** Throws at the next step if an element is added or removed. */
  [Symbol.iterator](): ContainerIterator<T> {
    return iterateItems(this.internals());
  }

  values(): ContainerIterator<T> {
    return iterateItems(this.internals());
  }

  *keys(): IterableIterator<number> {
    for (const [index] of this.entries()) yield index;
  }

  *entries(): IterableIterator<[number, T]> {
    let index = 0;
    for (const element of this) yield [index++, element];
  }

  /** A plain array of the elements. O(n). */
  toArray(): T[] {
    return this.slice();
  }

  /** The same as `toArray`. O(n). */
  toJSON(): T[] {
    return this.slice();
  }

  /** As for an array; the result is a plain array. O(end - start). */
  slice(start?: number, end?: number): T[] {
    return Array.prototype.slice.call(this.internals().items, start, end) as T[];
  }

  /** As for an array: looks for this very value, where `has` looks for a tie. O(n). */
  includes(value: T): boolean {
    return Array.prototype.includes.call(this.internals().items, value);
  }

  /** As for an array. O(n). */
  join(separator?: string): string {
    return Array.prototype.join.call(this.internals().items, separator);
  }

  /** O(n). */
  forEach(callback: (element: T, index: number) => void): void {
    this.indexWhere(callback, undefined);
  }

  /** A plain array of the results, which need not be sorted. O(n). */
  map<U>(transform: (element: T, index: number) => U): U[] {
    assertFunction(transform, 'The callback');
    const results: U[] = [];
    this.forEach((element, index) => results.push(transform(element, index)));
    return results;
  }

  /** A plain array of the elements that pass. O(n). */
  filter<S extends T>(test: (element: T, index: number) => element is S): S[];
  filter(test: (element: T, index: number) => unknown): T[];
  filter(test: (element: T, index: number) => unknown): T[] {
    assertFunction(test, 'The callback');
    const kept: T[] = [];
    this.forEach((element, index) => test(element, index) && kept.push(element));
    return kept;
  }

  /** O(n). */
  find<S extends T>(test: (element: T, index: number) => element is S): S | undefined;
  find(test: (element: T, index: number) => unknown): T | undefined;
  find(test: (element: T, index: number) => unknown): T | undefined {
    const index = this.indexWhere(test, true);
    return index === undefined ? undefined : this.internals().items[index];
  }

  /** O(n). */
  some(test: (element: T, index: number) => unknown): boolean {
    return this.indexWhere(test, true) !== undefined;
  }

  /** O(n). */
  every(test: (element: T, index: number) => unknown): boolean {
    return this.indexWhere(test, false) === undefined;
  }

  /** As for an array, but the initial value is required, so an empty list has an answer. O(n). */
  reduce<U>(step: (total: U, element: T, index: number) => U, initial: U): U {
    assertFunction(step, 'The callback');
    if (arguments.length < 2) throw new TypeError('reduce needs an initial value');
    let total = initial;
    this.forEach((element, index) => (total = step(total, element, index)));
    return total;
  }

  /** @internal The first index at which the callback's truth is `wanted`. */
  private indexWhere(
    callback: (element: T, index: number) => unknown,
    wanted: boolean | undefined,
  ): number | undefined {
    assertFunction(callback, 'The callback');
    const { items, version } = this.internals();
    for (let index = 0; index < items.length; index++) {
      const result = Boolean(callback(items[index], index));
      if (this.internals().version !== version) throw changedArray();
      if (result === wanted) return index;
    }
    return undefined;
  }

  /** @internal */
  describeContents(): Description {
    const rebuild = (items: T[]): SortedList<T> => assertSorted(items, this.order).internals();
    return { elements: this.toArray(), rebuild };
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspectCollection(this, this[Symbol.toStringTag], 'array', depth, options, inspect);
  }
}

registerContainer(SortedView);

function outOfRange(index: number, size: number): Error {
  return new RangeError(`There is no index ${show(index)} among ${size} elements`);
}

/**
 * A read-only view of an array or typed array that you know to be sorted, by default in the `natural` order. Nothing
 * is copied or checked, and the view is only right for as long as the array stays sorted. O(1).
 */
export function assumeSorted<T>(array: ArrayLike<T>, order?: Comparator<T>): SortedView<T> {
  checkArrayLike(array);
  const keyOrder = new KeyOrder(order);
  // The natural order mixes only kinds that `<` compares alike, so the first element speaks for all.
  if (array.length > 0) keyOrder.admit(array[0], true);
  return new SortedView(array, keyOrder);
}

/** As `assumeSorted`, but throws `UnsortedError` with the index of the first element that is out of order. O(n). */
export function assertSorted<T>(array: ArrayLike<T>, order?: Comparator<T>): SortedView<T> {
  checkArrayLike(array);
  const keyOrder = new KeyOrder(order);
  checkAscending(array, keyOrder);
  return new SortedView(array, keyOrder);
}

/** @internal */
export function checkAscending<T>(array: ArrayLike<T>, keyOrder: KeyOrder<T>): void {
  for (let index = 0; index < array.length; index++) {
    if (index > 0 && keyOrder.sign(array[index - 1], array[index]) > 0) {
      throw new UnsortedError(
        `The element ${show(array[index])} at index ${index} belongs before the previous, ${show(array[index - 1])}`,
        index,
      );
    }
    keyOrder.admit(array[index], index === 0);
  }
}

function checkArrayLike(array: ArrayLike<unknown>): void {
  if (typeof array !== 'object' || typeof array?.length !== 'number' || array instanceof SortedView) {
    throw new TypeError(`Expected an array or a typed array, not ${show(array)}`);
  }
}
