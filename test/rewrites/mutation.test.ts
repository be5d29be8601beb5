import { expect, it } from 'vitest';
import { StaleTokenError } from '../../lib/index.js';
import noDiscardedResult from '../../rules/mutation/no-discarded-result.js';
import noLiveDispatch from '../../rules/mutation/no-live-dispatch.js';
import noLostParameterUpdate from '../../rules/mutation/no-lost-parameter-update.js';
import noMutationWhileIterating from '../../rules/mutation/no-mutation-while-iterating.js';
import noSharedMutation from '../../rules/mutation/no-shared-mutation.js';
import noSharedReference from '../../rules/mutation/no-shared-reference.js';
import noStaleIndex from '../../rules/mutation/no-stale-index.js';
import noStaleToken from '../../rules/mutation/no-stale-token.js';
import validArrayRemoval from '../../rules/mutation/valid-array-removal.js';
import validMutatorResult from '../../rules/mutation/valid-mutator-result.js';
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
])('removes every negative number after the rewrite %#', (rule, body, wrong) => {
  const { before, after } = beforeAndAfter(
    rule,
    'decision',
    `export function run(xs: number[]) { ${body} return xs; }`,
  );
  expect(before([-1, -2, 3])).toEqual(wrong);
  expect(after([-1, -2, 3])).toEqual([3]);
});

it('ends a loop that deletes and re-adds', () => {
  const { before, after } = beforeAndAfter(
    noMutationWhileIterating,
    'decision',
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
    'decision',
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

it.each([
  [noSharedMutation, 'decision', 'const last = xs.reverse()[0]; return [last, xs[0]];', [3, 3], [3, 1]],
  [noDiscardedResult, 'decision', 'const all = [0]; all.concat(xs); return all;', [0], [0, 1, 2, 3]],
  [validMutatorResult, 'decision', 'let all = [0]; all = all.push(1); return all;', 2, [0, 1]],
  [noLostParameterUpdate, 'decision', 'function clear(ys) { ys = []; } clear(xs); return xs;', [1, 2, 3], []],
  [validArrayRemoval, 'decision', 'xs.sort(); xs.length = 5; return xs.length;', 5, 3],
  [validArrayRemoval, 'decision', 'delete xs[xs.indexOf(2)]; return xs.join();', '1,,3', '1,3'],
  [validArrayRemoval, 'decision', 'for (let i = 0; i < xs.length; i++) if (xs[i] === 2) return xs.shift();', 1, 2],
  [noSharedReference, 'decision', 'const all = []; all.push(xs); xs.length = 0; return all;', [[]], [[1, 2, 3]]],
  [noStaleIndex, 'decision', 'const i = xs.indexOf(2); xs.shift(); return xs[i];', 3, 2],
  [noStaleIndex, 'decision', 'function drop(i) { xs.splice(i, 1); return xs[i]; } return drop(0);', 2, 1],
  [
    noStaleIndex,
    'decision',
    'function on(x) { const i = xs.push(x) - 1; return () => xs.splice(i, 1); } const offs = [on(4), on(5)]; offs.forEach((off) => off()); return xs;',
    [1, 2, 3, 5],
    [1, 2, 3],
  ],
  [
    noLiveDispatch,
    'decision',
    `const ls = [], heard = [];
    function off(l) { ls.splice(ls.indexOf(l), 1); }
    function emit() { for (const l of ls) l(); }
    xs.forEach((x) => ls.push(function once() { off(once); heard.push(x); }));
    emit();
    return heard;`,
    [1, 3],
    [1, 2, 3],
  ],
] as const)('mends the result %#', (rule, kind, body, wrong, right) => {
  const { before, after } = beforeAndAfter(rule, kind, { js: true, code: `export function run(xs) { ${body} }` });
  expect([before([1, 2, 3]), after([1, 2, 3])]).toEqual([wrong, right]);
});

it.each([
  ['repair', 'const t = m.lowerBound(2); m.set(0, 0); return m.valueAt(t);', 20],
  ['decision', 'const t = m.tokenOf(2); m.delete(2); return m.valueAt(t);', 20],
  ['decision', 'const t = m.firstToken(); m.popFirst(); m.setAt(t, 0); return m.get(2);', 0],
  ['decision', 'for (const c = m.cursor(); c.next(); ) if (c.key < 3) m.delete(c.key); return m.size;', 1],
  [
    'decision',
    'for (let t = m.firstToken(); m.hasAt(t); t = m.advance(t)) if (m.keyAt(t) < 3) m.deleteAt(t); return m.size;',
    1,
  ],
  ['decision', 'const ts = [1, 2].map((k) => m.lowerBound(k)); for (const t of ts) m.deleteAt(t); return m.size;', 1],
] as const)('renews a token in JavaScript by a %s: %s', (kind, body, result) => {
  const { before, after } = beforeAndAfter(noStaleToken, kind, {
    js: true,
    code: `import { SortedMap } from 'collection-contracts';
    export function run() { const m = new SortedMap([[1, 10], [2, 20], [3, 30]]); ${body} }`,
  });
  expect(before).toThrow(StaleTokenError);
  expect(after()).toBe(result);
});

it('sees the end after the repair of a token comparison', () => {
  const { before, after } = beforeAndAfter(
    noStaleToken,
    'repair',
    `import { SortedSet } from 'collection-contracts';
    export function run(key: number) { const s = new SortedSet([1]); return s.lowerBound(key) === s.pastEndToken(); }`,
  );
  expect([before(2), after(2), after(1)]).toEqual([false, true, false]);
});
