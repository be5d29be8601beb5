import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import consistentCollectionInterface from '../../rules/iterator/consistent-collection-interface.js';
import type { Rule } from '../../rules/framework/rule.js';
import noCutShortLoop from '../../rules/iterator/no-cut-short-loop.js';
import noForInArray from '../../rules/iterator/no-for-in-array.js';
import noSharedLoopVariable from '../../rules/iterator/no-shared-loop-variable.js';
import noUnawaitedIteration from '../../rules/iterator/no-unawaited-iteration.js';
import noUnboundedAdvance from '../../rules/iterator/no-unbounded-advance.js';
import noArrayApiOnIterator from '../../rules/iterator/no-array-api-on-iterator.js';
import noCollectForOne from '../../rules/iterator/no-collect-for-one.js';
import noEndlessCollect from '../../rules/iterator/no-endless-collect.js';
import noIteratorReuse from '../../rules/iterator/no-iterator-reuse.js';
import noShiftQueue from '../../rules/iterator/no-shift-queue.js';
import noUnsortedSearch from '../../rules/iterator/no-unsorted-search.js';
import preferSortedContainer from '../../rules/iterator/prefer-sorted-container.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';
import { beforeAndAfter, outcomeOf } from './before-and-after.js';

const value = fc.oneof(
  fc.constantFrom(NaN, -0, 0, undefined, null, 1n, new Date(0), 'a'),
  fc.integer({ min: 0, max: 3 }),
);
const values = fc.oneof(fc.array(value), fc.sparseArray(value, { maxLength: 8 }));
const words = fc.array(fc.constantFrom('', 'a', 'A', 'b', 'é', '10', '9', '😀', '\uffff'), { maxLength: 30 });
const orderable = fc.array(fc.constantFrom(-Infinity, -1, -0, 0, 1, 2, Infinity), { maxLength: 40 });

function expectSameResults(rule: Rule, kind: Rewrite['kind'], code: string, input: fc.Arbitrary<unknown>) {
  const { before, after } = beforeAndAfter(rule, kind, code);
  const property = fc.property(input, (xs) => {
    const expected = outcomeOf(before, xs);
    expect(expected).not.toHaveProperty('threw');
    expect(outcomeOf(after, xs)).toStrictEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
}

describe('equivalent rewrites', () => {
  it.each([
    '[...xs][0]',
    '[...xs].pop()',
    'xs.slice().reverse()[0]',
    '[...set][0]',
    'Array.from(map.keys()).at(0)',
    '[...map].shift()',
    '[...set].at(-1)',
    '[...map.values()][map.size - 1]',
    '[...set].slice(-1)[0]',
    '[...logged()].at(-1)',
    '[...map.keys()].length',
    '[...set].includes(xs[0])',
    '[...map.keys()].includes(NaN)',
    '(() => { const [head = 5] = [...set]; return head; })()',
  ])('reads %s without the copy', (read) => {
    const code = `export function run(xs: unknown[]) {
      const set = new Set(xs), map = new Map(xs.entries()), log: unknown[] = [];
      function* logged() { for (const x of xs) { log.push(x); yield x; } log.push('end'); }
      return [${read}, log];
    }`;
    expectSameResults(noCollectForOne, 'equivalent', code, values);
  });

  it('makes a local array a Queue', () => {
    const code = `export function run(xs: unknown[]) {
      const log: unknown[] = [];
      const q = xs.slice();
      for (let fuel = 60; q.length > 0 && fuel > 0; fuel--) {
        log.push(q[0], q[q.length - 1], q.at(-1), q.includes(NaN), q.includes(undefined));
        const x = q.shift();
        if (x === 1) q.push(...xs);
        else if (x === 2) q.push(fuel, x);
        else if (x === 3) q.length = 0;
        log.push(x, [...q]);
      }
      return [log, q.shift(), q[0]];
    }`;
    expectSameResults(noShiftQueue, 'equivalent', code, values);
  });

  it('makes a private field a Queue', () => {
    const code = `class Inbox {
      #items: unknown[] = [];
      put(x: unknown) { this.#items.push(x); }
      take() { return [this.#items.shift(), this.#items.length]; }
    }
    export function run(xs: unknown[]) { const inbox = new Inbox(); return xs.map((x) => (x ? inbox.put(x) : inbox.take())); }`;
    expectSameResults(noShiftQueue, 'equivalent', code, values);
  });

  it('makes an array of strings a SortedArray', () => {
    const code = `export function run(xs: string[]) {
      const all: string[] = [];
      for (const x of xs) { all.push(x); all.sort(); }
      return all;
    }`;
    expectSameResults(preferSortedContainer, 'equivalent', code, words);
  });

  it.each(['shift', 'pop'])('keeps the order of ties that %s takes', (take) => {
    const code = `export function run(xs: string[]) {
      const open: { name: string; turn: number }[] = [], log: unknown[] = [];
      xs.forEach((name, turn) => {
        open.push({ name, turn });
        open.sort((a, b) => b.name.localeCompare(a.name));
        if (turn % 3 === 2) log.push(open.${take}(), open[0]);
      });
      return log;
    }`;
    expectSameResults(preferSortedContainer, 'equivalent', code, words);
  });
});

describe('repairs and choices', () => {
  const byCost = (comparator: string) => `export function run(costs: number[]) {
    const open: { cost: number; turn: number }[] = [], log: unknown[] = [];
    for (const [turn, cost] of costs.entries()) {
      open.push({ cost, turn });
      open.sort(${comparator});
      if (turn % 3 === 2) log.push(open.shift());
    }
    return log;
  }`;

  it.each(['(a, b) => a.cost - b.cost', '(a, b) => b.cost - a.cost'])(
    'a PriorityQueue agrees with %s but for NaN',
    (order) => {
      expectSameResults(preferSortedContainer, 'decision', byCost(order), orderable);
    },
  );

  it('a PriorityQueue is not blocked by NaN', () => {
    const { before, after } = beforeAndAfter(preferSortedContainer, 'decision', byCost('(a, b) => a.cost - b.cost'));
    expect(before([5, NaN, 1])).toEqual([{ cost: 5, turn: 0 }]);
    expect(after([5, NaN, 1])).toEqual([{ cost: 1, turn: 2 }]);
  });

  it('collects an iterator that is walked twice', () => {
    const code =
      'export function run(s: Set<number>) { const it = s.values(); return [Math.min(...it), Math.max(...it)]; }';
    const { before, after } = beforeAndAfter(noIteratorReuse, 'decision', code);
    expect(before(new Set([1, 2]))).toEqual([1, -Infinity]);
    expect(after(new Set([1, 2]))).toEqual([1, 2]);
  });

  it('collects an argument that is walked twice', () => {
    const code = 'const twice = (xs) => [...xs, ...xs]; export const run = () => twice(new Set([1]).values());';
    const { before, after } = beforeAndAfter(noIteratorReuse, 'decision', { code, js: true });
    expect([before(), after()]).toEqual([[1], [1, 1]]);
  });

  it('collects an iterator whose length is read', () => {
    const code = 'export const run = (text) => text.matchAll(/a/g).length;';
    const { before, after } = beforeAndAfter(noArrayApiOnIterator, 'repair', { code, js: true });
    expect([before('banana'), after('banana')]).toEqual([undefined, 3]);
  });

  it('bounds an endless generator', () => {
    const code = `function* ids(tick: (id: number) => void) { for (let id = 1; ; id++) { tick(id); yield id; } }
      export const run = (tick: (id: number) => void) => [...ids(tick)].slice(0, 3);`;
    const { before, after } = beforeAndAfter(noEndlessCollect, 'repair', code);
    const watchdog = (id: number) => {
      if (id > 1000) throw new Error('still running');
    };
    expect(() => before(watchdog)).toThrow('still running');
    expect(after(watchdog)).toEqual([1, 2, 3]);
  });
});

describe('decisions', () => {
  it('inserts in order', () => {
    const code = `import { lowerBound } from 'collection-contracts';
      export function run(xs: number[], x: number) { xs.push(x); return xs[lowerBound(xs, x)]; }`;
    const { before, after } = beforeAndAfter(noUnsortedSearch, 'decision', code);
    expect([before([2, 4, 6], 1), after([2, 4, 6], 1)]).toEqual([2, 1]);
  });

  it('iterates by the getter', () => {
    const code = `class Half { xs = [2, 4]; size = 2; get(i: number) { return this.xs[i] / 2; } *[Symbol.iterator]() { yield* this.xs; } }
      export const run = () => [...new Half()];`;
    const { before, after } = beforeAndAfter(consistentCollectionInterface, 'decision', code);
    expect([before(), after()]).toEqual([
      [2, 4],
      [1, 2],
    ]);
  });
});

describe('rewrites of loops', () => {
  it.each([
    [noForInArray, 'decision', 'const out = []; for (const x in xs) out.push(x); return out.join();', '0,1', '5,7'],
    [
      noForInArray,
      'decision',
      'const out = []; for (const i in xs) out.push(i + 1); return out.join();',
      '01,11',
      '1,2',
    ],
    [
      noSharedLoopVariable,
      'decision',
      'const out = []; for (var i = 0; i < 2; i++) out.push(() => i); return out.map((f) => f()).join();',
      '2,2',
      '0,1',
    ],
    [
      noCutShortLoop,
      'decision',
      'const seen = { n: 0 }, touch = () => { seen.n += 1; return true; }; let any = false; for (const x of xs) any ||= touch(); return seen.n;',
      1,
      2,
    ],
    [
      noUnawaitedIteration,
      'decision',
      'const out: number[] = []; xs.forEach(async (x) => { out.push(await x); }); return out.join();',
      '',
      '5,7',
    ],
    [
      noUnboundedAdvance,
      'decision',
      'try { for (let i = 0; i < xs.length; i++) while (xs[i].toFixed()) i++; } catch { return "throws"; } return "ends";',
      'throws',
      'ends',
    ],
  ] as const)('$0.name: $2', async (rule, kind, body, wrong, right) => {
    const { before, after } = beforeAndAfter(rule, kind, `export async function run(xs: number[]) { ${body} }`);
    expect([await before([5, 7]), await after([5, 7])]).toEqual([wrong, right]);
  });
});
