import Denque from 'denque';
import TinyQueue from 'tinyqueue';
import { Deque, PriorityQueue } from '../../../lib/index.js';
import type { Benchmark, Contender } from '../benchmark.js';
import { seededRandom } from '../random.js';

const OPERATIONS = 1_000_000;
const QUEUED = 200_000;

// A process runs one contender, so each of these calls has one target and is inlined.
const ourDeque = {
  create: () => new Deque(),
  pushFirst: (deque, element) => deque.pushFirst(element),
  pushLast: (deque, element) => deque.pushLast(element),
  popFirst: (deque) => deque.popFirst(),
  popLast: (deque) => deque.popLast(),
};
const denque = {
  create: () => new Denque(),
  pushFirst: (deque, element) => deque.unshift(element),
  pushLast: (deque, element) => deque.push(element),
  popFirst: (deque) => deque.shift(),
  popLast: (deque) => deque.pop(),
};
const nativeArray = { ...denque, create: () => [] };

function fillAndDrain(ends: typeof denque): number {
  const deque = ends.create();
  let checksum = 0;
  for (let i = 0; i < OPERATIONS; i++) ends.pushLast(deque, i);
  for (let i = 0; i < OPERATIONS; i++) checksum = (checksum + ends.popFirst(deque)) | 0;
  return checksum;
}

function rotate(ends: typeof denque, forwards: boolean): number {
  const deque = ends.create();
  let checksum = 0;
  for (let i = 0; i < 1000; i++) ends.pushLast(deque, i);
  for (let i = 0; i < OPERATIONS; i++) {
    if (forwards) ends.pushLast(deque, i);
    else ends.pushFirst(deque, i);
    checksum = (checksum + (forwards ? ends.popFirst(deque) : ends.popLast(deque))) | 0;
  }
  return checksum;
}

function dequeContender(ends: typeof denque, canDrain = true): Contender {
  return () => {
    for (const element of [1, 0.5, 'text', {}]) {
      const deque = ends.create();
      for (let i = 0; i < 2000; i++) (i % 2 ? ends.pushFirst : ends.pushLast)(deque, element);
      for (let i = 0; i < 2000; i++) (i % 2 ? ends.popFirst : ends.popLast)(deque);
    }
    return (meter) => {
      if (canDrain) meter.time('fill with 1,000,000, drain', OPERATIONS, () => fillAndDrain(ends));
      meter.time('pushLast, popFirst at 1,000', OPERATIONS, () => rotate(ends, true));
      if (canDrain) meter.time('pushFirst, popLast at 1,000', OPERATIONS, () => rotate(ends, false));
    };
  };
}

const ourHeap = {
  create: (order) => new PriorityQueue([], order),
  add: (queue, element) => queue.add(element),
  pop: (queue) => queue.popFirst(),
};
const tinyQueue = {
  create: (order) => new TinyQueue([], order),
  add: (queue, element) => queue.push(element),
  pop: (queue) => queue.pop(),
};

function heapSort(heap: typeof ourHeap, elements: unknown[], order): unknown {
  const queue = heap.create(order);
  let last;
  for (let i = 0; i < elements.length; i++) heap.add(queue, elements[i]);
  for (let i = 0; i < elements.length; i++) last = heap.pop(queue);
  return JSON.stringify(last);
}

function churn(heap: typeof ourHeap, elements: unknown[], order): unknown {
  const queue = heap.create(order);
  for (let i = 0; i < elements.length; i++) {
    heap.add(queue, elements[i]);
    if (i >= 1000) heap.pop(queue);
  }
  return JSON.stringify(heap.pop(queue));
}

function heapContender(heap: typeof ourHeap): Contender {
  return () => {
    const random = seededRandom(7);
    const numbers = Array.from({ length: QUEUED }, random);
    const tasks = numbers.map((due) => ({ due }));
    const events = numbers.map((delay, now) => ({ due: now + delay * 1000 }));
    const byDue = (a, b) => a.due - b.due;
    heapSort(heap, numbers.slice(0, 5000).map(String), (a, b) => (a < b ? -1 : a > b ? 1 : 0));
    return (meter) => {
      meter.time('200,000 objects in, then out', QUEUED, () => heapSort(heap, tasks, byDue));
      meter.time('200,000 numbers in, then out', QUEUED, () => heapSort(heap, numbers, undefined));
      meter.time('add, pop at 1,000', QUEUED, () => churn(heap, events, byDue));
    };
  };
}

const noSlower = (...measures: string[]) => Object.fromEntries(measures.map((measure) => [measure, 1]));

export default [
  {
    name: 'Deque',
    processes: 7,
    ours: dequeContender(ourDeque),
    // Draining 1,000,000 elements by `shift` takes minutes.
    peers: { denque: dequeContender(denque), array: dequeContender(nativeArray, false) },
    targets: noSlower('fill with 1,000,000, drain', 'pushLast, popFirst at 1,000', 'pushFirst, popLast at 1,000'),
  },
  {
    name: 'PriorityQueue',
    processes: 5,
    ours: heapContender(ourHeap),
    peers: { tinyqueue: heapContender(tinyQueue) },
    targets: noSlower('200,000 objects in, then out', '200,000 numbers in, then out', 'add, pop at 1,000'),
  },
] satisfies Benchmark[];
