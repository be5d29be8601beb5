import { placeAtRank } from '../tokens/store.js';
import { Branch, firstLeafUnder, lastLeafUnder, type Node } from './nodes.js';
import { removeChild, updateSeparator } from './rebalance.js';
import type { Tree } from './tree.js';

/**
 * Removes the entries from rank `start` up to but not including `end`, and returns how many. Whole subtrees go first,
 * unvisited, which leaves parts of at most two leaves to remove entry by entry.
 */
export function removeRanks<K, V>(tree: Tree<K, V>, start: number, end: number): number {
  const count = end - start;
  if (count <= 0) return 0;
  if (count === tree.size) {
    tree.clear();
    return count;
  }
  for (let node; (node = nodeWithin(tree.root, start, end)) !== undefined;) {
    end -= node.size;
    detach(tree, node);
  }
  if (start === end) return count;
  for (const place = placeAtRank(tree, start); end > start; end--) tree.removeAndAdvance(place);
  return count;
}

/** A descendant whose entries all have ranks in the span, counted from the node's first. Children come first. */
function nodeWithin<K, V>(node: Node<K, V>, start: number, end: number): Node<K, V> | undefined {
  if (!(node instanceof Branch)) return undefined;
  let deeper: Node<K, V> | undefined;
  for (const child of node.children) {
    if (end <= 0) break;
    if (start <= 0 && child.size <= end) return child;
    if (start < child.size) deeper ??= nodeWithin(child, start, end);
    start -= child.size;
    end -= child.size;
  }
  return deeper;
}

function detach<K, V>(tree: Tree<K, V>, node: Node<K, V>): void {
  const { previous } = firstLeafUnder(node);
  const { next } = lastLeafUnder(node);
  if (previous !== undefined) previous.next = next;
  if (next !== undefined) next.previous = previous;
  const parent = node.parent as Branch<K, V>;
  for (let branch = node.parent; branch !== undefined; branch = branch.parent) branch.size -= node.size;

  const index = parent.children.indexOf(node);
  removeChild(tree, parent, index, Math.min(index, parent.sortKeys.length - 1));
  if (previous !== undefined) updateSeparator(previous);
  tree.found = tree.firstLeaf = firstLeafUnder(tree.root);
  tree.lastLeaf = lastLeafUnder(tree.root);
  tree.size -= node.size;
  tree.version++;
}
