import rule from '../../../rules/mutation/no-shared-reference.js';
import { testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const fn = (body: string) => `export function f(xs: number[], all: number[][]) { ${body} }`;

testRule(rule, {
  valid: [
    'export class Watch { prevKeys: string[] = []; see(keys: string[]) { if (this.prevKeys.length !== keys.length) this.prevKeys = keys; } }',
    {
      code: 'export class C { f() { const shown = this.all.filter(isOn); if (this.oldShown.length !== shown.length) draw(); this.oldShown = shown; } }',
      js: true,
    },
    {
      code: 'export class C { xs = []; add(x) { this.xs = [...this.xs, x]; } clone() { const c = new C(); c.xs = this.xs; return c; } }',
      js: true,
    },
    { code: 'export class C { f(x) { const old = this.xs; this.xs = []; this.xs.push(x); use(old); } }', js: true },
    {
      code: 'export class C { f(x) { const old = this.xs; use(old); this.xs.push(x); use(this.xs.length); } }',
      js: true,
    },
    {
      code: 'export function curry(f, ...got) { return (x) => { got.push(x); if (got.length > 1) f(...got); }; }',
      js: true,
    },
    ...[
      'all.push([...xs]); xs.length = 0;',
      'all.push(xs); xs = []; xs.length = 0;',
      'const old = xs; console.log(old); old.length = 0;',
      'const same = xs; xs.length = 0; same.push(1);',
      'for (const x of xs) { const row = [0]; row[0] = x; all.push(row); }',
      'const row: number[] = []; all.push(row); for (const x of xs) row.push(x);',
      'const old = xs; xs = xs.filter(Boolean); return old.length !== xs.length;',
      'const up = xs.sort((a, b) => a - b); all.push([...up]); const down = xs.sort((a, b) => b - a); return down;',
    ].map(fn),
    'const scratch: number[] = []; export function f(x: number) { scratch.length = 0; scratch.push(x); return scratch; }',
    js(
      'function A() { this.items = []; } A.prototype.items = []; A.prototype.add = function (x) { this.items.push(x); };',
    ),
  ],
  invalid: [
    rewriting('reordered', fn('const back = «xs».reverse(); return [...xs, ...back];'), 'decision', 'xs.slice()'),
    ...each(
      'reordered',
      fn('const up = «xs».sort((a, b) => a - b); const down = xs.sort((a, b) => b - a); return [up, down];'),
    ),
    rewriting('emptied', fn('all.push(«xs»); xs.length = 0;'), 'decision', 'xs.slice()'),
    ...each(
      'emptied',
      'export class Q { jobs = [1]; flush() { const batch = «this.jobs»; this.jobs.splice(0); return batch; } }',
      'let last: number[] = []; export function f(x: number) { last.length = 0; last = [x]; return «last»; }',
    ),
    ...each(
      'reused',
      fn('const row = [0]; for (const x of xs) { row[0] = x; all.push(«row»); }'),
      js(
        'export function f(path, all) { if (path.length > 2) all.push(«path»); else { path.push(1); f(path, all); path.pop(); } }',
      ),
    ),
    ...each(
      'compared',
      fn('const old = «xs»; xs.splice(1, 1); return old.length !== xs.length;'),
      'export class V { rows = [1]; prevRows: number[] = []; check() { if (this.prevRows.length !== this.rows.length) this.prevRows = «this.rows»; } }',
    ),
    ...each(
      'prototype',
      js('function A() {} A.prototype.items = «[]»; A.prototype.add = function (x) { this.items.push(x); };'),
      js('function A() {} A.prototype = { by: «{}», add: function (x) { this.by[x] = true; } };'),
    ),
    {
      code: 'export function f(q, x) { q.originalFields = «q.fields»; q.fields.unshift(x); }',
      js: true,
      messageId: 'snapshot',
    },
    {
      code: 'export class C { f(i) { const before = «this.xs»; this.xs.splice(i, 1); emit(before, this.xs); } }',
      js: true,
      messageId: 'snapshot',
    },
    {
      code: 'export function bind(f, ...head) { return (x) => { «head».push(x); return f(...head); }; }',
      js: true,
      messageId: 'accumulated',
    },
    {
      code: 'export function f(keys) { const row = []; const out = {}; for (const k of keys) { row[0] = k; out[k] = «row»; } return out; }',
      js: true,
      messageId: 'reused',
    },
    {
      code: 'export class C { xs = []; add(x) { this.xs.push(x); } clone() { const c = new C(); c.xs = «this.xs»; return c; } }',
      js: true,
      messageId: 'cloned',
    },
  ],
});
