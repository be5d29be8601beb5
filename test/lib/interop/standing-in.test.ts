import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import * as lib from '../../../lib/index.js';
import { seeded } from '../arbitraries.js';
import { containers, upTo } from './subjects.js';

it.each([
  [lib.OrderedMap, 'set', [['a', 1]], ['a', 1]],
  [lib.SortedMap, 'set', [['a', 1]], ['a', 1]],
  [lib.SortedMultiMap, 'add', [['a', 1]], ['a', 1]],
  [lib.OrderedSet, 'add', ['a'], ['a']],
  [lib.SortedSet, 'add', ['a'], ['a']],
])("fills through a subclass's own method (%#)", (Container, method, elements, args) => {
  const calls = [];
  class Shouting extends Container {
    [method](key, ...rest) {
      calls.push([key, ...rest]);
      return super[method](key.toUpperCase(), ...rest);
    }
  }
  expect([...new Shouting(elements).keys()]).toEqual(['A']);
  expect(calls).toEqual([args]);
});

it('groups as Map.groupBy does, in its own order', () => {
  const property = fc.property(fc.array(fc.nat(20)), (numbers) => {
    const key = (n, index) => (n + index) % 5;
    const keys = [...new Set(numbers.map(key))];
    const groups = keys.map((wanted) => [wanted, numbers.filter((n, index) => key(n, index) === wanted)]);
    expect([...lib.OrderedMap.groupBy(numbers, key)]).toEqual(groups);
    expect([...lib.SortedMap.groupBy(numbers, key, lib.reversed(lib.natural))]).toEqual(
      groups.sort((a, b) => b[0] - a[0]),
    );
  });
  fc.assert(property, { ...seeded, numRuns: 100 });
});

describe('a key that the order has no place for', () => {
  const absent = {
    has: false,
    delete: false,
    deleteEntry: false,
    count: 0,
    getAll: [],
    rankOf: undefined,
    tokenOf: undefined,
  };

  it.each(['SortedMap', 'SortedSet', 'SortedMultiMap', 'SortedArray'])('is not in a %s', (name) => {
    const container = new lib[name](containers[name](upTo(100)));
    for (const key of [undefined, null, NaN, '1', {}, Symbol('key')]) {
      for (const [method, answer] of Object.entries(absent)) {
        if (method in container) expect(container[method](key)).toEqual(answer);
      }
      if (name.endsWith('Map')) expect(container.get(key)).toBeUndefined();
    }
    expect(container.size).toBe(100);
  });

  it.each([(a, b) => a.id.length - b.id.length, lib.by((x) => x.id.length)])(
    "hides no other fault of a caller's order",
    (order) => {
      const set = new lib.SortedSet([{ id: 'a' }], order);
      expect([set.has(undefined), set.has(null)]).toEqual([false, false]);
      expect(() => set.has({})).toThrow(TypeError);
    },
  );

  it('is found where the order does have a place for it', () => {
    const set = new lib.SortedSet([undefined, NaN, 1], lib.totalOrder);
    expect([set.has(undefined), set.has(NaN), set.has(null)]).toEqual([true, true, false]);
  });
});

it('walks the smaller of two sets, so that the other may be endless', () => {
  const refuse = () => expect.unreachable();
  const set = new lib.OrderedSet([1, 2, 3]);
  const evens = { size: Infinity, has: (n) => n % 2 === 0, keys: refuse };
  const few = { size: 2, has: refuse, keys: () => [3, 1].values() };
  const results = (other) => [
    [...set.intersection(other)],
    [...set.difference(other)],
    set.isSupersetOf(other),
    set.isDisjointFrom(other),
  ];
  expect(results(evens)).toEqual([[2], [1, 3], false, false]);
  expect(results(few)).toEqual([[1, 3], [2], true, false]);
  expect(set.isSubsetOf(few)).toBe(false);
  expect(() => set.union({ ...few, size: NaN })).toThrow(TypeError);
  expect(() => set.union({ ...few, size: -1 })).toThrow(RangeError);
});

it('computes the key of by(key) once per operation, and merges with another key function', () => {
  const key = vi.fn((n: number) => -n);
  const set = new lib.SortedSet(upTo(500), lib.by(key));
  key.mockClear();
  expect([set.has(7), set.delete(7), set.add(7).size]).toEqual([true, true, 500]);
  expect(key).toHaveBeenCalledTimes(3);
  const union = set.union(
    new lib.SortedSet(
      [0.5, 600],
      lib.by((n: number) => 1 / (n + 1)),
    ),
  );
  expect([union.first(), union.at(-2), union.has(0.5)]).toEqual([600, 0.5, true]);
});
