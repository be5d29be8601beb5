import { UnsortedError } from '../errors.js';
import type { Comparator } from '../order/comparator.js';
import { assertFinite } from '../sequences/traits.js';
import { show } from '../show.js';
import { checkEntry } from '../tokens/arguments.js';
import { ContainerRange } from '../tokens/container-range.js';
import { newPlace, type Place } from '../tokens/store.js';
import { TokenContainer, type Insertion } from '../tokens/token-container.js';
import { PAST_END, Token } from '../tokens/token.js';
import { checkedBounds, type KeyBounds, ranksWithin } from './key-bounds.js';
import { changedByComparator, KeyOrder } from './key-order.js';
import type { Leaf } from './nodes.js';
import { removeRanks } from './remove-ranks.js';
import { TreeBuilder } from './tree-builder.js';
import { Tree } from './tree.js';

/** Everything that a sorted container does by key. Two keys are equal when the order says that they tie. */
export abstract class SortedContainer<K, V, E, Settable extends V> extends TokenContainer<K, V, E, Settable> {
  /** @internal */ declare store: Tree<K, V>;

  /** @internal */
  protected constructor(order: Comparator<K> | undefined, kind: 'map' | 'set' | 'multimap') {
    super(new Tree<K, V>(new KeyOrder(order), kind !== 'set', kind === 'multimap'));
  }

  /** The comparator given to the constructor, or `natural`. */
  get order(): Comparator<K> {
    return this.store.order.compare;
  }

  /** O(log n). */
  has(key: K): boolean {
    return this.store.find(key) >= 0;
  }

  /** Removes the key, and returns whether it was there. O(log n). */
  delete(key: K): boolean {
    const tree = this.store;
    const index = tree.find(key);
    if (index < 0) return false;
    tree.removeAt(tree.found, index);
    return true;
  }

  /** The token of the first entry with this key. O(log n). */
  tokenOf(key: K): Token<K, V> | undefined {
    const index = this.store.find(key);
    return index < 0 ? undefined : this.foundToken(index);
  }

  /** How many entries come before this key, or `undefined` if it is missing. O(log n). */
  rankOf(key: K): number | undefined {
    const token = this.tokenOf(key);
    return token && this.rankAt(token);
  }

  /** The first entry whose key is not less than `key`, or the past-end token. O(log n). */
  lowerBound(key: K): Token<K, V> {
    const index = this.store.find(key);
    return this.foundToken(index < 0 ? ~index : index);
  }

  /** The first entry whose key is greater than `key`, or the past-end token. O(log n). */
  upperBound(key: K): Token<K, V> {
    return this.foundToken(this.store.findUpperBound(key));
  }

  /** `[lowerBound(key), upperBound(key)]`: the entries with this key lie `between` the two. O(log n). */
  equalRange(key: K): [from: Token<K, V>, to: Token<K, V>] {
    return [this.lowerBound(key), this.upperBound(key)];
  }

  /** The last entry whose key is not greater than `key`, or the before-start token. O(log n). */
  floorToken(key: K): Token<K, V> {
    return this.advance(this.upperBound(key), -1);
  }

  /** The same as `lowerBound`. O(log n). */
  ceilingToken(key: K): Token<K, V> {
    return this.lowerBound(key);
  }

  /** The last element whose key is not greater than `key`. O(log n). */
  floor(key: K): E | undefined {
    const token = this.floorToken(key);
    return token.index < 0 ? undefined : this.elementAt(token);
  }

  /** The first element whose key is not less than `key`. O(log n). */
  ceiling(key: K): E | undefined {
    const token = this.lowerBound(key);
    return token.index < 0 ? undefined : this.elementAt(token);
  }

  /** A lazy view of the entries whose keys meet every bound. It follows later changes to the container. O(1). */
  range(bounds: KeyBounds<K> = {}): ContainerRange<K, V, E> {
    const checked = checkedBounds(bounds);
    return new ContainerRange(this.store, () => this.ranksWithin(checked), 1);
  }

  /** Removes the k entries that `range(bounds)` has, and returns k. O(log n + k). */
  deleteRange(bounds: KeyBounds<K>): number {
    return removeRanks(this.store, ...this.ranksWithin(checkedBounds(bounds)));
  }

  /** @internal The value of the first entry with this key. */
  protected lookUp(key: K): V | undefined {
    const tree = this.store;
    const index = tree.find(key);
    return index < 0 ? undefined : tree.found.values[index];
  }

  /** @internal Adds an entry or replaces its value, moves `place` to it, and returns whether it is new. */
  protected put(key: K, value: V, place?: Place<K, V>): boolean {
    const tree = this.store;
    const index = tree.find(key);
    if (index < 0) {
      this.putAt(~index, key, value, place);
      return true;
    }
    if (tree.hasValues) tree.found.values[index] = value;
    if (place !== undefined) tree.enter(place, tree.found, index);
    return false;
  }

  /** @internal Adds an entry after any with an equal key. */
  protected putAfterEquals(key: K, value: V, place?: Place<K, V>): void {
    this.putAt(this.store.findUpperBound(key), key, value, place);
  }

  /** @internal */
  protected putWithToken(key: K, value: V): Insertion<K, V> {
    const place = newPlace(this.store);
    const isNew = this.put(key, value, place);
    return { isNew, token: new Token(this.store, place.chunk, place.index) };
  }

  /** @internal Fills an empty container: in bulk for as long as the input is in order, and one by one after that. */
  protected load(elements: Iterable<unknown>, input: 'sorted' | 'any order'): void {
    assertFinite(elements);
    const { order, hasValues, hasRepeats } = this.store;
    let builder: TreeBuilder<K, V> | undefined = new TreeBuilder(this.store);
    let previous: K | undefined;
    let count = 0;
    for (const element of elements) {
      if (hasValues) checkEntry(element);
      const key = order.normalize(hasValues ? (element as [K, V])[0] : (element as K));
      const value = hasValues ? (element as [K, V])[1] : (element as V);
      if (builder !== undefined) {
        const sign = count === 0 ? -1 : order.sign(previous as K, key);
        if (sign < 0 || (sign === 0 && hasRepeats)) {
          order.admit(key, count++ === 0);
          builder.append(key, value);
          previous = key;
          continue;
        }
        if (input === 'sorted') {
          const fault = sign === 0 ? 'ties with' : 'belongs before';
          throw new UnsortedError(
            `The key ${show(key)} at index ${count} ${fault} the previous, ${show(previous)}`,
            count,
          );
        }
        builder.finish();
        builder = undefined;
      }
      if (hasRepeats) this.putAfterEquals(key, value);
      else this.put(key, value);
    }
    builder?.finish();
  }

  /** @internal */
  protected copyInto<C extends SortedContainer<K, V, E, Settable>>(empty: C): C {
    empty.store.order = this.store.order.clone();
    empty.store.capacity = this.store.capacity;
    const builder = new TreeBuilder(empty.store);
    builder.appendRest(this.store.firstLeaf, 0);
    builder.finish();
    return empty;
  }

  /** @internal */
  private ranksWithin(bounds: KeyBounds<K>): [start: number, end: number] {
    return ranksWithin(
      bounds,
      this.size,
      (key) => this.rankAt(this.lowerBound(key)),
      (key) => this.rankAt(this.upperBound(key)),
    );
  }

  /** @internal Inserts where the latest search ended. */
  private putAt(index: number, key: K, value: V, place?: Place<K, V>): void {
    const tree = this.store;
    const { found: leaf, version } = tree;
    tree.order.admit(key, tree.size === 0);
    if (tree.version !== version) throw changedByComparator();
    tree.insertAt(leaf, index, tree.order.normalize(key), value);
    if (place === undefined) return;
    if (index < leaf.size) tree.enter(place, leaf, index);
    else tree.enter(place, leaf.next as Leaf<K, V>, index - leaf.size);
  }

  /** @internal A search ends past a leaf's last entry only in the last leaf. */
  private foundToken(index: number): Token<K, V> {
    const leaf = this.store.found;
    return new Token(this.store, leaf, index < leaf.size ? index : PAST_END);
  }
}
