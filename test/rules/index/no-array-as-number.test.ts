import rule from '../../../rules/index/no-array-as-number.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: 'export function f(moves, at) { const rest = moves.slice(1); return rest.map(at, -1) - 1; }', js: true },
    { code: 'export const before = (edit, cursor) => edit.changes.map(cursor) - 1;', js: true },
    {
      code: "export function f(xs, ys, n, use) { if (typeof n.items === 'number') return n.items < 1; for (const x of n.items) use(x); }",
      js: true,
    },
    typed('for (let i = 0; i < xs.length; i++) use(xs[i]);'),
    { code: untyped('if (!Array.isArray(xs)) return xs > 0; xs.push(1);'), js: true },
    { code: untyped("var size = text.split(','); size = size.length; use(size > 1);"), js: true },
    { code: untyped('use(text.length, text > 0);'), js: true },
    { code: untyped('for (var i = 0; i < n; i++) use(xs[i]);'), js: true },
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n, use) { if («n.items» < 1) return; for (const x of n.items) use(x); }',
      js: true,
      messageId: 'missingLength',
    },
    {
      code: 'export function f(xs, ys, n, use) { let i = «xs»; while (i--) use(xs[i]); }',
      js: true,
      messageId: 'missingLength',
    },
    {
      code: 'export function f(xs, ys, n, use) { if (xs.length === «ys») ys.forEach(use); }',
      js: true,
      messageId: 'missingLength',
    },
    { code: untyped('if («row.cells» > 0) row.cells.forEach(use);'), js: true, messageId: 'missingLength' },
    {
      code: untyped('for (var i = 0; i < «xs»; i++) use(xs[i]);'),
      js: true,
      messageId: 'missingLength',
      rewrites: [['decision', untyped('for (var i = 0; i < xs.length; i++) use(xs[i]);')]],
    },
    {
      code: untyped('for (var i = 0, last = row.cells; i < «last»; i++) use(row.cells[i]);'),
      js: true,
      messageId: 'missingLength',
    },
    {
      code: untyped('use(xs[«xs» - 1]);'),
      js: true,
      messageId: 'missingLength',
      rewrites: [['decision', untyped('use(xs[xs.length - 1]);')]],
    },
    { code: untyped('use(«Object.keys(row)» > 0);'), js: true, messageId: 'missingLength' },
    { code: untyped('var found = xs.filter((x) => x > n); use(«found» === 0);'), js: true, messageId: 'missingLength' },
    { code: untyped('xs.push(n); use(«xs» > 10);'), js: true, messageId: 'missingLength' },
    { code: untyped('for (var i = «xs» - 1; i >= 0; i--) use(xs[i]);'), js: true, messageId: 'missingLength' },
    { code: untyped('use(xs[Math.floor(Math.random() * «xs»)]);'), js: true, messageId: 'missingLength' },
  ],
});
