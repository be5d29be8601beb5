import rule from '../../../rules/mapping/no-map-over-holes.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    "const f = (n: number) => [new Array(n).fill(0).map((_, i) => i), [...Array(n)].map((_, i) => i), Array(n).join('-'), [...Array(n).keys()]];",
    'function f(n: number) { const xs = new Array(n); for (let i = 0; i < n; i++) xs[i] = i; return xs.map(String); }',
    'function f(n: number, load: (xs: number[]) => void) { const xs = new Array(n); load(xs); return xs.map(String); }',
    'const slots = new Array(8); export const put = (i: number) => { slots[i] = i; }; export const all = () => slots.map(String);',
    "const f = () => [new Array('a').map(String), new Array(1, 2).map(String)];",
  ],
  invalid: [
    {
      code: 'const f = (n: number) => «new Array(n).map((_, i) => i)»;',
      messageId: 'holes',
      rewrites: [['decision', 'const f = (n: number) => Array.from({ length: n }, (_, i) => i);']],
    },
    {
      code: 'function f(n: number) { const xs = Array<number>(n); «xs.forEach((_, i) => console.log(i))»; }',
      messageId: 'holes',
    },
    {
      code: 'function f(n: number) { const xs = new Array(n); «xs.forEach((_, i) => { xs[i] = i; })»; return xs; }',
      messageId: 'holes',
    },
    { code: 'export const f = (n) => «Object.keys(Array(n))»;', js: true, messageId: 'holes' },
    {
      code: 'export function f(n) { const xs = []; xs.length = n; return «xs.map(() => 0)»; }',
      js: true,
      messageId: 'holes',
    },
    {
      code: 'class Grid { rows: number[][]; constructor(n: number) { this.rows = new Array(n); this.rows = «this.rows.map(() => [])»; } }',
      messageId: 'holes',
    },
  ],
});
