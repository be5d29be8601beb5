import rule from '../../../rules/index/no-unchecked-sentinel.js';
import { type Case, type InvalidCase, testRule } from '../rule-cases.js';

const provedOrChecked: (string | Case)[] = [
  'function f(xs: string[], x: string) { const i = xs.indexOf(x); if (i !== -1) xs.splice(i, 1); }',
  'function f(xs: string[], x: string) { const i = xs.indexOf(x); if (i < 0) return; xs.splice(i, 1); }',
  'function f(xs: string[], x: string) { let i = xs.indexOf(x); if (i === -1) i = xs.length; return xs.slice(0, i); }',
  'function f(xs: string[], x: string) { const i = xs.indexOf(x); if (~i) xs.splice(i, 1); }',
  'function f(xs: string[], x: string) { let i; while ((i = xs.indexOf(x)) >= 0) xs.splice(i, 1); }',
  'const f = (xs: string[], x: string) => [xs.splice(xs.indexOf(x) >>> 0, 1), xs.slice(xs.indexOf(x) + 1), xs[xs.indexOf(x)]];',
  'function f(xs: string[], x: string) { if (xs.includes(x)) xs.splice(xs.indexOf(x), 1); }',
  'function f(xs: string[], x: string) { if (!xs.includes(x)) return; xs.splice(xs.indexOf(x), 1); }',
  "function f(xs: string[], x?: string) { if (x && !xs.includes(x)) return; xs.splice(x ? xs.indexOf(x) : 0, 0, 'a'); }",
  'function f(xs: string[], x: string) { if (xs.indexOf(x) > -1) xs.splice(xs.indexOf(x), 1); }',
  'function f(xs: string[], p: (x: string) => boolean) { if (xs.some(p)) xs.splice(xs.findIndex(p), 1); }',
  'function f(xs: string[], seen: Set<string>, x: string) { if (seen.delete(x)) xs.splice(xs.indexOf(x), 1); }',
  "const f = (s: string) => (s.includes(':') ? s.slice(0, s.indexOf(':')) : s);",
  'function f(xs: { id: number }[]) { const x = xs.find((y) => y.id > 1); if (x) xs.splice(xs.indexOf(x), 1); }',
  'function f(xs: string[]) { for (const x of xs.filter(Boolean)) xs.splice(xs.indexOf(x), 1); }',
  'function f(xs: number[]) { xs.splice(xs.indexOf(Math.max(...xs)), 1); }',
  'function f(xs: string[], x: string) { xs.push(x); try { console.log(xs); } finally { xs.splice(xs.indexOf(x), 1); } }',
  'interface N { parent: N; children: N[] } function f(n: N) { n.parent.children.splice(n.parent.children.indexOf(n), 1); }',
  "const levels = ['low', 'high'] as const; const f = (level: 'low' | 'high') => levels.slice(levels.indexOf(level));",
  "function drop(xs: string[], i: number) { if (i >= 0) xs.splice(i, 1); } const f = (xs: string[]) => drop(xs, xs.indexOf('a'));",
  "function need(xs: string[], x: string) { const i = xs.indexOf(x); if (i < 0) throw new Error(x); return i; } const f = (xs: string[]) => xs.splice(need(xs, 'a'), 1);",
  'function f(xs: { on: boolean }[]) { const i = xs.findIndex((x) => x.on); const x = xs[i]; if (!x) return; xs.splice(i, 1); }',
  'function f(xs: { on: boolean }[]) { const i = xs.findIndex((x) => x.on); if (xs[i]) xs[i].on = false; }',
  "function f(rope: { indexOf(x: string): number }, xs: string[]) { xs.splice(rope.indexOf('a'), 1); }",
  'function f(xs: object[], ys: object[], x: object) { if (ys.indexOf(x) !== -1) xs.splice(xs.indexOf(x), 1); }',
  {
    code: "import { state } from './state'; function f(x: object) { state.open.push(x); state.open.splice(state.open.indexOf(x), 1); }",
    files: { 'state.ts': 'export const state = { open: [] as object[] };' },
  },
  'function f(xs: string[], x: string) { const i = xs.indexOf(x); xs.splice(i, i < 0 ? 0 : 1); }',
  'function f(xs: string[], x: string) { const i = xs.indexOf(x); return xs.slice(0, i === -1 ? undefined : i); }',
  'function f(xs: string[], ys: string[]) { ys.filter((y) => xs.includes(y)).forEach((y) => xs.splice(xs.indexOf(y), 1)); }',
  "function f(xs: string[], ys: string[]) { for (const i of ys.map((y) => xs.indexOf(y))) if (i >= 0) xs[i] = ''; }",
  'class A { xs: { id: number }[] = []; at(id: number) { for (let i = 0; i < this.xs.length; i++) if (this.xs[i].id === id) return this.xs[i]; return null; } drop(id: number) { const x = this.at(id); if (x) this.xs.splice(this.xs.indexOf(x), 1); } }',
  { js: true, code: "class A { reset(saved) { saved[A.keys.indexOf('top')] = 0; } } A.keys = ['left', 'top'];" },
  "class A { static keys = ['left', 'top']; reset(saved: number[]) { saved[A.keys.indexOf('top')] = 0; } }",
  { js: true, code: 'function f(xs, x) { const seen = {}; seen[xs.indexOf(x)] = true; return seen; }' },
  'function f(hits: object[], byKey: Record<string, object>, key: string) { const hit = byKey[key]; if (!hit) hits.push((byKey[key] = {})); else hits.splice(hits.indexOf(hit), 1); }',
];

const unproved: InvalidCase[] = [
  {
    code: "class A { keys = ['left', 'top']; drop() { «this.keys.splice(this.keys.indexOf('top'), 1)»; } }",
    messageId: 'fromEnd',
  },
  {
    code: 'export function f(xs: string[], x: string) {\n  «xs.splice(xs.indexOf(x), 1)»;\n}',
    messageId: 'fromEnd',
    rewrites: [
      [
        'decision',
        'export function f(xs: string[], x: string) {\n  const index = xs.indexOf(x);\n  if (index !== -1) xs.splice(index, 1);\n}',
      ],
    ],
  },
  {
    code: 'export function f(xs: string[], index: string, on: boolean) { if (on) «xs.splice(xs.indexOf(index), 1)»; else xs.pop(); }',
    messageId: 'fromEnd',
    rewrites: [
      [
        'decision',
        'export function f(xs: string[], index: string, on: boolean) { if (on) { const index_ = xs.indexOf(index); if (index_ !== -1) xs.splice(index_, 1); } else xs.pop(); }',
      ],
    ],
  },
  {
    code: 'class A { #xs: { id: number }[] = []; drop(id: number) { const at = this.#xs.findIndex((x) => x.id === id); «this.#xs.splice(at, 1)»; } }',
    messageId: 'fromEnd',
    rewrites: [
      [
        'decision',
        'class A { #xs: { id: number }[] = []; drop(id: number) { const at = this.#xs.findIndex((x) => x.id === id); if (at !== -1) this.#xs.splice(at, 1); } }',
      ],
    ],
  },
  {
    code: "function f(xs: string[]) { const end = xs.indexOf('--'); return «xs.slice(0, end)»; }",
    messageId: 'fromEnd',
    rewrites: [
      [
        'decision',
        "function f(xs: string[]) { const end = xs.indexOf('--'); return xs.slice(0, end === -1 ? undefined : end); }",
      ],
    ],
  },
  { code: 'const f = (xs: readonly number[]) => «xs.at(xs.findLastIndex((x) => x > 1))»;', messageId: 'fromEnd' },
  { code: "const f = (name: string) => «name.slice(0, name.lastIndexOf('.'))»;", messageId: 'fromEnd' },
  { code: 'const f = (xs: string[], x: string) => «xs.toSpliced(xs.indexOf(x), 1)»;', messageId: 'fromEnd' },
  {
    code: 'function f(xs: string[], x: string) { const i = xs.indexOf(x); if (i === -1) console.warn(x); «xs.splice(i, 1)»; }',
    messageId: 'fromEnd',
  },
  {
    code: 'function f(xs: string[], x: string) { const i = xs.indexOf(x); if (i < xs.length) «xs.splice(i, 1)»; }',
    messageId: 'fromEnd',
  },
  {
    code: 'function f(xs: string[], x: string, y: string) { if (xs.includes(y)) «xs.splice(xs.indexOf(x), 1)»; }',
    messageId: 'fromEnd',
  },
  {
    code: 'function on(xs: object[], x: object) { xs.push(x); return () => { «xs.splice(xs.indexOf(x), 1)»; }; }',
    messageId: 'fromEnd',
  },
  {
    code: "import { removeAt } from './lists'; const f = (xs: string[]) => «removeAt(xs, xs.indexOf('a'))»;",
    messageId: 'fromEnd',
    files: { 'lists.ts': 'export function removeAt<T>(xs: T[], i: number) { xs.splice(i, 1); }' },
  },
  {
    code: 'class A { xs: string[] = []; private at(x: string) { return this.xs.indexOf(x); } drop(x: string) { «this.xs.splice(this.at(x), 1)»; } }',
    messageId: 'fromEnd',
  },
  {
    code: "function at(xs: string[], x: string) { for (let i = 0; i < xs.length; i++) if (xs[i] === x) return i; return -1; } const f = (xs: string[]) => «xs.splice(at(xs, 'a'), 1)»;",
    messageId: 'fromEnd',
  },
  {
    code: 'export function f(xs, x) { var i; i = xs.indexOf(x); «Array.prototype.splice.call(xs, i, 1)»; }',
    js: true,
    messageId: 'fromEnd',
  },
  {
    code: 'function f(xs: { id: number }[], x: { id: number }) { «xs[xs.findIndex((y) => y.id === x.id)]» = x; }',
    messageId: 'write',
  },
  {
    code: 'function f(xs: { on: boolean }[]) { const i = xs.findIndex((x) => x.on); «xs[i]».on = false; }',
    messageId: 'update',
  },
  { code: "const f = (s: string) => «s.substring(0, s.indexOf(':'))»;", strictness: 'strict', messageId: 'asZero' },
  {
    code: 'function f(xs: string[], x: string, on: boolean) { if (on) xs.push(x); else «xs.splice(xs.indexOf(x), 1)»; }',
    messageId: 'fromEnd',
  },
  {
    code: "function f(text: string) { for (const line of text.split(';')) { if (!line.trim()) continue; console.log(«line.slice(0, line.indexOf('='))»); } }",
    messageId: 'fromEnd',
  },
  { code: "const f = () => «location.href.slice(location.href.indexOf('?'))»;", messageId: 'fromEnd' },
  { code: "export const user = (email) => «email.slice(0, email.indexOf('@'))»;", js: true, messageId: 'fromEnd' },
  {
    code: "function f(raw: string) { if (raw.charCodeAt(0) === 47) return «raw.slice(1, raw.lastIndexOf('/'))»; }",
    strictness: 'strict',
    messageId: 'fromEnd',
  },
  {
    code: 'function f(xs: string[], x: string, to: number) { const from = xs.indexOf(x); if (from === to) return; return «xs.splice(from, 1)»; }',
    messageId: 'fromEnd',
  },
  {
    code: "const cut = (xs: string[], at: number) => xs.splice(at, 1); const where = (xs: string[]) => xs.indexOf('a'); const f = (xs: string[]) => «cut(xs, where(xs))»;",
    messageId: 'fromEnd',
  },
  {
    code: "function f(xs: string[], ys: string[]) { «xs.splice(xs.indexOf('a'), 1)»; «ys.splice(ys.indexOf('a'), 1)»; }",
    messageId: 'fromEnd',
  },
  {
    code: "function f(xs: { tags: string[] }[]) { const i = xs.findIndex(Boolean); «xs[i]».tags.push('a'); Object.assign(«xs[i]», {}); }",
    messageId: 'update',
  },
  {
    code: "function f(xs: string[], ys: string[]) { for (const i of ys.map((y) => xs.indexOf(y))) «xs[i]» = ''; }",
    messageId: 'write',
  },
];

const evident: [code: string, sign: string][] = [
  [
    'function f(xs: string[], x: string) { const i = xs.indexOf(x); «xs.splice(i, 1)»; return i !== -1; }',
    'tested for -1',
  ],
  [
    'const xs = ["a"]; const has = (x: string) => xs.indexOf(x) >= 0; function drop(x: string) { «xs.splice(xs.indexOf(x), 1)»; }',
    'tested for -1',
  ],
  [
    'function f(all: string[], x: string) { const xs = all.filter(Boolean); return «xs.slice(xs.indexOf(x))»; }',
    'filtered',
  ],
  [
    'let ids: object[] = []; function reset() { ids = []; } function f() { const id = {}; setTimeout(() => «ids.splice(ids.indexOf(id), 1)»); ids.push(id); }',
    'emptied',
  ],
  [
    'export class A { ids: string[] = []; drop(id: string) { «this.ids.splice(this.ids.indexOf(id), 1)»; } }',
    'any caller',
  ],
  ["const f = () => «location.href.slice(location.href.indexOf('?'))»;", 'outside'],
];

testRule(rule, {
  valid: [
    {
      code: "import { indexOfMax } from 'collection-contracts'; export const best = (rows: { n: number }[]) => rows[indexOfMax(rows, (row) => row.n)].n;",
      strictness: 'strict',
    },
    'export function star(rows: { id: string; isStarred: boolean }[], row: { id: string }) { const at = rows.findIndex((one) => one.id === row.id); rows[at].isStarred = true; }',
    ...provedOrChecked.map((item): Case => ({
      ...(typeof item === 'string' ? { code: item } : item),
      strictness: 'strict',
    })),
    "const f = (s: string) => s.substring(0, s.lastIndexOf('/'));",
    "const print = (n: number) => `n:${n}`; function f() { const text = print(1); return text.slice(0, text.indexOf(':')); }",
    "function f(raw: string) { if (raw.charCodeAt(0) === 47) return raw.slice(1, raw.lastIndexOf('/')); }",

    'function f(xs: string[], x: string) { xs.splice(xs.indexOf(x), 1); }',
    'export function f(xs: string[], byId: Record<string, object>, id: string) { const one = byId[id]; if (!one) return; xs.splice(xs.indexOf(id), 1); }',
    'export class A { ids: string[] = []; drop(id: string) { this.ids.splice(this.ids.indexOf(id), 1); } first() { this.drop(this.ids[0]); } }',
    {
      strictness: 'strict',
      code: 'function f(xs: number[]) { const odd = xs.filter((x) => x % 2); if (odd.length > 1) xs.splice(xs.findIndex((x) => x % 2), 1); }',
    },
  ],
  invalid: [
    {
      code: 'export function nameOf(rows, id) { const at = rows.findIndex((row) => row.id === id); return «rows[at]».name; }',
      js: true,
      messageId: 'read',
    },
    { code: 'export function drop(ids, { id }) { «ids.splice(ids.indexOf(id), 1)»; }', js: true, messageId: 'fromEnd' },
    ...unproved.map((item): InvalidCase => ({ ...item, strictness: 'strict' })),
    ...evident.map(([code, message]) => ({ code, message, messageId: 'fromEnd' })),
    {
      strictness: 'strict',
      code: 'declare function findFirstIndex(xs: string[], x: string): number; const f = (xs: string[]) => «xs.splice(findFirstIndex(xs, "a"), 1)»;',
      messageId: 'fromEnd',
    },
  ],
});
