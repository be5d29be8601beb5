import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  by,
  CollisionError,
  natural,
  OrderedSet,
  OrderMismatchError,
  reversed,
  SortedMap,
  SortedMultiMap,
  SortedSet,
  StaleTokenError,
  UnsortedError,
} from '../../../lib/index.js';
import { checkTree } from './check-tree.js';

const options = { seed: 3, numRuns: 150 };
const numbers = fc.array(fc.integer({ min: 0, max: 60 }), { maxLength: 70, size: 'max' });
const few = fc.array(fc.integer({ min: 0, max: 3 }), { maxLength: 4 });
const ascending = (keys: Iterable<number>) => [...new Set(keys)].sort((a, b) => a - b);

function tinySet(keys: number[], order?) {
  const set = new SortedSet<number>(null, order);
  set.internals().capacity = 4;
  for (const key of keys) set.add(key);
  return set;
}

describe('set operations', () => {
  it.each([
    ['a SortedSet', (keys) => tinySet(keys)],
    ['a SortedSet with an equivalent order', (keys) => tinySet(keys, (a, b) => a - b)],
    ['a Set', (keys) => new Set(keys)],
    ['an OrderedSet', (keys) => new OrderedSet(keys)],
    ['a Map', (keys) => new Map(keys.map((key) => [key, 'x']))],
  ])('with %s agree with filters', (_, makeOther) => {
    const property = fc.property(fc.oneof(numbers, few), fc.oneof(numbers, few), (left, right) => {
      const a = tinySet(left);
      const b: any = makeOther(right);
      const leftOnly = left.filter((key) => !right.includes(key));
      const rightOnly = right.filter((key) => !left.includes(key));
      const both = left.filter((key) => right.includes(key));
      const expected = {
        union: [...left, ...right],
        intersection: both,
        difference: leftOnly,
        symmetricDifference: [...leftOnly, ...rightOnly],
      };
      for (const [operation, keys] of Object.entries(expected)) {
        const result = a[operation](b);
        checkTree(result.internals());
        expect([...result]).toEqual(ascending(keys));
        while (result.size > 0) result.deleteAt(result.tokenAtRank(result.size >> 1));
        checkTree(result.internals());
      }
      expect(a.isSubsetOf(b)).toBe(leftOnly.length === 0);
      expect(a.isSupersetOf(b)).toBe(rightOnly.length === 0);
      expect(a.isDisjointFrom(b)).toBe(both.length === 0);
      expect([[...a], ascending(b.keys())]).toEqual([ascending(left), ascending(right)]);
    });
    fc.assert(property, options);
  });

  it("accept two separate by() calls, and keep the left set's element and order", () => {
    const byId = () => by((user: { id: number; from: string }) => user.id);
    const users = (from: string, ids: number[]) => ids.map((id) => ({ id, from }));
    const a = new SortedSet(users('a', [1, 2]), byId());
    const union = a.union(new SortedSet(users('b', [2, 3]), byId()));
    expect([...union].map(({ from }) => from)).toEqual(['a', 'a', 'b']);
    expect(union.order).toBe(a.order);
  });

  it.each([
    'union',
    'intersection',
    'difference',
    'symmetricDifference',
    'isSubsetOf',
    'isSupersetOf',
    'isDisjointFrom',
  ])('%s refuses another order, and an array', (operation) => {
    const up = new SortedSet([1, 2, 3]);
    for (const down of [new SortedSet([5, 6], reversed(natural)), new SortedSet([5], reversed(natural))]) {
      expect(() => up[operation](down)).toThrow(OrderMismatchError);
      expect(() => down[operation](up)).toThrow(OrderMismatchError);
    }
    const caseless = new SortedSet(
      ['c'],
      by((word: string) => word.toLowerCase()),
    );
    expect(() => caseless[operation](new SortedSet(['A', 'a']))).toThrow(/"A" before "a", and the other level/);
    expect(() => up[operation]([1])).toThrow('Expected a set');
    expect(() => up[operation](new SortedSet(['1']))).toThrow('no natural order');
  });

  it('compare a linear number of times', () => {
    let calls = 0;
    const order = (a: number, b: number) => (calls++, a - b);
    const multiples = (step: number) => Array.from({ length: 5000 }, (_, i) => i * step);
    const [a, b] = [new SortedSet(multiples(2), order), new SortedSet(multiples(3), order)];
    expect(calls).toBe(10_000);
    calls = 0;
    expect(a.union(b).size).toBe(8333);
    expect(calls).toBeLessThan(10_000);
  });

  it('give a result that knows its kinds of key', () => {
    const mixed = new SortedSet<number | bigint>([1]).union(new SortedSet([2n]));
    expect(mixed.has(2)).toBe(true);
    const emptied = new SortedSet<number | string>([1]);
    emptied.clear();
    expect(() => emptied.union(new SortedSet(['5'])).lowerBound(5)).toThrow(TypeError);
  });
});

describe('merge', () => {
  const a = new SortedMap(Object.entries({ x: 1, y: 2 }));
  const b = new SortedMap(Object.entries({ y: 10, z: 20 }));

  it('loses no value unless told how', () => {
    expect(() => a.merge(b)).toThrow(CollisionError);
    expect([...a.merge(b, { onCollision: 'first' }).values()]).toEqual([1, 2, 20]);
    expect([...a.merge(b, { onCollision: 'last' }).values()]).toEqual([1, 10, 20]);
    expect(a.merge(b, { onCollision: (first, last, key) => first - last + key.length }).get('y')).toBe(-7);
  });

  it('refuses another order, another class and a callback that changes an input', () => {
    expect(() => a.merge(new SortedMap(b, reversed(natural)))).toThrow(OrderMismatchError);
    expect(() => a.merge(new Map() as never)).toThrow('Expected a SortedMap');
    const copy = a.clone();
    expect(() => copy.merge(b, { onCollision: () => copy.popFirst()![1] })).toThrow(StaleTokenError);
  });

  it('of multimaps is a stable sort of both', () => {
    const property = fc.property(numbers, numbers, (left, right) => {
      const first = left.map((key, i): [number, number] => [key, i]);
      const second = right.map((key, i): [number, number] => [key, -i]);
      const merged = new SortedMultiMap(first).merge(new SortedMultiMap(second, (x, y) => x - y));
      checkTree(merged.internals());
      expect([...merged]).toEqual([...first, ...second].sort(([x], [y]) => x - y));
    });
    fc.assert(property, options);
  });
});

describe('construction', () => {
  it.each([0, 1, 63, 64, 65, 129, 4096, 4097, 9000])('loads %i sorted entries, and then any others', (count) => {
    const entries = Array.from({ length: count }, (_, i): [number, number] => [i, -i]);
    for (const Container of [SortedMap, SortedMultiMap]) {
      const map = Container.fromSorted(entries);
      checkTree(map.internals());
      expect(map.toArray()).toEqual(entries);
      const longer = new Container([...entries, [-1, 1], [count, 0]]);
      checkTree(longer.internals());
      expect([longer.size, longer.first(), longer.last()]).toEqual([count + 2, [-1, 1], [count, 0]]);
    }
  });

  it('keeps the last value of a repeated key, as Map does', () => {
    const entries = [1, 1, 0, 1].map((key, i): [number, number] => [key, i]);
    expect(new SortedMap(entries).get(1)).toBe(3);
    expect(new SortedMultiMap(entries).getAll(1)).toEqual([0, 1, 3]);
  });

  it('says where input that was to be sorted is not', () => {
    expect(() => SortedSet.fromSorted([1, 3, 2])).toThrow(expect.objectContaining({ name: 'UnsortedError', index: 2 }));
    const tied = [1, 1].map((key): [number, number] => [key, 0]);
    expect(() => SortedMap.fromSorted(tied)).toThrow(UnsortedError);
    expect(SortedMultiMap.fromSorted(tied).size).toBe(2);
  });

  it('refuses what is not a pair', () => {
    expect(() => new SortedMap(['ab'] as never)).toThrow('[key, value] pairs');
  });
});
