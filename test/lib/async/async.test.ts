import fc from 'fast-check';
import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { awkwardNumbers, outcomeOf, seeded } from '../arbitraries.js';

async function* stream(elements) {
  for (const element of elements) yield await element;
}

const settled = (promise) =>
  promise.then(
    (result) => ({ result }),
    (error) => ({ error: error.name, position: error.position }),
  );

const contestOptions = fc.record(
  {
    nan: fc.constantFrom('propagate', 'skip', 'throw'),
    ties: fc.constantFrom('first', 'last'),
    ifEmpty: fc.constant(7),
  },
  { requiredKeys: [] },
);
const searchOptions = fc.record({ from: fc.integer({ min: -2, max: 12 }) }, { requiredKeys: [] });
const wobble = (value, index) => Math.abs(value) + (index % 2);
const isPositive = (value) => value > 0;

it.each([
  ...['max', 'min', 'extrema', 'findMax', 'findMin'].map((name) => [name, [], contestOptions]),
  ...['maxOf', 'minOf', 'extremaOf', 'maxBy', 'minBy', 'findMax', 'findMin'].map((name) => [
    name,
    [wobble],
    contestOptions,
  ]),
  ...['findFirstIndex', 'findLastIndex', 'findAllIndices'].map((name) => [name, [isPositive], searchOptions]),
  ['indexOfSubsequence', [[0]], searchOptions],
  ['first', [], fc.constant(undefined)],
  ['last', [], fc.constant(undefined)],
])('%sAsync gives what its namesake gives for an array', async (name, args, options) => {
  const slowArgs = args.map((arg) => (typeof arg === 'function' ? (...given) => Promise.resolve(arg(...given)) : arg));
  const property = fc.asyncProperty(awkwardNumbers, options, async (values, chosen) => {
    const expected = outcomeOf(() => lib[name](values, ...args, chosen));
    const call = lib[`${name}Async`];
    expect(await settled(call(stream(values), ...args, chosen))).toEqual(expected);
    const promises = values.map((value) => Promise.resolve(value));
    expect(await settled(call(promises, ...slowArgs, chosen))).toEqual(expected);
  });
  await fc.assert(property, { ...seeded, numRuns: 60 });
});

it.each([
  [(source) => lib.firstAsync(source), { result: 0 }],
  [(source) => lib.findFirstIndexAsync(source, (n) => n > 4), { result: 5 }],
  [(source) => lib.findLastIndexAsync(source, (n) => n % 2, { from: 4 }), { result: 3 }],
  [(source) => lib.indexOfSubsequenceAsync(source, [3, 4]), { result: 3 }],
  [(source) => lib.maxOfAsync(source, (n) => Math.sqrt(2 - n), { nan: 'throw' }), { error: 'NaNError', position: 3 }],
])('closes an endless stream once it has the answer (%#)', async (call, expected) => {
  const source = Readable.from(lib.countFrom());
  expect(await settled(call(source))).toEqual(expected);
  expect(source.destroyed).toBe(true);
});

it('rejects bad input, and never throws', async () => {
  await expect(lib.maxAsync(Promise.resolve([1]))).rejects.toThrow('Expected an async iterable');
  await expect(lib.lastAsync(lib.countFrom())).rejects.toThrow(lib.EndlessSequenceError);
  await expect(lib.maxByAsync([], 'score')).rejects.toThrow('must be a function');
  await expect(lib.findMaxAsync([], 'score')).rejects.toThrow('must be a function');
});
