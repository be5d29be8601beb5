import type { Handle } from '../interop/handle.js';
import type { Chunk } from '../tokens/store.js';

// Fields are declared, not defined, so that none starts as undefined and each keeps its narrow representation.

/** A leaf's arrays. A column that would repeat `keys` is that very array. */
export interface Columns<K, V> {
  keys: K[];
  values: V[];
  /** What the searches compare: under `by(key)` each key's `key(…)`, and otherwise the keys. */
  sortKeys: unknown[];
}

/** Holds the entries. Only a root leaf may be empty. */
export class Leaf<K, V> implements Chunk<K, V>, Columns<K, V> {
  declare sortKeys: unknown[];
  declare keys: K[];
  declare values: V[];
  declare handle: Handle<Chunk<K, V>> | undefined;
  declare parent: Branch<K, V> | undefined;
  declare previous: Leaf<K, V> | undefined;
  declare next: Leaf<K, V> | undefined;

  constructor({ keys, values, sortKeys }: Columns<K, V>) {
    this.sortKeys = sortKeys;
    this.keys = keys;
    this.values = values;
    this.handle = undefined;
    this.parent = undefined;
    this.previous = undefined;
    this.next = undefined;
  }

  get size(): number {
    return this.sortKeys.length;
  }
}

/**
 * Has two children or more. `sortKeys[i]` is the very one that comes last under `children[i]`; the last child has none.
 * A deleted key never lingers here, so its owner is free to change it and add it again.
 */
export class Branch<K, V> {
  declare sortKeys: unknown[];
  declare children: Node<K, V>[];
  /** Each child's `sortKeys`. A search that reads them from here waits for memory once less per level. */
  declare childKeys: unknown[][];
  declare parent: Branch<K, V> | undefined;
  /** The number of entries below. */
  declare size: number;

  constructor(sortKeys: unknown[], children: Node<K, V>[]) {
    this.sortKeys = sortKeys;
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
      this.childKeys.push(child.sortKeys);
    }
    this.size = size;
  }
}

export type Node<K, V> = Leaf<K, V> | Branch<K, V>;

/** New columns, each made from the same one of `source`, and sharing arrays where those do. */
export function deriveColumns<K, V>(
  source: Columns<K, V>,
  derive: (column: unknown[], name: keyof Columns<K, V>) => unknown[],
): Columns<K, V> {
  const keys = derive(source.keys, 'keys');
  const other = (name: keyof Columns<K, V>): unknown[] =>
    source[name] === source.keys ? keys : derive(source[name], name);
  return { keys: keys as K[], values: other('values') as V[], sortKeys: other('sortKeys') };
}

export function sliceColumns<K, V>(source: Columns<K, V>, start: number, end?: number): Columns<K, V> {
  return deriveColumns(source, (column) => column.slice(start, end));
}

export function firstLeafUnder<K, V>(node: Node<K, V>): Leaf<K, V> {
  while (node instanceof Branch) node = node.children[0];
  return node;
}

export function lastLeafUnder<K, V>(node: Node<K, V>): Leaf<K, V> {
  while (node instanceof Branch) node = node.children[node.children.length - 1];
  return node;
}

export function lastKeyUnder<K, V>(node: Node<K, V>): unknown {
  const { sortKeys } = lastLeafUnder(node);
  return sortKeys[sortKeys.length - 1];
}
