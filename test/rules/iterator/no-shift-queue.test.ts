import rule from '../../../rules/iterator/no-shift-queue.js';
import { testRule } from '../rule-cases.js';

const tree = 'interface Tree { kids: Tree[] }\n';

testRule(rule, {
  valid: [
    'export function f(recent: string[], entry: string) { recent.push(entry); if (recent.length > 10) recent.shift(); }',
    'export function f(xs: number[], size: number) { const w: number[] = []; for (const x of xs) { w.push(x); while (w.length > size) w.shift(); } }',
    'export class C { #log: string[] = []; add(s: string) { if (this.#log.length === 50) this.#log.shift(); this.#log.push(s); } }',
    'export function f(xs: number[]) { const w = [0, 0, 0]; for (const x of xs) { w.push(x); w.shift(); } }',
    'export function f(turns: string[]) { for (let i = 0; i < 9; i++) turns.push(turns.shift()!); }',
    'export function f(row: string[]) { return row.shift(); }',
    'export function f(path: string) { const parts = path.split("."); while (parts.length) parts.shift(); }',
    'export function f() { const steps = [1, 2, 3]; while (steps.length) steps.shift(); }',
    'export function f(...args: string[]) { while (args.length) args.shift(); }',
    'export function f(rows: string[][]) { for (const row of rows) row.shift(); }',
    'export function f(q: { shift(): void; push(n: number): void; length: number }) { while (q.length) { q.shift(); if (q) q.push(1); } }',
  ],
  invalid: [
    {
      code: `${tree}export function f(root: Tree) { const q = [root]; while (q.length > 0) { const node = «q.shift()»!; for (const kid of node.kids) q.push(kid); } }`,
      messageId: 'queue',
      rewrites: [
        [
          'equivalent',
          `${tree}export function f(root: Tree) { const q = new Queue([root]); while (q.size > 0) { const node = q.popFirst()!; for (const kid of node.kids) q.pushLast(kid); } }`,
        ],
      ],
    },
    {
      code: `${tree}export function f(root: Tree) { const q: Tree[] = [root]; while (q.length) { const node = «q.shift()»!; q.push(...node.kids); } }`,
      messageId: 'queue',
      rewrites: [
        [
          'equivalent',
          `${tree}export function f(root: Tree) { const q = new Queue<Tree>([root]); while (q.size) { const node = q.popFirst()!; for (const element of node.kids) q.pushLast(element); } }`,
        ],
      ],
    },
    {
      code: 'export class C { private jobs: Array<string> = []; add(a: string, b: string) { this.jobs.push(a, b); } peek() { return this.jobs[0]; } newest() { return this.jobs[this.jobs.length - 1]; } take() { return «this.jobs.shift()»; } reset() { this.jobs.length = 0; } }',
      messageId: 'queue',
      rewrites: [
        [
          'decision',
          'export class C { private jobs = new Queue<string>(); add(a: string, b: string) { this.jobs.pushLast(a).pushLast(b); } peek() { return this.jobs.first()!; } newest() { return this.jobs.last()!; } take() { return this.jobs.popFirst(); } reset() { this.jobs.clear(); } }',
        ],
      ],
    },
    {
      js: true,
      code: 'const q = []; export const put = (x) => { q.push(x); }; export const take = () => «q.shift()»;',
      messageId: 'queue',
      rewrites: [
        [
          'equivalent',
          'const q = new Queue(); export const put = (x) => { q.pushLast(x); }; export const take = () => q.popFirst();',
        ],
      ],
    },
    ...[
      'export function f(q: number[]) { while (q.length) «q.shift()»; }',
      'export function f(xs: number[]) { const q = [...xs]; while (q.length) «q.splice(0, 1)»; }',
      'export class C { jobs: string[] = []; add(a: string) { this.jobs.push(a); } take() { return «this.jobs.shift()»; } }',
      'export class C { #jobs: string[] = []; add(a: string) { return this.#jobs.push(a); } take() { return «this.#jobs.shift()»; } }',
      'export class C { #jobs: string[] = []; add(a: string) { this.#jobs.push(a); } all() { return this.#jobs; } take() { return «this.#jobs.shift()»; } }',
      'export class C { private jobs: string[] = []; add(a: string) { const { jobs } = this; jobs.push(a); } take() { return «this.jobs.shift()»; } }',
      'export function f(xs: number[]) { const q = xs; while (q.length) «q.shift()»; }',
      `${tree}export function f(root: Tree) { const q = [root]; for (let n; (n = «q.shift()»); ) n.kids.forEach((kid) => q.push(kid)); console.log(q); }`,
    ].map((code) => ({ code, messageId: 'queue', rewrites: [] })),
    {
      code: `${tree}export function f(root: Tree) { const q = [root]; while (q.length) for (let i = 0, n = q.length; i < n; i++) q.push(...«q.shift()»!.kids); }`,
      messageId: 'queue',
    },
  ],
});
