import fc from 'fast-check';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { checkCollection } from '../../../lib/laws/index.js';
import { oneShot, seeded } from '../arbitraries.js';

const {
  countFrom,
  first,
  keys,
  last,
  lastByIterating,
  map,
  pairs,
  range,
  reverse,
  sizeKindOf,
  skipNaN,
  take,
  values,
  withIndices,
} = lib;
const double = (x) => x * 2;

describe('keys, values and pairs', () => {
  it.each([
    [
      ['a', 'b'],
      [
        [0, 'a'],
        [1, 'b'],
      ],
    ],
    [
      Object.assign([], { 1: 'b' }),
      [
        [0, undefined],
        [1, 'b'],
      ],
    ],
    [Uint8Array.of(7), [[0, 7]]],
    [
      '😀b',
      [
        [0, '😀'],
        [2, 'b'],
      ],
    ],
    [new Map([['k', 1]]), [['k', 1]]],
    [new Set(['x']), [['x', 'x']]],
    [
      new lib.SortedMap([
        [2, 'b'],
        [1, 'a'],
      ]),
      [
        [1, 'a'],
        [2, 'b'],
      ],
    ],
    [map(skipNaN([NaN, 4]), double), [[1, 8]]],
    [withIndices(new Set(['x'])), [[0, 'x']]],
  ])('line up for %o', (collection, expected) => {
    expect([...pairs(collection)]).toEqual(expected);
    expect([...keys(collection)]).toEqual(expected.map(([key]) => key));
    expect([...values(collection)]).toEqual(expected.map(([, value]) => value));
  });

  it('refuse an iterator until it is numbered, and then a second walk', () => {
    expect(() => keys(oneShot([1]))).toThrow('withIndices');
    const numbered = withIndices(oneShot(['a']));
    expect([...keys(numbered)]).toEqual([0]);
    expect(() => [...values(numbered)]).toThrow('walked already');
  });
});

describe('ends and reverse', () => {
  it.each([
    [[1, 2, 3]],
    [[]],
    [''],
    ['😀a😀'],
    [Int8Array.of(1, 2)],
    [range(3)],
    [new lib.Deque([1, 2])],
    [new lib.SortedSet([2, 1])],
    [new lib.SortedArray([2, 1])],
  ])('agree with a spread of %o', (input) => {
    const all = [...input];
    expect([first(input), last(input), lastByIterating(input)]).toEqual([all[0], all.at(-1), all.at(-1)]);
    expect([...reverse(input)]).toEqual(all.reverse());
  });

  it.each([[new Set([1])], [new Map([[1, 1]])], [oneShot([1])]])('refuse to hide a walk of %o', (input) => {
    expect(() => last(input)).toThrow('lastByIterating');
    expect(() => reverse(input)).toThrow('toArray');
  });

  it('follow later changes of the source', () => {
    const xs = [1];
    const view = reverse(map(xs, double));
    xs.push(2);
    expect([...view]).toEqual([4, 2]);
  });
});

describe('views', () => {
  it.each([
    (xs) => map(xs, double),
    reverse,
    pairs,
    (xs) => take(xs, 3),
    (xs) => range(xs.length).slice(1, -1),
    (xs) => map(new Set(xs), double),
    skipNaN,
    (xs) => lib.product(xs, 'ab'),
  ])('pass the law kit: %s', (make) => {
    expect(checkCollection(make)).toBeUndefined();
  });

  it('compute only what is asked for', () => {
    const seen = [];
    expect(map(range(1e15), (n) => (seen.push(n), n)).last()).toBe(1e15 - 1);
    expect([
      ...take(
        map(countFrom(), (n) => (seen.push(n), n)),
        2,
      ),
    ]).toEqual([0, 1]);
    expect(seen).toEqual([1e15 - 1, 0, 1]);
  });

  it('print their elements', () => {
    expect(inspect(range(3))).toBe('View(3) [ 0, 1, 2 ]');
  });

  it('keep what is known of the size', () => {
    expect([[], new Set(), map(new Set([1]), double), take(countFrom(), 2)].map(lib.sizeOf)).toEqual([0, 0, 1, 2]);
    expect([[1], oneShot([]), skipNaN([1]), 'text', countFrom()].map(sizeKindOf)).toEqual([
      'known',
      'unknown',
      'unknown',
      'unknown',
      'endless',
    ]);
  });

  it('slice as arrays do, and refuse an index that they lack', () => {
    const bound = fc.integer({ min: -7, max: 7 });
    fc.assert(
      fc.property(
        bound,
        bound,
        (start, end) => void expect([...range(5).slice(start, end)]).toEqual([0, 1, 2, 3, 4].slice(start, end)),
      ),
      seeded,
    );
    for (const index of [-1, 2, 0.5, NaN]) expect(() => range(2).get(index)).toThrow(RangeError);
    expect([range(2).at(2), range(2).at(-3), range(2).includes(1)]).toEqual([undefined, undefined, true]);
  });
});

describe('range', () => {
  it('holds exactly the steps that lie before the end', () => {
    const tenth = fc.integer({ min: -30, max: 30 }).map((n) => n / 10);
    fc.assert(
      fc.property(tenth, tenth, tenth.filter(Boolean), (start, end, step) => {
        const steps = Array.from({ length: 70 }, (_, index) => start + index * step);
        expect([...range(start, end, step)]).toEqual(steps.filter((x) => (step > 0 ? x < end : x > end)));
      }),
      { ...seeded, numRuns: 2000 },
    );
  });

  it.each([[[0, 1, 0]], [[NaN]], [[3, undefined]], [[-Infinity, 0]], [[0, 2 ** 60]], [['3']]])(
    'refuses %o',
    (bounds) => {
      expect(() => range(...bounds)).toThrow(RangeError);
    },
  );
});

describe.each([
  () => countFrom(),
  () => range(0, Infinity),
  () => map(range(Infinity), double),
  () => skipNaN(map(countFrom(), double)),
  () =>
    withIndices(
      lib.endless(function* () {
        for (;;) yield 0;
      }),
    ),
])('the endless %s', (make) => {
  it('has a first element', () => {
    expect(first(make())).toBe(0);
  });

  it('is refused at once by whatever needs its end', () => {
    const withCallback = [
      lib.maxBy,
      lib.maxOf,
      lib.allMaxBy,
      lib.mapToArray,
      lib.mapToSet,
      lib.groupBy,
      lib.toSortedBy,
      lib.findLastIndex,
      lib.findAllIndices,
      lib.maximal,
    ];
    const alone = [
      last,
      lastByIterating,
      reverse,
      lib.toArray,
      lib.max,
      lib.extrema,
      lib.indexOfMax,
      lib.sum,
      lib.isSorted,
      lib.product,
      (xs) => new lib.Queue(xs),
      (xs) => new lib.PriorityQueue(xs),
    ];
    for (const consume of withCallback) expect(() => consume(make(), double)).toThrow(lib.EndlessSequenceError);
    for (const consume of alone) expect(() => consume(make())).toThrow(lib.EndlessSequenceError);
  });
});
