import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as lib from '../../lib/index.js';
import { awkwardNumber, seeded } from './arbitraries.js';

describe('option names', () => {
  const sort = (options) => lib.sortBy([1, 2], Number, options);
  const max = (options) => lib.max([1], options);

  it.each([
    [sort, 'descending', ['desc', 'DESC', 'reverse', 'ascending', 'direction', 'decending', 'descendng', 'Descending']],
    [sort, 'order', ['compare', 'comparator', 'compareFn', 'oder', 'ordre', 'orders']],
    [max, 'nan', ['NaN', 'skipNaN', 'skipna', 'nan_policy', 'nans', 'nann']],
    [max, 'ties', ['tie', 'tise', 'tieBreak']],
    [max, 'ifEmpty', ['default', 'defaultValue', 'initial', 'ifempty', 'ifEmtpy', 'if_empty']],
    [(options) => lib.withNaNPolicy('skip').median([1], options), 'nan', ['NaN']],
    [(options) => lib.isSorted([1], options), 'order', ['descending', 'key']],
    [(options) => lib.isSorted([1], options), 'strict', ['strictly', 'stirct']],
    [(options) => lib.lowerBound([1], 1, options), 'key', ['by', 'accessor']],
    [(options) => lib.findFirstIndex([1], Boolean, options), 'from', ['fromIndex', 'start', 'form']],
    [(options) => lib.mapToSet([1], Number, options), 'onCollision', ['onColision', 'onConflict']],
    [(options) => lib.mapKeys(new Map(), Number, options), 'onCollision', ['oncollision', 'merge']],
    [(options) => new lib.CircularDeque(options), 'capacity', ['maxlen', 'capcity']],
    [(options) => new lib.CircularDeque({ capacity: 1, ...options }), 'onFull', ['overwrite', 'onful']],
  ])('names the right option (%#: %2$s)', (call, right, wrongNames) => {
    for (const wrong of wrongNames)
      expect(() => call({ [wrong]: true })).toThrow(`Unknown option ${wrong}; use ${right}`);
  });

  it('allows other keys, and any key beside the right one', () => {
    const names = ['name', 'times', 'tier', 'title', 'border', 'owner', 'description', 'id', 'label', 'signal', 'n'];
    const extras = Object.fromEntries(names.map((name) => [name, 1]));
    expect([sort(extras), max(extras)]).toEqual([[1, 2], 1]);
    expect(sort({ desc: true, descending: true })).toEqual([2, 1]);
  });
});

it('skips the NaN values of a map, and keeps their keys', () => {
  const property = fc.property(fc.array(fc.option(awkwardNumber)), (numbers) => {
    const entries = [...numbers.entries()];
    const kept = entries.filter(([, value]) => !Number.isNaN(value ?? NaN));
    for (const map of [new Map(entries), new lib.OrderedMap(entries), new lib.SortedMap(entries).range()]) {
      expect([...lib.skipNaN(map)]).toEqual(kept);
      expect([...lib.keys(lib.skipNaN(map))]).toEqual(kept.map(([key]) => key));
    }
  });
  fc.assert(property, { ...seeded, numRuns: 100 });
});

describe('objects that have no order', () => {
  it.each([
    [{ id: 1 }, { id: 2 }],
    [Object.create(null), Object.create(null)],
    [new Map(), new Map()],
    [[{ id: 1 }], [{ id: 2 }]],
    [Symbol('a'), Symbol('a')],
  ])('are refused where a tie would lose one (%#)', (a, b) => {
    expect(() => lib.totalOrder(a, b)).toThrow('have no order');
    expect(lib.totalOrder(a, a)).toBe(0);
    for (const order of [lib.totalOrder, lib.by((key) => key)]) {
      const set = new lib.SortedSet([a], order);
      expect(() => set.add(b)).toThrow('have no order');
      expect(set.size).toBe(1);
    }
  });

  it('are not confused with those that have a value or a text', () => {
    for (const make of [() => new Date(5), () => new URL('https://example.com'), () => [1, 'a']]) {
      expect(lib.totalOrder(make(), make())).toBe(0);
    }
  });
});
