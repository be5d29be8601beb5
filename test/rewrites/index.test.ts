import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexRules } from '../../rules/index/rules.js';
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
    'decision',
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
])('corrects $body', ({ body, input, wrong, right }) => {
  const { before, after } = beforeAndAfter(
    validSearchCheck,
    'decision',
    `export const run = (xs: number[]) => ${body};`,
  );
  expect(before(input)).toBe(wrong);
  expect(after(input)).toBe(right);
});

const ruleNamed = (name: string) => indexRules.find((rule) => rule.name === name)!;

it.each([
  [
    'no-wrong-loop-variable',
    'const all = []; for (let i = 0; i < xs.length; i++) all.push(xs[0]); return all;',
    [5, 5, 5],
    [5, 7, 6],
  ],
  [
    'valid-loop-direction',
    'const all = []; for (let i = 0; i > xs.length; i++) all.push(xs[i]); return all;',
    [],
    [5, 7, 6],
  ],
  ['no-out-of-range-index', 'let sum = 0; for (let i = 0; i <= xs.length; i++) sum += xs[i]; return sum;', NaN, 18],
  ['no-out-of-range-index', 'const at = xs.indexOf(5); return xs[(at - 1) % xs.length];', undefined, 6],
  ['no-skipped-end', 'for (let i = 0; i < xs.length - 1; i++) if (xs[i] === 6) return i; return -1;', -1, 2],
  ['no-array-as-number', 'return xs[xs - 1];', undefined, 6],
  [
    'no-missing-index',
    'const all = []; for (let i = 0; i < xs.length; i++) all.push(Number(xs)); return all;',
    [NaN, NaN, NaN],
    [5, 7, 6],
  ],
  ['valid-emptiness-check', "return xs.filter((x) => x > 9) ? 'some' : 'none';", 'some', 'none'],
  ['valid-slice-arguments', 'const at = xs.indexOf(7); xs.splice(at, at + 1); return xs;', [5], [5, 6]],
  ['valid-slice-arguments', 'xs.splice(xs.indexOf(7)); return xs;', [5], [5, 6]],
  [
    'no-falsy-position',
    'const at = xs.zero || xs.length; xs.splice(at, 0, 1); return [...xs];',
    [5, 7, 6, 1],
    [1, 5, 7, 6],
  ],
  ['no-mistaken-search-result', 'return xs.includes(9) !== -1;', true, false],
  ['no-inverted-membership-test', 'if (xs.includes(9)) xs.push(9); return xs;', [5, 7, 6], [5, 7, 6, 9]],
  ['valid-search-argument', 'return xs.indexOf(9 > -1) ? 1 : 0;', 1, 0],
  ['valid-search-check', 'return xs.indexOf(9) !== 1;', true, false],
  ['no-value-as-index', 'let top = 0; for (const x of xs) if (x > top) top = x; return xs[top];', undefined, 7],
  [
    'no-value-as-index',
    'const findMax = (of, all) => Math.max(...all.map(of)); return xs[findMax((x) => -x, xs)];',
    undefined,
    5,
  ],
])('%s corrects %s', (name, body, wrong, right) => {
  const { before, after } = beforeAndAfter(ruleNamed(name), 'decision', {
    js: true,
    code: `export function run(xs) { ${body} }`,
  });
  const input = () => Object.defineProperty([5, 7, 6], 'zero', { value: 0 });
  expect(before(input())).toEqual(wrong);
  expect(after(input())).toEqual(right);
});

it("keeps lodash's and d3's way with NaN", () => {
  const code = "import { max } from 'd3-array'; export const run = (xs) => xs[max(xs)];";
  const { after } = beforeAndAfter(ruleNamed('no-value-as-index'), 'decision', { js: true, code });
  expect(after([NaN, 9, 3])).toBe(9);
  expect(after([])).toBeUndefined();
});
