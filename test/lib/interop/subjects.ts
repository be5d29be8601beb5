import * as lib from '../../../lib/index.js';

const asEntries = (numbers: number[]) => numbers.map((n) => [n, `#${n}`] as const);
const byValue = () => lib.by((n: number) => n);

/** Each container, from ascending numbers. */
export const containers: Record<string, (numbers: number[]) => any> = {
  SortedMap: (numbers) => new lib.SortedMap(asEntries(numbers)),
  SortedMultiMap: (numbers) => new lib.SortedMultiMap(asEntries(numbers)),
  SortedSet: (numbers) => new lib.SortedSet(numbers),
  'SortedSet with an order': (numbers) => new lib.SortedSet(numbers, byValue()),
  SortedArray: (numbers) => new lib.SortedArray(numbers, byValue()),
  OrderedMap: (numbers) => new lib.OrderedMap(asEntries(numbers)),
  OrderedSet: (numbers) => new lib.OrderedSet(numbers),
  Stack: (numbers) => new lib.Stack(numbers),
  Queue: (numbers) => new lib.Queue(numbers),
  Deque: (numbers) => new lib.Deque(numbers),
  CircularDeque: (numbers) => new lib.CircularDeque(numbers, { capacity: 999 }),
  PriorityQueue: (numbers) => new lib.PriorityQueue(numbers),
  'PriorityQueue with an order': (numbers) => new lib.PriorityQueue(numbers, byValue()),
};

export const views: Record<string, (numbers: number[]) => any> = {
  range: (numbers) => lib.range(numbers.length),
  map: (numbers) => lib.map(numbers, (n) => -n),
  'map of a Set': (numbers) => lib.map(new Set(numbers), (n) => -n),
  skipNaN: (numbers) => lib.skipNaN([...numbers, NaN]),
  'skipNaN of a Map': (numbers) => lib.skipNaN(new Map(asEntries(numbers))),
  pairs: (numbers) => lib.pairs(new Set(numbers)),
  product: (numbers) => lib.product(numbers, lib.range(2)),
  assumeSorted: (numbers) => lib.assumeSorted(numbers),
  'range of a map': (numbers) => containers.SortedMap([-1, ...numbers]).range({ gte: 0 }),
  'reversed set with a hole': (numbers) => withHole(numbers).reversed(),
};

export const subjects = { ...containers, ...views };

export function withHole([first, ...rest]: number[]) {
  const set = new lib.OrderedSet([first, -1, ...rest]);
  set.delete(-1);
  return set;
}

export const upTo = (count: number) => [...Array(count).keys()];

export function addTo(container, n: number) {
  lib.add(container, container[Symbol.toStringTag].endsWith('Map') ? asEntries([n])[0] : n);
}
