/* eslint-disable collection-contracts/valid-comparator -- Unlawful comparators are this file's input. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { awkwardNumber, awkwardNumbers, oneShot, seeded } from '../arbitraries.js';

const { equalRange, equalTo, isIn, lowerBound, removeAt, removeFirst, removeWhere, upperBound } = lib;
const bits = fc.array(fc.constantFrom(0, 1, NaN));

function expectIndexSearches(input, matches, hits, from) {
  expect(lib.findAllIndices(input(), matches)).toEqual(hits);
  expect([...lib.findEachIndex(input(), matches)]).toEqual(hits);
  expect(lib.findFirstIndex(input(), matches)).toBe(hits[0]);
  expect(lib.findLastIndex(input(), matches)).toBe(hits.at(-1));
  expect(lib.findNextIndex(input(), matches, from)).toBe(hits.find((hit) => hit > from));
  expect(lib.findPreviousIndex(input(), matches, from)).toBe(hits.findLast((hit) => hit < from));
}

describe('index searches', () => {
  const from = fc.integer({ min: -3, max: 14 });

  it.each([(xs) => xs, (xs) => Float64Array.from(xs), (xs) => new lib.Deque(xs), oneShot, lib.skipNaN])(
    'agree with a filter: %s',
    (wrap) => {
      fc.assert(
        fc.property(bits, from, (xs, start) => {
          expectIndexSearches(
            () => wrap(xs),
            equalTo(1),
            [...xs.keys()].filter((index) => xs[index] === 1),
            start,
          );
        }),
        seeded,
      );
    },
  );

  it('read a string by code point, and give offsets that slice takes', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom('a', '😀', '\ud83d', '\ude00')), from, (parts, start) => {
        const text = parts.join('');
        expectIndexSearches(
          () => text,
          (letter) => letter !== 'a',
          [...text.matchAll(/[^a]/gu)].map((match) => match.index),
          start,
        );
      }),
      seeded,
    );
  });

  it('go only as far as needed', () => {
    const [a, b] = lib.findEachIndex(lib.countFrom(1), (n) => n % 5 === 0);
    expect([a, b, lib.findPreviousIndex(lib.countFrom(), (n) => n % 2, 10)]).toEqual([4, 9, 9]);
  });

  it('refuse to go on from "not found"', () => {
    expect(() => lib.findNextIndex([1], Boolean, undefined)).toThrow('must be an integer, not undefined');
  });
});

it('key searches follow the same scheme', () => {
  const map = new Map([
    ['a', 1],
    ['b', 0],
    [NaN, 1],
    ['d', 1],
  ]);
  const isOne = equalTo(1);
  expect([lib.findFirstKey(map, isOne), lib.findLastKey(map, isOne), lib.findFirstKey(map, equalTo(2))]).toEqual([
    'a',
    'd',
    undefined,
  ]);
  expect([lib.findNextKey(map, isOne, NaN), lib.findPreviousKey(map, isOne, NaN)]).toEqual(['d', 'a']);
  expect([lib.findNextKey(map, isOne, 'd'), lib.findPreviousKey(map, isOne, 'a')]).toEqual([undefined, undefined]);
  expect([lib.findAllKeys(map, isOne), [...lib.findEachKey(map, isOne)]]).toEqual([
    ['a', NaN, 'd'],
    ['a', NaN, 'd'],
  ]);
  expect(() => lib.findNextKey(map, isOne, 'z')).toThrow(RangeError);
  expect(() => lib.findPreviousKey(map, isOne, 'z')).toThrow(RangeError);
});

it('equalTo, isIn and indicesIn agree with includes', () => {
  fc.assert(
    fc.property(awkwardNumbers, awkwardNumber, (xs, x) => {
      const found = [xs.some(equalTo(x)), isIn(oneShot(xs))(x), isIn(new Set(xs))(x)];
      expect(found).toEqual(found.map(() => xs.includes(x)));
      expect(lib.indicesIn([x], xs)[0] ?? -1).toBe(xs.findIndex((other) => [other].includes(x)));
    }),
    seeded,
  );
  expect(isIn('aeiou')('e')).toBe(true);
});

it('subsequence searches agree with trying every start', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(0, NaN), { size: 'medium' }),
      fc.array(fc.constantFrom(0, NaN), { minLength: 1, maxLength: 6 }),
      (xs, pattern) => {
        const starts = [...xs.keys()].filter((start) => pattern.every((x, offset) => Object.is(x, xs[start + offset])));
        expect(lib.indicesOfSubsequence(oneShot(xs), pattern)).toEqual(starts);
        expect([lib.indexOfSubsequence(xs, pattern), lib.lastIndexOfSubsequence(xs, pattern)]).toEqual([
          starts[0],
          starts.at(-1),
        ]);
      },
    ),
    seeded,
  );
  expect(lib.indexOfSubsequence('😀a😀b', '😀b')).toBe(3);
  expect(() => lib.indexOfSubsequence([1], [])).toThrow(RangeError);
});

describe('bounds', () => {
  it('count the lesser and the not-greater elements', () => {
    const order = lib.by((x) => x);
    fc.assert(
      fc.property(awkwardNumbers, awkwardNumber, (xs, x) => {
        const expected = [xs.filter((y) => order(y, x) < 0).length, xs.filter((y) => order(y, x) <= 0).length];
        xs.sort(order);
        expect([lowerBound(xs, x), upperBound(xs, x)]).toEqual(expected);
        expect(
          equalRange(
            xs.map((key) => ({ key })),
            x,
            { key: (row) => row.key },
          ),
        ).toEqual(expected);
      }),
      seeded,
    );
  });

  it('use the order of a sorted view, or the one given', () => {
    const order = lib.reversed(lib.natural);
    expect(equalRange(lib.assumeSorted([9, 5, 5, 1], order), 5)).toEqual([1, 3]);
    expect(lowerBound([9, 5, 5, 1], 1, { order })).toBe(3);
  });

  it('work past 2^32 elements, and refuse what they cannot bisect', () => {
    expect(lowerBound(lib.range(2 ** 50), 2 ** 45 + 0.5)).toBe(2 ** 45 + 1);
    expect(() => lowerBound(new Set([1]), 1)).toThrow('access by index');
    expect(() => lowerBound([1], 1, { order: (a, b) => a < b })).toThrow(lib.ComparatorError);
  });
});

describe('removal', () => {
  it('does nothing when nothing is found', () => {
    const xs = [1, 2, 3];
    expect(removeFirst(xs, 9)).toBe(false);
    for (const index of [undefined, -1, 3, 0.5, NaN]) expect(removeAt(xs, index)).toBeUndefined();
    expect(removeWhere(xs, () => false)).toEqual([]);
    expect(xs).toEqual([1, 2, 3]);
  });

  it('removes one NaN, one function or one index', () => {
    const listener = () => true;
    const xs = [0, NaN, listener, NaN, 5];
    expect([removeFirst(xs, NaN), removeFirst(xs, listener), removeAt(xs, 2)]).toEqual([true, true, 5]);
    expect(xs).toEqual([0, NaN]);
  });

  it('splits an array as two filters do', () => {
    fc.assert(
      fc.property(awkwardNumbers, (xs) => {
        const rest = [...xs];
        expect([removeWhere(rest, (x) => x > 0), rest]).toEqual([xs.filter((x) => x > 0), xs.filter((x) => !(x > 0))]);
      }),
      seeded,
    );
  });

  it('leaves the array whole when the predicate throws', () => {
    const rows = [{ done: true }, { done: false }, null];
    expect(() => removeWhere(rows, (row) => row.done)).toThrow(TypeError);
    expect(rows).toEqual([{ done: true }, { done: false }, null]);
  });
});
