import rule from '../../../rules/mapping/no-entry-as-value.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    {
      code: 'const twins = new Map([["up", "down"]]); for (const [word, opposite] of [...twins]) twins.set(opposite, word);',
      js: true,
    },
    { code: 'export const f = (o) => Object.entries(o).map((entry) => entry[1].id + entry.length);', js: true },
    { code: "export const f = (o) => Object.keys(o).filter((key) => key.startsWith('a'));", js: true },
    { code: 'export const f = (o) => Object.entries(o).map(([, v]) => v).map((v) => v.id);', js: true },
    { code: 'export function f(rows) { for (const row of rows) row.run(); }', js: true },
    {
      code: 'class Rows extends Map { *[Symbol.iterator]() { yield* this.values(); } } export function f() { const rows = new Rows(); for (const row of rows) row.run(); }',
      js: true,
    },
    { code: 'export const f = ($rows) => $rows.map((i, row) => row.id);', js: true },
    { code: 'export function f(a, b) { const m = new Map(); m.set(a, b); for (const [a, b] of m) a(b); }', js: true },
  ],
  invalid: [
    {
      code: 'export const f = (o) => «Object.entries(o)».some((row) => row.id > 1);',
      js: true,
      messageId: 'entry',
      rewrites: [['decision', 'export const f = (o) => Object.values(o).some((row) => row.id > 1);']],
    },
    {
      code: 'export class A { constructor() { this.jobs = new Map(); } run() { for (const job of «this.jobs») job.start(); } }',
      js: true,
      messageId: 'entry',
      rewrites: [
        [
          'decision',
          'export class A { constructor() { this.jobs = new Map(); } run() { for (const job of this.jobs.values()) job.start(); } }',
        ],
      ],
    },
    {
      code: 'const jobs = new Map(); export const f = () => «[...jobs]».map(({ id }) => id);',
      js: true,
      messageId: 'entry',
      rewrites: [
        ['decision', 'const jobs = new Map(); export const f = () => [...jobs.values()].map(({ id }) => id);'],
      ],
    },
    {
      code: 'export const f = (o) => «Object.keys(o)».map((row) => row.id);',
      js: true,
      messageId: 'key',
      rewrites: [['decision', 'export const f = (o) => Object.values(o).map((row) => row.id);']],
    },
    {
      code: 'export function f(o) { for (const «[key, value]» of Object.keys(o)) console.log(key, value); }',
      js: true,
      messageId: 'pattern',
    },
    {
      code: 'export const f = (o) => Object.entries(o).forEach((key, «value») => console.log(key, value));',
      js: true,
      messageId: 'pair',
    },
    {
      code: 'const rows = [{ id: 1 }]; rows.forEach((i, «row») => console.log(row.id));',
      js: true,
      messageId: 'index',
    },
    {
      code: 'export const f = (rows) => $.each(rows, function («row») { console.log(row.id); });',
      js: true,
      messageId: 'index',
    },
    {
      code: 'const m = new Map(); export const put = (owner, pet) => m.set(owner, pet); for (const «[pet, owner]» of m) console.log(pet, owner);',
      js: true,
      messageId: 'swapped',
      rewrites: [
        [
          'decision',
          'const m = new Map(); export const put = (owner, pet) => m.set(owner, pet); for (const [owner, pet] of m) console.log(pet, owner);',
        ],
      ],
    },
  ],
});
