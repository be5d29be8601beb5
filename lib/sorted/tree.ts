import { assertFunction } from '../arguments.js';
import type { Handle } from '../interop/handle.js';
import { type Comparator, type KeyedComparator, keyedParts } from '../order/comparator.js';
import { natural } from '../order/natural.js';
import { compareKeys, compareKeysWithoutFalseTies } from '../order/total-order.js';
import type { Chunk, Place, Store } from '../tokens/store.js';
import { changedByComparator, isStranger, KeyOrder } from './key-order.js';
import { type Branch, type Columns, Leaf, type Node } from './nodes.js';
import { refill, splitLeaf, updateSeparator } from './rebalance.js';
import { lowerBoundOfNumber, lowerBoundOfNumberInLeaf } from './searches.js';
import { insertElement, insertEntry, removeElement, removeEntry } from './shifts.js';

/** Half of this, grown once by V8's rule for arrays, has room for exactly one full node and its overflow. */
const DEFAULT_CAPACITY = 64;

/** A B+tree with linked leaves and a count in each branch. Only the searches call the comparator. */
export class Tree<K, V> implements Store<K, V> {
  declare handle: Handle<Store<K, V>> | undefined;
  /** The order of keys, as the caller gave it. */
  declare readonly compare: Comparator<K>;
  /** Under `by(key)`, makes the sort key that is stored beside each key. */
  declare readonly extract: ((key: K) => unknown) | undefined;
  /** The order of sort keys. */
  declare order: KeyOrder<unknown>;
  declare readonly hasValues: boolean;
  /** Whether equal keys may repeat. */
  declare readonly hasRepeats: boolean;
  /** The most entries in a leaf and children in a branch; at least 4. */
  declare capacity: number;
  declare size: number;
  declare version: number;
  /** The number of levels of branches. */
  declare height: number;
  declare root: Node<K, V>;
  declare firstLeaf: Leaf<K, V>;
  declare lastLeaf: Leaf<K, V>;
  /** The leaf in which the latest `find` ended. It is a second result, to be read at once. */
  declare found: Leaf<K, V>;

  constructor(compare: KeyedComparator<K, unknown>, hasValues: boolean, hasRepeats: boolean) {
    assertFunction(compare, 'The order');
    const { key, order = compare as Comparator<unknown> } = compare[keyedParts] ?? {};
    this.handle = undefined;
    this.compare = compare;
    this.extract = key;
    this.order = new KeyOrder(order === compareKeys ? compareKeysWithoutFalseTies : order);
    this.hasValues = hasValues;
    this.hasRepeats = hasRepeats;
    const leaf = new Leaf(this.emptyColumns());
    this.capacity = DEFAULT_CAPACITY;
    this.size = 0;
    this.version = 0;
    this.height = 0;
    this.root = leaf;
    this.firstLeaf = leaf;
    this.lastLeaf = leaf;
    this.found = leaf;
  }

  get firstChunk(): Chunk<K, V> {
    return this.firstLeaf;
  }

  get firstIndex(): number {
    return 0;
  }

  get firstRunLength(): number {
    return this.firstLeaf.keys.length;
  }

  /** A node with fewer entries or children than this takes some from a sibling. */
  get minimum(): number {
    return Math.max(2, this.capacity >> 2);
  }

  /** An empty tree of the same kind, by default with the same order. */
  blank(compare = this.compare): Tree<K, V> {
    const tree = new Tree<K, V>(compare, this.hasValues, this.hasRepeats);
    tree.capacity = this.capacity;
    return tree;
  }

  emptyColumns(): Columns<K, V> {
    const keys: K[] = [];
    return { keys, values: this.hasValues ? [] : (keys as unknown as V[]), sortKeys: this.extract ? [] : keys };
  }

  sortKeyOf(key: K): unknown {
    const { extract } = this;
    return extract === undefined ? key : extract(key);
  }

  /** `Map` and `Set` store -0 as 0. A custom order may tell the two apart. */
  normalize<T>(key: T): T {
    return key === 0 && this.compare === natural ? (0 as T) : key;
  }

  /** As `find`, from a key, and negative for one that the order has no place for. */
  lookUp(key: K): number {
    try {
      return this.find(this.sortKeyOf(key));
    } catch (error) {
      if (isStranger(key, this.compare)) return -1;
      throw error;
    }
  }

  /** The index in `found` of the first entry with this sort key or, if there is none, `~index` of where it belongs. */
  find(sortKey: unknown): number {
    return this.order.isPlainNumber(sortKey) ? this.findNumber(sortKey) : this.findAny(sortKey);
  }

  private findNumber(key: number): number {
    let node = this.root;
    let keys = node.sortKeys as number[];
    for (let level = this.height; level > 0; level--) {
      const child = lowerBoundOfNumber(keys, key);
      keys = (node as Branch<K, V>).childKeys[child] as number[];
      node = (node as Branch<K, V>).children[child];
    }
    const index = lowerBoundOfNumberInLeaf(keys, key);
    this.found = node as Leaf<K, V>;
    return index < keys.length && keys[index] === key ? index : ~index;
  }

  private findAny(key: unknown): number {
    const { order, version } = this;
    let node = this.root;
    let keys = node.sortKeys;
    for (let level = this.height; level > 0; level--) {
      const child = order.lowerBound(keys, key);
      if (this.version !== version) throw changedByComparator();
      keys = (node as Branch<K, V>).childKeys[child];
      node = (node as Branch<K, V>).children[child];
    }
    // Scanning for the very object touches none of the others, where a search would wait for each that it compares.
    const same = typeof key === 'object' && !this.hasRepeats ? keys.indexOf(key) : -1;
    const index = same >= 0 ? same : order.lowerBound(keys, key);
    const isThere = same >= 0 || order.isAt(keys, index, key);
    if (this.version !== version) throw changedByComparator();
    this.found = node as Leaf<K, V>;
    return isThere ? index : ~index;
  }

  /** The index in `found` just after the last sort key that is not greater than `key`. */
  findUpperBound(key: unknown): number {
    const { order, version } = this;
    let node = this.root;
    for (let level = this.height; ; level--) {
      const index = order.upperBound(node.sortKeys, key);
      if (this.version !== version) throw changedByComparator();
      if (level === 0) {
        this.found = node as Leaf<K, V>;
        return index;
      }
      node = (node as Branch<K, V>).children[index];
    }
  }

  /** Inserts at a position that a search gave. A full leaf splits, which may move the entry to `leaf.next`. */
  insertAt(leaf: Leaf<K, V>, index: number, sortKey: unknown, key: K, value: V): void {
    if (this.hasValues) insertEntry(leaf.sortKeys, leaf.values, index, sortKey, value);
    else insertElement(leaf.sortKeys, index, sortKey);
    // These are objects as a rule, which `splice` moves without a write barrier for each.
    if (this.extract !== undefined) leaf.keys.splice(index, 0, key);
    for (let branch = leaf.parent; branch !== undefined; branch = branch.parent) branch.size++;
    this.size++;
    this.version++;
    if (leaf.sortKeys.length > this.capacity) splitLeaf(this, leaf, index);
  }

  removeAt(chunk: Chunk<K, V>, index: number): void {
    const leaf = chunk as Leaf<K, V>;
    if (this.hasValues) removeEntry(leaf.sortKeys, leaf.values, index);
    else removeElement(leaf.sortKeys, index);
    if (this.extract !== undefined) leaf.keys.splice(index, 1);
    for (let branch = leaf.parent; branch !== undefined; branch = branch.parent) branch.size--;
    this.size--;
    this.version++;
    if (leaf.parent === undefined) return;
    const { length } = leaf.sortKeys;
    if (index === length && length > 0) updateSeparator(leaf);
    if (length >= this.minimum) return;
    refill(this, leaf);
    // A leaf that was merged away must not keep its entries alive.
    this.found = this.firstLeaf;
  }

  removeAndAdvance(place: Place<K, V>): boolean {
    const { chunk, index } = place;
    if (chunk.keys.length > this.minimum) {
      this.removeAt(chunk, index);
      this.enter(place, chunk, index);
      return index < place.high || this.nextRun(place);
    }
    // Entries are about to move between leaves, but they keep their ranks.
    const rank = this.rankAt(chunk, index);
    this.removeAt(chunk, index);
    if (rank === this.size) return false;
    this.seek(place, rank);
    return true;
  }

  clear(): void {
    this.root = this.found = this.firstLeaf = this.lastLeaf = new Leaf(this.emptyColumns());
    this.size = 0;
    this.height = 0;
    this.version++;
  }

  enter(place: Place<K, V>, chunk: Chunk<K, V>, index: number): void {
    place.chunk = chunk;
    place.index = index;
    place.low = 0;
    place.high = chunk.keys.length;
  }

  seek(place: Place<K, V>, rank: number): void {
    if (rank === 0) this.enter(place, this.firstLeaf, 0);
    else this.descendToRank(place, rank);
  }

  private descendToRank(place: Place<K, V>, rank: number): void {
    const lastLeafStart = this.size - this.lastLeaf.size;
    if (rank >= lastLeafStart) return this.enter(place, this.lastLeaf, rank - lastLeafStart);
    let node = this.root;
    for (let level = this.height; level > 0; level--) {
      const { children } = node as Branch<K, V>;
      let index = 0;
      while (rank >= children[index].size) rank -= children[index++].size;
      node = children[index];
    }
    this.enter(place, node as Leaf<K, V>, rank);
  }

  nextRun(place: Place<K, V>): boolean {
    const { next } = place.chunk as Leaf<K, V>;
    if (next === undefined) return false;
    this.enter(place, next, 0);
    return true;
  }

  previousRun(place: Place<K, V>): boolean {
    const { previous } = place.chunk as Leaf<K, V>;
    if (previous === undefined) return false;
    this.enter(place, previous, previous.size - 1);
    return true;
  }

  rankAt(chunk: Chunk<K, V>, index: number): number {
    let rank = index;
    for (let node = chunk as Node<K, V>; node.parent !== undefined; node = node.parent) {
      const { children } = node.parent;
      for (let i = 0; children[i] !== node; i++) rank += children[i].size;
    }
    return rank;
  }
}
