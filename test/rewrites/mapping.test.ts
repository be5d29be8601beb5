import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import noAliasedFill from '../../rules/mapping/no-aliased-fill.js';
import noLossySetMap from '../../rules/mapping/no-lossy-set-map.js';
import noMapOverHoles from '../../rules/mapping/no-map-over-holes.js';
import noMissingMember from '../../rules/mapping/no-missing-member.js';
import noObjectApiOnCollection from '../../rules/mapping/no-object-api-on-collection.js';
import validCallbackArguments from '../../rules/mapping/valid-callback-arguments.js';
import { beforeAndAfter } from './before-and-after.js';

describe('mapToSet is equivalent', () => {
  const element = fc.oneof(
    fc.constantFrom(NaN, -0, 0, undefined),
    fc.integer({ min: -3, max: 3 }),
    fc.bigInt(0n, 2n),
    fc.date(),
  );

  it.each([
    'new Set([...set].map((x) => typeof x))',
    'new Set([...set].map((x, i) => (i % 2 ? x : -0)))',
    'new Set(Array.from(set).map((x, i) => (log.push(x, i), x)))',
    'new Set([...set].map((x, i) => (set.delete([...set][i + 1]), x)))',
    'new Set(Array.from(set, (x, i) => (set.delete([...set][i + 1]), x)))',
  ])('%s', (mapping) => {
    const { before, after } = beforeAndAfter(
      noLossySetMap,
      'equivalent',
      `export function run(set: Set<unknown>) { const log: unknown[] = []; const result = ${mapping}; return [[...result], [...set], log]; }`,
    );
    fc.assert(
      fc.property(fc.array(element), (values) => {
        expect(after(new Set(values))).toStrictEqual(before(new Set(values)));
      }),
      { seed: 1 },
    );
  });
});

describe('repairs and choices', () => {
  const stock = new Map([
    ['a', 1],
    ['b', 2],
  ]);
  const onMap = (body: string) => `export const run = (map: Map<string, number>) => ${body};`;

  it.each([
    {
      rule: noLossySetMap,
      code: 'export const run = (xs: Set<{ n: number }>) => [...new Set([...xs].map((x) => x.n))].reduce((a, b) => a + b, 0);',
      input: new Set([{ n: 5 }, { n: 5 }]),
      wrong: 5,
      right: 10,
    },
    {
      rule: noMissingMember,
      code: 'export const run = (xs: number[]) => (xs as any).size;',
      input: [7],
      wrong: undefined,
      right: 1,
    },
    { rule: noObjectApiOnCollection, code: onMap('Object.keys(map)'), input: stock, wrong: [], right: ['a', 'b'] },
    { rule: noObjectApiOnCollection, code: onMap('Object.values(map)'), input: stock, wrong: [], right: [1, 2] },
    { rule: noObjectApiOnCollection, code: onMap('Object.entries(map)'), input: stock, wrong: [], right: [...stock] },
    { rule: noObjectApiOnCollection, code: onMap('Object.keys(map).length'), input: stock, wrong: 0, right: 2 },
    { rule: noObjectApiOnCollection, code: onMap("'a' in map"), input: stock, wrong: false, right: true },
    { rule: noObjectApiOnCollection, code: onMap('(map as any).length'), input: stock, wrong: undefined, right: 2 },
    {
      rule: validCallbackArguments,
      code: 'export const run = (xs: string[]) => xs.map(parseInt);',
      input: ['10', '10', '10'],
      wrong: [10, NaN, 2],
      right: [10, 10, 10],
    },
    {
      rule: noMapOverHoles,
      code: 'export const run = (n: number) => new Array(n).map((_, i) => i);',
      input: 2,
      wrong: new Array(2),
      right: [0, 1],
    },
    {
      rule: noAliasedFill,
      code: 'export function run(n: number) { const xs: number[][] = Array(n).fill([]); xs[0].push(1); return xs; }',
      input: 2,
      wrong: [[1], [1]],
      right: [[1], []],
    },
  ])('$code', ({ rule, code, input, wrong, right }) => {
    const isRepair = rule === noLossySetMap || wrong === undefined;
    const { before, after } = beforeAndAfter(rule, isRepair ? 'repair' : 'decision', code);
    expect(before(input)).toStrictEqual(wrong);
    expect(after(input)).toStrictEqual(right);
  });
});

it.each([
  { values: 'xs.map((x) => x.bit)', merged: 5, kept: 9 },
  { values: 'xs.flatMap((x) => [x.bit, 1])', merged: 5, kept: 12 },
])('leaves the Set of $values, which may drop repeats on purpose, to a decision', ({ values, merged, kept }) => {
  const code = `export const run = (xs: { bit: number }[]) => [...new Set(${values})].reduce((a, b) => a + b, 0);`;
  expect(() => beforeAndAfter(noLossySetMap, 'repair', code)).toThrow('offers no repair');
  const { before, after } = beforeAndAfter(noLossySetMap, 'decision', code);
  const input = [{ bit: 4 }, { bit: 4 }, { bit: 1 }];
  expect([before(input), after(input)]).toEqual([merged, kept]);
});
