import fc from 'fast-check';
import { expect, it } from 'vitest';
import { by, CircularDeque, Deque, PriorityQueue, Queue, Stack, StaleTokenError } from '../../../lib/index.js';
import { seeded } from '../arbitraries.js';

it('removes from the middle of a deque as splice does', () => {
  const step = fc.tuple(fc.constantFrom('pushFirst', 'pushLast', 'removeAt'), fc.integer({ min: -1, max: 20 }));
  const property = fc.property(fc.array(step, { maxLength: 150, size: 'max' }), fc.boolean(), (steps, isCircular) => {
    const deque = isCircular ? new CircularDeque({ capacity: 150 }) : new Deque();
    const model = [];
    steps.forEach(([method, index], element) => {
      if (method === 'removeAt') {
        expect(deque.removeAt(index)).toBe(index < 0 ? undefined : model.splice(index, 1)[0]);
      } else {
        deque[method](element);
        model[method === 'pushFirst' ? 'unshift' : 'push'](element);
      }
    });
    expect(deque.toArray()).toEqual(model);
  });
  fc.assert(property, seeded);
});

it.each([0, 1, 4])('stops a loop whose indices removeAt(%i) has shifted', (index) => {
  const deque = new Deque('abcdef');
  const iterator = deque.values();
  iterator.next();
  deque.removeAt(index);
  expect(() => iterator.next()).toThrow(StaleTokenError);
});

it.each([
  (elements) => new Stack(elements),
  (elements) => new Queue(elements),
  (elements) => new Deque(elements),
  (elements) => new CircularDeque(elements, { capacity: 3, onFull: 'evict' }),
  (elements) => new PriorityQueue(elements),
  (elements) =>
    new PriorityQueue(
      elements,
      by((n: number) => n % 3),
    ),
])('has a clone that goes on as the original would, and leaves it alone (%#)', (create) => {
  const property = fc.property(fc.array(fc.nat(9)), fc.nat(9), (elements, extra) => {
    const original = create(elements);
    const copy = original.clone().add(extra);
    expect(original.toArray()).toEqual(create(elements).toArray());
    expect(copy.toArray()).toEqual(original.add(extra).toArray());
    expect(copy.constructor).toBe(original.constructor);
  });
  fc.assert(property, { ...seeded, numRuns: 50 });
});
