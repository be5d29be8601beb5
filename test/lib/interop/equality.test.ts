import { expect as jestExpect } from 'expect';
import lodash from 'lodash';
import nodeAssert from 'node:assert';
import { assert as chaiAssert, describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { oneShot } from '../arbitraries.js';
import { addTo, containers, subjects, upTo, views } from './subjects.js';

const assertions = {
  'node:assert, strict': nodeAssert.deepStrictEqual,
  'node:assert, loose': nodeAssert.deepEqual,
  'Vitest toEqual': (a, b) => expect(a).toEqual(b),
  'Vitest toStrictEqual': (a, b) => expect(a).toStrictEqual(b),
  'Vitest assert': chaiAssert.deepEqual,
  'Jest toEqual': (a, b) => jestExpect(a).toEqual(b),
  'Jest toStrictEqual': (a, b) => jestExpect(a).toStrictEqual(b),
  lodash: (a, b) => nodeAssert.ok(lodash.isEqual(a, b)),
};

describe.each(Object.entries(assertions))('%s', (judge, assertEqual) => {
  function areEqual(a, b) {
    try {
      assertEqual({ nested: a }, { nested: b });
      return true;
    } catch (error) {
      if (error.name !== 'AssertionError' && !error.matcherResult) throw error;
      return false;
    }
  }

  it.each(Object.entries(subjects))('follows the contents of %s', (name, make) => {
    expect(areEqual(make([0, 1, 2]), make([0, 1, 2]))).toBe(true);
    expect(areEqual(make([0, 1, 2]), make(upTo(90)))).toBe(false);
    expect(areEqual(make([0, 1, 2]), make([0, 1, 3]))).toBe(name === 'range');
  });

  it.each(Object.entries(containers))('ignores the history of %s', (_, make) => {
    const used = make(upTo(100));
    const before = [...used];
    while (used.size > 0) lib.popAny(used);
    for (const n of upTo(100)) addTo(used, n);
    expect([...used]).toEqual(before);
    expect(areEqual(used, make(upTo(100)))).toBe(true);
  });

  it('tells apart maps that differ in one value, and tokens that differ in position', () => {
    const map = new lib.SortedMap([[1, { n: 1 }]]);
    expect(areEqual(map, new lib.SortedMap([[1, { n: 2 }]]))).toBe(false);
    expect(areEqual(map.firstToken(), map.lowerBound(0))).toBe(true);
    expect(areEqual(map.firstToken(), map.pastEndToken())).toBe(false);
  });

  it('never calls different views of iterators, or different endless ones, equal', () => {
    expect(areEqual(lib.map(oneShot([1]), Number), lib.map(oneShot([2]), Number))).toBe(false);
    expect(areEqual(lib.countFrom(0), lib.countFrom(1))).toBe(false);
    expect(areEqual(lib.range(1e15), lib.range(1, 1e15 + 1))).toBe(false);
  });

  it.runIf(judge.includes(' to'))('compares views of iterators by walking them', () => {
    expect(areEqual(lib.map(oneShot([1]), Number), lib.map(oneShot([1]), Number))).toBe(true);
  });
});

it('does not use up an iterator when its view is looked at', () => {
  const view = lib.take(lib.map(oneShot([1, 2]), Number), 5);
  expect(Object.values(view)).toBeInstanceOf(Array);
  expect([...view]).toEqual([1, 2]);
});

it.each(Object.entries(views))('writes the elements of %s as JSON', (_, make) => {
  const view = make([0, 1, 2]);
  expect(JSON.stringify(view)).toBe(JSON.stringify([...view]));
});
