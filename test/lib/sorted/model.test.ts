import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import { by, natural, reversed, SortedArray, SortedMap, SortedMultiMap, SortedSet } from '../../../lib/index.js';
import {
  checkContents,
  checkRange,
  checkToken,
  drawFrom,
  elementOf,
  positionalReads,
  positionalRemovals,
  type Draw,
  type Subject,
} from '../tokens/position-model.js';
import { checkTree } from './check-tree.js';

const objects = Array.from({ length: 20_000 }, (_, id) => ({ id }));

const keyKinds: Record<string, { keyOf: (n: number, draw: Draw) => unknown; order?: (a, b) => number }> = {
  numbers: { keyOf: (n) => n / 2 - 20 },
  strings: { keyOf: (n) => n.toString(36) },
  'numbers and bigints': { keyOf: (n, draw) => (draw(30) === 0 ? BigInt(n) : n) },
  'descending numbers': { keyOf: (n) => n, order: reversed(natural) },
  'objects with a comparator': { keyOf: (n, draw) => (draw(2) ? objects[n] : { id: n }), order: (a, b) => a.id - b.id },
  objects: { keyOf: (n, draw) => (draw(2) ? objects[n] : { id: n }), order: by((key: { id: number }) => key.id) },
};

function modelOf(Container, { keyOf, order }: (typeof keyKinds)[string], capacity: number, keyCount: number) {
  const draw = drawFrom(capacity + keyCount);
  const isMulti = Container === SortedMultiMap;
  const subject: Subject = { container: new Container(null, order), entries: [], isSet: Container === SortedSet };
  subject.container.internals().capacity = capacity;
  const { entries } = subject;
  const compare = order ?? natural;

  function drawKey() {
    const key: any = keyOf(draw(isMulti ? keyCount / 4 : keyCount), draw);
    const start = entries.findLastIndex(([stored]) => compare(stored, key) < 0) + 1;
    let end = start;
    while (end < entries.length && compare(entries[end][0], key) === 0) end++;
    return { key, start, end };
  }

  function insert() {
    const { key, start, end } = drawKey();
    const value = subject.isSet ? key : draw(5);
    if (isMulti || start === end) entries.splice(end, 0, [key, value]);
    else if (!subject.isSet) entries[start][1] = value;
    if (draw(2)) return subject.container[Container === SortedMap ? 'set' : 'add'](key, value);
    const { isNew, token } = subject.container.insert(key, value);
    assert.equal(isNew, start === end);
    checkToken(subject, token, isMulti ? end : start);
  }

  function remove() {
    const { key, start, end } = drawKey();
    const choice = isMulti ? draw(3) : 0;
    if (choice === 0) {
      assert.equal(subject.container.delete(key), entries.splice(start, end - start).length > 0);
    } else if (choice === 1) {
      subject.container.set(key, 9);
      entries.splice(start, end - start, [start < end ? entries[start][0] : key, 9]);
    } else {
      const rank = entries.findIndex(([, value], rank) => rank >= start && rank < end && value === 2);
      assert.equal(subject.container.deleteEntry(key, 2), rank >= 0);
      if (rank >= 0) entries.splice(rank, 1);
    }
  }

  function search() {
    const { container } = subject;
    const { key, start, end } = drawKey();
    const values = entries.slice(start, end).map(([, value]) => value);
    assert.equal(container.has(key), start < end);
    assert.equal(container.rankOf(key), start < end ? start : undefined);
    if (!subject.isSet) assert.equal(container.get(key), values[0]);
    if (isMulti) assert.deepEqual([container.getAll(key), container.count(key)], [values, values.length]);
    const [from, to] = container.equalRange(key);
    checkToken(subject, from, start);
    checkToken(subject, to, end);
    checkToken(subject, container.ceilingToken(key), start);
    checkToken(subject, container.floorToken(key), end - 1);
    assert.deepEqual(container.floor(key), elementOf(subject, entries[end - 1]));
    assert.deepEqual(container.ceiling(key), elementOf(subject, entries[start]));
  }

  function range() {
    const low = drawKey();
    const high = drawKey();
    const lower = [{ at: 0 }, { at: low.start, gte: low.key }, { at: low.end, gt: low.key }][draw(3)];
    const upper = [{ at: Infinity }, { at: high.start, lt: high.key }, { at: high.end, lte: high.key }][draw(3)];
    const { at, ...bounds } = { ...lower, ...upper };
    checkRange(subject, subject.container.range(bounds), entries.slice(lower.at, upper.at));
  }

  const pick = (operations) => operations[draw(operations.length)](subject, draw);

  function check() {
    checkTree(subject.container.internals());
    checkContents(subject);
  }

  /** Random operations until the size reaches `goal`, checking the whole structure every `period` of them. */
  return function driveTo(goal: number, period: number) {
    const isGrowing = entries.length < goal;
    for (let step = 1; isGrowing ? entries.length < goal : entries.length > goal; step++) {
      if (draw(20) < (isGrowing ? 18 : 4)) insert();
      else pick([remove, remove, ...positionalRemovals]);
      search();
      if (step % period !== 0) continue;
      pick([range, ...positionalReads]);
      if (draw(40) === 0) subject.container = subject.container.clone();
      check();
    }
    check();
    return subject.container.internals().height;
  };
}

describe.each([SortedMap, SortedSet, SortedMultiMap])('$name against a sorted array', (Container) => {
  describe.each(Object.keys(keyKinds))('with %s', (kind) => {
    it.each([4, 5, 9])('grows and shrinks with nodes of %i', (capacity) => {
      const driveTo = modelOf(Container, keyKinds[kind], capacity, 400);
      expect(driveTo(110, 2)).toBeGreaterThan(1);
      driveTo(20, 1);
      driveTo(60, 2);
      expect(driveTo(0, 1)).toBe(0);
    });

    it('grows and shrinks with normal nodes', () => {
      const driveTo = modelOf(Container, keyKinds[kind], 64, 4000);
      expect(driveTo(500, 20)).toBe(1);
      expect(driveTo(0, 20)).toBe(0);
    });
  });
});

describe('a tree of normal nodes, three levels deep', () => {
  const count = 12_000;
  const arrivals = {
    ascending: (i: number) => i,
    descending: (i: number) => count - 1 - i,
    scattered: (i: number) => (i * 7919) % count,
  };

  it.each(Object.keys(arrivals))('finds every key and gap after %s insertion', (name) => {
    const map = new SortedMap<number, number>();
    for (let i = 0; i < count; i++) map.set(arrivals[name](i), -arrivals[name](i));
    expect(map.internals().height).toBe(2);
    checkTree(map.internals());
    for (let key = 0; key < count; key++) {
      assert.equal(map.get(key), -key);
      assert.equal(map.rankAt(map.lowerBound(key + 0.5)), key + 1);
    }
    for (let i = 0; i < count; i++) {
      assert.ok(map.delete((i * 4999) % count));
      if (i % 1000 === 0) checkTree(map.internals());
    }
    expect(map.size).toBe(0);
  });
});

describe.each([SortedMap, SortedSet, SortedMultiMap, SortedArray])('deleteRange of a $name', (Container) => {
  it.each([4, 5, 9, 64])('removes what a filter removes, with nodes of %i', (capacity) => {
    const draw = drawFrom(capacity);
    const isMap = Container.name.endsWith('Map');
    const keysOf = (container) => container.toArray().map((element) => (isMap ? element[0] : element));
    const limit = capacity === 64 ? 12_000 : 600;
    const container = new Container();
    if (Container !== SortedArray) container.internals().capacity = capacity;
    for (let round = 0; round < (capacity === 64 ? 12 : 150); round++) {
      while (container.size < limit / 2) container[Container === SortedMap ? 'set' : 'add'](draw(limit), 0);
      const low = draw(limit * 1.2) - limit / 10;
      const high = low + draw(draw(2) ? limit : 20) - 3;
      const bounds = { ...[{ gt: low }, { gte: low }, {}][draw(3)], ...[{ lt: high }, { lte: high }, {}][draw(3)] };
      const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = bounds;
      const before = keysOf(container);
      const kept = before.filter((key) => !(key > gt && key >= gte && key < lt && key <= lte));
      assert.equal(container.deleteRange(bounds), before.length - kept.length);
      assert.deepEqual(keysOf(container), kept);
      if (Container !== SortedArray) checkTree(container.internals());
    }
  });

  it('refuses missing or misspelt bounds', () => {
    expect(() => new Container().deleteRange()).toThrow(TypeError);
    expect(() => new Container().deleteRange({ from: 1 })).toThrow('Unknown option "from"');
  });
});

it('deletes a range without removing its entries one by one', () => {
  const set = new SortedSet(Array(100_000).keys());
  const { version } = set.internals();
  expect(set.deleteRange({ gt: 10, lt: 99_990 })).toBe(99_979);
  expect(set.internals().version - version).toBeLessThan(400);
});
