import assert from 'node:assert/strict';
import { Branch, type Leaf, type Node } from '../../../lib/sorted/nodes.js';
import type { Tree } from '../../../lib/sorted/tree.js';

/** Throws unless every invariant of the B+tree holds. */
export function checkTree<K, V>(tree: Tree<K, V>): void {
  const leaves: Leaf<K, V>[] = [];

  function visit(node: Node<K, V>, level: number): number {
    if (!(node instanceof Branch)) {
      assert.equal(level, 0, 'all leaves are equally deep');
      assert.ok(node.keys.length <= tree.capacity, 'no leaf is overfull');
      assert.ok(node.keys.length > 0 || node === tree.root, 'only the root may be empty');
      assert.equal(node.values.length, node.keys.length);
      assert.equal((node.values as unknown) === node.keys, !tree.hasValues, 'only a set shares its two arrays');
      assert.deepEqual(
        node.sortKeys,
        node.keys.map((key) => tree.sortKeyOf(key)),
        'sort keys line up with keys',
      );
      leaves.push(node);
      return node.keys.length;
    }
    assert.ok(node.children.length >= 2 && node.children.length <= tree.capacity, 'a branch has a lawful size');
    assert.equal(node.sortKeys.length, node.children.length - 1);
    assert.equal(node.childKeys.length, node.children.length);
    let size = 0;
    node.children.forEach((child, index) => {
      assert.ok(child.parent === node, 'a child knows its parent');
      assert.ok(node.childKeys[index] === child.sortKeys, "a branch has each child's current keys");
      size += visit(child, level - 1);
      if (index < node.sortKeys.length)
        assert.equal(node.sortKeys[index], leaves.at(-1)!.sortKeys.at(-1), 'a separator is exact');
    });
    assert.equal(node.size, size);
    return size;
  }

  assert.ok(tree.root.parent === undefined);
  assert.equal(visit(tree.root, tree.height), tree.size);
  assert.ok(tree.firstLeaf === leaves[0] && tree.lastLeaf === leaves.at(-1), 'the tree knows its end leaves');
  leaves.forEach((leaf, index) => {
    assert.ok(leaf.previous === leaves[index - 1] && leaf.next === leaves[index + 1], 'leaves are linked in order');
  });
  const keys = leaves.flatMap((leaf) => leaf.keys);
  for (let index = 1; index < keys.length; index++) {
    const sign = tree.compare(keys[index - 1], keys[index]);
    assert.ok(sign < 0 || (sign === 0 && tree.hasRepeats), 'keys ascend');
  }
}
