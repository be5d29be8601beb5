import rule from '../../../rules/mapping/no-missing-flatten.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    { code: 'export function f(head, ...lists) { return head.concat(...lists); }', js: true },
    { code: 'export function f(...lists) { return run(...[].concat(...lists)); }', js: true },
    { code: 'export const stems = (files) => new Set(files.map((file) => file.slice(0, -3)));', js: true },
    { code: 'export const f = (xs) => [].concat(...xs.map((x) => [x, x]));', js: true },
    { code: 'export const f = (xs) => new Set(xs.map((x) => x.id));', js: true },
    { code: 'export const f = (xs) => new Map(xs.map((x) => [x.id, x]));', js: true },
    { code: 'export const f = (path, node) => [...path, node.path];', js: true },
    { code: "export function f(xs) { xs = xs.map((x) => x.split(',')); return xs; }", js: true },
    { code: 'const f = (rows: string[][], page: { rows: string[] }) => [...rows, page.rows];' },
  ],
  invalid: [
    {
      code: "export const f = (xs) => «[].concat(xs.map((x) => x.split(',')))»;",
      js: true,
      messageId: 'concat',
      rewrites: [['decision', "export const f = (xs) => [].concat(...xs.map((x) => x.split(',')));"]],
    },
    {
      code: "export const f = (xs) => «new Set(xs.map((x) => x.split(',')))»;",
      js: true,
      messageId: 'set',
      rewrites: [['decision', "export const f = (xs) => new Set(xs.flatMap((x) => x.split(',')));"]],
    },
    {
      code: 'export function f(parts, marks) { for (const mark of marks) parts = «parts.map((part) => part.split(mark))»; return parts; }',
      js: true,
      messageId: 'again',
    },
    {
      code: 'export const f = (errors, result) => [...errors, «result.errors»];',
      js: true,
      messageId: 'whole',
      rewrites: [['decision', 'export const f = (errors, result) => [...errors, ...result.errors];']],
    },
    { code: 'export function f(errors, result) { errors.push(«result.errors»); }', js: true, messageId: 'whole' },
    { code: 'export function f() { return [1].concat(«arguments»); }', js: true, messageId: 'unopened' },
    {
      code: 'export function f(xs) { const seen = new Set(xs); return [1].concat(«seen»); }',
      js: true,
      messageId: 'unopened',
    },
    {
      code: 'export const bind = (f, head) => (...rest) => f(...head.concat(...«rest»));',
      js: true,
      messageId: 'forwarded',
    },
    {
      code: 'export function f(head) { return run.apply(null, Array.prototype.concat.apply(head, «arguments»)); }',
      js: true,
      messageId: 'forwarded',
    },
  ],
});
