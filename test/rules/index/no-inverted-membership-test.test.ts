import rule from '../../../rules/index/no-inverted-membership-test.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    'export function f(cache: Map<string, number>, key: string, oldest: string) { if (!cache.has(key)) { const key = oldest; return cache.get(key); } }',
    { code: 'export function f(xs, ys, n, use) { if (xs.includes(n)) return new Set([n, ...xs]); }', js: true },
    typed('if (!xs.includes(n)) xs.push(n);'),
    typed('const at = xs.indexOf(n); if (at !== -1) { xs.splice(at, 1); xs.push(n); }'),
    typed('if (ys.includes(n)) xs.push(n);'),
    typed('const set = new Set(xs); const had = set.has(n); set.clear(); if (had) set.add(n);'),
    typed('const map = new Map<number, number[]>(); if (!map.has(n)) { map.set(n, []); map.get(n)?.push(1); }'),
  ],
  invalid: [
    {
      code: typed('if (xs.includes(n)) «xs.push(n)»;'),
      messageId: 'addsPresent',
      rewrites: [['decision', typed('if (!xs.includes(n)) xs.push(n);')]],
    },
    {
      code: untyped('if (xs.indexOf(n) > -1) «xs.push(n)»;'),
      js: true,
      messageId: 'addsPresent',
      rewrites: [['decision', untyped('if (xs.indexOf(n) <= -1) xs.push(n);')]],
    },
    { code: typed('use(xs.includes(n) ? «[...xs, n]» : xs);'), messageId: 'addsPresent' },
    { code: typed('const at = xs.indexOf(n); if (at === -1) «xs.splice(at, 1)»;'), messageId: 'takesAbsent' },
    {
      code: typed('const set = new Set(xs); if (!set.has(n)) «set.delete(n)»;'),
      messageId: 'takesAbsent',
      rewrites: [['decision', typed('const set = new Set(xs); if (set.has(n)) set.delete(n);')]],
    },
    {
      code: untyped('var at = xs.indexOf(n); if (at !== -1) return; «xs.splice(at, 1)»;'),
      js: true,
      messageId: 'takesAbsent',
    },
    { code: untyped('if (!xs.includes(n)) return; «xs.push(n)»;'), js: true, messageId: 'addsPresent' },
  ],
});
