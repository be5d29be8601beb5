import fc from 'fast-check';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import {
  assertSorted,
  assumeSorted,
  by,
  isSorted,
  lowerBound,
  NaNError,
  natural,
  reversed,
  SortedArray,
  StaleTokenError,
} from '../../../lib/index.js';

const key = fc.integer({ min: 0, max: 25 });
const step = fc.tuple(
  fc.constantFrom('add', 'add', 'add', 'addAll', 'delete', 'deleteAt', 'popFirst', 'popLast', 'truncateAbove', 'clone'),
  key,
  fc.array(key),
);

describe('SortedArray', () => {
  let serial = 0;

  it.each<[string, (n: number) => any, any]>([
    ['numbers', (n) => n, undefined],
    ['strings', String, undefined],
    ['descending numbers', (n) => n, reversed(natural)],
    ['objects that tie', (rank) => ({ rank, serial: serial++ }), by((x: { rank: number }) => x.rank)],
  ])('of %s behaves as an array that is sorted after each push', (_, make, order) => {
    const compare = order ?? natural;
    const property = fc.property(fc.array(key), fc.array(step, { maxLength: 40, size: 'max' }), (initial, steps) => {
      let model = initial.map(make);
      let array = new SortedArray(model, order);
      model.sort(compare);
      for (const [operation, n, many] of steps) {
        const value = make(n);
        const start = model.filter((x) => compare(x, value) < 0).length;
        const end = model.filter((x) => compare(x, value) <= 0).length;
        expect([array.equalRange(value), array.count(value), array.has(value), array.rankOf(value)]).toEqual([
          [start, end],
          end - start,
          start < end,
          start < end ? start : undefined,
        ]);
        expect([array.floor(value), array.ceiling(value)]).toEqual([model[end - 1], model[start]]);

        const added = operation === 'add' ? [value] : operation === 'addAll' ? many.map(make) : [];
        model = [...model, ...added].sort(compare);
        if (operation === 'add') array.add(value);
        if (operation === 'addAll') array.addAll(added);
        if (operation === 'delete') expect(array.delete(value)).toBe(model.splice(start, +(start < end)).length > 0);
        if (operation === 'deleteAt' && n < model.length) expect(array.deleteAt(n)).toBe(model.splice(n, 1)[0]);
        if (operation === 'popFirst') expect(array.popFirst()).toBe(model.shift());
        if (operation === 'popLast') expect(array.popLast()).toBe(model.pop());
        if (operation === 'truncateAbove') expect(array.truncateAbove(value)).toBe(model.splice(end).length);
        if (operation === 'clone') array = array.clone();
        expect([...array]).toEqual(model);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('reads as an array does', () => {
    const plain = [1, 2, 2, 5];
    const reads = [
      (xs) => [xs.length, xs.at(0), xs.at(-1), xs.at(4), xs.at(-5)],
      (xs) => [xs.slice(), xs.slice(1, -1), xs.join(), xs.join('-'), xs.includes(2), xs.includes(NaN)],
      (xs) => [[...xs.keys()], [...xs.values()], [...xs.entries()], JSON.stringify(xs)],
      (xs) => [xs.map((x, i) => x * i), xs.filter((x) => x > 1), xs.reduce((sum, x, i) => sum + x * i, 1)],
      (xs) => [2, 9, 0].map((n) => [xs.find((x) => x > n), xs.some((x) => x > n), xs.every((x) => x > n)]),
    ];
    for (const read of reads) expect(read(new SortedArray(plain))).toEqual(read(plain));
    expect(inspect(new SortedArray(plain))).toBe('SortedArray(4) [ 1, 2, 2, 5 ]');
  });

  it('shares no storage with its input or its output', () => {
    const input = [1, 2];
    const arrays = [new SortedArray(input), SortedArray.fromSorted(input)];
    input.reverse();
    for (const array of arrays) {
      array.toArray().pop();
      array.clone().clear();
      expect([...array]).toEqual([1, 2]);
    }
  });

  it('adds all or nothing', () => {
    const array = new SortedArray<number | string>([1, 5]);
    expect(() => array.addAll([0, 3, NaN])).toThrow(NaNError);
    expect(() => array.addAll(['7'])).toThrow(TypeError);
    expect([...array.addAll(array)]).toEqual([1, 1, 5, 5]);
  });

  it('asks the order about undefined, as the native sort does not', () => {
    const missingFirst = (a?: number, b?: number) => (a ?? -1) - (b ?? -1);
    expect([...new SortedArray([2, undefined, 1], missingFirst)]).toEqual([undefined, 1, 2]);
  });

  it.each([-1, 2, 0.5, NaN, undefined, '0'])('refuses the index %s', (index) => {
    const array = new SortedArray([1, 2]);
    expect(() => array.get(index as number)).toThrow(RangeError);
    expect(() => array.deleteAt(index as number)).toThrow(RangeError);
    expect(array.size).toBe(2);
  });

  it.each(['forEach', 'map', 'filter', 'some', 'find'])('throws when the callback of %s adds', (method) => {
    const array = new SortedArray([1, 2]);
    expect(() => array[method](() => void array.add(0))).toThrow(StaleTokenError);
  });

  it('says where presorted input is not', () => {
    expect(() => SortedArray.fromSorted([1, 1, 0])).toThrow(
      expect.objectContaining({ name: 'UnsortedError', index: 2 }),
    );
  });
});

describe('sorted views', () => {
  it('copy nothing and have nothing that writes', () => {
    const array = [1, 3];
    const view = assumeSorted(array);
    array.push(4);
    expect([view.size, view.last(), 'add' in view]).toEqual([3, 4, false]);
  });

  it('are checked by assertSorted alone', () => {
    expect(assumeSorted([2, 1]).size).toBe(2);
    expect(() => assertSorted([1, 3, 2])).toThrow('The element 2 at index 2 belongs before the previous, 3');
    expect(() => assertSorted([1, NaN, 2])).toThrow(NaNError);
    expect(() => assumeSorted(new Set([1]) as never)).toThrow('Expected an array');
  });

  it('search typed arrays, and numbers beside bigints', () => {
    expect(assertSorted(Float64Array.of(0.5, 1.5, 1.5)).equalRange(1.5)).toEqual([1, 3]);
    for (const view of [assumeSorted, assertSorted]) expect(view([1, 2n, 3]).rankOf(2)).toBe(1);
  });

  it('tell their order to searches, and spare isSorted its scan', () => {
    let calls = 0;
    const view = assumeSorted([9, 7, 5, 3], (a, b) => (calls++, b - a));
    expect(lowerBound(view, 5)).toBe(2);
    calls = 0;
    expect([isSorted(view), calls]).toEqual([true, 0]);
  });
});
