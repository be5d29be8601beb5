import rule from '../../../rules/comparator/consistent-comparator-ties.js';
import { testRule } from '../rule-cases.js';

const typed = (code: string) =>
  `declare const rows: { id: string; n: number; on: boolean; pos?: number }[], words: string[], dates: Date[], dir: 1 | -1; ${code};`;

const harmlessInV8 = [
  'rows.sort(«(a, b) => (a.n < b.n ? -1 : 1)»)',
  'rows.sort(«(a, b) => (a.n >= b.n ? 1 : -1)»)',
  'rows.sort((a, b) => { if (a.pos === undefined) return «1»; if (b.pos === undefined) return -1; return a.pos - b.pos; })',
  // Tied elements are alike, or there are none.
  'words.sort(«(a, b) => (a > b ? 1 : -1)»)',
  'dates.sort(«(a, b) => (a > b ? 1 : -1)»)',
  'Object.entries(rows[0]).sort(«([a], [b]) => (a > b ? 1 : -1)»)',
  '[...new Map<string, number>()].sort(«(a, b) => (a[0] > b[0] ? 1 : -1)»)',
  "rows.sort(«(a, b) => (a.id === 'home' ? -1 : b.id === 'home' ? 1 : a.n - b.n)»)",
].map(typed);

const js = (comparator: string) => ({ code: `export const run = (xs, keys) => xs.sort(${comparator});`, js: true });

testRule(rule, {
  valid: [
    { code: 'export function f(xs, ys, n) { return xs.sort((a, b) => (a.created > b.created ? 1 : -1)); }', js: true },
    { code: 'export const run = (xs) => xs.sort((a, b) => (a.slug > b.slug ? 1 : -1));', js: true },
    ...[
      "(a, b) => (a.tag === 'inbox' ? -1 : b.tag === 'inbox' ? 1 : a.tag.localeCompare(b.tag))",
      '(a, b) => (a.isDefault ? -1 : b.isDefault ? 1 : a.n - b.n)',
      '(a, b) => (a.title && b.title ? a.title.localeCompare(b.title) : 0)',
      '(a, b) => (parseFloat(a.price) || 0) - (parseFloat(b.price) || 0)',
      '(a, b) => { for (const key of keys) { if (a[key] !== b[key]) return a[key] - b[key]; } return 0; }',
    ].map(js),
    typed('rows.sort((a, b) => (a.n < b.n ? -1 : a.n > b.n ? 1 : 0))'),
    ...harmlessInV8,
    { code: 'export const run = (xs) => xs.sort((a, b) => (a > b ? 1 : -1));', js: true },
    // These belong to valid-comparator.
    { code: typed('rows.sort((a, b) => (a.n <= b.n ? -1 : 1))'), strictness: 'strict' },
    { code: typed('rows.sort((a, b) => (a.n > b.n ? 1 : 0))'), strictness: 'strict' },
    {
      js: true,
      code: 'function bind(fn, self) { return function () { return fn.apply(self, arguments); }; } export function f(xs) { xs.sort(bind(function (a, b) { return a.n - b.n; }, this)); }',
    },
    'const f = (picked: object[], all: object[]) => picked.sort((a, b) => (all.indexOf(a) > all.indexOf(b) ? 1 : -1));',
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n) { return xs.sort(«(a, b) => (a.score > b.score ? 1 : -1)»); }',
      js: true,
      messageId: 'reversesTies',
    },
    {
      code: 'export const run = (xs) => xs.sort(«(a, b) => (a.slug > b.slug ? 1 : -1)»);',
      js: true,
      strictness: 'strict',
      messageId: 'reversesTies',
    },
    {
      code: typed('rows.sort(«(a, b) => (a.n > b.n ? 1 : -1)»)'),
      strictness: 'strict',
      messageId: 'reversesTies',
      message: 'returns -1 for (a, b) and for (b, a) when a.n === b.n',
      rewrites: [['decision', typed('rows.sort(by((x) => x.n))')]],
    },
    ...[
      'rows.sort(«(a, b) => (a.n < b.n ? 1 : -1)»)',
      'rows.sort(«(a, b) => a.n - b.n || (a.s <= b.s ? -1 : 1)»)',
      'rows.sort(«(a, b) => dir * (a.n < b.n ? -1 : 1)»)',
      'rows.sort(«(a, b) => (a === b ? 0 : a.n > b.n ? 1 : -1)»)',
      'rows.sort((a, b) => { if (a.on) return «-1»; if (b.on) return 1; return a.n - b.n; })',
      'rows.sort((a, b) => { if (a.n > b.n) { return 1; } else { return «-1»; } })',
      'words.sort(«(a, b) => (a.length > b.length ? 1 : -1)»)',
      'words.sort(«(a, b) => (a.toLowerCase() > b.toLowerCase() ? 1 : -1)»)',
      'dates.sort(«(a, b) => (a.getDay() > b.getDay() ? 1 : -1)»)',
      'const order = (x: number, y: number) => «x > y ? 1 : -1»; rows.sort((a, b) => order(a.n, b.n))',
    ].map((code) => ({ code: typed(code), strictness: 'strict' as const, messageId: 'reversesTies' })),
    {
      code: 'export const run = (xs) => xs.sort(«(a, b) => (a.at > b.at ? 1 : -1)»);',
      js: true,
      strictness: 'strict',
      messageId: 'reversesTies',
      rewrites: [
        ['decision', 'export const run = (xs) => xs.sort((a, b) => (a.at < b.at ? -1 : a.at > b.at ? 1 : 0));'],
      ],
    },
    {
      code: "export const run = (xs) => xs.sort(«(a, b) => (a.type === 'dir' ? -1 : b.type === 'dir' ? 1 : a.n - b.n)»);",
      js: true,
      strictness: 'strict',
      messageId: 'reversesTies',
    },
    {
      code: typed('rows.sort((a, b) => {\n  // Why.\n  if (a.n > b.n) return dir;\n  return «-dir»;\n})'),
      strictness: 'strict',
      messageId: 'reversesTies',
      rewrites: [
        [
          'decision',
          typed(
            'rows.sort((a, b) => {\n  if (a.n === b.n) return 0;\n  // Why.\n  if (a.n > b.n) return dir;\n  return -dir;\n})',
          ),
        ],
      ],
    },
    {
      code: typed("(way: string) => rows.sort(«(a, b) => (way === 'up' ? (a.n > b.n ? 1 : -1) : a.n < b.n ? 1 : -1)»)"),
      strictness: 'strict',
      messageId: 'reversesTies',
      message: 'when way is not "up" and a.n === b.n',
    },
    // A test for a tie in front would skip a key, pass a guard, or miss equal dates.
    ...[
      'rows.sort(«(a, b) => a.id.localeCompare(b.id) || (a.n > b.n ? dir : -dir)»)',
      "(by?: { key: 'n' }) => rows.sort(«(a, b) => (by ? (a[by.key] > b[by.key] ? dir : -dir) : 0)»)",
      '(xs: { at: Date }[]) => xs.sort(«(a, b) => (a.at > b.at ? dir : -dir)»)',
    ].map((code) => ({ code: typed(code), strictness: 'strict' as const, messageId: 'reversesTies', rewrites: [] })),
    {
      code: typed('rows.sort(«(a, b) => (a.pos && b.pos ? b.pos - a.pos : 0)»)'),
      messageId: 'tiesWithMissing',
      rewrites: ['missingLast', 'missingFirst'].map((end) => [
        'decision',
        typed(`rows.sort(by((a) => a.pos, ${end}((a, b) => b - a)))`),
      ]),
    },
    {
      code: '/** @param {{ id: number }} a @param {{ id: number }} b */ function byId(a, b) { if («a.id === null || b.id === null») return 0; return a.id - b.id; } export const f = (xs) => xs.sort(byId);',
      js: true,
      messageId: 'tiesWithMissing',
    },
    {
      ...js(
        '«(a, b) => { for (let i = 0; i < keys.length; i++) { const x = a[keys[i]], y = b[keys[i]]; if (x == null || y == null) continue; if (x !== y) return x - y; } return 0; }»',
      ),
      messageId: 'tiesWithMissing',
    },
    {
      ...js('(a, b) => «parseFloat(a.price) - parseFloat(b.price)»'),
      messageId: 'nanKey',
      rewrites: [['decision', js('by((x) => parseFloat(x.price))').code]],
    },
    {
      ...js(
        '(a, b) => { for (const key of keys) { const x = a[key], y = b[key]; if (x instanceof Date) return «x - y»; if (x !== y) return x < y ? -1 : 1; } return 0; }',
      ),
      messageId: 'tieEndsKeys',
    },
    {
      ...js(
        '(a, b) => { for (let i = 0; i < keys.length; i++) { const x = a[keys[i]], y = b[keys[i]]; if (x instanceof Date) return «x - y»; } return 0; }',
      ),
      messageId: 'tieEndsKeys',
    },
    {
      ...js(
        '(a, b) => { let i = 0; while (i < keys.length) { const x = a[keys[i]], y = b[keys[i++]]; if («x == null || y == null») continue; if (x !== y) return x - y; } return 0; }',
      ),
      messageId: 'skipsMissing',
    },
    ...harmlessInV8.map((code) => ({ code, strictness: 'strict' as const, messageId: 'engineDependent' })),
  ],
});
