import { assertFunction } from '../arguments.js';
import { type Description, registerContainer } from '../interop/enclose.js';
import { groupBy } from '../mapping/elements.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { asEntry, checkEntry } from '../tokens/arguments.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { iterateEntries, Walk } from '../tokens/iterators.js';
import type { Insertion } from '../tokens/token-container.js';
import type { Token } from '../tokens/token.js';
import { HashedContainer } from './hashed-container.js';
import { withoutNegativeZero } from './slot-table.js';

/** A `Map`, in insertion order, that also has ends, ranks, tokens and cursors. */
export class OrderedMap<K, V> extends HashedContainer<K, V, [K, V], V> {
  /** O(n). */
  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super(true);
    if (entries === undefined || entries === null) return;
    assertFinite(entries);
    for (const entry of entries) {
      checkEntry(entry);
      this.set(entry[0], entry[1]);
    }
  }

  /** The elements under their keys, as from `Map.groupBy`. O(n). */
  static groupBy<K, T>(elements: Finite<T>, key: (element: T, index: number) => K): OrderedMap<K, T[]> {
    return new OrderedMap(groupBy(elements, key));
  }

  get [Symbol.toStringTag](): string {
    return 'OrderedMap';
  }

  [Symbol.iterator](): ContainerIterator<[K, V]> {
    return iterateEntries(new Walk(this.internals()));
  }

  /** O(1). */
  get(key: K): V | undefined {
    const store = this.internals();
    const slot = store.slots.get(key);
    return slot === undefined ? undefined : store.firstChunk.values[slot];
  }

  /** Adds an entry at the end, or replaces the key's value where it stands. Amortized O(1). */
  set(key: K, value: V): this {
    this.internals(this).put(key, value);
    return this;
  }

  /** Makes this the first entry. A key that is already there moves. Amortized O(1). */
  pushFirst(key: K, value: V): this;
  pushFirst(entry: readonly [K, V]): this;
  pushFirst(...entry: [K, V] | [readonly [K, V]]): this {
    return this.putAtEnd('first', ...pairOf(entry));
  }

  /** Makes this the last entry. A key that is already there moves. Amortized O(1). */
  pushLast(key: K, value: V): this;
  pushLast(entry: readonly [K, V]): this;
  pushLast(...entry: [K, V] | [readonly [K, V]]): this {
    return this.putAtEnd('last', ...pairOf(entry));
  }

  /** As `set`, but returns whether the key was new, and its token. Amortized O(1). */
  insert(key: K, value: V): Insertion<K, V> {
    return this.putWithToken(key, value);
  }

  /** The key's value, after adding `value` if the key was missing. Amortized O(1). */
  getOrInsert(key: K, value: V): V {
    const slot = this.internals().slots.get(key) ?? this.internals(this).put(key, value);
    return this.internals().firstChunk.values[slot];
  }

  /** As `getOrInsert`, but computes the value, and only if the key is missing. Amortized O(1). */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, 'The callback');
    const slot = this.internals().slots.get(key) ?? this.internals(this).put(key, compute(withoutNegativeZero(key)));
    return this.internals().firstChunk.values[slot];
  }

  /** Replaces the value at the token, which invalidates nothing. O(1). */
  setAt(token: Token<K, V>, value: V): this {
    return this.replaceValue(token, value);
  }

  /** A shallow copy. Tokens of this map are foreign to it. O(n). */
  clone(): OrderedMap<K, V> {
    return new OrderedMap(this);
  }

  /** @internal */
  describeContents(): Description {
    return { elements: this.toArray(), rebuild: (entries: [K, V][]) => new OrderedMap(entries).internals() };
  }
}

registerContainer(OrderedMap);

function pairOf<K, V>(args: [K, V] | [readonly [K, V]]): [K, V] {
  return args.length === 1 ? (asEntry(args[0]) as [K, V]) : args;
}
