import { Branch, deriveColumns, lastKeyUnder, Leaf, type Node, sliceColumns } from './nodes.js';
import type { Tree } from './tree.js';

/** Splits an overfull leaf whose newest entry is at `index`. */
export function splitLeaf<K, V>(tree: Tree<K, V>, leaf: Leaf<K, V>, index: number): void {
  // Keys that arrive in ascending or descending order leave full leaves behind them, not half-empty ones.
  let right: Leaf<K, V>;
  if (leaf.next === undefined && index === leaf.size - 1) {
    right = new Leaf(sliceColumns(leaf, index));
    // A copy, which does not keep the spare room of the whole.
    Object.assign(leaf, sliceColumns(leaf, 0, index));
  } else {
    const cut = leaf.previous === undefined && index === 0 ? 1 : leaf.size >> 1;
    right = new Leaf(deriveColumns(leaf, (column) => column.splice(cut)));
  }
  right.previous = leaf;
  right.next = leaf.next;
  if (leaf.next === undefined) tree.lastLeaf = right;
  else leaf.next.previous = right;
  leaf.next = right;
  addSibling(tree, leaf, lastKeyUnder(leaf), right);
}

function addSibling<K, V>(tree: Tree<K, V>, left: Node<K, V>, separator: unknown, right: Node<K, V>): void {
  const { parent } = left;
  if (parent === undefined) {
    tree.root = new Branch(Array.of(separator), [left, right]);
    tree.height++;
    return;
  }
  const index = parent.children.indexOf(left);
  parent.sortKeys.splice(index, 0, separator);
  parent.children.splice(index + 1, 0, right);
  parent.childKeys.splice(index, 1, left.sortKeys, right.sortKeys);
  right.parent = parent;
  if (parent.children.length <= tree.capacity) return;

  const { sortKeys: keys, children } = parent;
  const cut = children.length >> 1;
  const uncle = new Branch(keys.slice(cut), children.slice(cut));
  parent.sortKeys = keys.slice(0, cut - 1);
  parent.children = children.slice(0, cut);
  parent.childKeys = parent.childKeys.slice(0, cut);
  parent.size -= uncle.size;
  addSibling(tree, parent, keys[cut - 1], uncle);
}

/** Call when a leaf has a new last key. */
export function updateSeparator<K, V>(leaf: Leaf<K, V>): void {
  for (let node: Node<K, V> = leaf; node.parent !== undefined; node = node.parent) {
    const index = node.parent.children.indexOf(node);
    if (index < node.parent.sortKeys.length) {
      node.parent.sortKeys[index] = lastKeyUnder(leaf);
      return;
    }
  }
}

/** Merges an underfull node with a sibling, or evens the two out if they are too large for one. */
export function refill<K, V>(tree: Tree<K, V>, node: Node<K, V>): void {
  const parent = node.parent as Branch<K, V>;
  const index = Math.min(parent.children.indexOf(node), parent.sortKeys.length - 1);
  const left = parent.children[index];
  const right = parent.children[index + 1];
  const merged =
    left instanceof Leaf
      ? joinLeaves(tree, left, right as Leaf<K, V>)
      : joinBranches(tree, left, parent.sortKeys[index], right as Branch<K, V>);
  parent.childKeys[index] = left.sortKeys;
  if (merged) {
    removeChild(tree, parent, index + 1, index);
  } else {
    parent.childKeys[index + 1] = right.sortKeys;
    parent.sortKeys[index] = lastKeyUnder(left);
  }
}

/** Takes out a child and one of the separators beside it. The sizes must already be right. */
export function removeChild<K, V>(tree: Tree<K, V>, parent: Branch<K, V>, index: number, separator: number): void {
  parent.sortKeys.splice(separator, 1);
  parent.children.splice(index, 1);
  parent.childKeys.splice(index, 1);
  if (parent.parent !== undefined) {
    if (parent.children.length < tree.minimum) refill(tree, parent);
  } else if (parent.children.length === 1) {
    tree.root = parent.children[0];
    tree.root.parent = undefined;
    tree.height--;
  }
}

/** Leaves room after a merge, so that one insertion does not split the node again. */
function fitsInOne<K, V>(tree: Tree<K, V>, count: number): boolean {
  return count <= tree.capacity - (tree.capacity >> 2);
}

function joinLeaves<K, V>(tree: Tree<K, V>, left: Leaf<K, V>, right: Leaf<K, V>): boolean {
  const joined = deriveColumns(left, (column, name) => column.concat(right[name]));
  const { length } = joined.keys;
  if (!fitsInOne(tree, length)) {
    Object.assign(left, sliceColumns(joined, 0, length >> 1));
    Object.assign(right, sliceColumns(joined, length >> 1));
    return false;
  }
  Object.assign(left, joined);
  left.next = right.next;
  if (right.next === undefined) tree.lastLeaf = left;
  else right.next.previous = left;
  return true;
}

function joinBranches<K, V>(tree: Tree<K, V>, left: Branch<K, V>, separator: unknown, right: Branch<K, V>): boolean {
  left.sortKeys.push(separator);
  const keys = left.sortKeys.concat(right.sortKeys);
  const children = left.children.concat(right.children);
  const cut = fitsInOne(tree, children.length) ? children.length : children.length >> 1;
  left.sortKeys = keys.slice(0, cut - 1);
  left.children = children.slice(0, cut);
  left.adoptChildren();
  right.sortKeys = keys.slice(cut);
  right.children = children.slice(cut);
  right.adoptChildren();
  return cut === children.length;
}
