/* eslint-disable collection-contracts/valid-comparator -- Unlawful comparators are this file's input. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  by,
  ComparatorError,
  ForeignTokenError,
  NaNError,
  natural,
  popFirst,
  PriorityQueue,
  removeFirst,
  StaleTokenError,
} from '../../../lib/index.js';
import { seeded } from '../arbitraries.js';

const byRank = by((task) => task.rank);
const drain = (queue) => Array.from({ length: queue.size }, () => queue.popFirst());

it('follows a stably sorted array, also when the comparator throws midway', () => {
  const step = fc.record({
    action: fc.constantFrom('add', 'insert', 'insert', 'popFirst', 'update', 'remove'),
    rank: fc.nat(4),
    pick: fc.nat(),
    patience: fc.oneof(fc.constant(Infinity), fc.nat(5)),
  });
  fc.assert(
    fc.property(fc.array(fc.nat(4), { maxLength: 20 }), fc.array(step, { size: 'medium' }), (ranks, steps) => {
      let patience = Infinity;
      let id = 0;
      const model = ranks.map((rank) => ({ task: { rank, id: id++ }, handle: undefined }));
      const sorted = () => [...model].sort((a, b) => byRank(a.task, b.task));
      const queue = new PriorityQueue(
        model.map(({ task }) => task),
        (a, b) => (patience-- > 0 ? byRank(a, b) : NaN),
      );

      for (const { action, rank, pick, patience: budget } of steps) {
        const task = { rank, id: id++ };
        const held = model.filter(({ handle }) => handle);
        const chosen = action === 'popFirst' ? sorted()[0] : held[pick % held.length];
        patience = budget;
        try {
          if (action === 'add' || action === 'insert') {
            const result = queue[action](task);
            model.push({ task, handle: action === 'insert' ? result : undefined });
          } else if (chosen && action === 'update') {
            queue.update(chosen.handle, task);
            chosen.task = task;
          } else if (chosen) {
            expect(queue[action](chosen.handle)).toBe(chosen.task);
            expect(queue.isValid(chosen.handle)).toBe(false);
            removeFirst(model, chosen);
          }
        } catch (error) {
          if (!(error instanceof ComparatorError)) throw error;
        }
        expect(model.every(({ task, handle }) => !handle || queue.valueAt(handle) === task)).toBe(true);
      }
      patience = Infinity;
      const expected = sorted().map(({ task }) => task);
      expect([[...queue], drain(queue)]).toEqual([expected, expected]);
    }),
    seeded,
  );
});

it('sorts many numbers, infinite ones included', () => {
  const numbers = Array.from(
    { length: 10_000 },
    (_, index) => [Infinity, -Infinity][index % 50] ?? (index * 7919) % 1009,
  );
  expect(drain(new PriorityQueue(numbers))).toEqual([...Float64Array.from(numbers).sort()]);
  expect(() => new PriorityQueue(numbers).add(NaN)).toThrow(NaNError);
});

it('keeps ties in turn when plain numbers are joined by -0, a bigint or a handle', () => {
  const plain = fc.constantFrom(0, 1, -1, 0.5, Infinity, -Infinity);
  const element = fc.oneof({ arbitrary: plain, weight: 12 }, { arbitrary: fc.constantFrom(-0, 0n, 1n), weight: 1 });
  const action = fc.constantFrom(...Array(8).fill('add'), ...Array(6).fill('popFirst'), 'insert');
  fc.assert(
    fc.property(fc.array(element), fc.array(fc.tuple(action, element), { size: 'medium' }), (initial, steps) => {
      const queue = new PriorityQueue(initial);
      let model = [...initial].sort(natural);
      for (const [name, value] of steps) {
        const result = queue[name](value);
        if (name === 'popFirst') expect(result).toBe(popFirst(model));
        else model = [...model, value].sort(natural);
        expect(queue.toArray()).toEqual(model);
      }
      expect(drain(queue)).toEqual(model);
    }),
    seeded,
  );
});

it('moves an element whose priority changed in place', () => {
  const queue = new PriorityQueue([{ rank: 1 }, { rank: 2 }], byRank);
  const task = { rank: 3 };
  const handle = queue.insert(task);
  task.rank = 0;
  expect(queue.update(handle, task).first()).toBe(task);
});

it('refuses NaN, plain objects and boolean comparators before anything changes', () => {
  expect(() => new PriorityQueue().add(NaN)).toThrow(NaNError);
  expect(() => new PriorityQueue([{}])).toThrow('pass a comparator');
  const queue = new PriorityQueue([1], (a, b) => a < b);
  expect(() => queue.add(2)).toThrow(ComparatorError);
  expect(queue.toArray()).toEqual([1]);
});

it('refuses stale and foreign handles', () => {
  const queue = new PriorityQueue();
  const handle = queue.insert(1);
  expect(() => new PriorityQueue([1]).remove(handle)).toThrow(ForeignTokenError);
  queue.clear();
  expect(() => queue.add(1).update(handle, 2)).toThrow(StaleTokenError);
  expect(() => queue.remove(1)).toThrow('Expected a handle');
});

it('notices a change by a loop over it, or by its comparator', () => {
  const queue = new PriorityQueue([1, 2]);
  expect(() => {
    for (const n of queue) queue.add(n);
  }).toThrow(StaleTokenError);
  expect(() => {
    for (const n of queue) queue.insert(n);
  }).toThrow(StaleTokenError);
  const meddled = new PriorityQueue([1], () => (meddled.clear(), 1));
  expect(() => meddled.add(2)).toThrow('changed the queue');
});
