import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import noEmptyExtremum from '../../rules/extremum/no-empty-extremum.js';
import noNaNBlindExtremum from '../../rules/extremum/no-nan-blind-extremum.js';
import noSpreadExtremum from '../../rules/extremum/no-spread-extremum.js';
import noValueAsIndex from '../../rules/index/no-value-as-index.js';
import preferArgExtremum from '../../rules/extremum/prefer-arg-extremum.js';
import validExtremumArguments from '../../rules/extremum/valid-extremum-arguments.js';
import validExtremumSeed from '../../rules/extremum/valid-extremum-seed.js';
import { beforeAndAfter, outcomeOf } from './before-and-after.js';

const seeded = { seed: 20261221, numRuns: 300 };
const number = fc.oneof(fc.constantFrom(NaN, 0, -0, Infinity, -Infinity), fc.integer({ min: -3, max: 3 }), fc.double());
const numbers = fc.oneof(fc.array(number, { maxLength: 6 }), fc.sparseArray(number, { maxLength: 6 }));
const words = fc.oneof(
  fc.array(fc.string({ maxLength: 3 }), { maxLength: 6 }),
  fc.sparseArray(fc.string({ maxLength: 3 }), { maxLength: 3 }),
);
const bytes = fc.uint8Array({ max: 3, maxLength: 6 });
const run = (type: string, body: string) => `export function run(xs: ${type}) { ${body} }`;

function expectSame(pair: ReturnType<typeof beforeAndAfter>, input: fc.Arbitrary<unknown>) {
  fc.assert(
    fc.property(input, (xs) => {
      expect(outcomeOf(pair.after, xs)).toStrictEqual(outcomeOf(pair.before, xs));
    }),
    seeded,
  );
}

describe('equivalent rewrites', () => {
  it.each([
    'return Math.max(...xs);',
    'return Math.min(...xs);',
    'return Math.min.apply(Math, xs);',
    'return Math.max(...new Set(xs));',
    'return Math.max(...xs.values());',
    'return Math.min(0, ...xs, ...xs.map((x) => -x));',
    'return Math.max(xs.pop() ?? 0, ...xs, xs.push(1));',
    'const seen: number[] = []; return [Math.max(...xs.map((x) => seen.push(x) * x)), seen];',
    'return Math.max(...xs.map((x) => new Date(x).getTime()));',
  ])('keeps %s', (body) => expectSame(beforeAndAfter(noSpreadExtremum, 'equivalent', run('number[]', body)), numbers));

  it.each([
    'return xs.indexOf(Math.max(...xs));',
    'return xs.lastIndexOf(Math.min(...xs));',
    'let at = 0; for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at;',
    'let at = 0; for (let i = 0; i < xs.length; i++) at = xs[at] < xs[i] ? at : i; return at;',
    'let at = -1, top = -Infinity; xs.forEach((x, i) => { if (x >= top) { top = x; at = i; } }); return at;',
    'return xs.reduce((at, x, i) => (x < xs[at] ? i : at), 0);',
  ])('keeps %s', (body) => expectSame(beforeAndAfter(preferArgExtremum, 'equivalent', run('Uint8Array', body)), bytes));

  it.each(['return Math.max(...xs);', 'return Math.min(0, ...xs);'])('keeps %s without the library', (body) => {
    expectSame(beforeAndAfter(noSpreadExtremum, 'equivalent', run('number[]', body), { plain: true }), numbers);
  });

  it('keeps the index of the longest', () => {
    const body =
      'let at = -1, top = -Infinity; for (let i = 0; i < xs.length; i++) if (xs[i].length > top) { top = xs[i].length; at = i; } return at;';
    expectSame(beforeAndAfter(preferArgExtremum, 'equivalent', run('string[]', body)), words);
  });

  it('takes a list that is too long to spread', () => {
    const { before, after } = beforeAndAfter(
      noSpreadExtremum,
      'equivalent',
      run('Uint8Array', 'return Math.max(...xs);'),
    );
    const long = new Uint8Array(2_000_000).fill(7, 5, 6);
    expect(() => before(long)).toThrow(RangeError);
    expect(after(long)).toBe(7);
  });
});

describe('repairs and choices', () => {
  // What NaN and no values should give is for the author to say.
  const classOf = (rule: unknown, wrong?: unknown) =>
    rule === validExtremumArguments || rule === noValueAsIndex || Array.isArray(wrong) ? 'repair' : 'decision';
  const cells = (body: string) => run('string[]', `const ys = xs.map(Number); ${body}`);
  const plain = (body: string) => run('number[]', body);
  const loop = 'let top = xs[0]; for (const x of xs) if (x > top) top = x; return top;';
  const argLoop = 'let at = 0; for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at;';

  it.each([
    [noNaNBlindExtremum, plain(loop), [NaN, 1, 2], NaN, 2],
    [noNaNBlindExtremum, cells('return ys.reduce((a, b) => (a > b ? a : b));'), ['9', 'n/a', '1'], 1, 9],
    [noNaNBlindExtremum, cells('return ys.reduce((a, b) => (b < a ? b : a));'), ['n/a', '9', '1'], NaN, 1],
    [noNaNBlindExtremum, cells('return [...ys].sort((a, b) => b - a)[0];'), ['1', 'n/a', '9'], 1, 9],
    [preferArgExtremum, plain(argLoop), [NaN, 1, 2], 0, 2],
    [preferArgExtremum, plain('return xs.indexOf(Math.max(...xs));'), [1, NaN, 2], -1, 2],
    [validExtremumSeed, plain('return xs.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);'), [-2, -1], 5e-324, -1],
    [validExtremumSeed, plain('return xs.reduce((a, b) => Math.min(a, Math.abs(b)), 0);'), [-2, 3], 0, 2],
    [
      validExtremumSeed,
      plain('const top: number[] = []; for (const x of xs) top[x % 2] = Math.max(top[x % 2], x); return top;'),
      [1, 2, 3],
      [NaN, NaN],
      [2, 3],
    ],
    [validExtremumArguments, plain('return xs.reduce(Math.max as any);'), [1, 2], NaN, 2],
    [validExtremumArguments, plain('return Math.max(xs as any);'), [1, 2], NaN, 2],
    [validExtremumArguments, plain('return Math.max.apply(xs);'), [1, 2], -Infinity, 2],
    [noEmptyExtremum, plain('return Math.max(...xs) || 0;'), [], -Infinity, 0],
    [noEmptyExtremum, plain('return Math.min(...xs) ?? xs.length + 5;'), [], Infinity, 5],
    [noValueAsIndex, plain('xs.splice(Math.max(...xs), 1); return xs;'), [10, 30, 20], [10, 30, 20], [10, 20]],
  ])('%#: corrects the result', (rule, sample, input, wrong, right) => {
    const { before, after } = beforeAndAfter(rule, classOf(rule, wrong), sample);
    expect(outcomeOf(before, input).result).toEqual(wrong);
    expect(outcomeOf(after, input).result).toEqual(right);
  });

  it.each([
    [noNaNBlindExtremum, loop],
    [noNaNBlindExtremum, 'let low = xs[0]; for (const x of xs) if (x % 3 <= low % 3) low = x; return low;'],
    [noNaNBlindExtremum, 'return xs.reduce((a, b) => (Math.abs(a) > Math.abs(b) ? a : b), xs[0]);'],
    [noNaNBlindExtremum, 'return xs.toSorted((a, b) => (a % 3) - (b % 3)).at(-1);'],
    [preferArgExtremum, argLoop],
    [preferArgExtremum, 'return xs.findLastIndex((x) => x === Math.min(...xs));'],
  ])('%#: changes nothing for input without NaN', (rule, body) => {
    expectSame(beforeAndAfter(rule, classOf(rule), plain(body)), fc.array(fc.nat(9), { maxLength: 6 }));
  });
});
