import { UnsortedError } from '../errors.js';
import type { Comparator } from '../order/comparator.js';
import { assertFinite } from '../sequences/traits.js';
import { show } from '../show.js';
import { checkEntry, checkOptionNames } from '../tokens/arguments.js';
import { ContainerRange } from '../tokens/container-range.js';
import { newPlace, type Place } from '../tokens/store.js';
import { TokenContainer, type Insertion } from '../tokens/token-container.js';
import { PAST_END, Token } from '../tokens/token.js';
import { changedByComparator, KeyOrder } from './key-order.js';
import type { Leaf } from './nodes.js';
import { TreeBuilder } from './tree-builder.js';
import { Tree } from './tree.js';

/** The ends of a range, in the container's order. An end that is left out or `undefined` is open. */
export interface KeyBounds<K> {
  /** Keys after this one. */
  readonly gt?: K | undefined;
  /** This key and those after it. */
  readonly gte?: K | undefined;
  /** Keys before this one. */
  readonly lt?: K | undefined;
  /** This key and those before it. */
  readonly lte?: K | undefined;
}

/** Everything that a sorted container does by key. Two keys are equal when the order says that they tie. */
export abstract class SortedContainer<K, V, E, Settable extends V> extends TokenContainer<K, V, E, Settable> {
  /** @internal */ declare store: Tree<K, V>;

  /** @internal */
  protected constructor(order: Comparator<K> | undefined, hasValues: boolean) {
    super(new Tree<K, V>(new KeyOrder(order), hasValues));
  }

  /** The comparator given to the constructor, or `natural`. */
  get order(): Comparator<K> {
    return this.store.order.compare;
  }

  /** O(log n). */
  has(key: K): boolean {
    const { order } = this.store;
    const { keys } = this.store.leafOfLowerBound(key);
    return order.isAt(keys, order.lowerBound(keys, key), key);
  }

  /** Removes the key, and returns whether it was there. O(log n). */
  delete(key: K): boolean {
    const tree = this.store;
    const { order, version } = tree;
    const leaf = tree.leafOfLowerBound(key);
    const index = order.lowerBound(leaf.keys, key);
    if (!order.isAt(leaf.keys, index, key)) return false;
    if (tree.version !== version) throw changedByComparator();
    tree.removeAt(leaf, index);
    return true;
  }

  /** The token of the first entry with this key. O(log n). */
  tokenOf(key: K): Token<K, V> | undefined {
    const token = this.lowerBound(key);
    return token.index >= 0 && this.store.order.isAt(token.chunk.keys, token.index, key) ? token : undefined;
  }

  /** How many entries come before this key, or `undefined` if it is missing. O(log n). */
  rankOf(key: K): number | undefined {
    const token = this.tokenOf(key);
    return token && this.rankAt(token);
  }

  /** The first entry whose key is not less than `key`, or the past-end token. O(log n). */
  lowerBound(key: K): Token<K, V> {
    const leaf = this.store.leafOfLowerBound(key);
    return this.tokenIn(leaf, this.store.order.lowerBound(leaf.keys, key));
  }

  /** The first entry whose key is greater than `key`, or the past-end token. O(log n). */
  upperBound(key: K): Token<K, V> {
    const leaf = this.store.leafOfUpperBound(key);
    return this.tokenIn(leaf, this.store.order.upperBound(leaf.keys, key));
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
    checkOptionNames(bounds, ['gt', 'gte', 'lt', 'lte']);
    const { gt, gte, lt, lte } = bounds;
    const findRanks = (): [number, number] => [
      Math.max(
        gt === undefined ? 0 : this.rankAt(this.upperBound(gt)),
        gte === undefined ? 0 : this.rankAt(this.lowerBound(gte)),
      ),
      Math.min(
        lt === undefined ? this.size : this.rankAt(this.lowerBound(lt)),
        lte === undefined ? this.size : this.rankAt(this.upperBound(lte)),
      ),
    ];
    return new ContainerRange(this.store, findRanks, 1);
  }

  /** @internal The value of the first entry with this key. */
  protected lookUp(key: K): V | undefined {
    const { order } = this.store;
    const leaf = this.store.leafOfLowerBound(key);
    const index = order.lowerBound(leaf.keys, key);
    return order.isAt(leaf.keys, index, key) ? leaf.values[index] : undefined;
  }

  /** @internal Adds an entry or replaces its value, moves `place` to it, and returns whether it is new. */
  protected put(key: K, value: V, place?: Place<K, V>): boolean {
    const tree = this.store;
    const { order, version } = tree;
    const leaf = tree.leafOfLowerBound(key);
    const index = order.lowerBound(leaf.keys, key);
    if (!order.isAt(leaf.keys, index, key)) {
      this.putAt(leaf, index, key, value, version, place);
      return true;
    }
    if (tree.version !== version) throw changedByComparator();
    if (tree.hasValues) leaf.values[index] = value;
    if (place !== undefined) tree.enter(place, leaf, index);
    return false;
  }

  /** @internal Adds an entry after any with an equal key. */
  protected putAfterEquals(key: K, value: V, place?: Place<K, V>): void {
    const { order, version } = this.store;
    const leaf = this.store.leafOfUpperBound(key);
    this.putAt(leaf, order.upperBound(leaf.keys, key), key, value, version, place);
  }

  /** @internal */
  protected putWithToken(key: K, value: V): Insertion<K, V> {
    const place = newPlace(this.store);
    const isNew = this.put(key, value, place);
    return { isNew, token: new Token(this.store, place.chunk, place.index) };
  }

  /** @internal Fills an empty container: in bulk for as long as the input is in order, and one by one after that. */
  protected load(elements: Iterable<unknown>, keys: 'unique' | 'repeated', input: 'sorted' | 'any order'): void {
    assertFinite(elements);
    const { order, hasValues } = this.store;
    let builder: TreeBuilder<K, V> | undefined = new TreeBuilder(this.store);
    let previous: K | undefined;
    let count = 0;
    for (const element of elements) {
      if (hasValues) checkEntry(element);
      const key = order.normalize(hasValues ? (element as [K, V])[0] : (element as K));
      const value = hasValues ? (element as [K, V])[1] : (element as V);
      if (builder !== undefined) {
        const sign = count === 0 ? -1 : order.sign(previous as K, key);
        if (sign < 0 || (sign === 0 && keys === 'repeated')) {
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
      if (keys === 'unique') this.put(key, value);
      else this.putAfterEquals(key, value);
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
  private putAt(leaf: Leaf<K, V>, index: number, key: K, value: V, version: number, place?: Place<K, V>): void {
    const tree = this.store;
    tree.order.admit(key, tree.size === 0);
    if (tree.version !== version) throw changedByComparator();
    tree.insertAt(leaf, index, tree.order.normalize(key), value);
    if (place === undefined) return;
    if (index < leaf.size) tree.enter(place, leaf, index);
    else tree.enter(place, leaf.next as Leaf<K, V>, index - leaf.size);
  }

  /** @internal A search ends past a leaf's last entry only in the last leaf. */
  private tokenIn(leaf: Leaf<K, V>, index: number): Token<K, V> {
    return new Token(this.store, leaf, index < leaf.size ? index : PAST_END);
  }
}
