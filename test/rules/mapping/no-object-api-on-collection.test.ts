import rule from '../../../rules/mapping/no-object-api-on-collection.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    'export const f = (job: { id: string; locks?: Set<string> }) => JSON.stringify(job);',
    { code: 'export function f(vector) { vector.set(0, vector.get(1)); return vector.length; }', js: true },
    {
      code: "import { Store } from 'store'; const store = new Store(); export const f = (k, option) => [store.has(k), store.get(k), store[option]];",
      js: true,
    },
    { code: '/** @param {Map<string, number>} rates */ export const rate = (rates, zone) => rates[zone];', js: true },
    {
      code: '/** @param {Map<string, number>} rates */ function rate(rates, zone) { return rates[zone]; } rate({ a: 1 }, "a");',
      js: true,
      strictness: 'strict',
    },
    { code: 'var methods = Set.prototype; export const call = (set, name) => methods[name].call(set);', js: true },
    "const f = (o: Record<string, number>) => [Object.keys(o), 'a' in o, o['a'], { ...o }, JSON.stringify(o)];",
    "const f = (m: Map<string, number>) => [[...m], Object.fromEntries(m), JSON.stringify([...m]), JSON.stringify(Object.fromEntries(m)), m[Symbol.iterator], m['size']];",
    'const f = (tags: Set<string>) => JSON.stringify({ tags }, (_key, value) => (value instanceof Set ? [...value] : value));',
    'const f = (state: { tags: Set<string> }) => JSON.stringify({ ...state, tags: [...state.tags] });',
    'class Tags extends Set<string> { toJSON() { return [...this]; } } const f = (tags: Tags) => JSON.stringify({ tags });',
    'class A { #seen = new Set<string>(); get seen() { return this.#seen; } } const f = (a: A) => JSON.stringify(a);',
    "const f = (x: Set<string> | string[]) => ('size' in x ? x.size : x.length);",
    'const f = (x: Map<string, number> | Record<string, number>) => (x instanceof Map ? [...x.keys()] : Object.keys(x));',
    'const ownKeys = (x: unknown) => (x instanceof Map ? Object.keys(x) : []);',
    'class Stack extends Set<number> { get length() { return this.size; } } const f = (s: Stack) => s.length;',
    "const f = (m: Map<string, number>) => Object.assign(m, { name: 'a' });",
    "const f = (s: Set<number>, method: 'add' | 'delete') => s[method](1);",
    {
      code: 'export function size(x) { return x instanceof Map ? x.size : Object.keys(x).length; } size(new Map());',
      js: true,
    },
    "(Set.prototype as any)['toJSON'] = () => [];",
    "function patch(s: Set<number>, name: 'map' | 'some') { (s as Set<number> & { map?: unknown; some?: unknown })[name] = 1; }",
    'const size = (x: object) => (x instanceof Map ? x.size : Object.keys(x).length); const f = (m: Map<string, number>) => size(m);',
    "const hasUnion = (s: Set<number>) => 'union' in s;",
    { code: "import _ from 'lodash'; export const f = () => _.toArray(new Set([1]));", js: true },
    {
      code: 'export function f(from, isMap) { const keys = isMap ? from.keys() : Object.keys(from); return [...keys].map((key) => (isMap ? from.get(key) : from[key])); }',
      js: true,
    },
  ],
  invalid: [
    ...[
      'const f = (maps: Map<string, number>[]) => maps.map((m) => «m["a"]»);',
      'function f(maps: Map<string, number>[]) { for (const m of maps.filter(Boolean)) «m["a"]» = 1; }',
      'const f = (byName: Record<string, Set<number>>) => Object.values(byName).map((s) => «s[0]»);',
      'const f = (groups: Map<string, Set<number>>) => { const s = groups.get("a")!; return «s[0]»; };',
      'interface Row { tags: Set<string> } const f = (rows: Row[]) => rows.map((row) => «row.tags[0]»);',
      'interface Row { tags: Set<string> } const f = (rows: Row[]) => rows.map(({ tags }) => «tags[0]»);',
      'declare function watch(on: (s: Set<string>) => void): void; watch((s) => «s[0]»);',
      'declare function keep<T>(make: () => T): T; const s = keep(() => new Set<string>()); «s[0]»;',
    ].map((code) => ({ code, messageId: 'brackets' })),
    { code: 'const f = (maps: Map<string, number>[]) => maps.map((m) => ({ «...m» }));', messageId: 'copy' },
    {
      code: 'export const f = (xs) => [new Set(xs), new Set()].map((s) => «s.length»);',
      js: true,
      messageId: 'length',
    },
    {
      code: 'const isEmpty = (o: object) => Object.keys(o).length === 0; const f = (maps: Map<string, number>[]) => maps.filter((m) => «isEmpty(m)»);',
      messageId: 'listing',
    },

    {
      code: 'const f = (m: Map<string, number>) => «Object.values(m)».filter(Boolean);',
      messageId: 'listing',
      rewrites: [['decision', 'const f = (m: Map<string, number>) => Array.from(m.values()).filter(Boolean);']],
    },
    {
      code: 'const f = (m: ReadonlyMap<string, number>) => «Object.keys(m)».length;',
      messageId: 'listing',
      rewrites: [['decision', 'const f = (m: ReadonlyMap<string, number>) => m.size;']],
    },
    {
      code: 'class A<M extends Map<string, number>> { constructor(private m: M) {} f() { for (const [k, v] of «Object.entries(this.m)») console.log(k, v); } }',
      messageId: 'listing',
    },
    {
      code: 'const { keys } = Object; class Registry extends Map<string, number> {} const f = (r: Registry) => «keys(r)»;',
      messageId: 'listing',
    },
    { code: 'const f = (m?: Map<string, number>) => «Object.keys(m ?? {})»;', messageId: 'listing' },
    {
      code: 'function f(m: Map<string, number>) { for (const k in «m») console.log(k); }',
      messageId: 'forIn',
      rewrites: [['decision', 'function f(m: Map<string, number>) { for (const k of m.keys()) console.log(k); }']],
    },
    {
      code: "export function f(m) { if (!m.has('a')) m.set('a', 1); return «Object.keys(m)»; }",
      js: true,
      messageId: 'listing',
    },
    {
      code: 'function names(m) { return «Object.keys(m)»; } export const all = names(new Map());',
      js: true,
      messageId: 'listing',
    },
    {
      code: 'const f = (s: Set<string>, k: string) => «k in s»;',
      messageId: 'membership',
      rewrites: [['decision', 'const f = (s: Set<string>, k: string) => s.has(k);']],
    },
    {
      code: "const f = (m: Map<string, number>) => [«Object.hasOwn(m, 'a')», «Object.prototype.hasOwnProperty.call(m, 'a')»];",
      messageId: 'membership',
    },
    {
      code: 'function f(m: Map<string, number>, k: string) { «(m as any)[k]» = 1; }',
      messageId: 'brackets',
      rewrites: [['decision', 'function f(m: Map<string, number>, k: string) { m.set(k, 1); }']],
    },
    {
      code: 'export class A { constructor() { this.cache = new Map(); } f(k) { return «this.cache[k]»; } }',
      js: true,
      messageId: 'brackets',
    },
    {
      code: '/** @param {Set<string>} s */ export const first = (s) => «s[0]»;',
      js: true,
      strictness: 'strict',
      messageId: 'brackets',
    },
    {
      code: 'const seen = new Set(); export const isEmpty = () => «seen.length» === 0;',
      js: true,
      messageId: 'length',
      rewrites: [['repair', 'const seen = new Set(); export const isEmpty = () => seen.size === 0;']],
    },
    {
      code: 'const f = (m: Map<string, number>) => ({ a: 1, «...m» });',
      messageId: 'copy',
      rewrites: [['decision', 'const f = (m: Map<string, number>) => ({ a: 1, ...Object.fromEntries(m) });']],
    },
    { code: 'const f = (m: Map<string, number>) => Object.assign({}, «m»);', messageId: 'copy' },
    {
      code: 'const f = (tags: Set<string>) => «JSON.stringify({ tags })»;',
      messageId: 'json',
      rewrites: [['decision', 'const f = (tags: Set<string>) => JSON.stringify({ tags: Array.from(tags) });']],
    },
    { code: 'const f = (m: Map<string, number>) => «JSON.stringify(m, null, 2)»;', messageId: 'json' },
    {
      code: 'interface State { users: { roles: Set<string> }[] } const f = (state: State) => «JSON.stringify(state)»;',
      messageId: 'json',
    },
    {
      code: 'class A { private byId = new Map<string, number>(); save() { return «JSON.stringify(this)»; } }',
      messageId: 'json',
    },
    {
      code: 'export function f() { let seen; seen = new Set(); return «seen.length»; }',
      js: true,
      messageId: 'length',
    },
    {
      code: 'const isBare = (o: object) => Object.keys(o).length === 0; const f = (m: Map<string, number>) => «isBare(m)»;',
      messageId: 'listing',
    },
    { code: 'const f = (x: Map<string, number> | Set<string>) => «Object.keys(x)»;', messageId: 'listing' },
    {
      code: "import { save } from './storage'; const f = (s: Set<string>) => «save('k', s)»;",
      messageId: 'json',
      files: {
        'storage.ts':
          'export const save = (key: string, value: unknown) => localStorage.setItem(key, JSON.stringify(value));',
      },
    },
    { code: 'const f = (m: Map<string, Set<string>>) => «JSON.stringify([...m])»;', messageId: 'json' },
    {
      code: "function f(m: Map<string, number>) { const o = m as unknown as Record<string, number>; return «o['a']»; }",
      messageId: 'brackets',
    },
    {
      code: 'const state = { tags: new Set() }; export const count = () => «state.tags.length»;',
      js: true,
      messageId: 'length',
    },
    {
      code: "import { load } from './load'; const prices = load(); export const price = «prices['a']»;",
      js: true,
      messageId: 'brackets',
      files: { 'load.ts': 'export const load = () => new Map<string, number>();' },
    },
    {
      code: 'function f(m: Map<string, number>) { for (const [k, v] of «Object.entries(m)») m.set(k + k, v); }',
      messageId: 'listing',
      rewrites: [
        [
          'decision',
          'function f(m: Map<string, number>) { for (const [k, v] of Array.from(m.entries())) m.set(k + k, v); }',
        ],
      ],
    },
    {
      code: "import _ from 'lodash'; const tags = new Set(['a']); export const f = () => «_.map(tags, String)»;",
      js: true,
      messageId: 'package',
      rewrites: [
        [
          'decision',
          "import _ from 'lodash'; const tags = new Set(['a']); export const f = () => _.map(Array.from(tags), String);",
        ],
      ],
    },
    {
      code: "import * as R from 'ramda'; const tags = new Set(['a']); export const f = () => «R.map(String)(tags)»;",
      js: true,
      messageId: 'package',
      rewrites: [
        [
          'decision',
          "import * as R from 'ramda'; const tags = new Set(['a']); export const f = () => R.map(String)(Array.from(tags));",
        ],
      ],
    },
    { code: 'const f = (limits: Map<string, number> | { a: number }) => ({ «...limits» });', messageId: 'copy' },
    { code: 'export const f = (m, k) => [m.keys(), m.get(k), «k in m»];', js: true, messageId: 'membership' },
    {
      code: 'const byTag = {}; export function f(k) { byTag[k] = byTag[k] || new Set(); return «byTag[k].length»; }',
      js: true,
      messageId: 'length',
    },
  ],
});
