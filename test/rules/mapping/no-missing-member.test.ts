import rule from '../../../rules/mapping/no-missing-member.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    { code: "export const f = (db) => db.select('id').join('tags', 'a', 'b').join('users', 'c', 'd');", js: true },
    {
      code: 'export function f(xs) { const form = xs.reduce((all, x) => { all[x.name] = x.value; return all; }, {}); return form.length * form.unit; }',
      js: true,
    },
    { code: 'export const f = (column) => column.options.length.toLowerCase();', js: true },
    { code: 'export function f(reader) { const out = {}; reader.read(out); return out.length; }', js: true },
    { code: 'export class C { run(a, b) { return a + b; } arity() { return this.run.length > 1; } }', js: true },
    { code: 'export function f(doc) { doc.tags = ["a"]; doc.tags.set(0, "b"); }', js: true },
    { code: 'export function f() { const head = { a: 1 }; delete head.length; return head; }', js: true },
    { code: 'export function f(s) { const xs = []; xs.total = s; for (const x of xs) use(xs.total); }', js: true },
    { code: 'export function f(xs: number[]) {\n// @ts-expect-error\nreturn xs[0].substring(1); }' },
    {
      code: "const api = {}; for (const verb of ['get', 'delete']) api[verb] = (url) => fetch(url); export const drop = (url) => api.delete(url);",
      js: true,
    },
    { code: 'export const count = (xs) => xs.size ?? xs.length;', js: true },
    { code: 'export function f() { var xs = []; xs.size = 3; return xs.size; }', js: true },
    { code: 'export function f() { var like = {}; like.length = 0; return like.length; }', js: true },
    { code: 'export function f(base) { var o = {}; Object.assign(o, base); return o.length; }', js: true },
    { code: 'export function f(options = {}) { return options.size + options.length; }', js: true },
    { code: 'export function f(expand) { let ids = []; ids.push(1); ids = expand(ids); return ids.size; }', js: true },
    { code: "export const f = ($rows) => $rows.filter('.on').each(function () {});", js: true },
    { code: 'export const f = (items = []) => items.size;', js: true },
    { code: 'Array.prototype.remove = function () {}; export const f = () => [1].remove(1);', js: true },
    {
      code: 'class Bag extends Set { map(f) { return [...this].map(f); } } export const f = () => new Bag().map(String);',
      js: true,
    },
    { code: 'export const f = (schema) => schema.string().trim().size(3);', js: true },
    { code: 'export const f = ({ length }) => length;', js: true },
    { code: 'export const f = (row) => row.Length;', js: true },
    { code: 'const f = (sides: Record<string, number>) => sides.length;' },
    { code: 'const f = (x: string[] | Record<string, string>) => (Array.isArray(x) ? x.length : 0);' },
    { code: 'export const f = (parsed) => parsed.childNodes.map(String);', js: true },
    { code: "export const f = () => document.querySelectorAll('a').forEach(console.dir);", js: true },
    { code: 'export const f = (page) => page.count > page.length;', js: true },
  ],
  invalid: [
    { code: 'export const f = (o) => «Object.keys(o).lengtgh»;', js: true, messageId: 'misspelt' },
    {
      code: "export function f(xs) { const ids = xs.split(','); return «ids.size» > 1; }",
      js: true,
      messageId: 'size',
      rewrites: [['repair', "export function f(xs) { const ids = xs.split(','); return ids.length > 1; }"]],
    },
    {
      code: 'export function f(xs) { const n = xs.length; return «n.length» > 1; }',
      js: true,
      messageId: 'size',
      rewrites: [['decision', 'export function f(xs) { const n = xs.length; return n > 1; }']],
    },
    {
      code: 'export function f(key) { var o = {}; o[key] = 1; return «o.length»; }',
      js: true,
      messageId: 'size',
      rewrites: [['decision', 'export function f(key) { var o = {}; o[key] = 1; return Object.keys(o).length; }']],
    },
    { code: 'export const App = {}; App.byId = {}; App.count = () => «App.byId.length»;', js: true, messageId: 'size' },
    {
      code: 'function Tree() { this.nodes = []; } Tree.prototype.count = function () { return «this.nodes.length»(); };',
      js: true,
      messageId: 'method',
      rewrites: [
        [
          'repair',
          'function Tree() { this.nodes = []; } Tree.prototype.count = function () { return this.nodes.length; };',
        ],
      ],
    },
    {
      code: "import { all } from './all'; export const f = () => «all().size»;",
      js: true,
      files: { 'all.js': 'export function all() { var xs = []; xs.push(1); return xs; }' },
      messageId: 'size',
    },
    {
      code: 'const f = (lock: { packages?: Record<string, { id: string }> }) => !«lock.packages?.length»;',
      messageId: 'size',
    },
    {
      code: 'const seen = new Set(); export const f = (x) => «seen.includes»(x);',
      js: true,
      messageId: 'method',
      rewrites: [['repair', 'const seen = new Set(); export const f = (x) => seen.has(x);']],
    },
    {
      code: 'const seen = new Set([1]); export const f = () => «seen.some»((x) => x > 0);',
      js: true,
      messageId: 'method',
      rewrites: [['repair', 'const seen = new Set([1]); export const f = () => Array.from(seen).some((x) => x > 0);']],
    },
    {
      code: 'const seen = new Set([1]); export const f = () => «seen.map»((x) => x * 2);',
      js: true,
      messageId: 'method',
      rewrites: [['decision', 'const seen = new Set([1]); export const f = () => Array.from(seen).map((x) => x * 2);']],
    },
    {
      code: 'var handlers = []; export const f = (g) => «handlers.each»(g);',
      js: true,
      messageId: 'method',
      rewrites: [['decision', 'var handlers = []; export const f = (g) => handlers.forEach(g);']],
    },
    {
      code: 'export function f(key, g) { var o = {}; o[key] = 1; «o.forEach»(g); }',
      js: true,
      messageId: 'method',
      rewrites: [['decision', 'export function f(key, g) { var o = {}; o[key] = 1; Object.values(o).forEach(g); }']],
    },
    {
      code: 'export function f(xs) { for (var i = 0; i < xs.length; i++) «i.toLowerCase»(); }',
      js: true,
      messageId: 'method',
    },
    {
      code: 'export const f = (xs) => «xs.lenght»;',
      js: true,
      messageId: 'misspelt',
      rewrites: [['decision', 'export const f = (xs) => xs.length;']],
    },
    { code: 'export function f(xs) { for (var i = 0; i < «length»; i++) xs[i](); }', js: true, messageId: 'bare' },
    {
      code: 'function f(key: string) { const changes = {}; changes[key] = 1; return «changes.length»; }',
      messageId: 'size',
    },
    {
      code: 'export class C { rows() { return []; } isEmpty() { return «this.rows.length» === 0; } }',
      js: true,
      messageId: 'uncalled',
    },
    {
      code: 'export class C { #pick(x) { use(x); } isEmpty() { return «this.#pick.size» === 0; } }',
      js: true,
      messageId: 'uncalled',
    },
    {
      code: 'const rows = []; export function f(id) { for (let i = 0; i < rows.length; i++) if («rows.id» === id) return; rows.push({ id }); }',
      js: true,
      messageId: 'whole',
    },
    {
      code: 'const byTag = new Map(); export function f(k) { if (!byTag.has(k)) byTag.set(k, []); return «byTag.get(k).size»; }',
      js: true,
      messageId: 'size',
    },
    {
      code: 'import _ from "lodash"; export function f(xs) { const byKind = _.groupBy(xs, "kind"); return «byKind.length»; }',
      js: true,
      messageId: 'size',
    },
    {
      code: 'export function f(xs) { const byId = xs.reduce((all, x) => { all[x.id] = x; return all; }, {}); return «byId.length»; }',
      js: true,
      messageId: 'size',
    },
    { code: "export const f = () => «document.querySelectorAll('a').map»(String);", js: true, messageId: 'dom' },
    {
      code: 'export function f(el) { const kids = el.childNodes; return «kids.indexOf»(document.body); }',
      js: true,
      messageId: 'dom',
    },
    { code: "export const f = (post) => «post.tags.inlcudes»('a');", js: true, messageId: 'typo' },
    {
      code: '/** @param {string[]} names */\nexport const f = (names) => names.length > 0 && «names.count» < 9;',
      js: true,
      messageId: 'size',
    },
    {
      code: 'export const f = (sizes: Record<string, number>) => «sizes.length» > 0 && Object.keys(sizes);',
      messageId: 'size',
    },
  ],
});
