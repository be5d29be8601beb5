import type { Chunk, Place, Store } from '../tokens/store.js';
import type { KeyOrder } from './key-order.js';
import { newLeaf, type Branch, type Leaf, type Node } from './nodes.js';
import { refill, splitLeaf, updateSeparator } from './rebalance.js';

/** Half of this, grown once by V8's rule for arrays, has room for exactly one full node and its overflow. */
const DEFAULT_CAPACITY = 64;

/** A B+tree with linked leaves and a count in each branch. Only the searches call the comparator. */
export class Tree<K, V> implements Store<K, V> {
  declare order: KeyOrder<K>;
  declare readonly hasValues: boolean;
  /** The most entries in a leaf and children in a branch; at least 4. */
  declare capacity: number;
  declare size: number;
  declare version: number;
  /** The number of levels of branches. */
  declare height: number;
  declare root: Node<K, V>;
  declare firstLeaf: Leaf<K, V>;
  declare lastLeaf: Leaf<K, V>;

  constructor(order: KeyOrder<K>, hasValues: boolean) {
    const leaf = newLeaf<K, V>([], hasValues ? [] : undefined);
    this.order = order;
    this.hasValues = hasValues;
    this.capacity = DEFAULT_CAPACITY;
    this.size = 0;
    this.version = 0;
    this.height = 0;
    this.root = leaf;
    this.firstLeaf = leaf;
    this.lastLeaf = leaf;
  }

  get anyChunk(): Chunk<K, V> {
    return this.firstLeaf;
  }

  /** A node with fewer entries or children than this takes some from a sibling. */
  get minimum(): number {
    return Math.max(2, this.capacity >> 2);
  }

  /** The leaf with the first key that is not less than `key`, or else the last leaf. */
  leafOfLowerBound(key: K): Leaf<K, V> {
    const { order } = this;
    let node = this.root;
    for (let level = this.height; level > 0; level--) {
      node = (node as Branch<K, V>).children[order.lowerBound(node.keys, key)];
    }
    return node as Leaf<K, V>;
  }

  /** The leaf with the first key that is greater than `key`, or else the last leaf. */
  leafOfUpperBound(key: K): Leaf<K, V> {
    const { order } = this;
    let node = this.root;
    for (let level = this.height; level > 0; level--) {
      node = (node as Branch<K, V>).children[order.upperBound(node.keys, key)];
    }
    return node as Leaf<K, V>;
  }

  /** Inserts at a position that a search gave. A full leaf splits, which may move the entry to `leaf.next`. */
  insertAt(leaf: Leaf<K, V>, index: number, key: K, value: V): void {
    insertKey(leaf.keys, index, key);
    if (this.hasValues) insertValue(leaf.values, index, value);
    for (let branch = leaf.parent; branch !== undefined; branch = branch.parent) branch.size++;
    this.size++;
    this.version++;
    if (leaf.keys.length > this.capacity) splitLeaf(this, leaf, index);
  }

  removeAt(chunk: Chunk<K, V>, index: number): void {
    const leaf = chunk as Leaf<K, V>;
    removeKey(leaf.keys, index);
    if (this.hasValues) removeValue(leaf.values, index);
    for (let branch = leaf.parent; branch !== undefined; branch = branch.parent) branch.size--;
    this.size--;
    this.version++;
    if (leaf.parent === undefined) return;
    const { length } = leaf.keys;
    if (index === length && length > 0) updateSeparator(leaf);
    if (length < this.minimum) refill(this, leaf);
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
    this.root = this.firstLeaf = this.lastLeaf = newLeaf<K, V>([], this.hasValues ? [] : undefined);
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

// Keys and values have their own copies of these loops. One loop that met both an array of doubles and an array of
// objects would make V8 convert the first to the second, and box every number in it.

function insertKey<K>(keys: K[], index: number, key: K): void {
  for (let i = keys.push(key) - 1; i > index; i--) keys[i] = keys[i - 1];
  keys[index] = key;
}

function insertValue<V>(values: V[], index: number, value: V): void {
  for (let i = values.push(value) - 1; i > index; i--) values[i] = values[i - 1];
  values[index] = value;
}

function removeKey<K>(keys: K[], index: number): void {
  for (let i = index + 1; i < keys.length; i++) keys[i - 1] = keys[i];
  keys.pop();
}

function removeValue<V>(values: V[], index: number): void {
  for (let i = index + 1; i < values.length; i++) values[i - 1] = values[i];
  values.pop();
}
