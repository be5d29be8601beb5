import rule from '../../../rules/iterator/no-array-api-on-iterator.js';
import { testRule } from '../rule-cases.js';

const js = (body: string) => ({
  js: true,
  code: `const m = new Map([['a', 1]]); function* gen() { yield 1; }\n${body}`,
});
const all = (messageId: string, ...bodies: string[]) => bodies.map((body) => ({ ...js(body), messageId }));

testRule(rule, {
  valid: [
    { code: 'export function f(store) { store.set("a", 1); return store.keys()[0]; }', js: true },
    { code: 'export function f(table) { table.removeKey(table.get(1)); return table.keys().length; }', js: true },
    { code: 'import type { Table } from "missing"; export const f = (table: Table) => table.get(table.keys()[0]);' },
    js('[...m.keys()].length; Object.keys({}).length; Array.from(gen())[0]; m.size;'),
    js('m.keys().next().value; m.keys()[Symbol.iterator](); m.keys().map(String).toArray().length;'),
    js('let keys = m.keys(); keys = [...keys]; keys.length;'),
    js('export const f = (context) => context.keys().length;'),
    js('export const f = (flag) => (flag ? m.keys() : []).next;'),
    js('const it = gen(); if (typeof it.length === "number") it[0];'),
    js('function count(xs) { return Array.isArray(xs) ? xs.length : [...xs].length; } count(m.keys());'),
    'export const f = (xs: Iterable<number>) => (xs as any).length;',
    'export const f = (it: IterableIterator<number> & { length: number }) => it.length;',
  ],
  invalid: [
    {
      ...js('«m.keys().length»;'),
      messageId: 'length',
      rewrites: [['repair', js('Array.from(m.keys()).length;').code]],
    },
    {
      ...js('const it = gen(); «it[0]»;'),
      messageId: 'index',
      rewrites: [['decision', js('const it = gen(); Array.from(it)[0];').code]],
    },
    ...all(
      'length',
      'if («"aa".matchAll(/a/g).length» > 0) m.clear();',
      'export function f(text) { const hits = text.matchAll(/a/g); return «hits.length»; }',
      'export function f(cache) { return cache.has(1) ? «cache.values()?.length» : 0; }',
      '«gen().size»;',
      'const { «length» } = m.values();',
      'export const f = (userMap) => «userMap.keys().length»;',
      'const ids = () => m.keys(); «ids().length»;',
      'export class C { it = m.values(); count() { return «this.it.length»; } }',
    ),
    ...all(
      'index',
      '«m.values()[0]»;',
      'const it = m.keys(); for (let i = 0; i < m.size; i++) «it[i]»;',
      '«m.entries()[m.size - 1]»;',
    ),
    ...all('method', '«m.keys().sort»();', '«m.keys().includes»("a");', '«gen().join»(",");'),
    ...all(
      'properties',
      'for (const key in «m.keys()») m.get(key);',
      'JSON.stringify(«m.entries()»);',
      'Math.max.apply(null, «m.values()»);',
      'Array.prototype.slice.call(«m.values()»);',
    ),
    ...all(
      'argument',
      'function sum(xs) { let n = 0; for (let i = 0; i < xs.length; i++) n += xs[i]; return n; } sum(«m.values()»);',
    ),
    { code: 'export const f = (m: Map<string, number>) => «(m.keys() as any).length»;', messageId: 'length' },
    {
      code: 'export const f = (m: Map<string, number>) => «(m.keys() as unknown as string[])[0]»;',
      messageId: 'index',
    },
    {
      code: 'export function f(m: Map<string, number>) { const keys: any = m.keys(); return «keys.length»; }',
      messageId: 'length',
    },
    {
      code: 'export function f(m: Map<string, number>) { const keys = m.keys() as unknown as string[]; return «keys[0]»; }',
      messageId: 'index',
    },
  ],
});
