import rule from '../../../rules/index/valid-emptiness-check.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    'export function f(...parts: unknown[]) { if (!parts || !Array.isArray(parts)) throw new Error(); return parts[0]; }',
    'export function f(xs: number[], use: (n: unknown) => void) { const big = xs.filter((x) => x > 9); const { length } = big; if (big && length) use(big[1]); }',
    'export function f(x: number, use: (n: unknown) => void) { const seen: number[] = []; seen.push(x); if (seen) { seen.forEach(use); } }',
    'export class Tree { kids: Tree[] | null = null; add(kid: Tree) { if (!this.kids) this.kids = []; this.kids.push(kid); } }\nexport class Root extends Tree { f() { if (this.kids) this.kids[0].add(this); } }',
    'declare function get(): Promise<{ body: { rows: string[] } }>; async function load(): Promise<string[]> { const reply = await get(); return reply.body.rows; } export async function f() { const rows = await load(); if (rows) return rows[0]; throw new Error(); }',
    { code: 'export function f(xs, ys, n, use) { return (xs?.length ?? 0) > 1; }', js: true },
    { code: 'export function f(xs, ys, n, use) { if (xs && xs.length) use(xs[xs.length - 1].id); }', js: true },
    {
      code: "export function f(xs, ys, n, use) { // const skipped = ['a'];\nconst skipped = []; return skipped.includes(n); }",
      js: true,
    },
    { code: 'export function f(xs: number[]) { if (!xs) return 0; return xs[0]; }' },
    {
      code: 'export function f(xs, ys, n, use) { const shown = useMemo(() => { if (n) return; return xs.filter((x) => x.on); }); return shown ? 1 : 2; }',
      js: true,
    },
    { code: untyped('let zs; if (n) zs = xs.map((x) => x); if (zs) use(1); else use(2);'), js: true },
    { code: untyped('while (xs && xs.length) xs.pop();'), js: true },
    { code: untyped('while (xs && xs[0] === n) xs.shift();'), js: true },
    { code: untyped("const skipped = [ /* 'a' */ ]; return skipped.includes(text);"), js: true },
    { js: true, code: untyped('var ids; if (n) ids = rows.map((one) => one.id); return () => (ids ? 1 : 0);') },
    typed('const big = xs.filter((x) => x > n); if (big && big.length > 0) use(big);'),
    { code: untyped('var found = xs && xs.filter((x) => x > n); if (found) use(found[0]);'), js: true },
    { code: untyped('var cache; use(() => { if (!cache) cache = xs.map((x) => x + 1); return cache; });'), js: true },
    { code: untyped('if (row.filter(text)) use(row);'), js: true },
    typed('const match = /a/.exec(text); if (match) use(match[0].length);'),
    typed('if (rows.length === 0) { rows.push(row); use(rows[0].id); }'),
    typed('use(xs.length >= 0 && xs.length <= 3);'),
    typed('const all: number[] = []; use(all); use(all.includes(n));'),
    { code: untyped('use(!xs || xs.length === 0, xs && xs.length);'), js: true },
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n, use) { return xs?.length ?? «0 > 1»; }',
      js: true,
      messageId: 'fallbackCompared',
    },
    {
      code: 'export function f(xs, ys, n, use) { if («xs.filter((x) => x.on)» !== undefined) use(); }',
      js: true,
      messageId: 'alwaysTruthy',
    },
    {
      code: "export function f(xs, ys, n, use) { const all = Array.from(xs); return «all» ? 'some' : 'none'; }",
      js: true,
      messageId: 'neverMissing',
    },
    {
      code: 'export function f(xs, ys, n, use) { const on = xs.filter((x) => x.on).sort(use); return «on» || ys; }',
      js: true,
      messageId: 'neverMissing',
    },
    {
      code: 'export class A { tabs = []; f() { if (this.tabs) return «this.tabs[this.tabs.length - 1]».id; } }',
      js: true,
      messageId: 'thenFirst',
    },
    {
      code: 'export function f(xs, ys, n, use) { xs.shift(); if («xs») use(xs.join()); else use(); }',
      js: true,
      messageId: 'neverMissing',
    },
    { code: 'export const f = (...rest) => («rest» ? 1 : 2);', js: true, messageId: 'neverMissing' },
    {
      code: "export function f(xs, ys, n, use) { const shown = useMemo(() => xs.filter((x) => x.on)); if (!«shown») return 'none'; return shown; }",
      js: true,
      messageId: 'neverMissing',
    },
    {
      code: 'export class A { xs = [1]; get odd() { return this.xs.filter((x) => x % 2); } f() { return «this.odd» ? 1 : 2; } }',
      messageId: 'neverMissing',
    },
    {
      code: 'declare function load(): Promise<number[]>; export async function f() { const xs = await load(); if (!«xs») throw new Error(); return xs[0]; }',
      messageId: 'neverMissing',
    },
    {
      code: 'export function f(xs, ys, n, use) { const isSole = «xs.length = 1»; use(isSole); }',
      js: true,
      messageId: 'assigned',
    },
    {
      code: "export function f(xs, ys, n, use) { return `${«xs.length» && 'some'}`; }",
      js: true,
      messageId: 'rendersZero',
    },
    {
      code: untyped("const lines = text.split(','); while («lines» && lines[0].endsWith('x')) lines.shift();"),
      js: true,
      messageId: 'drained',
    },
    { code: untyped('while («xs») use(xs.pop());'), js: true, messageId: 'drained' },
    { code: untyped('if («!xs && !xs[0]») return;'), js: true, messageId: 'wrongJoin' },
    {
      code: typed('if («xs.filter((x) => x > n)») return 1;'),
      messageId: 'alwaysTruthy',
      rewrites: [['decision', typed('if (xs.filter((x) => x > n).length) return 1;')]],
    },
    { code: untyped('var big = xs.filter((x) => x > n); if (!«big») return;'), js: true, messageId: 'alwaysTruthy' },
    { code: typed("use(«Object.keys(row)» || ['id']);"), messageId: 'alwaysTruthy' },
    {
      code: typed('const big = n > 0 ? rows.filter((one) => one.id > n) : []; if (big) use(«big[0]».id);'),
      messageId: 'thenFirst',
    },
    {
      code: 'class Box { layers?: { size: number }[]; outer() { return this.layers ? «this.layers[0]».size : 0; } }',
      messageId: 'thenFirst',
      rewrites: [
        [
          'decision',
          'class Box { layers?: { size: number }[]; outer() { return this.layers && this.layers.length > 0 ? this.layers[0].size : 0; } }',
        ],
      ],
    },
    { code: typed('if (rows !== null) use(«rows[0]».id);'), strictness: 'strict', messageId: 'thenFirst' },
    {
      code: typed('use(«xs.length < 0»);'),
      messageId: 'constant',
      rewrites: [['decision', typed('use(xs.length === 0);')]],
    },
    { code: typed('use(«new Set(xs).size >= 0»);'), messageId: 'constant' },
    {
      code: untyped('use(«xs === []»);'),
      js: true,
      messageId: 'freshArray',
      rewrites: [['decision', untyped('use(xs.length === 0);')]],
    },
    { code: typed('if (!rows.length) use(«rows[0]».id);'), messageId: 'inverted' },
    {
      code: typed('const seen = new Set<number>(); for (const x of xs) if (!«seen».has(x)) use(x);'),
      messageId: 'neverFilled',
    },
    {
      code: untyped('var errors = []; if (n) errors.push(n); if («errors») throw errors;'),
      js: true,
      messageId: 'alwaysTruthy',
    },
    { code: untyped('if («xs.length = 0») use(xs);'), js: true, messageId: 'assigned' },
    { code: untyped('use(«!xs.length === 0»);'), js: true, messageId: 'negated' },
    { code: untyped('use(«!xs && xs.length === 0»);'), js: true, messageId: 'wrongJoin' },
    { code: untyped('use(«xs || xs.length > 0»);'), js: true, messageId: 'wrongJoin' },
    { code: untyped('if (xs.length === 0) return «xs[0]»;'), js: true, messageId: 'inverted' },
  ],
});
