import { expect, it } from 'vitest';
import { StaleTokenError } from '../../lib/index.js';
import noMutationWhileIterating from '../../rules/mutation/no-mutation-while-iterating.js';
import noStaleIndex from '../../rules/mutation/no-stale-index.js';
import noStaleToken from '../../rules/mutation/no-stale-token.js';
import { beforeAndAfter } from './before-and-after.js';

it.each([
  [noMutationWhileIterating, 'for (let i = 0; i < xs.length; i++) if (xs[i] < 0) xs.splice(i, 1);', [-2, 3]],
  [noMutationWhileIterating, 'xs.forEach((x, i) => { if (x < 0) xs.splice(i, 1); });', [-2, 3]],
  [noMutationWhileIterating, 'for (const [i, x] of xs.entries()) if (x < 0) xs.splice(i, 1);', [-2, 3]],
  [
    noMutationWhileIterating,
    'for (let i = 0; i < xs.length; i++) { const x = xs[i]; if (x < 0) xs.splice(i, 1); }',
    [-2, 3],
  ],
  [noMutationWhileIterating, 'for (const x of xs) { if (x >= 0) continue; xs.splice(xs.indexOf(x), 1); }', [-2, 3]],
  [
    noStaleIndex,
    'const at: number[] = []; xs.forEach((x, i) => { if (x < 0) at.push(i); }); for (const i of at) xs.splice(i, 1);',
    [-2],
  ],
])('removes every negative number after the repair %#', (rule, body, wrong) => {
  const { before, after } = beforeAndAfter(rule, 'repair', `export function run(xs: number[]) { ${body} return xs; }`);
  expect(before([-1, -2, 3])).toEqual(wrong);
  expect(after([-1, -2, 3])).toEqual([3]);
});

it('ends a loop that deletes and re-adds', () => {
  const { before, after } = beforeAndAfter(
    noMutationWhileIterating,
    'repair',
    `export function run(visit: () => void) {
      const m = new Map([['a', 1]]);
      for (const [k, v] of m) { visit(); m.delete(k); m.set(k, v + 1); }
      return m.get('a');
    }`,
  );
  const allowing = (visits: number) => () => {
    if (visits-- === 0) throw new RangeError('endless');
  };
  expect(() => before(allowing(100))).toThrow('endless');
  expect(after(allowing(1))).toBe(2);
});

it('deletes every search parameter', () => {
  const { before, after } = beforeAndAfter(
    noMutationWhileIterating,
    'repair',
    `export function run() { const p = new URLSearchParams('a=1&b=2'); for (const k of p.keys()) p.delete(k); return String(p); }`,
  );
  expect([before(), after()]).toEqual(['b=2', '']);
});

it.each(['m.tokenOf(3)!', 'm.lowerBound(2)'])('finds the entry of %s again', (source) => {
  const { before, after } = beforeAndAfter(
    noStaleToken,
    'repair',
    `import { SortedMap } from 'collection-contracts';
    export function run() { const m = new SortedMap([[1, 'a'], [3, 'c']]); const t = ${source}; m.set(2, 'b'); return m.valueAt(t); }`,
  );
  expect(before).toThrow(StaleTokenError);
  expect(after()).toBe('c');
});
