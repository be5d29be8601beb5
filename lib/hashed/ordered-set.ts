import { type Description, registerContainer } from '../interop/enclose.js';
import { assertFinite } from '../sequences/traits.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { iterateKeys, Walk } from '../tokens/iterators.js';
import { checkedSetLike, type SetLike } from '../tokens/set-like.js';
import type { Insertion } from '../tokens/token-container.js';
import { HashedContainer } from './hashed-container.js';

/**
 * A `Set`, in insertion order, that also has ends, ranks, tokens and cursors.
 * The result of a set operation has this set's elements first, in this set's order. As in `Set`, an operation that
 * can walk either set walks the smaller.
 */
export class OrderedSet<T> extends HashedContainer<T, T, T, never> {
  /** O(n). */
  constructor(elements?: Iterable<T> | null) {
    super(false);
    if (elements === undefined || elements === null) return;
    assertFinite(elements);
    for (const element of elements) this.add(element);
  }

  get [Symbol.toStringTag](): string {
    return 'OrderedSet';
  }

  [Symbol.iterator](): ContainerIterator<T> {
    return iterateKeys(new Walk(this.internals()));
  }

  /** Adds the element at the end, unless it is already there. Amortized O(1). */
  add(element: T): this {
    this.internals(this).put(element, element);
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
    return setOf(this.toArray());
  }

  /** The elements that are in either set. O(n + m). */
  union<U>(other: SetLike<U>): OrderedSet<T | U> {
    const theirs = checkedSetLike<U>(other).keys();
    return setOf([...this.toArray(), ...theirs]);
  }

  /** The elements that are in both sets. O(n), or O(m log m) if the other is smaller. */
  intersection<U>(other: SetLike<U>): OrderedSet<T & U> {
    const { slots } = this.internals();
    const theirs = checkedSetLike<T & U>(other);
    if (slots.size <= theirs.size) return setOf((this.toArray() as (T & U)[]).filter((element) => theirs.has(element)));
    const shared = [...theirs.keys()].flatMap((element) => slots.get(element) ?? []).sort((a, b) => a - b);
    const { keys } = this.internals().firstChunk;
    return setOf(shared.map((slot) => keys[slot] as T & U));
  }

  /** The elements of this set that are not in the other. O(n). */
  difference<U>(other: SetLike<U>): OrderedSet<T> {
    const theirs = checkedSetLike<T>(other);
    const own = this.toArray();
    if (own.length <= theirs.size) return setOf(own.filter((element) => !theirs.has(element)));
    const result = setOf(own);
    for (const element of theirs.keys()) result.delete(element);
    return result;
  }

  /** The elements that are in exactly one of the sets. O(n + m). */
  symmetricDifference<U>(other: SetLike<U>): OrderedSet<T | U> {
    const { slots } = this.internals();
    const theirs = checkedSetLike<T>(other).keys();
    const result = setOf(this.toArray());
    for (const element of theirs) {
      if (slots.has(element)) result.delete(element);
      else result.internals().put(element, element);
    }
    return result;
  }

  /** O(n). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const { slots } = this.internals();
    const theirs = checkedSetLike<T>(other);
    return slots.size <= theirs.size && everyMembershipIs(true, slots.keys(), theirs);
  }

  /** O(m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const { slots } = this.internals();
    const theirs = checkedSetLike<T>(other);
    return slots.size >= theirs.size && everyMembershipIs(true, theirs.keys(), slots);
  }

  /** O(min(n, m)). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const { slots } = this.internals();
    const theirs = checkedSetLike<T>(other);
    return slots.size <= theirs.size
      ? everyMembershipIs(false, slots.keys(), theirs)
      : everyMembershipIs(false, theirs.keys(), slots);
  }

  /** @internal */
  describeContents(): Description {
    return { elements: this.toArray(), rebuild: (elements: T[]) => setOf(elements).internals() };
  }
}

registerContainer(OrderedSet);

/** Unlike the constructor, it does not call `add`, which a program may have replaced. */
function setOf<T>(elements: readonly T[]): OrderedSet<T> {
  const set = new OrderedSet<T>();
  const store = set.internals();
  for (const element of elements) store.put(element, element);
  return set;
}

function everyMembershipIs<T>(wanted: boolean, elements: Iterable<T>, set: { has(element: T): unknown }): boolean {
  for (const element of elements) if (Boolean(set.has(element)) !== wanted) return false;
  return true;
}
