import { registerContainer } from '../interop/enclose.js';
import type { Comparator } from '../order/comparator.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { iterateKeys, Walk } from '../tokens/iterators.js';
import { checkedSetLike, type SetLike } from '../tokens/set-like.js';
import type { Insertion } from '../tokens/token-container.js';
import { BOTH, combine, hasKeyIn, LEFT_ONLY, RIGHT_ONLY } from './combine.js';
import { SortedContainer } from './sorted-container.js';
import type { Tree } from './tree.js';

/**
 * A `Set` that keeps its elements in order.
 *
 * The set operations take O(n + m) with another `SortedSet`, and throw `OrderMismatchError` if its order differs.
 * Any other set is first sorted into this one's order. Of two equal elements, a result holds this set's.
 */
export class SortedSet<T> extends SortedContainer<T, T, T, never> {
  /** O(n) if the elements come sorted, else O(n log n). The order defaults to `natural`. */
  constructor(elements?: Iterable<T> | null, order?: Comparator<T>) {
    super(order, 'set');
    this.loadThrough('add', SortedSet.prototype, elements);
  }

  /** Throws `UnsortedError` unless the elements ascend strictly. O(n). */
  static fromSorted<T>(elements: Iterable<T>, order?: Comparator<T>): SortedSet<T> {
    const set = new SortedSet<T>(null, order);
    set.load(elements, 'sorted');
    return set;
  }

  get [Symbol.toStringTag](): string {
    return 'SortedSet';
  }

  [Symbol.iterator](): ContainerIterator<T> {
    return iterateKeys(new Walk(this.internals()));
  }

  /** Adds the element unless an equal one is there. O(log n). */
  add(element: T): this {
    this.put(element, element);
    return this;
  }

  /** As `add`, but returns whether the element was new, and its token. O(log n). */
  insert(element: T): Insertion<T> {
    return this.putWithToken(element, element);
  }

  /** Removes and returns the first element. O(log n). */
  popAny(): T | undefined {
    return this.popFirst();
  }

  /** A shallow copy. Tokens of this set are foreign to it. O(n). */
  clone(): SortedSet<T> {
    return this.copyInto(this.createEmpty());
  }

  /** The elements that are in either set. O(n + m). */
  union<U>(other: SetLike<U>): SortedSet<T | U> {
    return this.combine(other, LEFT_ONLY | BOTH | RIGHT_ONLY);
  }

  /** The elements that are in both sets. O(n + m). */
  intersection<U>(other: SetLike<U>): SortedSet<T & U> {
    return this.combine(other, BOTH);
  }

  /** The elements of this set that are not in the other. O(n + m). */
  difference<U>(other: SetLike<U>): SortedSet<T> {
    return this.combine(other, LEFT_ONLY);
  }

  /** The elements that are in exactly one of the sets. O(n + m). */
  symmetricDifference<U>(other: SetLike<U>): SortedSet<T | U> {
    return this.combine(other, LEFT_ONLY | RIGHT_ONLY);
  }

  /** O(n + m). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    return !hasKeyIn(this.internals(), this.treeOf(other), LEFT_ONLY);
  }

  /** O(n + m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    return !hasKeyIn(this.internals(), this.treeOf(other), RIGHT_ONLY);
  }

  /** O(n + m). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    return !hasKeyIn(this.internals(), this.treeOf(other), BOTH);
  }

  /** @internal */
  private combine<R>(other: SetLike<unknown>, keep: number): SortedSet<R> {
    const result = this.createEmpty();
    combine(this.internals(), this.treeOf(other), result.internals(), keep);
    return result as unknown as SortedSet<R>;
  }

  /** @internal */
  private treeOf(other: SetLike<unknown>): Tree<T, T> {
    return this.treeOfTwin(other) ?? new SortedSet(checkedSetLike<T>(other).keys(), this.order).internals();
  }

  /** @internal */
  protected createEmpty(order = this.order): SortedSet<T> {
    return new SortedSet<T>(null, order);
  }
}

registerContainer(SortedSet);
