import { createRequire } from 'node:module';
import { by, SortedArray, SortedMap, SortedSet } from '../../../lib/index.js';
import type { Benchmark, Contender } from '../benchmark.js';
import { seededRandom, shuffled } from '../random.js';

const require = createRequire(import.meta.url);
const newBTree = (compare?) => new (require('sorted-btree').default)(undefined, compare);
const newSdslMap = (compare?) => new (require('js-sdsl').OrderedMap)([], compare);

const subtract = (a: number, b: number) => a - b;
const compareStrings = (a: string, b: string) => (a < b ? -1 : a === b ? 0 : 1);
const compareIds = (a: { id: number }, b: { id: number }) => a.id - b.id;

/** Distinct integers below 2^30, in random order. */
function integers(count: number): number[] {
  const random = seededRandom(1);
  const gap = Math.floor(2 ** 30 / count);
  const keys: number[] = [];
  for (let i = 0; i < count; i++) keys.push((i * gap + random() * gap) | 0);
  return shuffled(keys, 2);
}

const strings = (count: number) => integers(count).map((key) => key.toString(36));
const objects = (count: number) => integers(count).map((id) => ({ id }));
const label = (count: number) => count.toLocaleString('en-US');

// A process runs one contender, so each of these calls has one target and is inlined.
const mapMethods = {
  set: (map, key, value) => map.set(key, value),
  get: (map, key) => map.get(key),
  delete: (map, key) => map.delete(key),
};
const sdslMethods = {
  set: (map, key, value) => map.setElement(key, value),
  get: (map, key) => map.getElementByKey(key),
  delete: (map, key) => map.eraseElementByKey(key),
};

function fill(map, keys: unknown[], methods = mapMethods) {
  for (let i = 0; i < keys.length; i++) methods.set(map, keys[i], i);
  return map;
}

function sumValues(map, keys: unknown[], methods: typeof mapMethods): number {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum += methods.get(map, keys[i]);
  return sum;
}

function deleteAll(map, keys: unknown[], methods: typeof mapMethods): number {
  let count = 0;
  for (let i = 0; i < keys.length; i++) if (methods.delete(map, keys[i])) count++;
  return count;
}

function insertGetDelete(makeKeys: () => unknown[], create: () => unknown, methods = mapMethods): Contender {
  return () => {
    const keys = makeKeys();
    const lookups = shuffled(keys, 3);
    const removals = shuffled(keys, 4);
    return (meter) => {
      const map = create();
      meter.time('insert', keys.length, () => void fill(map, keys, methods));
      meter.time('get', keys.length, () => sumValues(map, lookups, methods));
      meter.time('delete', keys.length, () => deleteAll(map, removals, methods));
    };
  };
}

/** Each peer gets the fastest comparator for the keys, which for sorted-btree beats its default. */
function byKey(kind: string, count: number, makeKeys, compare, ourOrder, target: number): Benchmark {
  const keys = () => makeKeys(count);
  return {
    name: `${label(count)} ${kind}`,
    ours: insertGetDelete(keys, () => new SortedMap(null, ourOrder)),
    peers: {
      'sorted-btree': insertGetDelete(keys, () => newBTree(compare)),
      'js-sdsl': insertGetDelete(keys, () => newSdslMap(compare), sdslMethods),
    },
    references: { Map: insertGetDelete(keys, () => new Map()) },
    ...(kind === 'number keys' && { targets: { insert: 1, get: 1, delete: 1 } }),
    group: { name: kind === 'number keys' ? `${label(count)} ${kind}` : kind, target },
    ...(count < 80_000 && { seconds: 0.25 }),
    ...(count > 100_000 ? { rounds: 1, processes: 2 } : { rounds: 5 }),
  };
}

/** A real program has several kinds of map, and the engine then cannot specialize the library for one. */
function afterOtherKinds(create: (compare) => unknown, methods = mapMethods): Contender {
  const fractions = (count: number) => integers(count).map((key) => key / 7);
  const kinds = [
    [integers, subtract],
    [fractions, subtract],
    [strings, compareStrings],
    [objects, compareIds],
  ] as const;
  return () => {
    for (const [makeKeys, compare] of [...kinds, ...kinds]) {
      const keys = makeKeys(5000);
      const map = fill(create(compare), keys, methods);
      sumValues(map, keys, methods);
      Array.from(map);
      deleteAll(map, keys, methods);
    }
    const measured = insertGetDelete(
      () => fractions(80_000),
      () => create(subtract),
      methods,
    );
    return measured();
  };
}

function squaresByForOf(map): number {
  let sum = 0;
  for (const [key] of map) sum += key * key;
  return sum;
}

function squaresByKeys(map): number {
  let sum = 0;
  for (const key of map.keys()) sum += key * key;
  return sum;
}

function squaresByCursor(map): number {
  let sum = 0;
  for (const cursor = map.cursor(); cursor.next();) sum += cursor.key * cursor.key;
  return sum;
}

/** Stays a small integer. A sum of squares may itself be boxed at each step, which is no doing of the cursor's. */
function hashByCursor(map): number {
  let hash = 0;
  for (const cursor = map.cursor(); cursor.next();) hash ^= cursor.key ^ cursor.value;
  return hash;
}

/** sorted-btree has no cursor. Its nearest thing is an iterator that reuses one pair. */
function squaresByReusedPair(tree): number {
  let sum = 0;
  const iterator = tree.entries(undefined, []);
  for (let step = iterator.next(); !step.done; step = iterator.next()) sum += step.value[0] * step.value[0];
  return sum;
}

function squaresByCallback(tree): number {
  const total = new Float64Array(1);
  tree.forEachPair((key) => void (total[0] += key * key));
  return total[0];
}

function squaresBySdslIterator(map): number {
  let sum = 0;
  for (const iterator = map.begin(), end = map.end(); !iterator.equals(end); iterator.next()) {
    const key = iterator.pointer[0];
    sum += key * key;
  }
  return sum;
}

const SCAN_SIZE = 80_000;

function scan(create: () => unknown, sum: (map) => number, methods = mapMethods): Contender {
  return () => {
    const keys = shuffled([...Array(SCAN_SIZE).keys()], 1);
    const map = fill(create(), keys, methods);
    return (meter) => meter.time('', SCAN_SIZE, () => sum(map));
  };
}

function manySmallLoops(create: () => unknown, loops: number, methods = mapMethods): Contender {
  const sumEntries = (map) => {
    let sum = 0;
    for (const [key, value] of map) sum += key + value;
    return sum;
  };
  const repeat = (map) => {
    let sum = 0;
    for (let i = 0; i < loops; i++) sum += sumEntries(map);
    return sum / loops;
  };
  return () => {
    const map = fill(create(), [1, 2], methods);
    return (meter) => meter.time('', loops, () => repeat(map));
  };
}

/** Two interleaved sets that share half of their keys. */
function setOperations(create: (keys: number[]) => any, union, intersection): Contender {
  return () => {
    const keys = integers(150_000);
    const a = create(keys.slice(0, 100_000));
    const b = create(keys.slice(50_000));
    return (meter) => {
      meter.time('union', 200_000, () => union(a, b));
      meter.time('intersection', 200_000, () => intersection(a, b));
    };
  };
}

function memory(create: () => unknown, methods = mapMethods): Contender {
  return () => {
    const keys = integers(200_000);
    return (meter) => meter.retained('', keys.length, () => fill(create(), keys, methods));
  };
}

const SIEVE_LIMIT = 10_000_000;
const PRIME_COUNT = 664_579;

/** A segmented sieve that reads the primes it has found to cross off the next segment, and trims its overshoot. */
function sieve(primes, add, truncateAbove) {
  const isComposite = new Uint8Array(1 << 15);
  for (let low = 2; low <= SIEVE_LIMIT;) {
    const high = Math.min(low * low, low + isComposite.length);
    isComposite.fill(0);
    for (const prime of primes) {
      if (prime * prime >= high) break;
      for (let n = Math.ceil(low / prime) * prime; n < high; n += prime) isComposite[n - low] = 1;
    }
    for (let n = low; n < high; n++) if (isComposite[n - low] === 0) add(primes, n);
    low = high;
  }
  truncateAbove(primes, SIEVE_LIMIT);
  return primes;
}

function primeSieve(create: () => unknown, add, truncateAbove): Contender {
  const run = () => sieve(create(), add, truncateAbove);
  return () => (meter) => {
    // The forced collections of a memory reading discard compiled code, so it comes after all the timed runs.
    for (let i = 0; i < 8; i++) meter.time('time per prime', PRIME_COUNT, () => run().length);
    meter.retained('memory per prime', PRIME_COUNT, run);
  };
}

const sizes = [80_000, 1_000_000];
const quick = { seconds: 0.25 };

export default [
  ...[1000, 10_000, ...sizes].map((count) => byKey('number keys', count, integers, subtract, undefined, 1.5)),
  ...sizes.map((count) => byKey('string keys', count, strings, compareStrings, undefined, 1.1)),
  ...sizes.map((count) => byKey('number keys with a comparator', count, integers, subtract, subtract, 1.1)),
  byKey(
    'object keys under by(key)',
    80_000,
    objects,
    compareIds,
    by((key: { id: number }) => key.id),
    1.8,
  ),
  byKey('object keys with a comparator', 80_000, objects, compareIds, compareIds, 1.1),
  {
    name: '80,000 fractional keys, after other kinds of key',
    ours: afterOtherKinds((compare) => new SortedMap(null, compare === compareIds ? compare : undefined)),
    peers: { 'sorted-btree': afterOtherKinds(newBTree), 'js-sdsl': afterOtherKinds(newSdslMap, sdslMethods) },
  },
  {
    name: 'sum of squares, for…of over entries',
    ours: scan(() => new SortedMap(), squaresByForOf),
    peers: {
      'sorted-btree': scan(newBTree, squaresByForOf),
      'js-sdsl': scan(newSdslMap, squaresByForOf, sdslMethods),
    },
    references: { Map: scan(() => new Map(), squaresByForOf) },
    targets: { '': 1.5 },
    ...quick,
  },
  {
    name: 'sum of squares, for…of over keys',
    ours: scan(() => new SortedMap(), squaresByKeys),
    peers: { 'sorted-btree': scan(newBTree, squaresByKeys) },
    references: { Map: scan(() => new Map(), squaresByKeys) },
    targets: { '': 1.5 },
    ...quick,
  },
  {
    name: 'sum of squares, cursor',
    ours: scan(() => new SortedMap(), squaresByCursor),
    peers: {
      'sorted-btree': scan(newBTree, squaresByReusedPair),
      'js-sdsl': scan(newSdslMap, squaresBySdslIterator, sdslMethods),
    },
    references: { 'sorted-btree by callback': scan(newBTree, squaresByCallback) },
    targets: { '': 2 },
    ...quick,
  },
  {
    name: 'allocation per cursor step',
    ours: () => {
      const map = fill(new SortedMap(), integers(200_000));
      return (meter) => meter.allocated('', map.size, () => hashByCursor(map));
    },
    peers: {},
    rounds: 50,
    processes: 1,
  },
  {
    name: '2-entry map iterated 10,000,000 times',
    ours: manySmallLoops(() => new SortedMap(), 10_000_000),
    peers: {
      'sorted-btree': manySmallLoops(newBTree, 10_000_000),
      'js-sdsl': manySmallLoops(newSdslMap, 1_000_000, sdslMethods),
    },
    references: { Map: manySmallLoops(() => new Map(), 10_000_000) },
    targets: { '': 2.5 },
    rounds: 2,
    processes: 2,
  },
  {
    name: 'two sets of 100,000',
    ours: setOperations(
      (keys) => fill(new SortedSet(), keys, { ...mapMethods, set: (set, key) => set.add(key) }),
      (a, b) => a.union(b).size,
      (a, b) => a.intersection(b).size,
    ),
    peers: {
      'sorted-btree': setOperations(
        (keys) => fill(new (require('sorted-btree/extended').default)(undefined, subtract), keys),
        (a, b) => a.union(b, (_key, value) => value).size,
        (a, b) => a.intersect(b, (_key, value) => value).size,
      ),
    },
    references: {
      Set: setOperations(
        (keys) => new Set(keys),
        (a, b) => new Set([...a, ...b]).size,
        (a, b) => new Set([...a].filter((key) => b.has(key))).size,
      ),
    },
    targets: { union: 2, intersection: 2 },
  },
  {
    name: 'memory per entry',
    ours: memory(() => new SortedMap()),
    peers: { 'sorted-btree': memory(newBTree), 'js-sdsl': memory(newSdslMap, sdslMethods) },
    references: { Map: memory(() => new Map()) },
    targets: { '': 1 / 0.85 },
    rounds: 2,
    seconds: 0,
    processes: 1,
  },
  {
    name: 'prime sieve to 10,000,000',
    ours: primeSieve(
      () => new SortedArray(),
      (primes, prime) => primes.add(prime),
      (primes, limit) => primes.truncateAbove(limit),
    ),
    peers: {
      Array: primeSieve(
        () => [],
        (primes, prime) => primes.push(prime),
        (primes, limit) => (primes.length = primes.findLastIndex((prime) => prime <= limit) + 1),
      ),
    },
    targets: { 'time per prime': 1 / 1.2, 'memory per prime': 1 / 1.2 },
    rounds: 1,
  },
] satisfies Benchmark[];
