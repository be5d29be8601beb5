import { OrderMismatchError } from '../errors.js';
import { show } from '../show.js';
import { changedByComparator } from './key-order.js';
import type { Leaf } from './nodes.js';
import { TreeBuilder } from './tree-builder.js';
import type { Tree } from './tree.js';

// Where a key is found; a set operation is the sum of the places that it keeps.
export const LEFT_ONLY = 1;
export const BOTH = 2;
export const RIGHT_ONLY = 4;

/**
 * Merges two trees into the empty `result`, which has the order of `left`. Where keys may repeat, ties all
 * stay, those of `left` first. O(n + m).
 */
export function combine<K, V>(
  left: Tree<K, V>,
  other: Tree<K, V>,
  result: Tree<K, V>,
  keep: number,
  resolve?: (left: V, right: V, key: K) => V,
): void {
  const right = inOrderOf(left, other);
  result.capacity = Math.max(left.capacity, right.capacity);
  result.order = (left.size === 0 ? right : left).order.clone();
  if (right.size > 0) result.order.admitAll(right.order);

  const builder = new TreeBuilder(result);
  const versions = left.version + right.version;
  const { order } = left;
  let a: Leaf<K, V> | undefined = left.size > 0 ? left.firstLeaf : undefined;
  let b: Leaf<K, V> | undefined = right.size > 0 ? right.firstLeaf : undefined;
  let i = 0;
  let j = 0;
  while (a !== undefined && b !== undefined) {
    const { sortKeys: aSortKeys, keys: aKeys, values: aValues } = a;
    const { sortKeys: bSortKeys, keys: bKeys, values: bValues } = b;
    while (i < aKeys.length && j < bKeys.length) {
      const sign = order.sign(aSortKeys[i], bSortKeys[j]);
      if (sign > 0) {
        if (keep & RIGHT_ONLY) builder.append(bSortKeys[j], bKeys[j], bValues[j]);
        j++;
      } else if (sign < 0 || left.hasRepeats) {
        if (keep & LEFT_ONLY) builder.append(aSortKeys[i], aKeys[i], aValues[i]);
        i++;
      } else {
        if (keep & BOTH)
          builder.append(aSortKeys[i], aKeys[i], resolve ? resolve(aValues[i], bValues[j], aKeys[i]) : aValues[i]);
        i++;
        j++;
      }
    }
    if (left.version + right.version !== versions) throw changedByComparator();
    if (i === aKeys.length) {
      a = a.next;
      i = 0;
    }
    if (j === bKeys.length) {
      b = b.next;
      j = 0;
    }
  }
  if (keep & LEFT_ONLY) builder.appendRest(a, i);
  if (keep & RIGHT_ONLY) builder.appendRest(b, j);
  builder.finish();
}

/** Whether some key is found in `place`, one of LEFT_ONLY, BOTH and RIGHT_ONLY. Stops at the first. O(n + m). */
export function hasKeyIn<K>(left: Tree<K, K>, other: Tree<K, K>, place: number): boolean {
  const right = inOrderOf(left, other);
  let a: Leaf<K, K> | undefined = left.size > 0 ? left.firstLeaf : undefined;
  let b: Leaf<K, K> | undefined = right.size > 0 ? right.firstLeaf : undefined;
  let i = 0;
  let j = 0;
  while (a !== undefined && b !== undefined) {
    const sign = left.order.sign(a.sortKeys[i], b.sortKeys[j]);
    if (place === (sign < 0 ? LEFT_ONLY : sign > 0 ? RIGHT_ONLY : BOTH)) return true;
    if (sign <= 0 && ++i === a.keys.length) {
      a = a.next;
      i = 0;
    }
    if (sign >= 0 && ++j === b.keys.length) {
      b = b.next;
      j = 0;
    }
  }
  return (place === LEFT_ONLY && a !== undefined) || (place === RIGHT_ONLY && b !== undefined);
}

/**
 * `right`, with the sort keys of `left`. Two calls of `by(f)` give two functions but one order, so identity proves
 * nothing when it fails. The orders are taken to agree if each container is also sorted by the other's.
 */
function inOrderOf<K, V>(left: Tree<K, V>, right: Tree<K, V>): Tree<K, V> {
  if (left.compare === right.compare) return right;
  const result = left.blank();
  const builder = new TreeBuilder(result);
  checkSortedAs(result, right, builder);
  builder.finish();
  checkSortedAs(right.blank(), left, undefined);
  return result;
}

function checkSortedAs<K, V>(blank: Tree<K, V>, tree: Tree<K, V>, builder: TreeBuilder<K, V> | undefined): void {
  let previous: K | undefined;
  let previousSortKey: unknown;
  let isFirst = true;
  for (let leaf: Leaf<K, V> | undefined = tree.firstLeaf; leaf !== undefined; leaf = leaf.next) {
    for (let i = 0; i < leaf.size; i++) {
      const key = leaf.keys[i];
      const sortKey = blank.sortKeyOf(key);
      const sign = isFirst ? -1 : blank.order.sign(previousSortKey, sortKey);
      if (sign > 0 || (sign === 0 && !tree.hasRepeats)) {
        throw new OrderMismatchError(
          `The two containers have different orders: one puts ${show(previous)} before ${show(key)}, and the other ${sign > 0 ? 'after it' : 'level with it'}. Copy one of them into the other's order first`,
        );
      }
      blank.order.admit(sortKey, isFirst);
      builder?.append(sortKey, key, leaf.values[i]);
      previous = key;
      previousSortKey = sortKey;
      isFirst = false;
    }
  }
}
