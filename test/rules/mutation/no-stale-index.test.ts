import rule from '../../../rules/mutation/no-stale-index.js';
import { testRule } from '../rule-cases.js';
import { each } from './cases.js';

const array = (body: string) => `export async function f(xs: string[], ys: string[], a: string, b: string) { ${body} }`;
const store = (members: string) =>
  `export class S { xs: string[] = []; drop(x: string) { this.xs = this.xs.filter((y) => y !== x); } trim() { this.xs.shift(); } ${members} }`;
const collect = 'const at: number[] = []; xs.forEach((x, i) => { if (!x) at.push(i); });';

testRule(rule, {
  valid: [
    {
      code: 'export class Feed { async more() { const had = this.posts.length; const page = await load(had); if (had < this.posts.length) this.posts.splice(had, 50); this.posts.push(...page); } }',
      js: true,
    },
    {
      code: 'export class Notes { async drop(note) { const at = this.all.indexOf(note); if (at >= 0 && (await this.ui.confirm("Sure?"))) this.all.splice(at, 1); } }',
      js: true,
    },
    {
      code: 'const log = []; export const trim = () => log.shift(); export async function f() { const at = log.length - 1; await tell(at); show(log[at]); }',
      js: true,
    },
    {
      code: 'export function f(jobs, running) { for (var i = 0; i < jobs.length; i++) jobs[i].then(function () { running.splice(i, 1); }); }',
      js: true,
    },
    ...[
      'const i = xs.indexOf(a); xs.push(b); return xs[i];',
      'const i = xs.indexOf(a); ys.shift(); return xs[i];',
      'const i = xs.indexOf(a); const x = xs[i]; xs.splice(i, 1); return x;',
      'const i = xs.indexOf(a); xs.splice(i, 1); xs.splice(i, 0, b);',
      'const i = xs.indexOf(a); xs.splice(i, 1, b); return xs[i];',
      'const i = xs.indexOf(a); xs.splice(i + 1, 0, b); return xs[i];',
      'const i = xs.indexOf(a); xs.splice(i, 1); return xs[i] ?? xs[i - 1];',
      'const i = xs.indexOf(a); xs.splice(i, 1); if (i < xs.length) return xs[i];',
      'const from = xs.indexOf(a), to = xs.indexOf(b); xs.splice(from, 1); xs.splice(to, 0, a);',
      'const i = xs.indexOf(a), j = xs.indexOf(b); if (i > j) { xs.splice(i, 1); xs.splice(j, 1); }',
      'const i = xs.indexOf(a); let j = xs.indexOf(b); xs.splice(i, 1); if (j > i) j--; xs.splice(j, 1);',
      'let i = xs.indexOf(a); xs.sort(); i = xs.indexOf(a); return xs[i];',
      'const i = xs.indexOf(a); while (xs[i].startsWith(a)) xs.splice(i, 1);',
      'let i; while ((i = xs.indexOf(a)) >= 0) xs.splice(i, 1);',
      'for (const y of ys) { const i = xs.indexOf(y); if (i >= 0) xs.splice(i, 1); }',
      'const i = xs.indexOf(a); if (b) xs.shift(); else return xs[i];',
      'const i = xs.indexOf(a); [...xs].sort(); return xs[i];',
      'const i = xs.indexOf(a); if (i < 0) xs.unshift(a); else xs[i] = b;',
      'const i = xs.indexOf(a); if (i < 0) xs.unshift(a); if (i >= 0) xs[i] = b;',
      'const own = [...xs]; const i = own.indexOf(a); await 0; own.splice(i, 1);',
      'const i = xs.indexOf(a); await 0; return xs[i];',
      'const i = xs.indexOf(a); await 0; if (xs[i] === a) xs.splice(i, 1);',
      'const i = xs.indexOf(a); const run = (g: () => void) => g(); run(() => xs.splice(i, 1));',
      'const i = xs.push(a) - 1; return () => { xs[i] = ""; };',
      'const depth = xs.length; xs.push(a); return () => xs.splice(depth);',
      `${collect} for (const i of at.reverse()) xs.splice(i, 1);`,
      `${collect} at.sort((p, q) => q - p); for (const i of at) xs.splice(i, 1);`,
      `${collect} at.forEach((i, gone) => xs.splice(i - gone, 1));`,
      `${collect} for (let n = at.length - 1; n >= 0; n--) xs.splice(at[n], 1);`,
      'const at: number[] = []; for (let i = xs.length - 1; i >= 0; i--) if (!xs[i]) at.push(i); for (const i of at) xs.splice(i, 1);',
      'const i = xs.indexOf(a); xs = xs.filter((x) => x !== a); const next = xs.at(i); return next ?? b;',
      'const i = xs.indexOf(a); xs.splice(0, xs.length); xs.push(...ys); return xs[i];',
      'xs.splice(xs.indexOf(a), 1); return xs.indexOf(a) >= 0;',
      'xs.splice(xs.indexOf(a), 1); xs.push(a); return xs.indexOf(a);',
      'xs.splice(xs.indexOf(a), 1); xs.splice(xs.indexOf(b) + 1, 0, a);',
      'const copy = [...xs]; for (let i = 0; i < copy.length; i++) if (copy[i] === a) { xs.splice(i, 1); break; }',
      'const copy = [...xs]; for (let i = copy.length - 1; i >= 0; i--) if (!copy[i]) xs.splice(i, 1);',
    ].map(array),
    store('f(i: number) { this.xs.splice(i, 1); return this.xs[i] ?? this.xs[i - 1]; }'),
    store('on(a: string) { const i = this.xs.indexOf(a); return () => this.xs[i]; }'),
    store('f(a: string) { const old = this.xs; const i = old.indexOf(a); this.drop(a); return old[i]; }'),
    store('async f(a: string) { await 0; const i = this.xs.indexOf(a); this.xs.splice(i, 1); }'),
    'export function f(s: string) { const i = s.indexOf("x"); s = s.slice(1); return s[i]; }',
  ],
  invalid: [
    ...each('shifted', array('const i = xs.indexOf(a), j = xs.indexOf(b); xs.splice(i, 1); «xs.splice(j + 1, 0, a)»;')),
    ...each('deferred', {
      code: store('on(a: string) { const i = this.xs.indexOf(a); return () => «this.xs[i]»; }'),
      strictness: 'strict',
    }),
    ...each(
      'foreign',
      array('const copy = xs.slice(); for (let i = 0; i < copy.length; i++) if (copy[i] === a) «xs.splice(i, 1)»;'),
      array('ys.forEach((y, i) => { if (!y) «xs.splice(i, 1)»; });'),
    ),
    ...each(
      'removed',
      store('f(i: number) { this.xs.splice(i, 1); console.log(«this.xs[i]»); }'),
      store(
        'f(i: number) { setTimeout(() => { this.xs = this.xs.filter((_, at) => at !== i); console.log(«this.xs[i]»); }); }',
      ),
    ),
    ...each(
      'gone',
      array('xs.splice(xs.indexOf(a), 1); ys.splice(«xs.indexOf(a)», 1);'),
      array('xs = xs.filter((x) => x !== a); return «xs.indexOf(a)»;'),
    ),
    {
      code: array('const i = xs.indexOf(a);\nxs.sort();\nreturn «xs[i]»;'),
      messageId: 'shifted',
      message: '`xs.sort()` on line 2',
    },
    {
      code: array(`${collect} for (const i of at) «xs.splice(i, 1)»;`),
      messageId: 'ascending',
      rewrites: [
        ['decision', array(`${collect} for (const i of Array.from(at).sort((a, b) => b - a)) xs.splice(i, 1);`)],
      ],
    },
    ...each(
      'shifted',
      array('const i = xs.indexOf(a), j = xs.indexOf(b); xs.splice(i, 1); «xs.splice(j, 1)»;'),
      array('const i = xs.findIndex((x) => x === a); xs.splice(i, 1); return «xs[i]»;'),
      array('const i = xs.indexOf(a); if (b) xs.unshift(b); «xs[i]» = "";'),
      array('const last = xs.length - 1; const alias = xs; alias.shift(); return «xs.at(last)»;'),
      array('let i: number; i = xs.lastIndexOf(a); xs.reverse(); return «xs[i]»;'),
      array('const i = xs.indexOf(a); xs = xs.filter(Boolean); return «xs[i]»;'),
      store(
        'find(x: string) { return this.xs.indexOf(x); } f(a: string) { const i = this.find(a); this.trim(); return «this.xs[i]»; }',
      ),
      store('f(a: string) { const i = this.xs.indexOf(a); this.drop(""); return «this.xs[i]»; }'),
    ),
    ...each(
      'paused',
      array('const i = xs.indexOf(a); await 0; «xs.splice(i, 1)»;'),
      store('async f(a: string) { const i = this.xs.indexOf(a); «this.xs[i]» = await Promise.resolve(a); }'),
      store('async f(a: string) { const i = this.xs.indexOf(a); if (i < 0) return; await 0; «this.xs[i]» = a; }'),
    ),
    ...each(
      'deferred',
      'const fs: unknown[] = []; export function on(f: unknown) { const i = fs.push(f) - 1; return () => «fs.splice(i, 1)»; }',
      store(
        'on(a: string) { const i = this.xs.length; this.xs.push(a); return { off: () => { «this.xs.splice(i, 1)»; } }; }',
      ),
      store(
        'on(a: string) { this.xs.push(a); const i = this.xs.length - 1; setTimeout(() => «this.xs.splice(i, 1)»); }',
      ),
      'const fs: unknown[] = []; export function on(f: unknown) { const i = fs.push(f) - 1; function off() { «fs.splice(i, 1)»; } return off; }',
    ),
    ...each(
      'ascending',
      array('xs.map((x, i) => (x ? -1 : i)).filter((i) => i >= 0).forEach((i) => «xs.splice(i, 1)»);'),
      array(`${collect} for (let n = 0; n < at.length; n++) «xs.splice(at[n], 1)»;`),
      'export function f(xs: string[], at: number[]) { for (const i of [...at].sort((a, b) => a - b)) «xs.splice(i, 1)»; }',
      'export function f(xs: string[], at: Set<number>) { at.forEach((i) => «xs.splice(i, 1)»); }',
    ),
    {
      code: 'export function f(xs, a) { var i = xs.indexOf(a); xs.shift(); return «xs[i]»; }',
      js: true,
      messageId: 'shifted',
    },
  ],
});
