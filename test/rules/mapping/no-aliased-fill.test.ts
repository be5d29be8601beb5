import rule from '../../../rules/mapping/no-aliased-fill.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    'export const f = (n: number, s: string) => [new Array(n).fill(0), new Array(n).fill(s), new Array(n).fill(null), new Float64Array(n).fill(n)];',
    'export const f = (n: number) => new Array(n).fill([]).map(() => []);',
    'export const f = (n: number) => new Array(n).fill(Object.freeze({}));',
    'export const f = (n: number) => Array.from({ length: n }, () => []);',
    'export function f(n: number) { const rows = new Array(n).fill([]); for (let i = 0; i < n; i++) { rows[i] = []; rows[i].push(i); } return rows; }',
    'export function f(n: number) { const rows = new Array(n).fill([]); rows[0] = [...rows[0], 1]; return rows; }',
    "const blank = { text: '' }; export const f = (n: number) => new Array(n).fill(blank);",
    'export const f = (n: number): (readonly number[])[] => new Array(n).fill([]);',
    'export const f = <T>(n: number, x: T) => new Array<T>(n).fill(x);',
    'export function f(n: number) { const xs = new Array(n).fill({ w: 1 }); return xs[0].w; }',
  ],
  invalid: [
    {
      code: 'function f(n: number) { const xs: number[][] = «new Array(n).fill([])»; xs[0].push(1); }',
      messageId: 'changed',
      rewrites: [
        [
          'decision',
          'function f(n: number) { const xs: number[][] = Array.from({ length: n }, () => []); xs[0].push(1); }',
        ],
      ],
    },
    {
      code: 'function f(n: number) { const grid = «Array(n).fill(Array(n).fill(0))»; grid[0][0] = 1; }',
      messageId: 'changed',
      rewrites: [
        [
          'decision',
          'function f(n: number) { const grid = Array.from({ length: n }, () => Array(n).fill(0)); grid[0][0] = 1; }',
        ],
      ],
    },
    {
      code: 'function f(n: number) { const xs = «new Array<{ n: number }>(n).fill({ n: 0 })»; for (const x of xs) x.n++; }',
      messageId: 'changed',
      rewrites: [
        [
          'decision',
          'function f(n: number) { const xs = Array.from({ length: n }, (): { n: number } => ({ n: 0 })); for (const x of xs) x.n++; }',
        ],
      ],
    },
    {
      code: 'class A { #sets: Set<number>[] = «Array(4).fill(new Set())»; put(x: number) { const set = this.#sets[x % 4]; set.add(x); } }',
      messageId: 'changed',
    },
    {
      code: 'const blank = { n: 0 }; function f() { const xs = «Array(3).fill(blank)»; xs.forEach((x, i) => { x.n = i; }); }',
      messageId: 'changed',
    },
    { code: 'function f(xs: number[][]) { «xs.fill([])»; xs[0].push(1); }', messageId: 'changed' },
    {
      code: 'function f(n: number) { const row = [0]; const grid = «Array.from({ length: n }, () => row)»; grid[0][0] = 1; }',
      messageId: 'changed',
    },
    {
      code: 'export const f = (n: number) => «new Array(n).fill([])»;',
      messageId: 'shared',
      rewrites: [['decision', 'export const f = (n: number) => Array.from({ length: n }, (): any[] => []);']],
    },
    {
      code: 'export function board(n) { const row = Array(n).fill(0); return «Array(n).fill(row)»; }',
      js: true,
      messageId: 'shared',
    },
  ],
});
