import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { by, ComparatorError, reversed, sortBy, sortNumbers, toSortedBy, toSortedNumbers } from '../../../lib/index.js';
import { awkwardNumber, seeded } from '../arbitraries.js';

const distributions = {
  awkward: awkwardNumber,
  timestamps: fc.nat(2e6).map((offset) => 1.7e12 + offset),
  'close negatives': fc.nat(5000).map((offset) => -1 - offset * Number.EPSILON),
  'few values': fc.nat(2),
};
const sizes = [0, 1, 15, 16, 49, 63, 64, 300, 1024, 2048, 6000];
const sample = (arbitrary, size) => fc.sample(arbitrary, { seed: size, numRuns: size + 1, unbiased: true }).slice(1);
const keyOf = (row) => row.key;
const ids = (rows) => rows.map((row) => row.id).join();

describe.each(Object.entries(distributions))('on %s', (_, arbitrary) => {
  it.each(sizes)('sortBy equals a stable sort with by, at size %i', (size) => {
    const rows = sample(arbitrary, size).map((key, id) => ({ key, id }));
    expect(ids(toSortedBy(rows, keyOf))).toBe(ids([...rows].sort(by(keyOf))));
    expect(ids(toSortedBy(rows, keyOf, { descending: true }))).toBe(ids([...rows].sort(by((row) => -row.key))));
  });

  it.each(sizes)('sortNumbers equals the typed sort, at size %i', (size) => {
    const numbers = sample(arbitrary, size);
    expect(toSortedNumbers(numbers)).toEqual([...Float64Array.from(numbers).sort()]);
  });
});

describe('sortBy', () => {
  it.each(sizes)('is stable on %i string keys, in both directions', (size) => {
    const rows = sample(fc.string({ unit: fc.constantFrom('a', 'B', '😀'), maxLength: 4 }), size).map((key, id) => ({
      key,
      id,
    }));
    expect(ids(toSortedBy(rows, keyOf))).toBe(ids([...rows].sort(by(keyOf))));
    expect(ids(toSortedBy(rows, keyOf, { descending: true }))).toBe(ids([...rows].sort(reversed(by(keyOf)))));
  });

  it('calls the key once per element, also when a late key is not a number', () => {
    const late = fc.constantFrom(undefined, null, 'text', 5n, new Date(2), true);
    fc.assert(
      fc.property(fc.array(awkwardNumber, { minLength: 70 }), late, fc.nat(70), (keys, odd, place) => {
        keys.splice(place, 0, odd);
        const rows = keys.map((key, id) => ({ key, id }));
        let calls = 0;
        expect(ids(toSortedBy(rows, (row) => (calls++, row.key)))).toBe(ids([...rows].sort(by(keyOf))));
        expect(calls).toBe(rows.length);
      }),
      seeded,
    );
  });

  it.each([1, 30])('keeps NaN and missing keys last when descending, %i times over', (copies) => {
    const rows = Array.from({ length: copies }, () => [1, NaN, 2, null])
      .flat()
      .map((key) => ({ key }));
    expect([...new Set(sortBy(rows, keyOf, { descending: true }).map(keyOf))]).toEqual([2, 1, NaN, null]);
  });

  it('treats undefined elements and holes as the native sort does', () => {
    const make = () => Object.assign([], { 0: undefined, 2: { key: 2 }, 4: { key: 1 } });
    expect(sortBy(make(), keyOf)).toStrictEqual(make().sort(by(keyOf)));
  });

  it('sorts in place, with an order of keys', () => {
    const words = ['b', 'a10', 'a9'];
    expect(sortBy(words, (word) => word, { order: new Intl.Collator('en', { numeric: true }).compare })).toBe(words);
    expect(words).toEqual(['a9', 'a10', 'b']);
  });

  it('leaves the array alone when it fails', () => {
    const rows = [{ key: 2 }, { key: 1 }, null];
    expect(() => sortBy(rows, keyOf)).toThrow(TypeError);
    expect(() => sortBy(rows, (row) => row?.key, { order: (a, b) => a < b })).toThrow(ComparatorError);
    expect(rows).toEqual([{ key: 2 }, { key: 1 }, null]);
    expect(() => sortBy(new Set(), keyOf)).toThrow('toSortedBy');
  });
});

it('sortNumbers names an element that is not a number', () => {
  const numbers = [2, 1, '3'];
  expect(() => sortNumbers(numbers)).toThrow('at index 2, not "3"');
  expect(numbers).toEqual([2, 1, '3']);
});
