import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { oneShot, seeded } from '../arbitraries.js';

const letter = fc.constantFrom('a', 'b', '😀');
const letters = fc.array(letter, { maxLength: 14 });
const start = fc.integer({ min: -3, max: 20 });

/** Each kind of input, with the index that it gives to each element. */
function inputsOf(elements: string[]) {
  const offsets = elements.map((_, count) => elements.slice(0, count).join('').length);
  const counts = [...elements.keys()];
  return [
    [() => elements, counts],
    [() => new lib.Deque(elements), counts],
    [() => oneShot(elements), counts],
    [() => elements.join(''), offsets],
    [() => lib.map(elements.join(''), String), offsets],
  ] as const;
}

it('searches from a position in both directions, in every kind of input', () => {
  const property = fc.property(
    letters,
    fc.array(letter, { minLength: 1, maxLength: 3 }),
    start,
    (elements, pattern, from) => {
      for (const [input, indices] of inputsOf(elements)) {
        const isFirst = lib.equalTo(pattern[0]);
        const singles = indices.filter((_, count) => isFirst(elements[count]));
        const later = singles.filter((index) => index >= from);
        expect(lib.findFirstIndex(input(), isFirst, { from })).toBe(later[0]);
        expect(lib.findAllIndices(input(), isFirst, { from })).toEqual(later);
        expect([...lib.findEachIndex(input(), isFirst, { from })]).toEqual(later);
        expect(lib.findLastIndex(input(), isFirst, { from })).toBe(singles.findLast((index) => index <= from));

        const runs = indices.filter((_, count) => pattern.every((wanted, step) => elements[count + step] === wanted));
        expect(lib.indexOfSubsequence(input(), pattern, { from })).toBe(runs.find((index) => index >= from));
        expect(lib.indicesOfSubsequence(input(), pattern, { from })).toEqual(runs.filter((index) => index >= from));
        expect(lib.lastIndexOfSubsequence(input(), pattern, { from })).toBe(runs.findLast((index) => index <= from));
        expect(lib.lastIndexOfSubsequence(input(), pattern)).toBe(runs.at(-1));
      }
    },
  );
  fc.assert(property, seeded);
});

it('finds the matches of a RegExp as matchAll does, whatever its flags and lastIndex', () => {
  const source = fc.constantFrom('a+', 'ab', 'b?', '^a', '(?<=a)b', '😀', 'c');
  const property = fc.property(
    letters,
    source,
    fc.constantFrom('u', 'gu', 'uy'),
    start,
    (elements, source, flags, from) => {
      const text = elements.join('');
      const pattern = Object.assign(new RegExp(source, flags), { lastIndex: 2 });
      const all = [...text.matchAll(new RegExp(source, 'gu'))].map(({ index }) => index);
      expect(lib.findAllIndices(text, pattern)).toEqual(all);
      expect([...lib.findEachIndex(text, pattern)]).toEqual(all);
      expect([lib.findFirstIndex(text, pattern), lib.findLastIndex(text, pattern)]).toEqual([all[0], all.at(-1)]);
      expect(lib.findPreviousIndex(text, pattern, from)).toBe(all.findLast((index) => index < from));
      const matchesAt = (lastIndex) => Object.assign(new RegExp(source, 'uy'), { lastIndex }).test(text);
      expect(lib.findNextIndex(text, pattern, from)).toBe(
        [...lib.keys(text), text.length].find((index) => index > from && matchesAt(index)),
      );
      expect(pattern.lastIndex).toBe(2);
    },
  );
  fc.assert(property, seeded);
});

it('reads only the end of its input when it searches backwards', () => {
  expect(lib.lastIndexOfSubsequence(lib.range(1e15), [1e15 - 3, 1e15 - 2])).toBe(1e15 - 3);
  const tested = [];
  expect(lib.findLastKey(new lib.SortedMap(lib.pairs([5, 6, 7])), (value) => tested.push(value))).toBe(2);
  expect(tested).toEqual([7]);
});

it('refuses a RegExp outside a string, and a position that is no integer', () => {
  expect(() => lib.findFirstIndex(['a'], /a/)).toThrow('A RegExp searches a string');
  expect(() => lib.indexOfSubsequence('a', /a/)).toThrow('findFirstIndex');
  expect(() => lib.findFirstIndex([1], Boolean, { from: 0.5 })).toThrow('must be an integer, not 0.5');
});
