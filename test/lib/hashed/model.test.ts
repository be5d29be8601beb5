import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import { OrderedMap, OrderedSet, pushFirst, pushLast } from '../../../lib/index.js';
import {
  checkContents,
  checkToken,
  drawFrom,
  positionalReads,
  positionalRemovals,
  type Subject,
} from '../tokens/position-model.js';

const keys = [NaN, 0, -0, '0', null, undefined, {}, {}, 1n, ...Array.from({ length: 300 }, (_, i) => i + 1.5)];

describe.each<any>([OrderedMap, OrderedSet])('$name', (Container) => {
  it.each([1, 2, 3, 4])('behaves as an array of entries (seed %i)', (seed) => {
    const draw = drawFrom(seed);
    const subject: Subject = { container: new Container(), entries: [], isSet: Container === OrderedSet };
    const { container, entries, isSet } = subject;
    const pick = (operations) => operations[draw(operations.length)](subject, draw);

    for (let step = 0; step < 1500; step++) {
      const key = keys[draw(draw(5) ? keys.length : 9)];
      const rank = entries.findIndex(([stored]) => [stored].includes(key));
      assert.equal(container.has(key), rank >= 0);
      assert.equal(container.rankOf(key), rank >= 0 ? rank : undefined);
      if (!isSet) assert.equal(container.get(key), entries[rank]?.[1]);

      const isGrowing = step % 500 < 250;
      if (draw(isGrowing ? 3 : 12) === 0) {
        const end = draw(4) ? 'pushFirst' : 'pushLast';
        if (rank >= 0) entries.splice(rank, 1);
        const stored = key === 0 ? 0 : key;
        entries[end === 'pushFirst' ? 'unshift' : 'push']([stored, isSet ? stored : step]);
        if (draw(2)) container[end](key, step);
        else ({ pushFirst, pushLast })[end](container, isSet ? key : [key, step]);
      } else if (draw(10) < (isGrowing ? 8 : 2)) {
        const stored = key === 0 ? 0 : key;
        entries[rank >= 0 ? rank : entries.length] = [stored, isSet ? stored : step];
        const { isNew, token } = container.insert(key, step);
        assert.equal(isNew, rank < 0);
        checkToken(subject, token, rank >= 0 ? rank : entries.length - 1);
      } else if (draw(2)) {
        assert.equal(container.delete(key), rank >= 0);
        if (rank >= 0) entries.splice(rank, 1);
      } else {
        pick(positionalRemovals);
      }
      pick(positionalReads);
      checkContents(subject);
      expect(container.internals().firstChunk.keys.length).toBeLessThanOrEqual(2 * entries.length + 16);
    }
    checkContents({ ...subject, container: container.clone() });
  });
});

it('does not grow when used as a least-recently-used cache', () => {
  const cache = new OrderedMap<number, number>();
  for (let i = 0; i < 10_000; i++) {
    const key = (i * i) % 37;
    cache.delete(key);
    cache.set(key, i);
    if (cache.size > 10) cache.popFirst();
  }
  expect(cache.last()).toEqual([(9999 * 9999) % 37, 9999]);
  expect(cache.internals().firstChunk.keys.length).toBeLessThan(40);
});

it("has set operations that keep the left set's order", () => {
  const list = fc.uniqueArray(fc.integer({ min: 0, max: 6 }));
  const property = fc.property(list, list, (left, right) => {
    const [a, b] = [new OrderedSet(left), new Set(right)];
    const leftOnly = left.filter((key) => !b.has(key));
    const rightOnly = right.filter((key) => !left.includes(key));
    const both = left.filter((key) => b.has(key));
    expect([...a.union(b)]).toEqual([...left, ...rightOnly]);
    expect([...a.intersection(b)]).toEqual(both);
    expect([...a.difference(b)]).toEqual(leftOnly);
    expect([...a.symmetricDifference(b)]).toEqual([...leftOnly, ...rightOnly]);
    expect([a.isSubsetOf(b), a.isSupersetOf(b), a.isDisjointFrom(b)]).toEqual(
      [leftOnly, rightOnly, both].map(({ length }) => length === 0),
    );
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
  expect(() => new OrderedSet([1]).union([5] as never)).toThrow('Expected a set');
});
