import { expect, it } from 'vitest';
import { allRules } from '../../rules/all-rules.js';
import { findingsIn } from '../rules/rule-cases.js';
import { beforeAndAfter } from './before-and-after.js';

/** Correct programs that look like a bug: the rule, what the program is for, its body, and its result. */
const typed: [string, string, string, unknown][] = [
  [
    'valid-comparator',
    'a merge that takes from the left on a tie',
    `const pick = <T>(l: T, r: T, compare: (a: T, b: T) => number) => (compare(l, r) < 0 ? l : r);
     return pick({ at: 1, side: 'left' }, { at: 1, side: 'right' }, (a, b) => (a.at <= b.at ? -1 : 1)).side;`,
    'left',
  ],
  [
    'no-implicit-sort-order',
    'account codes in the order of a chart of accounts',
    'const codes: number[] = [2, 101, 1]; return codes.sort();',
    [1, 101, 2],
  ],
  [
    'valid-extremum-seed',
    'a scale that another function divides by',
    `const scaleOf = (xs: number[]) => xs.reduce((top, x) => Math.max(top, x), Number.MIN_VALUE);
     return 0 / scaleOf([0, -1]);`,
    0,
  ],
  [
    'no-empty-extremum',
    'no limits, which means no limit',
    'const limitOf = (limits: number[]) => Math.min(...limits) || 100; return limitOf([]);',
    Infinity,
  ],
  [
    'no-value-as-index',
    'a table whose least entry is the length of its header',
    'const table = [2, 4, 70, 71]; return table.slice(Math.min(...table));',
    [70, 71],
  ],
  [
    'valid-search-check',
    'everyone waits who is not first',
    "const waits = (line: string[], name: string) => (line.indexOf(name) ? 'wait' : 'go'); return waits(['a'], 'a');",
    'go',
  ],
  [
    'valid-search-check',
    'a leading dot starts no extension',
    "const dotIn = (chars: string[]) => chars.lastIndexOf('.') || -1; return dotIn([...'.rc']);",
    -1,
  ],
  [
    'no-unchecked-sentinel',
    'a cache that drops the key, or else its last entry',
    `const keys = ['a', 'b'];
     const has = (key: string) => keys.indexOf(key) !== -1;
     function touch(key: string) { keys.splice(keys.indexOf(key), 1); keys.unshift(key); }
     touch('z');
     return [keys, has('b')];`,
    [['z', 'a'], false],
  ],
  [
    'no-mutation-while-iterating',
    'the character behind an escape is passed over',
    `const chars = [...'5%%'];
     for (let i = 0; i < chars.length; i++) if (chars[i] === '%') chars.splice(i, 1);
     return chars.join('');`,
    '5%',
  ],
  [
    'no-mutation-while-iterating',
    'a task goes to the back of its Set for another try',
    `const tasks = new Set(['a']);
     const tries: Record<string, number> = { a: 0 };
     for (const task of tasks) if (++tries[task] < 3) { tasks.delete(task); tasks.add(task); }
     return tries.a;`,
    3,
  ],
  [
    'no-aliased-fill',
    'lanes that draw on one budget',
    'const lanes = new Array<{ left: number }>(2).fill({ left: 10 }); lanes[0].left -= 4; return lanes[1].left;',
    6,
  ],
  [
    'no-object-api-on-collection',
    'a check for stray properties',
    "const cache = new Map([['a', 1]]); return Object.keys(cache);",
    [],
  ],
  [
    'no-discarded-result',
    'a check that concat changes nothing',
    'const base = [1]; base.concat([2]); return base;',
    [1],
  ],
  ['no-map-over-holes', 'slots that stay holes', 'return 0 in new Array(2).map(() => 1);', false],
  [
    'valid-callback-arguments',
    'the same digits in each base',
    "const texts: string[] = Array(4).fill('10'); return texts.map(parseInt).slice(2);",
    [2, 3],
  ],
  [
    'no-iterator-reuse',
    'the first comer takes all',
    `const box = new Set(['gold']);
     const prizes = box.values();
     return [[...prizes], [...prizes]];`,
    [['gold'], []],
  ],
  [
    'no-endless-collect',
    'a generator that an error ends',
    `let fuel = 3;
     function burn() { if (fuel-- === 0) throw new Error('empty'); }
     function* ticks() { for (let t = 0; ; t++) { burn(); yield t; } }
     try { return [...ticks()].slice(0, 2); } catch { return 'empty'; }`,
    'empty',
  ],
];

const untyped: typeof typed = [
  [
    'valid-comparator',
    'an order that also counts inversions',
    `function compareDepth(a, b) { return a.depth > b.depth ? 1 : 0; }
     const layers = [{ depth: 1 }, { depth: 2 }].sort(compareDepth);
     return compareDepth(layers[0], layers[1]);`,
    0,
  ],
  [
    'no-object-api-on-collection',
    'a test for being like an array',
    'const bag = new Set([1]); return bag.length === undefined;',
    true,
  ],
  [
    'no-array-api-on-iterator',
    'a test for being lazy',
    "const map = new Map([['a', 1]]); return map.keys().length === undefined;",
    true,
  ],
  [
    'valid-mutator-result',
    'a variable that goes on as a count',
    "let list = ['a']; list = list.push('b'); return list;",
    2,
  ],
  [
    'no-shared-loop-variable',
    'labels that show the final count',
    'var labels = []; for (var n = 0; n < 2; n++) labels.push(() => n); return labels.map((label) => label());',
    [2, 2],
  ],
];

it.each([...typed.map((row) => [...row, false] as const), ...untyped.map((row) => [...row, true] as const)])(
  '%s asks before it changes this: %s',
  (name, _, body, result, js) => {
    const rule = allRules.find((candidate) => candidate.name === name)!;
    const sample = { code: `export function run() { ${body} }`, js };
    const { findings } = findingsIn(rule, { ...sample, strictness: 'migration' });
    expect(findings.flatMap(({ offers }) => offers).filter(({ kind }) => kind !== 'decision')).toEqual([]);
    const { before, after } = beforeAndAfter(rule, 'decision', sample);
    expect(before()).toEqual(result);
    expect(after()).not.toEqual(result);
  },
);
