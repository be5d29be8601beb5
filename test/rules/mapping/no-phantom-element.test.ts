import rule from '../../../rules/mapping/no-phantom-element.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    {
      code: 'export function f(text) { const bits = text.split(":"); if (bits.length > 1) return bits[1]; else if (bits.length > 0) return bits[0]; }',
      js: true,
    },
    { code: 'export function f(text) { const parts = text?.split(","); return parts?.length ? 1 : 0; }', js: true },
    {
      code: "export function f(text) { const words = text.split(' '); return words.length > 0 && words[0] === 'Dr'; }",
      js: true,
    },
    { code: 'export const f = (xs, o) => xs.concat(o?.tags ?? []);', js: true },
    { code: 'export const f = (xs, o) => xs.concat(o?.tags).filter(Boolean);', js: true },
    { code: 'export const f = (xs, o) => (o?.tags ? xs.concat(o?.tags) : xs);', js: true },
    { code: "export const f = (text) => text.split(',').length > 1;", js: true },
    { code: "export const f = (text) => text.split('').length > 0;", js: true },
    { code: "export function f(text) { const parts = text.split('.'); while (parts.length) parts.pop(); }", js: true },
    {
      code: 'export function f(xs) { var at = []; for (var i = 0; i < xs.length; i++) { if (xs[i]) at[i] = 1; } return at[3]; }',
      js: true,
    },
  ],
  invalid: [
    {
      code: "export function f(text) { const words = text.split(' '); return «words.length > 0» && words[0] === 'Dr'; }",
      js: true,
      strictness: 'strict',
      messageId: 'neverEmpty',
    },
    {
      code: 'export const f = (xs, o) => xs.concat(«o?.tags»);',
      js: true,
      messageId: 'missing',
      rewrites: [['decision', 'export const f = (xs, o) => xs.concat(o?.tags ?? []);']],
    },
    {
      code: 'export const f = (xs, o) => [(o.tags || []).length, xs.concat(«o.tags»)];',
      js: true,
      messageId: 'missing',
    },
    { code: 'function join(xs, more) { return xs.concat(«more»); } join([1]);', js: true, messageId: 'missing' },
    {
      code: "/** @param {{ tags: string[] | null }} o */ export const f = (o) => [''].concat(«o.tags»);",
      js: true,
      messageId: 'missing',
    },
    {
      code: "export function f(text) { const parts = text.split(','); return «parts.length === 0»; }",
      js: true,
      messageId: 'neverEmpty',
    },
    {
      code: "export const f = (text) => «(text || '').split(',')».map(Number);",
      js: true,
      messageId: 'emptyText',
      rewrites: [['decision', "export const f = (text) => (text || '').split(',').filter(Boolean).map(Number);"]],
    },
    {
      code: 'export function f(xs) { var kept = []; for (var i = 0; i < xs.length; i++) { if (xs[i].on) «kept[i] = xs[i]»; } return kept.length; }',
      js: true,
      messageId: 'holes',
      rewrites: [
        [
          'decision',
          'export function f(xs) { var kept = []; for (var i = 0; i < xs.length; i++) { if (xs[i].on) kept.push(xs[i]); } return kept.length; }',
        ],
      ],
    },
    {
      code: 'export function show(a) { if (a.tags) a.tags.forEach(print); } export const all = (xs, b) => xs.concat(«b.tags»);',
      js: true,
      messageId: 'missing',
    },
  ],
});
