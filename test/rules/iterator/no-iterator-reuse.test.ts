import rule from '../../../rules/iterator/no-iterator-reuse.js';
import { testRule } from '../rule-cases.js';

const given = `declare const m: Map<string, number>; declare const xs: number[]; declare const flag: boolean;
declare function use(...values: unknown[]): void; declare function send(value: unknown): Promise<void>;
function* gen() { yield 1; yield 2; }
`;
/** A function in which `it` is a Map's iterator and `g` a generator. */
const inFunction = (body: string) =>
  `${given}export async function f() { const it = m.values(); const g = gen(); ${body} }`;
const all = (messageId: string, ...codes: string[]) => codes.map((code) => ({ code, messageId }));
const total = 'function total(values: Iterable<number>) { let sum = 0; for (const v of values) sum += v; return sum; }';
const retry =
  'async function again(task: () => Promise<void>) { for (let n = 0; n < 3; n++) { try { return await task(); } catch {} } }';

testRule(rule, {
  valid: [
    ...[
      'if (flag) return [...it]; return Array.from(it);',
      'if (flag) use(...it); if (!flag) use(...it);',
      'if (xs.length === 1) use(...it); if (xs.length === 2) use(...it);',
      'switch (xs[0]) { case 1: use(...it); break; default: use(...it); }',
      'return flag ? [...it] : new Set(it);',
      'const header = g.next().value; return [header, ...g];',
      'for (const v of it) if (v > 1) break; return [...it];',
      'const [head] = it; return [head, ...it];',
      'for (const v of it) use(v, it.next().value);',
      'for (const v of it) if (v === 0) use(...it);',
      'for (const v of it) { if (v === 0) for (const rest of it) use(rest); }',
      'for (const x of xs) use(x, it.next().value);',
      'for (const x of xs) for (const v of m.values()) use(x, v);',
      'for (const x of xs) { const fresh = m.values(); for (const v of fresh) use(x, v); }',
      'for (const x of xs) for (const v of it) if (v >= x) break;',
      'for (const x of xs) if (x > 0) return [...it];',
      'for (const x of xs) if (x > 0) { use(...it); break; }',
      'let cache: number[] | undefined; for (const x of xs) use(x, (cache ??= [...it]));',
      'let isFirst = true; for (const x of xs) if (isFirst) { isFirst = false; use(x, ...it); }',
      'for (let i = 0; i < 3; i++) if (i === 0) use(...it);',
      'let again = m.values(); use(...again); again = m.values(); use(...again);',
      'let again = m.values(); const reset = () => { again = m.values(); }; use(...again); reset(); use(...again);',
      'const list = [...it]; use(...list); use(...list);',
      'const list: Iterable<number> = xs; use(...list); use(...list);',
      'use(...g); return g.next().done;',
      'await Promise.all([1, 2].map(async () => { for (const v of it) await send(v); }));',
      'await Promise.all(Array.from({ length: 4 }, async () => { for (const v of it) await send(v); }));',
      'const work = async () => { for (const v of it) await send(v); }; await Promise.all([work(), work()]);',
      'async function work(jobs: Iterable<number>) { for (const v of jobs) await send(v); } await Promise.all([work(it), work(it)]);',
      'const work = async (jobs: Iterable<number>) => { for (const v of jobs) await send(v); }; const pool = []; for (let n = 0; n < 4; n++) pool.push(work(it));',
      'await Promise.all(Array(4).fill(it).map(async (own) => { for (const v of own) await send(v); }));',
      'function take(source: Iterator<number>) { return source.next().value; } use(take(g), take(g), ...g);',
      'function batch(source: Iterable<number>) { const out = []; for (const v of source) if (out.push(v) === 2) break; return out; } use(batch(it), batch(it));',
      'try { for (const v of it) await send(v); } catch { return [...it]; }',
      'setTimeout(() => use(...it));',
      'const once = () => [...it]; return once();',
      'for (let r = it.next(); !r.done; r = it.next()) use(r.value);',
      'use(it); use(it);',
      'const rest = xs.values(); for (const x of m.values()) for (const v of rest) if (v === x) break;',
      'const doubled = it.map((v) => v * 2); return [...doubled];',
    ].map(inFunction),
    'export function f(xs: number[], set: Set<number>) { return [...xs, ...xs, ...set, ...set]; }',
    'export function f(xs: Iterable<number>) { return [...xs, ...xs]; }',
    'export class C { m = new Set<number>(); get all() { return this.m.values(); } f() { return [...this.all, ...this.all]; } }',
    'export class Lexer { constructor(private it: Generator<string>) {} read() { return this.it.next(); } tail() { return [...this.it]; } }',
    'export class C { #all?: number[]; constructor(private it: Generator<number>) {} list() { return (this.#all ??= [...this.it]); } }',
    'export class C { #all?: number[]; constructor(private it: Generator<number>) {} list() { if (!this.#all) this.#all = [...this.it]; return this.#all; } }',
    'export class C { m = new Set<number>(); it = this.m.values(); list() { this.it = this.m.values(); return [...this.it]; } }',
    'export class C { constructor(private it: Generator<number>) {} drain() { return [...this.it]; } }',
    'export class Pool { constructor(private jobs: Generator<Promise<void>>) {} async work() { for (const job of this.jobs) await job; } }',
    'function a(xs: Iterable<number>): void { b(xs); } function b(xs: Iterable<number>): void { a(xs); } export const f = (g: Generator<number>) => [a(g), b(g)];',
    { js: true, code: 'export function f(xs) { for (const x of xs) x(); for (const x of xs) x(); }' },
    { js: true, code: 'export function f(o) { const names = o.keys(); return [...names, ...names]; }' },
    { js: true, code: 'export function f() { let v = new Map().keys(); v = [...v]; return [...v, ...v]; }' },
  ],
  invalid: [
    {
      code: 'export function f(m: Map<string, number>) {\n  const it = m.values();\n  let sum = 0;\n  for (const v of it) sum += v;\n  return [...«it»].map((v) => v / sum);\n}',
      messageId: 'usedUp',
      message: 'line 4',
      rewrites: [
        [
          'decision',
          'export function f(m: Map<string, number>) {\n  const it = Array.from(m.values());\n  let sum = 0;\n  for (const v of it) sum += v;\n  return [...it].map((v) => v / sum);\n}',
        ],
      ],
    },
    {
      code: 'export function f(s: Set<number>) { const it = s.values(); s.add(1); return [...it, ...«it»]; }',
      messageId: 'usedUp',
      rewrites: [
        [
          'decision',
          'export function f(s: Set<number>) { const it = Array.from(s.values()); s.add(1); return [...it, ...it]; }',
        ],
      ],
    },
    ...all(
      'usedUp',
      ...[
        'return [Math.min(...it), Math.max(...«it»)];',
        'if (Array.from(it).length === 0) return; for (const v of «it») use(v);',
        'if (flag) use(...it); return new Set(«it»);',
        'const alias = it; use(...it); use(...«alias»);',
        'use(...(it as Iterable<number>)); use(...«it»!);',
        'use(...g); return «g».next().value;',
        'it.forEach((v) => use(v)); return «it».toArray();',
        'return it.some((v) => v > 1) && «it».every((v) => v > 0);',
        'const doubled = it.map((v) => v * 2); use(...it); return [...«doubled»];',
        'const [a, ...rest] = it; return [a, rest, ...«it»];',
        'await Promise.all(it); await Promise.all(«it»);',
        'for (let r = it.next(); !r.done; r = it.next()) use(r.value); use(...«it»);',
        `${total} return total(it) / [...«it»].length;`,
        `${total} const outer = (values: Iterable<number>) => total(values); return outer(it) + outer(«it»);`,
        'function* twice(values: Iterable<number>) { for (const v of values) yield v * 2; } use(...twice(it)); use(...«it»);',
        'const typed: Iterable<number> = m.values(); use(...typed); use(...«typed»);',
        'let late; late = gen(); use(...late); use(...«late»);',
        'const found = "aa".matchAll(/a/g); use([...found].length); for (const hit of «found») use(hit);',
        'for (const a of it) for (const b of «it») use(a, b);',
        'const count = () => [...it].length; count(); use(...«it»);',
      ].map(inFunction),
      'export function f<T extends IterableIterator<number>>(it: T) { return [...it, ...«it»]; }',
      'export function f(it?: Generator<number>) { return [...(it ?? []), ...(«it» ?? [])]; }',
      'export async function f(rows: AsyncGenerator<number>) { for await (const a of rows) a; for await (const b of «rows») b; }',
      'export function f(o: { it: Generator<number> }) { return [...o.it, ...«o.it»]; }',
      'class Count { next() { return { done: true, value: 0 }; } [Symbol.iterator]() { return this; } } export function f() { const c = new Count(); return [...c, ...«c»]; }',
      "import { max, min } from 'collection-contracts'; export const f = (g: Generator<number>) => max(g) - min(«g»);",
    ),
    {
      code: "import { total } from './total'; export const mean = (g: Generator<number>) => total(g) / [...«g»].length;",
      files: { 'total.ts': `export ${total}` },
      messageId: 'usedUp',
    },
    ...all(
      'closed',
      ...[
        'for (const v of g) if (v > 0) break; return [...«g»];',
        'const [head] = g; for (const v of «g») use(head, v);',
        'const [a, b] = g; return «g».next();',
        'function head(values: Iterable<number>) { for (const v of values) return v; } use(head(g)); use(...«g»);',
        'function* lines(): IterableIterator<string> { yield ""; } const l = lines(); const [head] = l; use(head, ...«l»);',
        'use(g.take(1).toArray()); use(...«g»);',
        'outer: for (const v of g) for (const x of xs) if (x === v) break outer; use(...«g»);',
      ].map(inFunction),
    ),
    ...all(
      'repeated',
      ...[
        'for (const x of xs) for (const v of «it») use(x, v);',
        'return xs.filter((x) => [...«it»].includes(x));',
        'xs.forEach((x) => { for (const v of «it») use(x, v); });',
        'for (const x of xs) { for (const v of «it») if (v === x) return true; }',
        'for (const x of xs) for (const v of «g») if (v === x) break;',
        'for (const x of xs) for (const v of «it») await send(x + v);',
        'while (flag) { try { return await send([...«it»]); } catch {} }',
        'for (let n = 0; n < 3; n++) { try { for (const v of «g») await send(v); return; } catch {} }',
        `${retry} await again(() => send([...«it»]));`,
        `${retry} await again(async () => { for (const v of «g») await send(v); });`,
        'const has = (x: number) => [...«it»].includes(x); return xs.filter(has);',
        'function count() { return [...«it»].length; } return count() + count();',
        'return () => [...«it»];',
        'return { list() { return [...«it»]; } };',
        'setInterval(() => use(...«it»));',
        'let ok = false; while (!ok && flag) { try { await send([...«it»]); ok = true; } catch {} }',
        'let ok = false; for (let n = 0; n < 3; n++) { if (ok) break; ok = Boolean([...«it»]); }',
        'for (const x of xs) for (const v of «it») if (v === x) { use(v); break; }',
      ].map(inFunction),
      'export async function f(g: Generator<number>, post: (rows: Iterable<number>) => Promise<void>) { for (;;) { try { return await post(«g»); } catch {} } }',
      'const names = new Set(["a"]).values(); export function has(name: string) { return [...«names»].includes(name); }',
      'export class C { readonly #it: IterableIterator<number>; constructor(s: Set<number>) { this.#it = s.values(); } sum() { let n = 0; for (const v of «this.#it») n += v; return n; } }',
      'export class C { private xs: Iterable<number>; constructor(s: Set<number>) { this.xs = s.values(); } get size() { return [...«this.xs»].length; } }',
      'export class C { xs: Iterable<number> = []; load(s: Set<number>) { this.xs = s.values(); } count() { return [...«this.xs»].length; } }',
      'export class C { it; constructor(s: Set<() => Promise<void>>) { this.it = s.values(); } async notify() { for (const call of «this.it») await call(); } }',
      'export class C { constructor(private it: Generator<number>) {} *[Symbol.iterator]() { yield* «this.it»; } }',
      'export class C { constructor(private it: Generator<number>) {} list() { const { it } = this; return [...«it»]; } }',
    ),
    ...[
      {
        messageId: 'usedUp',
        code: 'export function f(text) { const hits = text.matchAll(/a/g); return [...hits, ...«hits»]; }',
      },
      {
        messageId: 'usedUp',
        code: 'export function f(m) { const ids = m.keys(); return [m.size, ...ids, ...«ids»]; }',
      },
      {
        messageId: 'repeated',
        code: 'export class C { constructor() { this.it = new Set().values(); } list() { return [...«this.it»]; } }',
      },
      {
        messageId: 'argument',
        code: 'const span = (xs) => Math.max(...xs) - Math.min(...xs); export const f = () => span(«new Set([1]).values()»);',
      },
    ].map((item) => ({ ...item, js: true })),
  ],
});
