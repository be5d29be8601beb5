import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import noUncheckedSentinel from '../../rules/index/no-unchecked-sentinel.js';
import validSearchCheck from '../../rules/index/valid-search-check.js';
import { beforeAndAfter, outcomeOf } from './before-and-after.js';

describe.each([
  'xs.splice(xs.indexOf(x), 1);',
  'const at = xs.findIndex((y) => y === x); xs.splice(at, 1);',
  'if (x < 0) xs.push(x); else xs.splice(xs.lastIndexOf(x), 1);',
])('the guard for %s', (body) => {
  const { before, after } = beforeAndAfter(
    noUncheckedSentinel,
    'repair',
    `export function run(xs: number[], x: number) { ${body} return xs; }`,
  );

  it('keeps the last element when nothing is found', () => {
    expect(before([1, 2], 3)).toEqual([1]);
    expect(after([1, 2], 3)).toEqual([1, 2]);
  });

  it('changes nothing when the element is there', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -2, max: 3 }), { minLength: 1 }), fc.nat(), (xs, pick) => {
        const x = xs[pick % xs.length];
        expect(outcomeOf(after, xs, x)).toStrictEqual(outcomeOf(before, xs, x));
      }),
      { seed: 1 },
    );
  });
});

it.each([
  { body: "(xs.indexOf(1) ? 'in' : 'out')", input: [1], wrong: 'out', right: 'in' },
  { body: "(xs.indexOf(1) ? 'in' : 'out')", input: [2], wrong: 'in', right: 'out' },
  { body: 'xs.indexOf(1) || -1', input: [1], wrong: -1, right: 0 },
  { body: 'xs.indexOf(NaN)', input: [1, NaN], wrong: -1, right: 1 },
  { body: 'xs.lastIndexOf(NaN)', input: [NaN, NaN, 1], wrong: -1, right: 1 },
])('repairs $body', ({ body, input, wrong, right }) => {
  const { before, after } = beforeAndAfter(validSearchCheck, 'repair', `export const run = (xs: number[]) => ${body};`);
  expect(before(input)).toBe(wrong);
  expect(after(input)).toBe(right);
});
