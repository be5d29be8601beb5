import { registerContainer } from '../interop/enclose.js';
import type { Comparator } from '../order/comparator.js';
import { show } from '../show.js';
import type { ContainerIterator } from '../tokens/iterator-base.js';
import { iterateEntries, Walk } from '../tokens/iterators.js';
import { newPlace } from '../tokens/store.js';
import type { Insertion } from '../tokens/token-container.js';
import { Token } from '../tokens/token.js';
import { combine, LEFT_ONLY, RIGHT_ONLY } from './combine.js';
import { removeRanks } from './remove-ranks.js';
import { SortedContainer } from './sorted-container.js';

/** A sorted map in which a key may repeat. Entries with equal keys stay in the order in which they were added. */
export class SortedMultiMap<K, V> extends SortedContainer<K, V, [K, V], V> {
  /** O(n) if the entries come sorted, else O(n log n). The order defaults to `natural`. */
  constructor(entries?: Iterable<readonly [K, V]> | null, order?: Comparator<K>) {
    super(order, 'multimap');
    this.loadThrough('add', SortedMultiMap.prototype, entries);
  }

  /** Throws `UnsortedError` if a key comes before the previous one. O(n). */
  static fromSorted<K, V>(entries: Iterable<readonly [K, V]>, order?: Comparator<K>): SortedMultiMap<K, V> {
    const map = new SortedMultiMap<K, V>(null, order);
    map.load(entries, 'sorted');
    return map;
  }

  get [Symbol.toStringTag](): string {
    return 'SortedMultiMap';
  }

  [Symbol.iterator](): ContainerIterator<[K, V]> {
    return iterateEntries(new Walk(this.internals()));
  }

  /** The key's first value. O(log n). */
  get(key: K): V | undefined {
    return this.lookUp(key);
  }

  /** The key's k values, oldest first. O(log n + k). */
  getAll(key: K): V[] {
    const values: V[] = [];
    const [start, end] = this.ranksOf(key);
    const walk = new Walk(this.internals()).restrict(start, end - start, 1);
    while (walk.advance()) values.push(walk.chunk.values[walk.index]);
    return values;
  }

  /** How many entries have this key. O(log n). */
  count(key: K): number {
    const [start, end] = this.ranksOf(key);
    return end - start;
  }

  /** Adds an entry after any others with this key. O(log n). */
  add(key: K, value: V): this {
    this.putAfterEquals(key, value);
    return this;
  }

  /** As `add`, but returns whether this is the key's first entry, and the new entry's token. O(log n). */
  insert(key: K, value: V): Insertion<K, V> {
    const isNew = !this.has(key);
    const place = newPlace(this.internals());
    this.putAfterEquals(key, value, place);
    return { isNew, token: new Token(this.internals(), place.chunk, place.index) };
  }

  /** Makes this the key's only value, in place of the k that it had. To keep those, use `add`. O(log n + k). */
  set(key: K, value: V): this {
    const [from, to] = this.equalRange(key);
    if (this.distance(from, to) === 0) return this.add(key, value);
    this.setAt(from, value);
    removeRanks(this.internals(), this.rankAt(from) + 1, this.rankAt(to));
    return this;
  }

  /** Replaces the value at the token, which invalidates nothing. O(1). */
  setAt(token: Token<K, V>, value: V): this {
    return this.replaceValue(token, value);
  }

  /** Removes all k entries with this key, and returns whether there were any. O(log n + k). */
  override delete(key: K): boolean {
    return removeRanks(this.internals(this), ...this.ranksOf(key)) > 0;
  }

  /** Removes the first entry with this key and value, compared as by `includes`. O(log n + k). */
  deleteEntry(key: K, value: V): boolean {
    const cursor = this.cursor(this.tokenOf(key));
    for (let count = this.count(key); count > 0; count--, cursor.next()) {
      if (cursor.value === value || Object.is(cursor.value, value)) {
        cursor.delete();
        return true;
      }
    }
    return false;
  }

  /**
   * A new map with all entries of both; among equal keys, this map's come first. Throws `OrderMismatchError` if
   * their orders differ. O(n + m).
   */
  merge(other: SortedMultiMap<K, V>): SortedMultiMap<K, V> {
    const tree = this.treeOfTwin(other);
    if (tree === undefined) throw new TypeError(`Expected a SortedMultiMap, not ${show(other)}`);
    const result = this.createEmpty();
    combine(this.internals(), tree, result.internals(), LEFT_ONLY | RIGHT_ONLY);
    return result;
  }

  /** A shallow copy. Tokens of this map are foreign to it. O(n). */
  clone(): SortedMultiMap<K, V> {
    return this.copyInto(this.createEmpty());
  }

  /** @internal */
  private ranksOf(key: K): [start: number, end: number] {
    const start = this.rankOf(key);
    return start === undefined ? [0, 0] : [start, this.rankAt(this.upperBound(key))];
  }

  /** @internal */
  protected createEmpty(order = this.order): SortedMultiMap<K, V> {
    return new SortedMultiMap<K, V>(null, order);
  }
}

registerContainer(SortedMultiMap);
