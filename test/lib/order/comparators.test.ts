import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  allAdjacent,
  assumeSorted,
  by,
  ComparatorError,
  fromLessThan,
  isSorted,
  NaNError,
  natural,
  reversed,
  thenBy,
  totalOrder,
} from '../../../lib/index.js';
import { checkComparator } from '../../../lib/laws/index.js';
import { awkwardNumbers, oneShot, seeded } from '../arbitraries.js';

const everyKind = [
  ...[0, -0, 1, 9.5, -Infinity, Infinity, NaN, 1n, 2n ** 70n, true, false, null, undefined, '', '10', '9', 'a'],
  ...[new Date(1), new Date(NaN), {}, Object.create(null), { valueOf: () => 3 }, [1, 2], [1, 10], [], Symbol('s')],
];

describe('natural', () => {
  it('orders each comparable type as < does', () => {
    expect([10, 9, -1].sort(natural)).toEqual([-1, 9, 10]);
    expect(['b', 'B', 'a'].sort(natural)).toEqual(['B', 'a', 'b']);
    expect([3n, 2.5, 1n].sort(natural)).toEqual([1n, 2.5, 3n]);
    expect([true, false].sort(natural)).toEqual([false, true]);
    expect(natural(new Date(5), new Date(5))).toBe(0);
    expect(natural(-0, 0)).toBe(0);
  });

  it('refuses what has no place in it', () => {
    expect(() => natural(1, NaN)).toThrow(NaNError);
    expect(() => natural(new Date(NaN), new Date(0))).toThrow(NaNError);
    for (const other of ['1', null, undefined, {}, [1]]) expect(() => natural(1, other)).toThrow(TypeError);
  });
});

describe('totalOrder', () => {
  it('is lawful across every kind of value', () => {
    // It would tie with a missing value, which is refused.
    const values = everyKind.filter((value) => Object(value) !== value || 'valueOf' in value);
    expect(checkComparator(totalOrder, values)).toBeUndefined();
  });

  it('agrees with the sort of a Float64Array', () => {
    fc.assert(
      fc.property(
        awkwardNumbers,
        (xs) => void expect([...xs].sort(totalOrder)).toEqual([...Float64Array.from(xs).sort()]),
      ),
      seeded,
    );
  });

  it('puts null before undefined', () => {
    expect(totalOrder(null, undefined)).toBeLessThan(0);
  });
});

describe('by', () => {
  it('is lawful whatever the keys are', () => {
    expect(
      checkComparator(
        by((box) => box.key),
        everyKind.map((key) => ({ key })),
      ),
    ).toBeUndefined();
  });

  it('puts NaN after values and missing keys last, and ties the zeros', () => {
    const sorted = [undefined, NaN, 0, null, Infinity, -0].map((key) => ({ key })).sort(by((box) => box.key));
    expect(sorted.map((box) => box.key)).toEqual([0, -0, Infinity, NaN, undefined, null]);
  });

  it('takes an order of keys', () => {
    expect(['a', 'ccc', 'bb'].sort(by((word) => word.length, reversed(natural)))).toEqual(['ccc', 'bb', 'a']);
  });

  it('refuses a property name in place of a function', () => {
    expect(() => by('id')).toThrow('The key must be a function, not "id"');
  });
});

describe('combinators', () => {
  it('breaks ties in turn', () => {
    const order = thenBy(
      by((word) => word.length),
      reversed(by((word) => word[0])),
      natural,
    );
    expect(['ab', 'c', 'bb', 'aa'].sort(order)).toEqual(['c', 'bb', 'aa', 'ab']);
  });

  it('does not hide a result that is not a sign', () => {
    expect(thenBy(() => false, natural)(1, 2)).toBe(false);
    expect(thenBy(() => NaN, natural)(1, 2)).toBeNaN();
  });

  it('mirrors NaN and missing keys too, and keeps ties in place', () => {
    const rows = [1, NaN, 0, -0, null].map((key) => ({ key }));
    expect(rows.sort(reversed(by((row) => row.key))).map((row) => row.key)).toEqual([null, NaN, 1, 0, -0]);
  });

  it('turns a strict predicate into an order, and refuses a non-strict one at a tie', () => {
    expect([2, 1, 2].sort(fromLessThan((a, b) => a < b))).toEqual([1, 2, 2]);
    expect(() => [2, 1, 2].sort(fromLessThan((a, b) => a <= b))).toThrow(ComparatorError);
  });
});

describe('isSorted', () => {
  it('holds exactly when sorting changes nothing', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(0, -0, 1, 2, NaN), { maxLength: 4 }), (xs) => {
        const sorted = [...xs].sort(by((x) => x));
        expect(isSorted(oneShot(xs))).toBe(sorted.every((x, index) => Object.is(x, xs[index])));
      }),
      seeded,
    );
  });

  it('tells strict from non-strict, and refuses a boolean comparator', () => {
    expect([isSorted([1, 1]), isSorted([1, 1], { strict: true }), isSorted([], { strict: true })]).toEqual([
      true,
      false,
      true,
    ]);
    // eslint-disable-next-line collection-contracts/valid-comparator -- The unlawful comparator is the input.
    expect(() => isSorted([1, 2], { order: (a, b) => a <= b })).toThrow(ComparatorError);
    expect(() => isSorted([1, 2], (a, b) => b - a)).toThrow('options must be an object');
  });

  it('believes a sorted view about its own order only', () => {
    let calls = 0;
    const view = assumeSorted([3, 2, 2], (a, b) => (calls++, b - a));
    calls = 0;
    expect([isSorted(view), calls]).toEqual([true, 0]);
    expect([isSorted(view, { strict: true }), isSorted(view, { order: natural })]).toEqual([false, false]);
  });

  it('has allAdjacent for any relation', () => {
    expect(
      [
        [1, 2, 3],
        [1, 3],
        [undefined, 1],
      ].map((xs) => allAdjacent(xs, (a, b) => b === a + 1)),
    ).toEqual([true, false, false]);
  });
});
