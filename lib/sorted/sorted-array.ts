import { type Internals, registerContainer } from '../interop/enclose.js';
import type { Comparator } from '../order/comparator.js';
import { assertFinite } from '../sequences/traits.js';
import { checkedBounds, type KeyBounds, ranksWithin } from './key-bounds.js';
import { changedByComparator, KeyOrder } from './key-order.js';
import { checkAscending, type SortedList, SortedView } from './sorted-view.js';

/**
 * An array that is always sorted, in no more memory than a plain one. Equal elements stay in the order in which they
 * were added. No method writes to a position, so none can break the order.
 */
export class SortedArray<T> extends SortedView<T> {
  /** @internal */ declare readonly internals: Internals<SortedList<T, T[]>>;

  /** O(n) if the elements come sorted, else O(n log n). The order defaults to `natural`. */
  constructor(elements?: Iterable<T> | null, order?: Comparator<T>) {
    // A literal would share its allocation site, and so its element kind, with every other SortedArray.
    super(Array.of<T>(), new KeyOrder(order));
    if (elements !== undefined && elements !== null) this.addAll(elements);
  }

  /** Copies the elements, and throws `UnsortedError` if one comes before the previous. O(n). */
  static fromSorted<T>(elements: Iterable<T>, order?: Comparator<T>): SortedArray<T> {
    assertFinite(elements);
    const array = new SortedArray<T>(null, order);
    const list = array.internals();
    list.items = [...elements];
    checkAscending(list.items, list.keyOrder);
    return array;
  }

  override get [Symbol.toStringTag](): string {
    return 'SortedArray';
  }

  /** Adds the element after any equal ones. O(1) at the end; elsewhere O(log n) comparisons and an O(n) move. */
  add(element: T): this {
    const list = this.internals(this);
    const { items } = list;
    // The common case, kept small enough to be inlined.
    if (items.length > 0 && list.keyOrder.isPlainNumber(element) && (items[items.length - 1] as number) <= element) {
      items.push(element);
    } else {
      this.put(element);
    }
    list.version++;
    return this;
  }

  /** @internal */
  private put(element: T): void {
    const list = this.internals(this);
    const { items, keyOrder, version } = list;
    const { length } = items;
    const index = length === 0 || keyOrder.sign(items[length - 1], element) <= 0 ? length : this.upperBound(element);
    keyOrder.admit(element, length === 0);
    if (list.version !== version) throw changedByComparator();
    if (index === length) items.push(element);
    else items.splice(index, 0, element);
  }

  /** Adds all k elements, or none if a comparison throws. O(n + k log k), and O(k) if they only extend the array. */
  addAll(elements: Iterable<T>): this {
    const list = this.internals(this);
    assertFinite(elements);
    const added = [...elements];
    if (added.length === 0) return this;
    const { items, version } = list;
    const order = new KeyOrder(this.order);
    const sorted = sortChecked(added, order);
    const start = items.length === 0 ? 0 : this.upperBound(sorted[0]);
    const tail = mergeSorted(items.slice(start), sorted, list.keyOrder);
    if (list.version !== version) throw changedByComparator();

    if (items.length === 0) {
      list.keyOrder = order;
      list.items = tail;
    } else {
      list.keyOrder.admitAll(order);
      for (let i = 0; i < tail.length; i++) items[start + i] = tail[i];
    }
    list.version++;
    return this;
  }

  /** Removes the first element that ties with `value`, and returns whether there was one. O(n). */
  delete(value: T): boolean {
    const list = this.internals(this);
    const { version } = list;
    const index = this.rankOf(value);
    if (list.version !== version) throw changedByComparator();
    if (index !== undefined) this.deleteAt(index);
    return index !== undefined;
  }

  /** Removes and returns the element at an index from 0 to `size - 1`. Throws `RangeError` for any other. O(n). */
  deleteAt(index: number): T {
    const list = this.internals(this);
    const element = this.get(index);
    list.items.splice(index, 1);
    list.version++;
    return element;
  }

  /** Removes the elements that meet every bound, and returns how many. O(log n) comparisons and an O(n) move. */
  deleteRange(bounds: KeyBounds<T>): number {
    const list = this.internals(this);
    const { version } = list;
    const [start, end] = ranksWithin(
      checkedBounds(bounds),
      this.size,
      (key) => this.lowerBound(key),
      (key) => this.upperBound(key),
    );
    if (list.version !== version) throw changedByComparator();
    if (end <= start) return 0;
    list.items.splice(start, end - start);
    list.version++;
    return end - start;
  }

  /** Removes and returns the first element. O(n); a `PriorityQueue` does this in O(log n). */
  popFirst(): T | undefined {
    const list = this.internals(this);
    if (list.items.length > 0) list.version++;
    return list.items.shift();
  }

  /** Removes and returns the last element. O(1). */
  popLast(): T | undefined {
    const list = this.internals(this);
    if (list.items.length > 0) list.version++;
    return list.items.pop();
  }

  /** The same as `popLast`, which is the cheap end. O(1). */
  popAny(): T | undefined {
    return this.popLast();
  }

  /** Removes, in place, every element that comes after `limit`, and returns how many. O(log n) comparisons. */
  truncateAbove(limit: T): number {
    return this.truncate(this.upperBound(limit));
  }

  clear(): void {
    this.truncate(0);
  }

  /** A shallow copy. O(n). */
  clone(): SortedArray<T> {
    const { items, keyOrder } = this.internals();
    const copy = new SortedArray<T>();
    Object.assign(copy.internals(), { items: items.slice(), keyOrder: keyOrder.clone() });
    return copy;
  }

  /** @internal */
  private truncate(length: number): number {
    const list = this.internals(this);
    const removed = list.items.length - length;
    if (removed <= 0) return 0;
    list.items.length = length;
    list.version++;
    return removed;
  }
}

registerContainer(SortedArray);

/** A stable sort that may reuse `elements`. */
function sortChecked<T>(elements: T[], order: KeyOrder<T>): T[] {
  let isAscending = true;
  for (let i = 0; i < elements.length; i++) {
    if (i > 0 && order.sign(elements[i - 1], elements[i]) > 0) isAscending = false;
    order.admit(elements[i], i === 0);
  }
  if (isAscending) return elements;
  const compare = (a: T, b: T): number => order.sign(a, b);
  if (!elements.includes(undefined as T)) return elements.sort(compare);
  // The native sort puts undefined last without asking the comparator.
  const boxes = elements.map((element) => ({ element }));
  return boxes.sort((a, b) => compare(a.element, b.element)).map((box) => box.element);
}

function mergeSorted<T>(stored: T[], added: T[], order: KeyOrder<T>): T[] {
  if (stored.length === 0) return added;
  const merged: T[] = [];
  let i = 0;
  for (const element of added) {
    while (i < stored.length && order.sign(stored[i], element) <= 0) merged.push(stored[i++]);
    merged.push(element);
  }
  while (i < stored.length) merged.push(stored[i++]);
  return merged;
}
