import * as d3 from 'd3-array';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { seededRandom } from '../../bench/random.js';
import { awkwardNumber, awkwardNumbers, oneShot, outcomeOf, seeded } from '../arbitraries.js';

const policy = fc.constantFrom('propagate', 'skip', 'throw');
const fraction = fc.oneof(fc.constantFrom(0, 0.25, 0.5, 1), fc.double({ min: 0, max: 1, noNaN: true }));

function quantileBySorting(values: number[], p: number) {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = p * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return low + (high - low) * (rank % 1);
}

describe('quantile', () => {
  it('is what sorting and interpolating gives, and leaves its input alone', () => {
    const values = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 40 });
    const property = fc.property(values, fraction, (numbers, p) => {
      for (const input of [Object.freeze(numbers), Int32Array.from(numbers), oneShot(numbers)]) {
        expect(lib.quantile(input, p)).toBe(quantileBySorting(numbers, p));
      }
      expect(lib.median(numbers)).toBe(d3.median(numbers));
    });
    fc.assert(property, seeded);
  });

  const random = seededRandom(3);
  it.each(
    Object.entries({
      random: () => Math.floor(random() * 1e6),
      ascending: (i) => i,
      descending: (i) => -i,
      constant: () => 7,
      'organ pipe': (i) => Math.min(i, 5000 - i),
      periodic: (i) => i % 34,
    }),
  )('selects from long %s input', (_, valueAt) => {
    for (const length of [600, 601, 5000]) {
      const numbers = Array.from({ length }, (_, index) => valueAt(index));
      for (const p of [0, 0.001, 0.3, 0.5, 0.999, 1])
        expect(lib.quantile(numbers, p)).toBe(quantileBySorting(numbers, p));
    }
  });

  it('is min at 0 and max at 1, whatever the NaN policy', () => {
    const property = fc.property(fc.array(fc.option(awkwardNumber)), policy, (values, nan) => {
      expect(outcomeOf(() => lib.quantile(values, 0, { nan }))).toEqual(outcomeOf(() => lib.min(values, { nan }) + 0));
      expect(outcomeOf(() => lib.quantile(values, 1, { nan }))).toEqual(outcomeOf(() => lib.max(values, { nan }) + 0));
    });
    fc.assert(property, seeded);
  });

  it('interpolates between extremes', () => {
    expect(lib.median([Number.MAX_VALUE, Number.MAX_VALUE])).toBe(Number.MAX_VALUE);
    expect(lib.quantile([-1e308, 1e308], 0.75)).toBe(5e307);
    expect(lib.quantile([Infinity, Infinity], 0.3)).toBe(Infinity);
    expect(lib.quantile([-Infinity, 1], 0.3)).toBe(-Infinity);
    expect(() => lib.median([-Infinity, Infinity], { nan: 'throw' })).toThrow(lib.NaNError);
  });

  it('refuses text, and a percentage', () => {
    expect(() => lib.median([1, '2'])).toThrow('Expected a number at position 1, not "2"');
    for (const p of [95, -0.1, NaN, undefined, '0.5']) expect(() => lib.quantile([1], p)).toThrow('from 0 to 1');
    expect(lib.median(Float64Array.of(1, NaN, 3), { nan: 'skip' })).toBe(2);
    expect(lib.median([], { ifEmpty: null })).toBe(null);
  });
});

describe.each([
  ['greatestBy', 'maxBy'],
  ['leastBy', 'minBy'],
])('%s', (name, single) => {
  const key = (element) => element.key;
  const keys = fc.oneof(
    fc.array(fc.option(awkwardNumber, { freq: 30 }), { maxLength: 150, size: 'max' }),
    fc.array(fc.string({ maxLength: 1 }), { maxLength: 60, size: 'max' }),
    fc.array(fc.oneof(fc.date(), fc.bigInt({ min: -3n, max: 3n }), awkwardNumber), { maxLength: 60, size: 'max' }),
  );

  it(`is ${single} again and again`, () => {
    const property = fc.property(keys, fc.integer({ min: 1, max: 12 }), policy, (values, count, nan) => {
      const elements = values.map((key, id) => ({ key, id }));
      const expected = outcomeOf(() => {
        const rest = new Set(elements);
        const winners = Array.from({ length: count }, () => {
          const winner = lib[single](rest, key, { nan, ifEmpty: undefined });
          return rest.delete(winner) ? [winner] : [];
        });
        return winners.flat();
      });
      for (const input of [elements, oneShot(elements)]) {
        expect(outcomeOf(() => lib[name](input, count, key, { nan }))).toEqual(expected);
      }
    });
    fc.assert(property, seeded);
  });

  it('takes none or all, and refuses any other count and keys without an order', () => {
    expect(lib[name](lib.range(100), 0, Number)).toEqual([]);
    expect(lib[name](lib.range(100), Infinity, Number)).toHaveLength(100);
    for (const count of [-1, 1.5, NaN, key]) expect(() => lib[name]([1], count, key)).toThrow('The count');
    expect(() => lib[name]([...lib.range(99), 'a'], 2, (value) => value)).toThrow('position 99');
  });
});

it('has extremaOf agree with minOf and maxOf, with one call per element', () => {
  const property = fc.property(awkwardNumbers, policy, (values, nan) => {
    const seen = [];
    const negate = (value) => -value;
    const actual = outcomeOf(() =>
      lib.extremaOf(oneShot(values), (value, index) => (seen.push(index), -value), { nan }),
    );
    expect(actual).toEqual(
      outcomeOf(() => ({ min: lib.minOf(values, negate, { nan }), max: lib.maxOf(values, negate, { nan }) })),
    );
    if (actual.result) expect(seen).toEqual([...values.keys()]);
  });
  fc.assert(property, seeded);
});

describe('sum', () => {
  it('adds bigints exactly', () => {
    const property = fc.property(fc.array(fc.option(fc.bigInt())), (values) => {
      const expected = values.reduce((total, value) => total + (value ?? 0n), 0n);
      for (const input of [values, oneShot(values)])
        expect(lib.sum(input, { nan: 'skip', ifEmpty: 0n })).toBe(expected);
    });
    fc.assert(property, seeded);
    expect(lib.sum([1n, null, 2n])).toBe(NaN);
    expect(lib.sum([], { ifEmpty: null })).toBe(0);
    expect(() => lib.sum([1n, 2])).toThrow('Cannot add the number at position 1 to a bigint');
    expect(() => lib.mean([1n])).toThrow('A mean of bigints');
  });

  it.each([lib.sum, lib.mean])('never returns NaN when told to throw', (add) => {
    for (const input of [[1, Infinity, -Infinity], new Set([1, Infinity, -Infinity])]) {
      expect(outcomeOf(() => add(input, { nan: 'throw' }))).toEqual({ error: 'NaNError', position: 2 });
      expect(add(input)).toBe(NaN);
    }
  });
});
