/* eslint-disable collection-contracts/valid-comparator -- Unlawful comparators are this file's input. */
import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { checkCollection, checkComparator, checked } from '../../../lib/laws/index.js';
import { shuffled } from '../../bench/random.js';

const cyclic = (a, b) => (a % 3 === b % 3 ? 0 : (a + 1) % 3 === b % 3 ? -1 : 1);
const roughly = (a, b) => (Math.abs(a - b) <= 1 ? 0 : a - b);

describe('checkComparator', () => {
  let flips = 0;

  it.each([
    [(a, b) => a <= b, 'sign', [0]],
    [(a, b) => (a === 3 ? a.b.c : a - b), 'sign', [3]],
    [(a, b) => (a <= b ? -1 : 1), 'reflexive', [0]],
    [(a, b) => (a > b ? 1 : 0), 'antisymmetric', [0, 1]],
    [(a, b) => (a === b ? 0 : flips++ % 4 < 2 ? 1 : -1), 'consistent', [0, 1]],
    [cyclic, 'transitive', [0, 1, 2]],
    [roughly, 'transitive-ties', [0, 1, 2]],
  ])('finds the smallest break of %s', (compare, law, values) => {
    expect(checkComparator(compare, [0, 1, 2, 3])).toMatchObject({ law, values });
  });

  it('passes a lawful order, and refuses to pass on no evidence', () => {
    expect(checkComparator((a, b) => a - b, [3, 1, 1, -0, 0])).toBeUndefined();
    expect(() => checkComparator(cyclic, [])).toThrow(RangeError);
  });
});

describe('checked', () => {
  const numbers = () => shuffled([...Array(200).keys()], 1);

  it.each([(a, b) => a > b, (a, b) => (a > b ? 1 : -1), (a, b) => (a > b ? 1 : 0), cyclic, roughly])(
    'stops a sort by %s',
    (compare) => {
      expect(() => numbers().sort(checked(compare))).toThrow(lib.ComparatorError);
    },
  );

  it('lets a lawful sort through, even after its elements have changed or gone', () => {
    const ranks = new Map(numbers().map((n) => [n, { rank: n % 9 }]));
    const compare = (a, b) => ranks.get(a).rank - ranks.get(b).rank;
    const order = checked(compare);
    expect(numbers().sort(order)).toEqual(numbers().sort(compare));
    ranks.clear();
    ranks.set(-1, { rank: 2 }).set(-2, { rank: 1 });
    expect([-1, -2].sort(order)).toEqual([-2, -1]);
  });
});

describe('checkCollection', () => {
  const entriesOf = (xs) => xs.map((x) => [x, `v${x}`]);

  it.each(['Stack', 'Queue', 'Deque', 'PriorityQueue', 'SortedSet', 'SortedArray', 'OrderedSet'])(
    'passes %s',
    (name) => {
      expect(checkCollection((xs) => new lib[name](xs))).toBeUndefined();
    },
  );

  it.each(['SortedMap', 'SortedMultiMap', 'OrderedMap'])('passes %s', (name) => {
    expect(checkCollection((xs) => new lib[name](entriesOf(xs)))).toBeUndefined();
  });

  it.each([
    (xs) => xs,
    (xs) => new Set(xs),
    (xs) => new Map(entriesOf(xs)),
    (xs) => Float64Array.from(xs),
    (xs) => new lib.SortedMultiMap(xs.map((x) => [x % 3, x])),
    (xs) => new lib.CircularDeque(xs.slice(0, 3), { capacity: 3 }),
    (xs) => new lib.CircularDeque(xs, { capacity: 3, onFull: 'evict' }),
    (xs) => new lib.Deque(xs.map((id) => ({ id }))),
  ])('passes %s', (make) => {
    expect(checkCollection(make)).toBeUndefined();
  });

  const { Deque } = lib;

  it.each([
    [
      'size',
      0,
      0,
      class extends Deque {
        get size() {
          return super.size + 1;
        }
      },
    ],
    [
      'get',
      2,
      0,
      class extends Deque {
        get(index) {
          return super.get(this.size - 1 - index);
        }
      },
    ],
    [
      'ends',
      2,
      0,
      class extends Deque {
        last() {
          return this.first();
        }
      },
    ],
    [
      'reverse',
      2,
      0,
      class extends Deque {
        reversed() {
          return this;
        }
      },
    ],
    [
      'keys',
      1,
      0,
      class extends Deque {
        keys() {
          return lib.range(1, this.size + 1);
        }
      },
    ],
    [
      'push',
      1,
      1,
      class extends Deque {
        pushFirst(x) {
          return this.pushLast(x);
        }
      },
    ],
    [
      'pop',
      1,
      1,
      class extends Deque {
        popLast() {
          return this.last();
        }
      },
    ],
    [
      'pop',
      0,
      1,
      class extends Deque {
        popAny() {
          return super.popAny() ?? null;
        }
      },
    ],
    [
      'push',
      0,
      17,
      class extends Deque {
        pushLast(x) {
          return this.size === 16 ? this : super.pushLast(x);
        }
      },
    ],
  ])('finds a break of %s with %i elements and %i steps', (law, elements, steps, Broken) => {
    const found = checkCollection((xs) => new Broken(xs));
    expect([found.law, found.elements.length, found.steps.length]).toEqual([law, elements, steps]);
  });

  it('finds sorted keys beside unsorted values', () => {
    class Misaligned extends Map {
      keys() {
        return [...super.keys()].sort().values();
      }
    }
    expect(checkCollection((xs) => new Misaligned(entriesOf(xs)), { samples: ['b', 'a', 'c'] })).toMatchObject({
      law: 'keys',
      message: 'make(["b", "a"]): keys() yields ["a", "b"], not ["b", "a"]',
    });
  });

  it('finds a one-shot or endless iteration', () => {
    expect(checkCollection((xs) => xs.values()).law).toBe('iteration');
    expect(checkCollection(() => lib.countFrom(), { samples: [1] }).law).toBe('iteration');
    expect(() => checkCollection(() => ({}))).toThrow('must return an iterable');
  });
});
