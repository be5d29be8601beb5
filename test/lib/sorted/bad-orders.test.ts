import { describe, expect, it } from 'vitest';
import {
  by,
  ComparatorError,
  NaNError,
  SortedArray,
  SortedMap,
  SortedMultiMap,
  SortedSet,
  StaleTokenError,
  totalOrder,
} from '../../../lib/index.js';
import { checkTree } from './check-tree.js';

const add = (container, key) => (container instanceof SortedMap ? container.set(key, 1) : container.add(key, 1));
const keysOf = (container) => [...(container instanceof SortedArray ? container : container.keys())];
const evens = Array.from({ length: 40 }, (_, i) => 2 * i);

describe.each<any>([SortedMap, SortedSet, SortedMultiMap, SortedArray])('$name', (Container) => {
  function filled(keys: unknown[], order?) {
    const container = new Container(null, order);
    if (Container !== SortedArray) container.internals().capacity = 4;
    for (const key of keys) add(container, key);
    return container;
  }

  /** The action throws, and the contents, the structure and even a running iterator are untouched. */
  function expectRefusal(container, action: () => unknown, error) {
    const before = keysOf(container);
    const iterator = container[Symbol.iterator]();
    expect(action).toThrow(error);
    expect(keysOf(container)).toEqual(before);
    expect([...iterator]).toHaveLength(before.length);
  }

  it.each([[[]], [[1]], [evens]])('refuses NaN in the natural order (%#)', (keys) => {
    const container = filled(keys);
    expectRefusal(container, () => add(container, NaN), NaNError);
    if (keys.length === 0) return;
    for (const method of ['lowerBound', 'upperBound']) {
      expectRefusal(container, () => container[method](NaN), NaNError);
    }
  });

  it.each([
    [[1, 2], '1'],
    [['a', 'b'], 1],
    [[1], undefined],
    [[], null],
    [[], {}],
  ])('with %j refuses %j, which has no natural place', (keys, key) => {
    const container = filled(keys);
    expectRefusal(container, () => add(container, key), TypeError);
  });

  it('refuses an invalid date', () => {
    const container = filled([new Date(5)]);
    expectRefusal(container, () => add(container, new Date(NaN)), NaNError);
  });

  it('takes another kind of key once it is empty again', () => {
    const container = filled([1]);
    container.popLast();
    add(container, 'b');
    add(container, 'a');
    expect(keysOf(container)).toEqual(['a', 'b']);
    expect(() => add(container, 1)).toThrow(TypeError);
  });

  it.each<any>([(a, b) => a > b, (a, b) => a <= b, () => NaN, () => undefined, () => '0', (a, b) => (a < b ? -1 : 1)])(
    'refuses the comparator %s at the first key',
    (order) => {
      const container = filled([], order);
      expectRefusal(container, () => add(container, 1), ComparatorError);
      const isMap = Container === SortedMap || Container === SortedMultiMap;
      expect(() => new Container([isMap ? [1, 1] : 1], order)).toThrow(ComparatorError);
    },
  );

  it.each([
    [(a, b) => (a > b ? 1 : 0), 2],
    [(a, b) => (a < b ? -1 : 0), 0],
  ])('does not lose a key to the false tie of %s', (order, key) => {
    const container = filled([1], order);
    expectRefusal(container, () => add(container, key), /not with the two swapped/);
  });

  it.each([
    ['throws', () => JSON.parse('{'), SyntaxError],
    ['returns NaN', () => NaN, ComparatorError],
    ['returns a boolean', () => true, ComparatorError],
  ])('is unchanged whichever call of the comparator %s', (_, misbehave, error) => {
    for (const action of [(c) => add(c, 31), (c) => add(c, 30), (c) => c.delete(30)]) {
      let callsLeft = Infinity;
      const order = (a, b) => (callsLeft-- === 0 ? misbehave() : a - b);
      const trial = filled(evens, order);
      callsLeft = 1000;
      action(trial);
      const calls = 1000 - callsLeft;
      expect(calls).toBeGreaterThan(3);

      const container = filled(evens, order);
      for (let failing = 0; failing < calls; failing++) {
        callsLeft = failing;
        expectRefusal(container, () => action(container), error);
      }
      if (Container !== SortedArray) checkTree(container.internals());
    }
  });

  it('survives a comparator that changes the container', () => {
    for (const action of [(c) => add(c, 31), (c) => c.delete(30)]) {
      let meddle = false;
      const container = filled(evens, (a, b) => {
        if (meddle) container.popLast();
        meddle = false;
        return a - b;
      });
      meddle = true;
      expect(() => action(container)).toThrow(StaleTokenError);
      expect(keysOf(container)).toEqual(evens.slice(0, -1));
      if (Container !== SortedArray) checkTree(container.internals());
    }
  });

  it('takes -0 for 0', () => {
    const container = filled([-1, -0, 1]);
    expect([container.has(0), container.has(-0)]).toEqual([true, true]);
    expect(keysOf(container)[1]).toBe(Container === SortedArray ? -0 : 0);
  });

  it('keeps NaN, -0 and missing keys apart in the total order', () => {
    const container = filled([NaN, 0, undefined, Infinity, -0, null], totalOrder);
    expect(keysOf(container)).toEqual([-0, 0, Infinity, NaN, null, undefined]);
    expect(container.has(NaN)).toBe(true);
  });

  it('lets a deleted key be changed and added again', () => {
    const tasks = evens.map((rank) => ({ rank }));
    const container = filled(
      tasks,
      by((task: { rank: number }) => task.rank),
    );
    for (const task of tasks) {
      expect(container.delete(task)).toBe(true);
      task.rank = 201 - task.rank;
      add(container, task);
    }
    expect(keysOf(container)).toEqual(tasks.toReversed());
  });

  it('refuses an order that is not a function', () => {
    expect(() => new Container([], { order: totalOrder })).toThrow('The order must be a function');
  });
});
