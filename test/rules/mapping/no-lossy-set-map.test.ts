import rule from '../../../rules/mapping/no-lossy-set-map.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    'const authors = (posts: Set<{ author: string }>) => new Set([...posts].map((post) => post.author)).size;',
    "const names = (xs: { name: string }[]) => [...new Set(xs.map((x) => x.name))].reduce((text, name) => text + name, '');",
    'const due = (xs: { owner: { debt: number } }[]) => [...new Set(xs.map((x) => x.owner))].reduce((sum, owner) => sum + owner.debt, 0);',
    'const bytes = (xs: { id: number }[], sizes: number[]) => [...new Set(xs.map((x) => x.id))].map((id) => sizes[id]).reduce((a, b) => a + b, 0);',
    'const sumOfDistinct = (xs: number[]) => [...new Set(xs)].reduce((a, b) => a + b, 0);',
    'const top = (xs: { n: number }[]) => [...new Set(xs.map((x) => x.n))].reduce((a, b) => Math.max(a, b), 0);',
    'const total = (set: Set<number>) => [...set].reduce((a, b) => a + b, 0);',
    'const total = (cart: Set<{ price: number }>) => [...cart].map((x) => x.price).reduce((a, b) => a + b, 0);',
    "import { mapToSet, sum } from 'collection-contracts'; const f = (xs: { n: number }[]) => sum(mapToSet(xs, (x) => x.n, { onCollision: 'merge' }));",
    'function f(limit: number) { const found = new Set<number>(); for (const k of [3, 5]) for (let i = k; i < limit; i += k) found.add(i); return [...found].reduce((a, b) => a + b, 0); }',
    'function f(docs: string[][]) { const seenIn: Record<string, number> = {}; for (const doc of docs) for (const word of new Set(doc.map((w) => w.trim()))) seenIn[word] = (seenIn[word] ?? 0) + 1; return seenIn; }',
    'function f(xs: { tag: string }[], colours: string[]) { return [...new Set(xs.map((x) => x.tag))].map((tag, i) => [tag, colours[i]]); }',
    'function f(xs: { n: number }[]) { let values: Iterable<number> = new Set(xs.map((x) => x.n)); console.log(values); values = xs.map((x) => x.n); return [...values].reduce((a, b) => a + b, 0); }',
    { code: 'const ids = (xs: { id: number }[]) => new Set(xs.map((x) => x.id));', strictness: 'strict' },
    {
      code: "export const f = (xs) => [...new Set(xs.map((x) => x.tag))].reduce((text, tag) => text + ',' + tag);",
      js: true,
    },
    'const f = (xs: number[], once: boolean) => (once ? [...new Set(xs)] : xs).reduce((a, b) => a + b, 0);',
    { code: 'export const f = (xs) => [...new Set(xs)].reduce((a, b) => a + b, 0);', js: true },
    { code: 'export const f = (xs) => [...new Set(xs.map((x) => x.bit))].reduce((a, b) => a + b, 0);', js: true },
  ],
  invalid: [
    {
      code: 'function f(cart: Set<{ price: number }>) { const prices = «new Set([...cart].map((x) => x.price))»; return [...prices].reduce((a, b) => a + b, 0); }',
      messageId: 'sum',
      rewrites: [
        [
          'repair',
          'function f(cart: Set<{ price: number }>) { const prices = [...cart].map((x) => x.price); return prices.reduce((a, b) => a + b, 0); }',
        ],
      ],
    },
    {
      code: 'function f(cart: Set<{ price: number }>) { const prices = «new Set([...cart].map((x) => x.price))»; return [[...prices].reverse(), [...prices].reduce((a, b) => a + b, 0)]; }',
      messageId: 'sum',
      rewrites: [
        [
          'repair',
          'function f(cart: Set<{ price: number }>) { const prices = [...cart].map((x) => x.price); return [[...prices].reverse(), prices.reduce((a, b) => a + b, 0)]; }',
        ],
      ],
    },
    {
      code: 'function f(xs: { n: number }[]) { const ns = «new Set(xs.map((x) => x.n))»; let t = 0; for (const n of ns) t += n; return t / ns.size; }',
      messageId: 'sum',
      rewrites: [
        [
          'decision',
          'function f(xs: { n: number }[]) { const ns = xs.map((x) => x.n); let t = 0; for (const n of ns) t += n; return t / ns.length; }',
        ],
      ],
    },
    {
      code: 'function f(xs: Set<{ n: number }>) { let t = 0; «new Set(Array.from(xs, (x) => x.n))».forEach((n) => { t = t + n * 2; }); return t; }',
      messageId: 'sum',
    },
    {
      code: 'const add = (a: number, b: number) => a + b; const f = (m: Map<string, number>) => Array.from(«new Set(m.values())»).reduce(add, 0);',
      messageId: 'sum',
    },
    {
      code: 'const f = (amounts: number[]) => [...«new Set(amounts)»].reduce((a, b) => a + b, 0);',
      strictness: 'strict',
      messageId: 'sum',
    },
    {
      code: 'function f(xs: { n: number }[]) { const ns = «new Set(/* net */ xs.map((x) => x.n))»; return [...ns].reduce((a, b) => a + b, 0); }',
      messageId: 'sum',
      rewrites: [],
    },
    {
      code: 'function f(xs: { n: number }[]) { const ns = new Set<number>(); for (const x of xs) «ns.add(x.n)»; let t = 0; for (const n of ns) t += n; return t; }',
      messageId: 'sum',
    },
    {
      code: 'class Cart { #prices = new Set<number>(); put(item: { price: number }) { «this.#prices.add(item.price)»; } get total() { return [...this.#prices].reduce((a, b) => a + b, 0); } }',
      messageId: 'sum',
    },
    {
      code: 'class Cart { private prices: Set<number>; constructor(xs: { n: number }[]) { this.prices = «new Set(xs.map((x) => x.n))»; } total() { return [...this.prices].reduce((a, b) => a + b, 0); } }',
      messageId: 'sum',
    },
    {
      code: "import { mapSet, total } from './sets'; const f = (xs: Set<{ n: number }>) => total(«mapSet(xs, (x) => x.n)»);",
      messageId: 'sum',
      files: {
        'sets.ts':
          'export function mapSet<T, U>(set: Set<T>, f: (x: T) => U) { const out = new Set<U>(); for (const x of set) out.add(f(x)); return out; } export function total(ns: Iterable<number>) { let t = 0; for (const n of ns) t += n; return t; }',
      },
    },
    {
      code: 'const mapSet = <T, U>(s: Set<T>, f: (x: T) => U) => new Set([...s].map(f)); const f = (xs: Set<{ n: number }>) => [...«mapSet(xs, (x) => x.n)»].reduce((a, b) => a + b, 0);',
      messageId: 'sum',
    },
    {
      code: 'const pricesOf = (xs: { n: number }[]) => «new Set(xs.map((x) => x.n))»; const f = (xs: { n: number }[]) => [...pricesOf(xs)].reduce((a, b) => a + b, 0);',
      messageId: 'sum',
    },
    {
      code: 'class Bag<T> extends Set<T> { map<U>(f: (x: T) => U) { return new Set([...this].map(f)); } } const f = (xs: Bag<{ n: number }>) => [...«xs.map((x) => x.n)»].reduce((a, b) => a + b, 0);',
      messageId: 'sum',
    },
    {
      code: "import { mapToSet, sum } from 'collection-contracts'; const f = (xs: { n: number }[]) => sum(«mapToSet(xs, (x) => x.n)»);",
      messageId: 'sum',
    },
    {
      code: 'export function f(cart) { const prices = [...«new Set(cart.map((x) => x.price))»]; let t = 0; for (let i = 0; i < prices.length; i++) t += prices[i]; return t; }',
      js: true,
      messageId: 'sum',
    },
    {
      code: 'function f(xs: { tag: string }[]) { const counts = new Map<string, number>(); for (const tag of «new Set(xs.map((x) => x.tag))») counts.set(tag, (counts.get(tag) ?? 0) + 1); return counts; }',
      messageId: 'tally',
    },
    {
      code: 'const passed = (xs: Set<{ score: number }>) => [...«new Set([...xs].map((x) => x.score))»].filter((score) => score >= 50).length;',
      messageId: 'count',
    },
    {
      code: 'function f(xs: Set<{ age: number }>) { const ages = [...«new Set([...xs].map((x) => x.age))»]; return [...xs].map((x, i) => [x, ages[i]]); }',
      messageId: 'pairing',
    },
    {
      code: 'const f = (xs: Set<{ id: number }>) => «new Set([...xs].map((x) => x.id))»;',
      strictness: 'strict',
      messageId: 'ambiguous',
      rewrites: [['equivalent', 'const f = (xs: Set<{ id: number }>) => mapToSet(xs, (x) => x.id);']],
    },
    {
      code: 'const f = (xs: Set<string>) => «new Set([...xs].map((x) => x.trim()))»;',
      strictness: 'strict',
      messageId: 'ambiguous',
      rewrites: [['equivalent', 'const f = (xs: Set<string>) => mapToSet([...xs], (x) => x.trim());']],
    },
    {
      code: 'const f = (xs: Set<number>) => «new Set([...xs].map((x, i, all) => x / all.length))»;',
      strictness: 'strict',
      messageId: 'ambiguous',
      rewrites: [],
    },
    {
      code: 'function f(xs: { n: number }[]) { const ns = «xs.reduce((set, x) => set.add(x.n), new Set<number>())»; let t = 0; for (const n of ns) t += n; return t; }',
      messageId: 'sum',
    },
    {
      code: "import _ from 'lodash'; export const f = (xs) => _.reduce([...«new Set(_.map(xs, (x) => x.n))»], (a, b) => a + b, 0);",
      js: true,
      messageId: 'sum',
      rewrites: [
        [
          'decision',
          "import _ from 'lodash'; export const f = (xs) => _.reduce(_.map(xs, (x) => x.n), (a, b) => a + b, 0);",
        ],
      ],
    },
    {
      code: "import * as R from 'ramda'; export const f = (xs) => R.reduce(R.add, 0, [...«new Set(R.map((x) => x.n, xs))»]);",
      js: true,
      messageId: 'sum',
    },
    {
      code: 'function f(xs: { n: number }[]) { const ns = new Set<number>(); for (const x of xs) «ns.add(x.n * 2)»; return [...ns].reduce((a, b) => a + b); }',
      messageId: 'sum',
      rewrites: [
        [
          'decision',
          'function f(xs: { n: number }[]) { const ns: number[] = []; for (const x of xs) ns.push(x.n * 2); return [...ns].reduce((a, b) => a + b); }',
        ],
      ],
    },
    {
      code: 'export const f = (xs) => [...«xs.reduce((set, x) => set.add(x.n), new Set())»].reduce((a, b) => a + b);',
      js: true,
      messageId: 'sum',
      rewrites: [['decision', 'export const f = (xs) => [...Array.from(xs, (x) => x.n)].reduce((a, b) => a + b);']],
    },
  ],
});
