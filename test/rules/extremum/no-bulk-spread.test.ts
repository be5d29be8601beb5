import rule from '../../../rules/extremum/no-bulk-spread.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    { code: "export const f = (bytes: Uint8Array) => (bytes.length < 512 ? String.fromCharCode(...bytes) : '');" },
    { code: 'export function f(xs, ys, n, use) { xs.push(...new Array(n).fill(0)); }', js: true },
    {
      js: true,
      code: "import fs from 'node:fs'; export function f(xs) { xs.push(...JSON.parse(fs.readFileSync('a.json', 'utf8'))); }",
    },
    'export function f(xs: number[], ys: number[]) { xs.push(...ys); }',
    'function f(bytes: Uint8Array, at: number) { return String.fromCharCode(...bytes.subarray(at, at + 4096)); }',
    'function f(xs: number[]) { xs.push(...new Uint8Array(16)); }',
    'function f(bytes: Uint8Array) { console.log(...bytes); }',
    ...[
      'export function f(xs: number[], ...ys: number[]) { xs.push(...ys); }',
      'export function f(xs: number[], pair: [number, number]) { xs.push(...pair); }',
      'export function f(xs: number[], ys: number[]) { xs.push(...ys.slice(0, 10)); }',
    ].map((code) => ({ code, strictness: 'strict' as const })),
  ],
  invalid: [
    { code: 'export function f(xs, ys, n, use) { «xs.splice(0, 0, ...new Array(n))»; }', js: true, messageId: 'bulk' },
    {
      code: 'function f(xs: number[], samples: Float32Array) { «xs.push(...samples)»; }',
      messageId: 'bulk',
      message: 'is a typed array of unknown length (line 1)',
      rewrites: [
        ['decision', 'function f(xs: number[], samples: Float32Array) { for (const item of samples) xs.push(item); }'],
      ],
    },
    {
      code: 'function f(data) { return «String.fromCharCode.apply(null, new Uint8Array(data))»; }',
      js: true,
      messageId: 'bulk',
      rewrites: [],
    },
    { code: 'function f(xs: number[]) { «xs.splice(0, 0, ...new Array<number>(1e6).fill(0))»; }', messageId: 'bulk' },
    {
      code: 'export function f(xs, item) { «Array.prototype.push.apply(xs, item)»; }',
      js: true,
      strictness: 'strict',
      messageId: 'given',
      rewrites: [['decision', 'export function f(xs, item) { for (const item_ of item) xs.push(item_); }']],
    },
  ],
});
