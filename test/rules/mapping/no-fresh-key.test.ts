import rule from '../../../rules/mapping/no-fresh-key.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    'export async function f(live: Set<object>, run: () => Promise<number>) { const job = {}; live.add(job); try { return await run(); } finally { live.delete(job); } }',
    'export function f(live: Set<object>) { const job = {}; try { live.add(job); return 1; } catch (error) { throw error; } finally { live.delete(job); } }',
    { code: 'export function f(row) { row.set("a", 1); return row.get({ plain: true }); }', js: true },
    {
      code: 'export async function f(rights) { await rights.add({ id: 1 }); return rights.has({ id: 1 }); }',
      js: true,
    },
    'const f = (s: Set<string>, x: number, y: number) => s.has([x, y].join());',
    'function f(s: Set<object>) { const key = {}; s.add(key); return s.has(key); }',
    'const none = {}; export const f = (s: Set<object>) => s.has(none);',
    'function on(s: Set<object>) { const entry = {}; const off = () => s.delete(entry); s.add(entry); return off; }',
    'function f(s: Set<object>, xs: number[]) { const key = {}; for (const x of xs) { if (!s.has(key)) s.add(key); } }',
    'class Points extends Set<number[]> { override has(p: number[]) { return p.length > 0; } } const f = (s: Points) => s.has([1, 2]);',
    'const f = (api: { get(options: object): void }) => api.get({ id: 1 });',
    'const all = new Set<A>(); class A { constructor() { all.add(this); } } const f = () => all.has(new A());',
    'export const f = (ids: string[]) => new Set(ids.map((id) => ({ id })));',
  ],
  invalid: [
    { code: 'const f = (walls: Set<[number, number]>, x: number) => «walls.has([x, x])»;', messageId: 'key' },
    { code: 'const f = (m: Map<Date, string>, t: number) => «m.get(new Date(t))»;', messageId: 'key' },
    {
      code: 'function f(seen: Set<object>, xs: number[]) { for (const x of xs) { const key = { x }; if («seen.has(key)») continue; seen.add(key); } }',
      messageId: 'key',
    },
    {
      code: 'const at = (x: number) => ({ x }); const f = (m: WeakMap<object, number>) => «m.get(at(1))»;',
      messageId: 'key',
    },
    {
      code: 'class A { s = new Set<() => void>(); run() {} stop() { «this.s.delete(this.run.bind(this))»; } }',
      messageId: 'key',
    },
    {
      code: 'const cache = new Map(); export function f(...args) { return «cache.get([...args])»; }',
      js: true,
      messageId: 'key',
    },
    {
      code: 'const cache = new Map(); export function f(...args) { if («cache.has(args)») return 1; cache.set(args, 1); }',
      js: true,
      messageId: 'key',
    },
    { code: 'const f = (xs: number[][]) => «xs.includes([1, 2])»;', messageId: 'element' },
    {
      code: 'export const f = (xs) => «xs.indexOf((x) => x.on)»;',
      js: true,
      messageId: 'callback',
      rewrites: [['decision', 'export const f = (xs) => xs.findIndex((x) => x.on);']],
    },
    { code: 'export const f = (ids: string[]) => [...«new Set(ids.map((id) => ({ id })))»];', messageId: 'distinct' },
  ],
});
