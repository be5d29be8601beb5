import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { CapacityError, CircularDeque, Deque, Queue, Stack, StaleTokenError } from '../../../lib/index.js';
import { seededRandom } from '../../bench/random.js';

describe('Deque', () => {
  it.each([1, 2, 3, 4])('follows an array while it grows, wraps and shrinks, seed %i', (seed) => {
    const random = seededRandom(seed);
    const deque = new Deque();
    const model = [];
    for (const pushShare of [0.8, 0.2, 0.8, 0.1]) {
      for (let step = 0; step < 8000; step++) {
        const atFirst = random() < seed / 5;
        if (random() < pushShare) {
          deque[atFirst ? 'pushFirst' : 'pushLast'](step);
          model[atFirst ? 'unshift' : 'push'](step);
        } else {
          expect(atFirst ? deque.popFirst() : deque.popLast()).toBe(atFirst ? model.shift() : model.pop());
        }
      }
      expect([deque.toArray(), deque.first(), deque.last()]).toEqual([model, model[0], model.at(-1)]);
    }
  });

  it('lets a loop add at the last end, and stops one that changes the first', () => {
    const queue = new Queue([0]);
    const seen = [];
    for (const n of queue) if (seen.push(n) < 40) queue.add(n + 1);
    expect(seen).toEqual([...Array(40).keys()]);
    expect(() => {
      for (const n of queue) seen.push(n, queue.popFirst());
    }).toThrow(StaleTokenError);
  });

  it('clears, prints and serializes', () => {
    const deque = new Deque([1, 'a']);
    expect([inspect(deque), JSON.stringify(deque)]).toEqual(["Deque(2) [ 1, 'a' ]", '[1,"a"]']);
    deque.clear();
    expect([deque.size, deque.first(), deque.pushFirst(2).toArray()]).toEqual([0, undefined, [2]]);
    expect(() => deque.get(1)).toThrow(RangeError);
  });
});

it('Stack and Queue have only their own ends', () => {
  expect([new Stack([1, 2]).popAny(), new Queue([1, 2]).popAny()]).toEqual([2, 1]);
  expect(['popFirst' in new Stack(), 'popLast' in new Queue()]).toEqual([false, false]);
});

describe('CircularDeque', () => {
  it('refuses a push when full, and stays as it was', () => {
    const deque = new CircularDeque([1, 2], { capacity: 2 });
    for (const push of ['pushFirst', 'pushLast', 'add']) expect(() => deque[push](3)).toThrow(CapacityError);
    expect([deque.isFull, deque.toArray()]).toEqual([true, [1, 2]]);
  });

  it('evicts from the other end on request', () => {
    const deque = new CircularDeque({ capacity: 2, onFull: 'evict' }).add(1).add(2).add(3);
    expect(deque.toArray()).toEqual([2, 3]);
    expect(deque.pushFirst(0).toArray()).toEqual([0, 2]);
  });

  it.each([0, -1, 1.5, Infinity, undefined])('refuses the capacity %s', (capacity) => {
    expect(() => new CircularDeque({ capacity })).toThrow('positive integer');
  });
});
