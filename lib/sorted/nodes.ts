import type { Chunk } from '../tokens/store.js';

// Fields are declared, not defined, so that none starts as undefined and each keeps its narrow representation.

/** Holds the entries. Only a root leaf may be empty. */
export class Leaf<K, V> implements Chunk<K, V> {
  declare keys: K[];
  declare values: V[];
  declare parent: Branch<K, V> | undefined;
  declare previous: Leaf<K, V> | undefined;
  declare next: Leaf<K, V> | undefined;

  constructor(keys: K[], values: V[]) {
    this.keys = keys;
    this.values = values;
    this.parent = undefined;
    this.previous = undefined;
    this.next = undefined;
  }

  get size(): number {
    return this.keys.length;
  }
}

/**
 * Has two children or more. `keys[i]` is the very key that comes last under `children[i]`; the last child has none.
 * A deleted key never lingers here, so its owner is free to change it and add it again.
 */
export class Branch<K, V> {
  declare keys: K[];
  declare children: Node<K, V>[];
  /** Each child's `keys`. A search that reads them from here waits for memory once less per level. */
  declare childKeys: K[][];
  declare parent: Branch<K, V> | undefined;
  /** The number of entries below. */
  declare size: number;

  constructor(keys: K[], children: Node<K, V>[]) {
    this.keys = keys;
    this.children = children;
    this.childKeys = [];
    this.parent = undefined;
    this.size = 0;
    this.adoptChildren();
  }

  adoptChildren(): void {
    let size = 0;
    this.childKeys = [];
    for (const child of this.children) {
      child.parent = this;
      size += child.size;
      this.childKeys.push(child.keys);
    }
    this.size = size;
  }
}

export type Node<K, V> = Leaf<K, V> | Branch<K, V>;

/** In a set, a leaf's values are its keys. */
export function newLeaf<K, V>(keys: K[], values: V[] | undefined): Leaf<K, V> {
  return new Leaf(keys, values ?? (keys as unknown as V[]));
}

export function firstLeafUnder<K, V>(node: Node<K, V>): Leaf<K, V> {
  while (node instanceof Branch) node = node.children[0];
  return node;
}

export function lastLeafUnder<K, V>(node: Node<K, V>): Leaf<K, V> {
  while (node instanceof Branch) node = node.children[node.children.length - 1];
  return node;
}

export function lastKeyUnder<K, V>(node: Node<K, V>): K {
  const { keys } = lastLeafUnder(node);
  return keys[keys.length - 1];
}
