import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  EmptyCollectionError,
  first,
  groupBy,
  last,
  product,
  range,
  reverse,
  sizeKindOf,
  take,
  toArray,
} from '../../../lib/index.js';
import { seededRandom } from '../../bench/random.js';
import { oneShot, seeded } from '../arbitraries.js';

it('equals nested loops', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(9), { maxLength: 3 }), { maxLength: 4 }), (factors) => {
      const expected = factors.reduce(
        (tuples, factor) => tuples.flatMap((tuple) => factor.map((x) => [...tuple, x])),
        [[]],
      );
      const tuples = product(...factors.map(oneShot));
      expect([[...tuples], tuples.size, last(tuples)]).toEqual([expected, expected.length, expected.at(-1)]);
      expect(expected.map((_, index) => tuples.get(index))).toEqual(expected);
      expect([...reverse(tuples)]).toEqual(expected.reverse());
    }),
    seeded,
  );
});

it('is exact or refuses past 2^53', () => {
  const huge = product(range(1e9), range(1e9), 'abc');
  expect([huge.exactSize, sizeKindOf(huge)]).toEqual([3n * 10n ** 18n, 'known']);
  expect(huge.get(3n * 10n ** 18n - 2n)).toEqual([1e9 - 1, 1e9 - 1, 'b']);
  expect([first(huge), last(huge), first(reverse(huge))]).toEqual([
    [0, 0, 'a'],
    [1e9 - 1, 1e9 - 1, 'c'],
    [1e9 - 1, 1e9 - 1, 'c'],
  ]);
  expect(toArray(take(huge, 2))).toEqual([
    [0, 0, 'a'],
    [0, 0, 'b'],
  ]);
  for (const inexact of [() => huge.size, () => huge.get(2 ** 53), () => huge.at(2 ** 53), () => toArray(huge)])
    expect(inexact).toThrow(RangeError);
});

it('samples uniformly', () => {
  const random = seededRandom(1);
  const tuples = product('ab', [1, 2, 3]);
  const counts = [...groupBy(range(6000), () => tuples.sample(random).join()).values()].map((group) => group.length);
  expect(counts).toHaveLength(6);
  for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(120);
});

it('reaches every part of a factor larger than a 32-bit source', () => {
  const random = seededRandom(2);
  const tuples = product(range(2 ** 50));
  const draws = Array.from({ length: 400 }, () => tuples.sample(random)[0]);
  expect(new Set(draws.map((draw) => draw % 8)).size).toBe(8);
  expect(new Set(draws.map((draw) => Math.floor(draw / 2 ** 47))).size).toBe(8);
});

it('refuses to sample nothing, or from a bad source', () => {
  expect(() => product([1], []).sample(Math.random)).toThrow(EmptyCollectionError);
  expect(() => product([1]).sample(() => 1)).toThrow('returned 1');
});
