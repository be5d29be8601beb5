import { assertFunction, choice } from '../arguments.js';
import { CollisionError } from '../errors.js';
import { registerContainer } from '../interop/enclose.js';
import type { Comparator } from '../order/comparator.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { checkOptionNames } from '../tokens/arguments.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { iterateEntries, Walk } from '../tokens/iterators.js';
import type { Insertion } from '../tokens/token-container.js';
import type { Token } from '../tokens/token.js';
import { BOTH, combine, LEFT_ONLY, RIGHT_ONLY } from './combine.js';
import { SortedContainer } from './sorted-container.js';

export interface MergeOptions<K, V> {
  /** What to do with a key that both maps have: throw `CollisionError` (default), keep one value, or combine them. */
  readonly onCollision?: 'throw' | 'first' | 'last' | ((first: V, last: V, key: K) => V) | undefined;
}

/** A `Map` that keeps its keys in order. */
export class SortedMap<K, V> extends SortedContainer<K, V, [K, V], V> {
  /** O(n) if the entries come sorted, else O(n log n). The order defaults to `natural`. */
  constructor(entries?: Iterable<readonly [K, V]> | null, order?: Comparator<K>) {
    super(order, 'map');
    this.loadThrough('set', SortedMap.prototype, entries);
  }

  /** Throws `UnsortedError` unless the keys ascend strictly. O(n). */
  static fromSorted<K, V>(entries: Iterable<readonly [K, V]>, order?: Comparator<K>): SortedMap<K, V> {
    const map = new SortedMap<K, V>(null, order);
    map.load(entries, 'sorted');
    return map;
  }

  /** The elements under their keys, as from `Map.groupBy`. Keys that tie share a group. O(n log n). */
  static groupBy<K, T>(
    elements: Finite<T>,
    key: (element: T, index: number) => K,
    order?: Comparator<K>,
  ): SortedMap<K, T[]> {
    assertFunction(key, 'The key');
    assertFinite(elements);
    const groups = new SortedMap<K, T[]>(null, order);
    let index = 0;
    for (const element of elements) groups.getOrInsertComputed(key(element, index++), () => []).push(element);
    return groups;
  }

  get [Symbol.toStringTag](): string {
    return 'SortedMap';
  }

  [Symbol.iterator](): ContainerIterator<[K, V]> {
    return iterateEntries(new Walk(this.internals()));
  }

  /** O(log n). */
  get(key: K): V | undefined {
    return this.lookUp(key);
  }

  /** Adds an entry, or replaces the value of an equal key and keeps that key. O(log n). */
  set(key: K, value: V): this {
    this.put(key, value);
    return this;
  }

  /** As `set`, but returns whether the key was new, and its token. O(log n). */
  insert(key: K, value: V): Insertion<K, V> {
    return this.putWithToken(key, value);
  }

  /** The key's value, after adding `value` if the key was missing. O(log n). */
  getOrInsert(key: K, value: V): V {
    const token = this.tokenOf(key);
    if (token !== undefined) return this.valueAt(token);
    this.put(key, value);
    return value;
  }

  /** As `getOrInsert`, but computes the value, and only if the key is missing. O(log n). */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    assertFunction(compute, 'The callback');
    const token = this.tokenOf(key);
    if (token !== undefined) return this.valueAt(token);
    const value = compute(this.internals().normalize(key));
    this.put(key, value);
    return value;
  }

  /** Replaces the value at the token, which invalidates nothing. O(1). */
  setAt(token: Token<K, V>, value: V): this {
    return this.replaceValue(token, value);
  }

  /** A new map with the entries of both. Throws `OrderMismatchError` if their orders differ. O(n + m). */
  merge(other: SortedMap<K, V>, options: MergeOptions<K, V> = {}): SortedMap<K, V> {
    const tree = this.treeOfTwin(other);
    if (tree === undefined) throw new TypeError(`Expected a SortedMap, not ${show(other)}`);
    checkOptionNames(options, ['onCollision']);
    const result = this.createEmpty();
    combine(this.internals(), tree, result.internals(), LEFT_ONLY | BOTH | RIGHT_ONLY, resolverOf(options));
    return result;
  }

  /** A shallow copy. Tokens of this map are foreign to it. O(n). */
  clone(): SortedMap<K, V> {
    return this.copyInto(this.createEmpty());
  }

  /** @internal */
  protected createEmpty(order = this.order): SortedMap<K, V> {
    return new SortedMap<K, V>(null, order);
  }
}

registerContainer(SortedMap);

function resolverOf<K, V>({ onCollision }: MergeOptions<K, V>): (first: V, last: V, key: K) => V {
  if (typeof onCollision === 'function') return onCollision;
  const policy = choice('onCollision', onCollision, ['throw', 'first', 'last']);
  return (first, last, key) => {
    if (policy !== 'throw') return policy === 'first' ? first : last;
    throw new CollisionError(
      `Both maps have the key ${show(key)}; pass { onCollision } to keep or combine values`,
      key,
    );
  };
}
