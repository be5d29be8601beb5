import rule from '../../../rules/iterator/prefer-sorted-container.js';
import { testRule } from '../rule-cases.js';

const asc = '(a, b) => a - b';

testRule(rule, {
  valid: [
    `export function f(xs: number[]) { const out: number[] = []; for (const x of xs) out.push(x); return out.sort(${asc}); }`,
    `export function f(xs: number[], x: number) { const out = [...xs]; out.push(x); out.sort(${asc}); }`,
    `export function f(rows: number[][]) { for (const row of rows) { row.push(0); row.sort(${asc}); } }`,
    `export function f(rows: number[][]) { const batch: number[] = []; for (const row of rows) { for (const x of row) batch.push(x); batch.sort(${asc}); batch.length = 0; } }`,
    `export function f(xs: number[]) { const top: number[] = []; for (const x of xs) { top.push(x); top.sort(${asc}); if (top.length > 3) top.pop(); } }`,
    `export function f(xs: number[]) { const out: number[] = []; for (const x of xs) { out.push(x); if (x < 0) return out.sort(${asc}); } }`,
    `export class C { xs: number[] = []; addAll(more: number[]) { this.xs.push(...more); this.xs.sort(${asc}); } }`,
    `export class C { xs: number[] = []; dirty = false; add(x: number) { this.xs.push(x); this.dirty = true; } take() { if (this.dirty) { this.xs.sort(${asc}); this.dirty = false; } return this.xs.shift(); } }`,
    'export function f(list: { push(n: number): void; sort(): void }) { list.push(1); list.sort(); }',
  ],
  invalid: [
    {
      code: `export function f(xs: number[]) {\n  const out: number[] = [];\n  for (const x of xs) {\n    out.push(x);\n    «out.sort(${asc})»;\n  }\n  return out;\n}`,
      messageId: 'resorted',
      rewrites: [
        [
          'decision',
          'export function f(xs: number[]) {\n  const out = new SortedArray<number>([], by((element) => element));\n  for (const x of xs) {\n    out.add(x);\n  }\n  return out.toArray();\n}',
        ],
      ],
    },
    {
      code: 'export function f() {\n  const open = [{ cost: 0 }];\n  while (open.length) {\n    «open.sort((a, b) => b.cost - a.cost)»;\n    const { cost } = open.shift()!;\n    if (cost < 9) open.push({ cost: cost + 1 });\n  }\n}',
      messageId: 'resorted',
      rewrites: [
        [
          'decision',
          'export function f() {\n  const open = new PriorityQueue([{ cost: 0 }], reversed(by((element) => element.cost)));\n  while (open.size) {\n    const { cost } = open.popFirst()!;\n    if (cost < 9) open.add({ cost: cost + 1 });\n  }\n}',
        ],
      ],
    },
    {
      code: 'export class C {\n  #names: string[] = [];\n  add(name: string) {\n    this.#names.push(name);\n    «this.#names.sort()»;\n  }\n  list() { return this.#names.join(); }\n}',
      messageId: 'resorted',
      rewrites: [
        [
          'equivalent',
          'export class C {\n  #names = new SortedArray<string>();\n  add(name: string) {\n    this.#names.add(name);\n  }\n  list() { return this.#names.join(); }\n}',
        ],
      ],
    },
    {
      code: 'type Job = { at: number };\nexport class C {\n  private jobs: Job[] = [];\n  add(job: Job) { this.jobs.push(job); }\n  take() {\n    «this.jobs.sort((a, b) => a.at - b.at)»;\n    return this.jobs.shift();\n  }\n}',
      messageId: 'resorted',
      rewrites: [
        [
          'decision',
          'type Job = { at: number };\nexport class C {\n  private jobs = new PriorityQueue<Job>([], by((element) => element.at));\n  add(job: Job) { this.jobs.add(job); }\n  take() {\n    return this.jobs.popFirst();\n  }\n}',
        ],
      ],
    },
    ...[
      `export function f(xs: number[]) { const out: number[] = []; xs.forEach(async (x) => { await x; out.push(x); «out.sort(${asc})»; }); return out; }`,
      `export function f(xs: number[]) {\n  const out: number[] = []\n  for (let x of xs) {\n    out.push(x)\n    «out.sort(${asc})»\n    ;[x] = xs\n  }\n}`,
      `export function insert(xs: number[], x: number) { xs.push(x); «xs.sort(${asc})»; }`,
      `export function f(xs: number[]) { let out: number[] = []; for (const x of xs) out = «[...out, x].sort(${asc})»; }`,
      `export class C { xs: number[] = []; add(x: number) { this.xs = «this.xs.concat(x).toSorted(${asc})»; } }`,
      `export class C { #xs: number[] = []; add(x: number) { this.#xs.push(x); «this.order()»; } low() { return this.#xs[0]; } order() { this.#xs.sort(${asc}); } }`,
      `export function f(xs: number[]) { const out: number[] = []; xs.forEach((x) => { out.push(x); console.log(out[0]); «out.sort(${asc})»; }); }`,
      'export function f(dist: number[]) { const open = [0]; while (open.length) { «open.sort((a, b) => dist[a] - dist[b])»; const n = open.shift()!; if (n < 9) open.push(n + 1); } }',
      'export function f(n: { f: number }) { const open = [n]; while (open.length) { «open.sort((a, b) => a.f - b.f)»; open.shift(); n.f--; if (n.f) open.push(n); } }',
    ].map((code) => ({ code, messageId: 'resorted', rewrites: [] })),
  ],
});
