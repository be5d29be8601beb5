import rule from '../../../rules/mapping/valid-callback-result.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    {
      code: 'export const f = (xs) => xs.reduce((sum, x) => { x.each(() => { return; }); return sum + 1; }, 0);',
      js: true,
    },
    { code: 'export function f(xs) { xs.map((x) => { x.run(); }); }', js: true },
    { code: 'export const f = (xs) => Promise.all(xs.map(async (x) => { await x.run(); }));', js: true },
    {
      code: 'export const f = (db) => { const query = db.find(function (error) { console.log(error); }); return query; };',
      js: true,
    },
    { code: 'export const f = (xs) => xs.filter((x) => { if (x.on) return true; });', js: true },
    { code: 'export const f = (words) => words.reduce((text, word) => text + word.toUpperCase());', js: true },
    { code: 'export const f = (xs) => xs.reduce((a, b) => (a.n > b.n ? a : b));', js: true },
    { code: 'export const f = (xs) => xs.reduce((sum, x) => sum + x.n, 0);', js: true },
    { code: 'export function f(xs) { xs.forEach((x) => { if (!x) return false; x.run(); }); }', js: true },
    { code: 'export function f(xs) { xs.forEach((x) => { if (x) return x.run(); }); }', js: true },
    { code: 'export const f = (tree) => tree.nodes().filter(Boolean).forEach((x) => x.run()).print();', js: true },
    {
      code: 'export class V { open(model) { this.watch = model.changes.map(() => { this.draw(); }); } close() { this.watch.end(); } }',
      js: true,
    },
    'export function f(rows: { id?: string; on: boolean }[]) { rows.forEach((row) => { if (!row.id) { return false; } else { row.on = true; } }); }',
    'export const f = (xs: number[]) => xs.reduce((last, x) => x, 0);',
  ],
  invalid: [
    {
      code: 'export const f = (xs) => xs.every(«(x) => { if (x < 0) return false; }»);',
      js: true,
      messageId: 'sometimes',
    },
    { code: 'export const f = (xs) => xs.map(«(x) => { x * 2; }»);', js: true, messageId: 'nothing' },
    {
      code: 'export const f = (xs) => xs.filter(«(x) => { x.n > 1; }»);',
      js: true,
      messageId: 'nothing',
      rewrites: [['decision', 'export const f = (xs) => xs.filter((x) => { return x.n > 1; });']],
    },
    { code: 'export const f = (xs) => Promise.all(xs.map(«(x) => { x.run(); }»));', js: true, messageId: 'nothing' },
    {
      code: 'export const f = (xs) => xs.reduce(«(all, x) => { all[x.id] = x; }», {});',
      js: true,
      messageId: 'nothing',
    },
    {
      code: 'export const f = (xs) => xs.reduce(«(sum, x) => { if (x.on) return sum + 1; }», 0);',
      js: true,
      messageId: 'sometimes',
    },
    {
      code: 'export const f = (xs) => xs.map(«(x) => { if (x.on) return x; }»);',
      js: true,
      strictness: 'strict',
      messageId: 'sometimes',
    },
    { code: 'export const f = (xs) => xs.reduce((all, x) => «all.push(x)», []);', js: true, messageId: 'length' },
    {
      code: 'export const f = (xs) => «xs.reduce((sum, x) => sum + x.n)»;',
      js: true,
      messageId: 'unseeded',
      rewrites: [['decision', 'export const f = (xs) => xs.reduce((sum, x) => sum + x.n, 0);']],
    },
    {
      code: 'export function f(xs) { xs.forEach((x) => { if (x.on) «return true;» x.run(); }); return false; }',
      js: true,
      messageId: 'ignored',
    },
    {
      code: 'export function f(xs) { var hit; xs.forEach((x) => { if (x.on) { hit = x; «return false;» } }); hit.run(); }',
      js: true,
      messageId: 'ignored',
      rewrites: [
        [
          'decision',
          'export function f(xs) { var hit; xs.some((x) => { if (x.on) { hit = x; return true; } }); hit.run(); }',
        ],
      ],
    },
    {
      code: 'export function f() { const doubled = «[1, 2].forEach((x) => x * 2)»; return doubled; }',
      js: true,
      messageId: 'undefined',
    },
    {
      code: 'export const f = (xs) => xs.reduce(«(sum, x) => { if (!x) return; return sum + x.n; }», 0);',
      js: true,
      messageId: 'sometimes',
    },
    { code: 'export const f = (xs, id) => xs.find(«(x) => { x.id === id; }»);', js: true, messageId: 'nothing' },
    { code: 'export const f = (xs) => xs.map(«(x) => { id: x.id; }»);', js: true, messageId: 'nothing' },
    {
      code: 'export const f = (ids: string[]) => ids.reduce((«table», id) => ({ [id]: true }), {});',
      messageId: 'forgets',
    },
  ],
});
