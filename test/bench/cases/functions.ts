import { createRequire } from 'node:module';
import * as d3 from 'd3-array';
import * as toolkit from 'es-toolkit';
import * as toolkitCompat from 'es-toolkit/compat';
import * as statistics from 'simple-statistics';
import { greatestBy, indexOfMax, max, maxBy, median, toSortedBy, toSortedNumbers } from '../../../lib/index.js';
import type { Benchmark, Contender } from '../benchmark.js';
import { seededRandom } from '../random.js';

const lodash = createRequire(import.meta.url)('lodash');

function generate<T>(count: number, make: (random: number, index: number) => T): T[] {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, index) => make(random(), index));
}

/** A fresh allocation site, so that the array holds unboxed doubles whatever else the process has built. */
function doubles(count: number, make = (random: number, _index: number) => (random - 0.5) * 1e6): number[] {
  const random = seededRandom(count);
  const numbers = [make(random(), 0)];
  for (let index = 1; index < count; index++) numbers.push(make(random(), index));
  return numbers;
}

const records = (count: number) => generate(count, (random, id) => ({ id, score: (random - 0.5) * 1e6 }));
const scoreOf = (record) => record.score;

/** What a long-running program has passed to a shared function before the call that is measured. */
function otherNumbers(): unknown[] {
  return [
    JSON.parse(JSON.stringify(generate(20_000, (random) => Math.floor(random * 1000)))),
    doubles(20_000),
    new Array(20_000).fill(0.5),
    Float64Array.from(doubles(20_000)),
    Int32Array.from(doubles(20_000)),
    generate(300, (random, index) => (index === 200 ? NaN : random)),
  ];
}

function otherValues(): unknown[] {
  return [
    ...otherNumbers(),
    generate(300, (random, index) => (index === 200 ? undefined : random)),
    generate(20_000, (random) => random.toString(36)),
    generate(300, (random) => new Date(random * 1e12)),
  ];
}

/** Long arrays of every element kind, which no loop in V8 stays fast after. */
function otherLongValues(): unknown[] {
  const boxed = (numbers: unknown[]) => Object.assign(numbers, { 19_999: undefined });
  return [...otherValues(), boxed(doubles(20_000)), boxed(new Array(20_000).fill(1))];
}

function otherKeyed(): unknown[][] {
  return [
    [generate(300, (random) => ({ name: random.toString(36) })), (person) => person.name],
    [generate(300, (random) => ({ at: new Date(random * 1e12) })), (event) => event.at],
    [generate(300, (random) => random.toString(36)), (word) => word.length],
    [generate(300, (random, index) => [index, random]), (pair) => pair[1]],
    [records(300), (record) => record.id],
  ];
}

const alone = (inputs: () => unknown[]) => () => inputs().map((input) => [input]);
const nothing = () => [];

interface Work {
  readonly name: string;
  readonly input: () => [ArrayLike<unknown>, ...unknown[]];
  readonly seenBefore: () => unknown[][];
  readonly checksum?: (result) => unknown;
  readonly target: number;
}

function benchmark(work: Work, ours, peers: Record<string, unknown>, bare: Record<string, unknown> = {}): Benchmark {
  const { checksum = (result) => result } = work;
  const contender =
    (run, seenBefore): Contender =>
    () => {
      for (let turn = 0; turn < 10; turn++) for (const args of seenBefore()) run(...args);
      const args = work.input();
      return (meter) => meter.time('', args[0].length, () => checksum(run(...args)));
    };
  const all = (runs: Record<string, unknown>, seenBefore) =>
    Object.entries(runs).map(([name, run]) => [name, contender(run, seenBefore)]);
  return {
    name: work.name,
    ours: contender(ours, work.seenBefore),
    peers: Object.fromEntries([...all(peers, work.seenBefore), ...all(bare, nothing)]),
    targets: { '': work.target },
  };
}

function bareMax(numbers: number[]): number {
  let best = -Infinity;
  for (let index = 0; index < numbers.length; index++) if (numbers[index] > best) best = numbers[index];
  return best;
}

const MILLION = 1_000_000;
const millionDoubles = { input: (): [number[]] => [doubles(MILLION)], seenBefore: alone(otherValues) };
const maxPeers = {
  'd3-array': d3.max,
  lodash: lodash.max,
  'es-toolkit': toolkitCompat.max,
  reduce: (values) => values.reduce((a, b) => Math.max(a, b)),
};
const sortByPeers = {
  'd3-array': d3.sort,
  lodash: lodash.sortBy,
  'es-toolkit': (elements, key) => toolkit.sortBy(elements, [key]),
  sort: (elements, key) => elements.slice().sort((a, b) => key(a) - key(b)),
};
const someIds = (sorted) => [0, 1, 1000, 100_000, 199_999].map((index) => sorted[index].id);

const tenOfAMillion = {
  input: (): [unknown[], unknown] => [records(MILLION), scoreOf],
  seenBefore: otherKeyed,
  checksum: (best) => best.map((record) => record.id),
};
const greatestTen = (elements, key) => greatestBy(elements, 10, key);

/** d3-array has no top k; its selection, and a sort of what that selects, is the nearest thing. */
function greatestTenByD3(elements, key) {
  const descending = (a, b) => d3.descending(key(a), key(b));
  return d3
    .quickselect(elements.slice(), 9, 0, elements.length - 1, descending)
    .slice(0, 10)
    .sort(descending);
}

export default [
  benchmark({ name: 'max, 1,000,000 doubles', ...millionDoubles, target: 1 }, max, maxPeers),
  benchmark({ name: 'max against a bare loop', ...millionDoubles, target: 1 / 1.3 }, max, {}, { loop: bareMax }),
  benchmark(
    {
      name: 'max, ascending input',
      ...millionDoubles,
      input: () => [doubles(MILLION, (_, index) => index + 0.5)],
      target: 1,
    },
    max,
    maxPeers,
  ),
  benchmark(
    { name: 'max, Float64Array', ...millionDoubles, input: () => [Float64Array.from(doubles(MILLION))], target: 1 },
    max,
    maxPeers,
  ),
  benchmark(
    {
      name: 'max, after long arrays with missing values',
      ...millionDoubles,
      seenBefore: alone(otherLongValues),
      target: 1,
    },
    max,
    maxPeers,
  ),
  benchmark({ name: 'indexOfMax, 1,000,000 doubles', ...millionDoubles, target: 1 }, indexOfMax, {
    'd3-array': d3.maxIndex,
    reduce: (values) => values.reduce((best, value, index) => (value > values[best] ? index : best), 0),
  }),
  benchmark(
    {
      name: 'maxBy, 1,000,000 objects',
      input: () => [records(MILLION), scoreOf],
      seenBefore: otherKeyed,
      checksum: (record) => record.id,
      target: 1,
    },
    maxBy,
    {
      'd3-array': d3.greatest,
      lodash: lodash.maxBy,
      'es-toolkit': toolkit.maxBy,
      reduce: (elements, key) => elements.reduce((a, b) => (key(b) > key(a) ? b : a)),
    },
  ),
  benchmark(
    {
      name: 'sortBy, 200,000 objects',
      input: () => [records(200_000), scoreOf],
      seenBefore: otherKeyed,
      checksum: someIds,
      target: 3,
    },
    toSortedBy,
    sortByPeers,
    { 'inline sort': (elements) => elements.slice().sort((a, b) => a.score - b.score) },
  ),
  {
    ...benchmark(
      {
        name: 'sortNumbers, 1,000,000 doubles',
        input: () => [doubles(MILLION)],
        seenBefore: alone(otherNumbers),
        checksum: (sorted) => [sorted[0], sorted[500_000], sorted[MILLION - 1]],
        target: 3,
      },
      toSortedNumbers,
      { sort: (numbers) => numbers.slice().sort((a, b) => a - b) },
    ),
    processes: 2,
  },
  {
    ...benchmark(
      { name: 'greatestBy, 10 of 1,000,000, against sort and slice', ...tenOfAMillion, target: 5 },
      greatestTen,
      {
        sort: (elements, key) =>
          elements
            .slice()
            .sort((a, b) => key(b) - key(a))
            .slice(0, 10),
      },
    ),
    rounds: 1,
    processes: 1,
  },
  benchmark({ name: 'greatestBy, 10 of 1,000,000', ...tenOfAMillion, target: 1 }, greatestTen, {
    'd3-array': greatestTenByD3,
  }),
  benchmark(
    {
      name: 'median, 1,000,000 doubles',
      input: () => [doubles(MILLION)],
      seenBefore: alone(otherNumbers),
      checksum: (middle) => middle.toPrecision(12),
      target: 1,
    },
    median,
    { 'd3-array': d3.median, 'simple-statistics': statistics.median },
  ),
] satisfies Benchmark[];
