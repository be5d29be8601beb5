import { assertFinite } from '../sequences/traits.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { iterateKeys, Walk } from '../tokens/iterators.js';
import { checkSetLike, keysOfSetLike, type SetLike } from '../tokens/set-like.js';
import type { Insertion } from '../tokens/token-container.js';
import { HashedContainer } from './hashed-container.js';

/**
 * A `Set`, in insertion order, that also has ends, ranks, tokens and cursors.
 * The result of a set operation has this set's elements first, in this set's order.
 */
export class OrderedSet<T> extends HashedContainer<T, T, T, never> {
  /** O(n). */
  constructor(elements?: Iterable<T> | null) {
    super(false);
    if (elements === undefined || elements === null) return;
    assertFinite(elements);
    for (const element of elements) this.store.put(element, element);
  }

  get [Symbol.toStringTag](): string {
    return 'OrderedSet';
  }

  [Symbol.iterator](): ContainerIterator<T> {
    return iterateKeys(new Walk(this.store));
  }

  /** Adds the element at the end, unless it is already there. Amortized O(1). */
  add(element: T): this {
    this.store.put(element, element);
    return this;
  }

  /** Makes the element the first. One that is already there moves. Amortized O(1). */
  pushFirst(element: T): this {
    return this.putAtEnd('first', element, element);
  }

  /** Makes the element the last. One that is already there moves. Amortized O(1). */
  pushLast(element: T): this {
    return this.putAtEnd('last', element, element);
  }

  /** As `add`, but returns whether the element was new, and its token. Amortized O(1). */
  insert(element: T): Insertion<T> {
    return this.putWithToken(element, element);
  }

  /** Removes and returns the first element. Amortized O(1). */
  popAny(): T | undefined {
    return this.popFirst();
  }

  /** A shallow copy. Tokens of this set are foreign to it. O(n). */
  clone(): OrderedSet<T> {
    return new OrderedSet(this);
  }

  /** The elements that are in either set. O(n + m). */
  union<U>(other: SetLike<U>): OrderedSet<T | U> {
    const result = new OrderedSet<T | U>(this);
    for (const element of keysOfSetLike(other)) result.add(element);
    return result;
  }

  /** The elements that are in both sets. O(n). */
  intersection<U>(other: SetLike<U>): OrderedSet<T & U> {
    checkSetLike(other);
    return new OrderedSet((this.toArray() as (T & U)[]).filter((element) => other.has(element)));
  }

  /** The elements of this set that are not in the other. O(n). */
  difference<U>(other: SetLike<U>): OrderedSet<T> {
    checkSetLike(other);
    return new OrderedSet<T>((this.toArray() as (T & U)[]).filter((element) => !other.has(element)));
  }

  /** The elements that are in exactly one of the sets. O(n + m). */
  symmetricDifference<U>(other: SetLike<U>): OrderedSet<T | U> {
    const result = new OrderedSet<T | U>(this);
    for (const element of keysOfSetLike(other)) {
      if (this.has(element as T & U)) result.delete(element);
      else result.add(element);
    }
    return result;
  }

  /** O(n). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    checkSetLike(other);
    for (const element of this) if (!other.has(element)) return false;
    return true;
  }

  /** O(m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    for (const element of keysOfSetLike(other as SetLike<T>)) if (!this.has(element)) return false;
    return true;
  }

  /** O(n). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    checkSetLike(other);
    for (const element of this) if (other.has(element)) return false;
    return true;
  }
}
