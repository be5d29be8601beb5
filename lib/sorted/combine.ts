import { OrderMismatchError } from '../errors.js';
import { show } from '../show.js';
import { changedByComparator, KeyOrder } from './key-order.js';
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
  right: Tree<K, V>,
  result: Tree<K, V>,
  keep: number,
  resolve?: (left: V, right: V, key: K) => V,
): void {
  checkOrdersAgree(left, right);
  result.capacity = Math.max(left.capacity, right.capacity);
  result.order = (left.size === 0 && left.order.compare === right.order.compare ? right : left).order.clone();
  if (right.size > 0) result.order.admitAll(right.order);

  const builder = new TreeBuilder(result);
  const versions = left.version + right.version;
  const { order } = left;
  let a: Leaf<K, V> | undefined = left.size > 0 ? left.firstLeaf : undefined;
  let b: Leaf<K, V> | undefined = right.size > 0 ? right.firstLeaf : undefined;
  let i = 0;
  let j = 0;
  while (a !== undefined && b !== undefined) {
    const { keys: aKeys, values: aValues } = a;
    const { keys: bKeys, values: bValues } = b;
    while (i < aKeys.length && j < bKeys.length) {
      const sign = order.sign(aKeys[i], bKeys[j]);
      if (sign > 0) {
        if (keep & RIGHT_ONLY) builder.append(bKeys[j], bValues[j]);
        j++;
      } else if (sign < 0 || left.hasRepeats) {
        if (keep & LEFT_ONLY) builder.append(aKeys[i], aValues[i]);
        i++;
      } else {
        if (keep & BOTH) builder.append(aKeys[i], resolve ? resolve(aValues[i], bValues[j], aKeys[i]) : aValues[i]);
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
export function hasKeyIn<K>(left: Tree<K, K>, right: Tree<K, K>, place: number): boolean {
  checkOrdersAgree(left, right);
  let a: Leaf<K, K> | undefined = left.size > 0 ? left.firstLeaf : undefined;
  let b: Leaf<K, K> | undefined = right.size > 0 ? right.firstLeaf : undefined;
  let i = 0;
  let j = 0;
  while (a !== undefined && b !== undefined) {
    const sign = left.order.sign(a.keys[i], b.keys[j]);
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
 * Two calls of `by(f)` give two functions but one order, so identity proves nothing when it fails. The orders are
 * taken to agree if each container is also sorted by the other's.
 */
function checkOrdersAgree<K, V>(left: Tree<K, V>, right: Tree<K, V>): void {
  if (left.order.compare === right.order.compare) return;
  checkSortedBy(right, new KeyOrder(left.order.compare));
  checkSortedBy(left, new KeyOrder(right.order.compare));
}

function checkSortedBy<K, V>(tree: Tree<K, V>, order: KeyOrder<K>): void {
  if (tree.size === 0) return;
  let previous = tree.firstLeaf.keys[0];
  order.admit(previous, true);
  for (let leaf: Leaf<K, V> | undefined = tree.firstLeaf, start = 1; leaf !== undefined; leaf = leaf.next, start = 0) {
    for (let i = start; i < leaf.keys.length; i++) {
      const key = leaf.keys[i];
      const sign = order.sign(previous, key);
      if (sign > 0 || (sign === 0 && !tree.hasRepeats)) {
        throw new OrderMismatchError(
          `The two containers have different orders: one puts ${show(previous)} before ${show(key)}, and the other ${sign > 0 ? 'after it' : 'level with it'}. Copy one of them into the other's order first`,
        );
      }
      order.admit(key, false);
      previous = key;
    }
  }
}
