import rule from '../../../rules/index/valid-slice-arguments.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    'export function drop(xs: string[], x: string) { xs.slice(xs.indexOf(x), 1); }',
    {
      code: 'export function f(xs, ys, n, use) { const width = ys.length; return xs.slice(width, n - width); }',
      js: true,
    },
    { code: 'export function removeFrom(xs, index) { xs.splice(index); }', js: true },
    {
      code: 'export function f(xs, ys, n, use) { for (let i = 0; i < xs.length; i++) if (xs[i].late) { xs.splice(i); break; } }',
      js: true,
    },
    {
      code: 'export function f(xs, ys, n, use) { const at = xs.findIndex(use); return xs.slice(0, at - 1); }',
      js: true,
    },
    {
      code: 'export function f(xs, ys, n, use) { const rest = xs.length % n; return rest > 0 ? xs.slice(0, -rest) : xs; }',
      js: true,
    },
    { code: 'export function f(xs, ys, n, use) { return [...xs.slice(0, n), 0, ...xs.slice(n)]; }', js: true },
    { code: untyped('for (let i = 0; i < xs.length; i += n) use(xs.slice(i, i + n));'), js: true },
    { code: untyped('for (let i = 0; i < xs.length; i++) if (xs[i] > n) { xs.splice(i); break; }'), js: true },
    { code: untyped('return xs.slice(0, 0);'), js: true },
    typed('const start = n, end = row.id; xs.splice(start, end - start); xs.splice(0, end); xs.splice(n, xs.length);'),
    typed('const at = xs.indexOf(n); if (at >= 0) return xs.splice(at);'),
    typed('xs.pop(); xs.splice(xs.indexOf(n));'),
    typed("use(text.slice(0, 4) === 'http', text.slice(-3) === '.js', text.substr(2, 1) === 'a', text.slice(1, -1));"),
    typed('const rest = xs.slice(5); use(rest, xs.slice(n, n + 1), xs.slice(n, xs.length - n));'),
    typed('const rope = { splice(start: number, end: number) { use(start, end); } }; rope.splice(n, n + 1);'),
  ],
  invalid: [
    { code: 'export function removeRow(rows, index) { «rows.splice(index)»; }', js: true, messageId: 'noCount' },
    {
      code: 'export function f(xs, ys, n, use) { use(() => «xs.splice(xs.indexOf(n))»); }',
      js: true,
      messageId: 'noCount',
    },
    {
      code: 'export function f(xs, ys, n, use) { for (let i = xs.length - 1; i >= 0; i--) if (xs[i].done) «xs.splice(i)»; }',
      js: true,
      messageId: 'noCount',
    },
    {
      code: 'export function f(xs, ys, n, use) { const at = xs.findIndex(use); return [...«xs.slice(0, at - 1)», ...xs.slice(at + 1)]; }',
      js: true,
      messageId: 'shortEnd',
    },
    {
      code: 'export function f(xs, ys, n, use) { return [...«xs.slice(0, n)», ...xs.slice(n)]; }',
      js: true,
      messageId: 'rejoined',
    },
    {
      code: 'export function f(xs, ys, n, use) { const rest = xs.length % n; return «xs.slice(0, -rest)»; }',
      js: true,
      messageId: 'minusZero',
    },
    {
      code: untyped('for (let i = 0; i < xs.length; i += n) use(«xs.slice(i, n)»);'),
      js: true,
      messageId: 'countAsEnd',
    },
    {
      code: untyped('for (let i = 0; i < xs.length; i += n) use(«xs.slice(i, i + n - 1)»);'),
      js: true,
      messageId: 'shortChunk',
    },
    { code: untyped('«xs.splice(1, xs.indexOf(n))»;'), js: true, messageId: 'swapped' },
    {
      code: untyped('for (let i = 0; i < xs.length; i++) if (xs[i] === n) { «xs.splice(i)»; break; }'),
      js: true,
      messageId: 'noCount',
    },
    { code: untyped('return «xs.slice(3, 0)»;'), js: true, messageId: 'nothing' },
    { code: untyped('return «xs.slice(n, 0)»;'), js: true, messageId: 'nothing' },
    {
      code: typed('«xs.splice(n, n + 1)»;'),
      messageId: 'endAsCount',
      rewrites: [['decision', typed('xs.splice(n, 1);')]],
    },
    {
      code: untyped('var from = ys[0], to = ys[1]; «xs.splice(from, to + 1)»;'),
      js: true,
      messageId: 'endAsCount',
      rewrites: [['decision', untyped('var from = ys[0], to = ys[1]; xs.splice(from, to + 1 - from);')]],
    },
    { code: typed("use(«text.substr(n, text.indexOf(';'))»);"), messageId: 'endAsCount' },
    { code: typed('const size = 20; use(«xs.slice(n * size, size)»);'), messageId: 'countAsEnd' },
    {
      code: typed('const at = xs.indexOf(n); use(«xs.slice(at, 1)»);'),
      messageId: 'countAsEnd',
      rewrites: [['decision', typed('const at = xs.indexOf(n); use(xs.slice(at, at + 1));')]],
    },
    {
      code: typed('const at = xs.indexOf(n); if (at >= 0) «xs.splice(at)»;'),
      messageId: 'noCount',
      rewrites: [['decision', typed('const at = xs.indexOf(n); if (at >= 0) xs.splice(at, 1);')]],
    },
    { code: typed('«rows.splice(n, row as any)»;'), messageId: 'elementAsCount' },
    { code: typed('«xs.splice(n, 0)»;'), messageId: 'nothing' },
    { code: typed('use(«xs.slice(-2, 0)»);'), messageId: 'nothing' },
    {
      code: typed('const firstRows = «rows.slice(10)»; use(firstRows);'),
      messageId: 'startAsCount',
      rewrites: [['decision', typed('const firstRows = rows.slice(0, 10); use(firstRows);')]],
    },
    {
      code: typed("use(«text.substring(0, 4) !== 'https'»);"),
      messageId: 'otherLength',
      rewrites: [['decision', typed("use(!text.startsWith('https'));")]],
    },
    { code: untyped("use(«text.slice(-3).toLowerCase() === '.json'»);"), js: true, messageId: 'otherLength' },
    {
      code: typed('use(«text.substring(0, -1)»);'),
      messageId: 'negative',
      rewrites: [['decision', typed('use(text.slice(0, -1));')]],
    },
    {
      code: typed('use(«text.slice(n - 40, n)»);'),
      messageId: 'fromEnd',
      rewrites: [['decision', typed('use(text.slice(Math.max(0, n - 40), n));')]],
    },
  ],
});
