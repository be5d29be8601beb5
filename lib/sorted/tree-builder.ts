import { Branch, type Columns, lastKeyUnder, Leaf, type Node, sliceColumns } from './nodes.js';
import type { Tree } from './tree.js';

/** Fills an empty tree in O(n) from entries that arrive in order. It compares nothing. */
export class TreeBuilder<K, V> {
  declare private readonly tree: Tree<K, V>;
  declare private readonly leaves: Leaf<K, V>[];
  /** The next leaf's entries. Reused, so that each leaf is allocated once, at its exact size. */
  declare private readonly pending: Columns<K, V>;
  declare private count: number;

  constructor(tree: Tree<K, V>) {
    this.tree = tree;
    this.leaves = [];
    this.pending = tree.emptyColumns();
    this.count = 0;
  }

  append(sortKey: unknown, key: K, value: V): void {
    const { tree, pending, count } = this;
    pending.keys[count] = key;
    if (tree.hasValues) pending.values[count] = value;
    if (tree.extract !== undefined) pending.sortKeys[count] = sortKey;
    if (++this.count === tree.capacity) this.closeLeaf();
  }

  /** Appends a copy of `leaf` from `start` on, and of all the leaves after it. Their tree must have the same order. */
  appendRest(leaf: Leaf<K, V> | undefined, start: number): void {
    if (leaf === undefined) return;
    if (start > 0 || this.count > 0) {
      for (let i = start; i < leaf.size; i++) this.append(leaf.sortKeys[i], leaf.keys[i], leaf.values[i]);
      this.closeLeaf();
      leaf = leaf.next;
    }
    for (; leaf !== undefined && leaf.size > 0; leaf = leaf.next) this.leaves.push(new Leaf(sliceColumns(leaf, 0)));
  }

  finish(): void {
    this.closeLeaf();
    const { tree, leaves } = this;
    if (leaves.length === 0) return;
    for (let i = 1; i < leaves.length; i++) {
      leaves[i - 1].next = leaves[i];
      leaves[i].previous = leaves[i - 1];
    }
    let level: Node<K, V>[] = leaves;
    for (; level.length > 1; tree.height++) level = groupIntoBranches(level, tree.capacity);
    tree.root = level[0];
    tree.size = tree.root.size;
    tree.firstLeaf = leaves[0];
    tree.lastLeaf = leaves[leaves.length - 1];
    tree.version++;
  }

  private closeLeaf(): void {
    if (this.count > 0) this.leaves.push(new Leaf(sliceColumns(this.pending, 0, this.count)));
    this.count = 0;
  }
}

function groupIntoBranches<K, V>(nodes: Node<K, V>[], capacity: number): Branch<K, V>[] {
  const count = Math.ceil(nodes.length / capacity);
  const startOf = (group: number): number => Math.floor((group * nodes.length) / count);
  return Array.from({ length: count }, (_, group) => {
    const children = nodes.slice(startOf(group), startOf(group + 1));
    return new Branch(Array.from(children.slice(0, -1), lastKeyUnder), children);
  });
}
