import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { checkCollection } from '../../../lib/laws/index.js';

const { add, popAny, popFirst, pushFirst, pushLast } = lib;
const entriesOf = (xs) => xs.map((x) => [x, -x]);

/** Presents the functions as methods, which is how the kit looks for them. */
function throughFunctions(container) {
  const names = ['pushFirst', 'pushLast', 'add', 'popFirst', 'popLast', 'popAny'];
  const methods = names.map((name) => [name, (element) => lib[name](container, element)]);
  return { ...Object.fromEntries(methods), [Symbol.iterator]: () => container[Symbol.iterator]() };
}

it.each([(xs) => xs, (xs) => new Set(xs), (xs) => new Map(entriesOf(xs)), (xs) => new lib.Deque(xs)])(
  'the end functions obey the laws on %s',
  (make) => {
    expect(checkCollection((xs) => throughFunctions(make(xs)))).toBeUndefined();
  },
);

describe('on a Set or Map', () => {
  it('a push moves an existing element and add does not', () => {
    const set = new Set([1, 2, 3]);
    pushLast(set, 1);
    pushFirst(set, 3);
    add(set, 2);
    expect([...set]).toEqual([3, 2, 1]);
  });

  it('popFirst stays right while a large Set changes between pops', () => {
    const set = new Set(lib.range(300));
    for (let step = 0; step < 600; step++) {
      if (step % 7 === 0) pushFirst(set, -step - 1);
      if (step % 5 === 0) pushLast(set, [...set][1] ?? 0);
      if (step === 400) set.clear();
      if (step === 401) for (const n of lib.range(100)) set.add(n);
      const [expected] = set;
      expect(popFirst(set)).toBe(expected);
    }
  });

  it('a bad entry changes nothing', () => {
    const map = new Map([['a', 1]]);
    expect(() => pushFirst(map, 'ab')).toThrow('[key, value] pair');
    expect([...map]).toEqual([['a', 1]]);
  });
});

it('sorted containers take add and popAny, but no push', () => {
  const maps = [new lib.SortedMap(), new lib.SortedMultiMap()];
  for (const map of maps) add(map, [1, 'a']);
  expect(maps.map((map) => popAny(map))).toEqual([
    [1, 'a'],
    [1, 'a'],
  ]);
  expect(() => pushLast(new lib.SortedSet([5]), 1)).toThrow('does not support pushLast');
});
