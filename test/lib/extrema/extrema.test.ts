import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { awkwardNumber, awkwardNumbers, oneShot, outcomeOf, seeded } from '../arbitraries.js';

const { allMaxBy, extrema, findMax, indexOfMax, keyOfMax, map, max, maxBy, maximal, maxOf, mean, min, minimal, sum } =
  lib;
const options = fc.record(
  { nan: fc.constantFrom('propagate', 'skip', 'throw'), ties: fc.constantFrom('first', 'last') },
  { requiredKeys: [] },
);
const withMissing = fc.array(fc.oneof({ weight: 12, arbitrary: awkwardNumber }, fc.constantFrom(null, undefined)));

/** The specification, written with `Math.max` or `Math.min` and nothing from the library. */
function expectedIndex(pick, raw, { nan = 'propagate', ties = 'first' }) {
  const values = raw.map((value) => value ?? NaN);
  if (nan === 'throw' && values.includes(NaN)) throw new lib.NaNError('', values.findIndex(Number.isNaN));
  const candidates = values.filter((value) => nan !== 'skip' || !Number.isNaN(value));
  if (candidates.length === 0) throw new lib.EmptyCollectionError();
  const best = pick(...candidates);
  return values[ties === 'first' ? 'findIndex' : 'findLastIndex']((value) => Object.is(value, best));
}

describe.each([
  ['max', 'Max', -Infinity],
  ['min', 'Min', Infinity],
])('the %s family', (name, suffix, ifEmpty) => {
  it('equals Math on every array of numbers, holes included', () => {
    fc.assert(
      fc.property(fc.oneof(awkwardNumbers, fc.sparseArray(awkwardNumber, { maxLength: 6 })), (xs) => {
        expect(lib[name](xs, { ifEmpty })).toBe(Math[name](...xs));
      }),
      { ...seeded, numRuns: 2000 },
    );
  });

  it('follows the specification on every path, under every policy', () => {
    fc.assert(
      fc.property(fc.oneof(awkwardNumbers, withMissing), options, (xs, policy) => {
        const boxes = xs.map((value) => ({ value }));
        const unbox = (box) => box.value;
        const agree = (actual, fromIndex) =>
          expect(outcomeOf(actual)).toEqual(outcomeOf(() => fromIndex(expectedIndex(Math[name], xs, policy))));
        const value = (index) => xs[index] ?? NaN;

        for (const input of [() => xs, () => oneShot(xs), () => Float64Array.from(xs, (x) => x ?? NaN)]) {
          agree(() => lib[name](input(), policy), value);
          agree(() => extrema(input(), policy)[name], value);
          agree(
            () => lib[`find${suffix}`](input(), policy).index,
            (index) => index,
          );
        }
        for (const input of [() => boxes, () => new Set(boxes)]) {
          agree(() => lib[`${name}Of`](input(), unbox, policy), value);
          agree(() => lib[name](map(input(), unbox), policy), value);
          agree(
            () => boxes.indexOf(lib[`${name}By`](input(), unbox, policy)),
            (index) => index,
          );
          agree(
            () => lib[`find${suffix}`](input(), unbox, policy),
            (index) => ({ value: value(index), element: boxes[index], index }),
          );
        }
        agree(
          () => lib[`indexOf${suffix}`](xs, policy),
          (index) => index,
        );
        agree(
          () => lib[`indexOf${suffix}`](boxes, unbox, policy),
          (index) => index,
        );
        agree(
          () => lib[`keyOf${suffix}`](new Map(xs.entries()), policy),
          (index) => index,
        );
      }),
      { ...seeded, numRuns: 1000 },
    );
  });

  it('follows it on long arrays, wherever the odd values stand', () => {
    const place = fc.oneof(fc.nat(9), fc.integer({ min: 16_990, max: 16_999 }));
    fc.assert(
      fc.property(fc.array(fc.tuple(place, fc.option(awkwardNumber)), { maxLength: 4 }), options, (patches, policy) => {
        const xs = Array.from({ length: 17_000 }, (_, index) => Math.sign(ifEmpty) * (1 + (index % 7)));
        for (const [index, value] of patches) xs[index] = value;
        expect(outcomeOf(() => lib[`indexOf${suffix}`](xs, policy))).toEqual(
          outcomeOf(() => expectedIndex(Math[name], xs, policy)),
        );
      }),
      seeded,
    );
  });

  it('lists every tie', () => {
    fc.assert(
      fc.property(awkwardNumbers, (xs) => {
        const indices = [...xs.keys()];
        expect(lib[`all${suffix}By`](indices, (index) => xs[index])).toEqual(
          indices.filter((index) => Object.is(xs[index], Math[name](...xs))),
        );
      }),
      seeded,
    );
  });
});

describe('extrema', () => {
  it('compare strings, bigints and dates', () => {
    const dates = [new Date(2), new Date(9), new Date(9)];
    expect([max(['b', 'c', 'a']), min([2n, 1n]), max([1, 2n ** 70n])]).toEqual(['c', 1n, 2n ** 70n]);
    expect(max(dates)).toBe(dates[1]);
    expect(max(dates, { ties: 'last' })).toBe(dates[2]);
    expect(max([...dates, new Date(NaN)]).getTime()).toBeNaN();
    expect(max([undefined, 'a'], { nan: 'skip' })).toBe('a');
  });

  it('return ifEmpty even when it is undefined, and winners that are undefined', () => {
    expect(max([], { ifEmpty: undefined })).toBeUndefined();
    expect(maxBy([undefined], () => 1, { ifEmpty: 'none' })).toBeUndefined();
    expect(keyOfMax(new Map([[undefined, 1]]), { ifEmpty: 'none' })).toBeUndefined();
    expect(indexOfMax([NaN], { nan: 'skip', ifEmpty: 'none' })).toBe('none');
    expect(allMaxBy([], (x) => x)).toEqual([]);
  });

  it('call the selector once per element in order, and stop at a NaN only to throw', () => {
    const calls = [];
    const record = (value, index) => (calls.push(index), value);
    maxOf([1, NaN, 3], record);
    expect(() => maxOf([1, NaN, 3], record, { nan: 'throw' })).toThrow('position 1');
    expect(calls).toEqual([0, 1, 2, 0, 1]);
  });

  it('handle more elements than a spread can', () => {
    expect(max(Array.from({ length: 500_000 }, (_, index) => index))).toBe(499_999);
  });

  it('give indices of the source through skipNaN and withIndices', () => {
    expect(indexOfMax(lib.skipNaN([NaN, 1, NaN, 5]))).toBe(3);
    expect(indexOfMax(lib.withIndices(new Set([1, 9])))).toBe(1);
    expect(findMax('😀a', (letter) => letter === 'a').index).toBe(2);
  });

  it.each([
    [() => max([1, '2']), 'position 1'],
    [() => max([{ id: 1 }]), 'position 0'],
    [() => max([1], (x) => x), 'options must be an object'],
    [() => max([1], { nan: 'ignore' }), 'nan must be propagate or skip or throw, not ignore'],
    [() => max([1], { ties: 'any' }), 'ties must be'],
    [() => maxBy([], 'id'), 'must be a function'],
    [() => indexOfMax(new Set([1])), 'withIndices'],
    [() => keyOfMax({ a: 1 }), 'Object.entries'],
    [() => keyOfMax([1, 2]), '[key, value] pair'],
    [() => sum([1, '2']), 'string at position 1'],
  ])('refuse bad input: %s', (call, message) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });
});

describe('maximal and minimal', () => {
  const isSubset = (a, b) => (a & b) === a;
  const forms = [
    isSubset,
    (a, b) => a !== b && isSubset(a, b),
    (a, b) => (isSubset(a, b) || isSubset(b, a) ? a - b : undefined),
  ];

  it.each(forms)('keep exactly the undominated elements: %s', (order) => {
    fc.assert(
      fc.property(fc.array(fc.nat(15)), (sets) => {
        expect(maximal(sets, order)).toEqual(sets.filter((a) => !sets.some((b) => a !== b && isSubset(a, b))));
        expect(minimal(sets, order)).toEqual(sets.filter((a) => !sets.some((b) => a !== b && isSubset(b, a))));
      }),
      seeded,
    );
  });
});

describe('sum and mean', () => {
  it('add as reduce does, under each policy', () => {
    const total = (xs) => xs.reduce((a, b) => a + (b ?? NaN), 0);
    fc.assert(
      fc.property(withMissing, (xs) => {
        const kept = xs.filter((x) => !Number.isNaN(x ?? NaN));
        expect([sum(xs), sum(oneShot(xs)), sum(xs, { nan: 'skip' })]).toEqual([total(xs), total(xs), total(kept)]);
        expect(mean(xs, { nan: 'skip', ifEmpty: NaN })).toBe(total(kept) / kept.length);
      }),
      seeded,
    );
    expect(outcomeOf(() => sum([1, 2, NaN], { nan: 'throw' }))).toEqual({ error: 'NaNError', position: 2 });
    expect(() => mean([])).toThrow(lib.EmptyCollectionError);
  });
});

describe('withNaNPolicy', () => {
  const skipping = lib.withNaNPolicy('skip');

  it.each(Object.keys(skipping))('binds %s', async (name) => {
    const values = [2, NaN, 1];
    const args = [
      name.startsWith('keyOf') ? new Map(values.entries()) : values,
      ...(/^(quantile|greatestBy|leastBy)$/.test(name) ? [1] : []),
      ...(/(Of|By)(Async)?$/.test(name) ? [(x) => x] : []),
    ];
    expect(await skipping[name](...args)).toEqual(await lib[name](...args, { nan: 'skip' }));
    expect(await skipping[name](...args)).not.toEqual(await lib[name](...args));
    await expect(async () => await skipping[name](...args, { nan: 'throw' })).rejects.toThrow(lib.NaNError);
  });

  it('keeps other options and refuses an unknown policy', () => {
    expect(skipping.max([NaN], { ifEmpty: 7 })).toBe(7);
    expect(() => lib.withNaNPolicy('drop')).toThrow(TypeError);
  });
});
