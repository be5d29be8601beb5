import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import consistentComparatorTies from '../../rules/comparator/consistent-comparator-ties.js';
import noImplicitSortOrder from '../../rules/comparator/no-implicit-sort-order.js';
import noSortAfterSlice from '../../rules/comparator/no-sort-after-slice.js';
import validComparator from '../../rules/comparator/valid-comparator.js';
import { beforeAndAfter, outcomeOf } from './before-and-after.js';

const sorting = (type: string, comparator: string) => `export const run = (xs: ${type}[]) => xs.sort(${comparator});`;

describe('equivalent rewrites of comparators', () => {
  const text = fc.oneof(fc.constantFrom('', 'a', 'B', '10', '9', 'é'), fc.string({ unit: 'binary', maxLength: 2 }));
  const rowsOf = (key: fc.Arbitrary<unknown>) => fc.record({ key, tag: fc.nat() }, { noNullPrototype: true });

  it.each([
    ['{ key: string }', '(a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)', rowsOf(text)],
    ['{ key: string }', '(a, b) => (a.key === b.key ? 0 : a.key < b.key ? 1 : -1)', rowsOf(text)],
    [
      '{ key: bigint }',
      '(a, b) => { if (b.key < a.key) return -1; return b.key > a.key ? 1 : 0; }',
      rowsOf(fc.bigInt(-2n, 2n)),
    ],
    ['{ key: -1 | 0 | 1 }', '(a, b) => a.key - b.key', rowsOf(fc.constantFrom(-1, -0, 0, 1))],
    ['string', '(a, b) => b.length - a.length', text],
    ['string', '(a, b) => (a > b ? 1 : a < b ? -1 : 0)', text],
    ['(-1 | 0 | 1)', '(a, b) => a - b', fc.constantFrom(-1, -0, 0, 1)],
  ] as [string, string, fc.Arbitrary<unknown>][])('keep the order of %s under %s', (type, comparator, element) => {
    const { before, after } = beforeAndAfter(validComparator, 'equivalent', sorting(type, comparator));
    fc.assert(
      fc.property(fc.oneof(fc.array(element, { maxLength: 30 }), fc.sparseArray(element)), (xs) => {
        expect(outcomeOf(after, xs)).toStrictEqual(outcomeOf(before, xs));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe('repairs of comparators', () => {
  const row = '{ id: string; n: number; m: number; pos?: number }';
  const rows = [
    { id: 'a', n: 2, m: 2, pos: 3 },
    { id: 'b', n: 1, m: 2 },
    { id: 'c', n: 2, m: 1, pos: 1 },
    { id: 'd', n: 3, m: 2, pos: 2 },
  ];
  const idsOf = (run: (xs: unknown) => unknown) => (run([...rows]) as typeof rows).map(({ id }) => id).join('');

  it.each([
    ['(a, b) => a.n <= b.n', 'abcd', 'bacd', validComparator],
    ['({ n: a }, { n: b }) => a <= b', 'abcd', 'bacd', validComparator],
    ['(a, b) => (a.n > b.n ? 1 : 0)', 'abcd', 'bacd', validComparator],
    ['(a, b) => { const x = a.n, y = b.n; if (x < y) return 1; return 0; }', 'abcd', 'dacb', validComparator],
    ['(a, b) => (a.n <= b.n ? -1 : 1)', 'bcad', 'bacd', validComparator],
    ['(a, b) => a.pos! - b.pos!', 'abcd', 'cdab', validComparator],
    ['(a, b) => { a.n - b.n; }', 'abcd', 'bacd', validComparator],
    ['(a) => a.n', 'abcd', 'bacd', validComparator],
    ['(a, b) => a.n - b.n && a.m - b.m', 'acbd', 'bcad', validComparator],
    ['(a, b) => (a.n > b.n ? 1 : -1)', 'bcad', 'bacd', consistentComparatorTies],
  ])('%s gave %s and gives %s', (comparator, wrong, right, rule) => {
    const { before, after } = beforeAndAfter(
      rule,
      rule === validComparator ? 'repair' : 'decision',
      sorting(row, comparator),
    );
    expect([idsOf(before), idsOf(after)]).toEqual([wrong, right]);
  });

  it.each([
    '(a, b) => (a.n > b.n ? dir : -dir)',
    '(a, b) => (dir === 1 ? (a.n > b.n ? 1 : -1) : a.n < b.n ? 1 : -1)',
    '(a, b) => { const x = a.n, y = b.n, sign = dir; if (x > y) return sign; return -sign; }',
  ])('keeps ties in order under a direction: %s', (comparator) => {
    const code = `export let dir = 1; ${sorting(row, comparator)}`;
    const { before, after } = beforeAndAfter(consistentComparatorTies, 'decision', code);
    expect([idsOf(before), idsOf(after)]).toEqual(['bcad', 'bacd']);
  });

  it('makes a predicate strict', () => {
    const code = `import { fromLessThan } from 'collection-contracts'; ${sorting(row, 'fromLessThan((a, b) => a.n <= b.n)')}`;
    const { before, after } = beforeAndAfter(validComparator, 'repair', code);
    expect(() => idsOf(before)).toThrow('must be strict');
    expect(idsOf(after)).toBe('bacd');
  });

  it('sorts numbers by value', () => {
    const { before, after } = beforeAndAfter(noImplicitSortOrder, 'decision', sorting('number', ''));
    expect(before([9, NaN, 10, -1, -2])).toEqual([-1, -2, 10, 9, NaN]);
    expect(after([9, NaN, 10, -1, -2])).toEqual([-2, -1, 9, 10, NaN]);
  });

  it('sorts dates by time', () => {
    const { before, after } = beforeAndAfter(noImplicitSortOrder, 'decision', sorting('Date', ''));
    const [monday, friday] = [new Date(2024, 0, 1), new Date(2024, 0, 5)];
    expect(before([monday, friday])).toEqual([friday, monday]);
    expect(after([friday, monday])).toEqual([monday, friday]);
  });
});

describe.each([false, true])('choices for comparators, plain: %s', (plain) => {
  const rows = [{ n: 2, pos: 3 }, { n: 1 }, { n: 3, pos: 1 }];
  const row = '{ n: number; pos?: number }';
  const guarded = sorting(row, '(a, b) => (a.pos && b.pos ? a.pos - b.pos : 0)');
  const top = `export const run = (xs: ${row}[]) => xs.slice(0, 2).sort((a, b) => b.n - a.n);`;
  const digitsOf = (run: (xs: unknown) => unknown) => (run([...rows]) as typeof rows).map(({ n }) => n).join('');

  it.each([
    ['ascending', validComparator, sorting(row, '(a, b) => a.n > b.n'), '213', '123'],
    ['descending', validComparator, sorting(row, '(a, b) => a.n > b.n'), '213', '321'],
    ['missing-last', consistentComparatorTies, guarded, '213', '321'],
    ['missing-first', consistentComparatorTies, guarded, '213', '132'],
    ['sort-first', noSortAfterSlice, top, '21', '32'],
  ])('%s', (choice, rule, code, wrong, right) => {
    const { before, after } = beforeAndAfter(rule, 'decision', code, { choice, plain });
    expect([digitsOf(before), digitsOf(after)]).toEqual([wrong, right]);
  });
});

it('leaves a sort that is compared with the order of text to a decision', () => {
  const code =
    'export function run(xs: number[]) { const texts = xs.map(String).sort(); xs.sort(); return xs.join() === texts.join(); }';
  expect(() => beforeAndAfter(noImplicitSortOrder, 'repair', code)).toThrow('offers no repair');
  const { before, after } = beforeAndAfter(noImplicitSortOrder, 'decision', code);
  expect([before([5, 10]), after([5, 10])]).toEqual([true, false]);
});
