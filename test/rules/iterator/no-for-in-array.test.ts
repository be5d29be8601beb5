import rule from '../../../rules/iterator/no-for-in-array.js';
import { testRule } from '../rule-cases.js';

const js = (code: string) => ({ code, js: true });
const summing = 'export function f(xs: number[]) { let sum = 0; for (const i in «xs») sum += xs[i]; return sum; }';

testRule(rule, {
  valid: [
    { code: 'export function f(ids) { for (const id in ids) use(id, ids[id]); }', js: true },
    { code: 'export function f(props) { for (const prop in props) use(prop); }', js: true },
    summing,
    js('export function f(graph) { var all = graph.childNodes(1); for (var i in all) use(all[i]); }'),
    js('export function f(o) { for (var key in o) use(key.camelize(), o[key]); }'),
    'export function f(table: Record<string, string>) { for (const key in table) table[key].trim(); }',
    'export function f(xs: string[]) { for (const i in xs) if (Object.hasOwn(xs, i)) xs[i].trim(); }',
    'export function f(xs: string[]) { for (const i in xs) console.log(Number(i) + 1); }',
    'export function f(xs: number[], ys: number[]) { for (const i in xs) ys[i] = 0; }',
    'export function f(xs: number[]) { for (const _ in xs) return true; return false; }',
    js('export function f(o) { for (var key in o) o[key].run(); }'),
    js('export function f(o) { if (o.length) return; for (var key in o) o[key].run(); }'),
    js('export function f(o) { if (Array.isArray(o)) return o.length - 1; for (var key in o) o[key].run(); }'),
    js('var byId = []; export function put(x) { byId[x.id] = x; for (var id in byId) byId[id].run(); }'),
    js('var all = {}; export function f(k) { all[k] = {}; for (var name in all[k]) all[k][name](); }'),
    'export function f(names: string[]) { for (const at of Object.keys(names)) console.log(names[Number(at)]); }',
  ],
  invalid: [
    {
      code: 'export function f(ids: number[], names: Record<string, string>) { for (const id in «ids») console.log(names[id]); }',
      messageId: 'keyAsElement',
    },
    {
      code: 'export function f(names: string[]) { for (const name in «names») console.log(name); }',
      messageId: 'keyAsElement',
      rewrites: [['decision', 'export function f(names: string[]) { for (const name of names) console.log(name); }']],
    },
    {
      ...js('export function f(a, b) { var keys = Object.keys(b); for (var key in «keys») a[key] = b[key]; }'),
      messageId: 'keyAsElement',
    },
    {
      ...js('export function f(xs) { for (var i in «xs») if (i < xs.length - 1) use(xs[i + 1]); }'),
      messageId: 'keyAsNumber',
      message: '`i + 1` on line 1 joins two texts',
      rewrites: [
        ['decision', 'export function f(xs) { for (var i of xs.keys()) if (i < xs.length - 1) use(xs[i + 1]); }'],
      ],
    },
    {
      ...js(
        'export function f(text) { var parts = text.split(","); for (var i in «parts») if (i !== 0) use(parts[i]); }',
      ),
      messageId: 'keyAsNumber',
      message: 'is always true',
    },
    ...[
      'var hooks = {}; export function on(k, f) { (hooks[k] = []).push(f); } export function fire(k) { for (var n in «hooks[k]») hooks[k][n](); }',
      'export function f(xs) { xs.push(g()); for (var i in «xs») use(xs[i].name.length); }',
      'Array.prototype.last = last; export function f() { var xs = [1]; for (var i in «xs») use(xs[i]); }',
      'export function f(text) { var parts; if (text) parts = text.split(","); for (var i in «parts») parts[i].trim(); }',
    ].map((code) => ({ ...js(code), messageId: 'inherited' })),
    { ...js('export function f(o) { for (var plugin in «o.plugins») plugin.start(); }'), messageId: 'keyAsObject' },
    { ...js('export function f() { for (var i in «arguments») use(i + 1); }'), messageId: 'keyAsNumber', rewrites: [] },
    {
      ...js('export function f(el) { var all = el.childNodes; for (var i in «all») use(all[i]); }'),
      messageId: 'members',
    },
    { code: summing, strictness: 'strict', messageId: 'inherited' },
    {
      code: '/// <reference lib="dom" />\nconst links = document.links; for (const i in «links») console.log(links[i]);',
      messageId: 'members',
    },
    {
      code: 'export function f(userIds) { for (const id in «userIds») drop(id); }',
      js: true,
      messageId: 'keyAsElement',
    },
    {
      code: 'export function f(x) { if (isArray(x)) for (const part in «x») use(part); }',
      js: true,
      messageId: 'keyAsElement',
    },
    {
      code: 'export function f(open) { for (const h in «open») if (open[h]) h.close(); }',
      js: true,
      messageId: 'keyAsObject',
    },
    {
      code: 'export function f(x) { if (isArray(x)) { var all = x; for (x in «all») use(x); } }',
      js: true,
      messageId: 'keyAsElement',
    },
    {
      code: 'export function f(names: string[], seen: Set<string>) { for (const name in «names») if (seen.has(name)) return; }',
      messageId: 'keyAsElement',
    },
    {
      code: "export const f = (paths: string[]) => «Object.keys(paths)».some((path) => path.startsWith('a/'));",
      messageId: 'listedKeys',
    },
  ],
});
