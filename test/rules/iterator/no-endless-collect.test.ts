import rule from '../../../rules/iterator/no-endless-collect.js';
import { testRule } from '../rule-cases.js';

const ids = 'function* ids() { for (let id = 1; ; id++) yield id; }\n';
const count = 'function* count(limit = Infinity) { for (let n = 0; n < limit; n++) yield n; }\n';

testRule(rule, {
  valid: [
    `${ids}const [a, b] = ids();`,
    `${ids}ids().take(3).toArray(); [...ids().filter((id) => id > 1).take(3)];`,
    `${ids}for (const id of ids()) if (id > 3) break;`,
    `${ids}for (const id of ids()) console.log(id);`,
    `${ids}export function* more() { yield* ids(); }`,
    `${ids}function* take(xs: Iterable<number>, n: number) { for (const x of xs) { if (n-- <= 0) return; yield x; } } [...take(ids(), 3)];`,
    `${ids}function head(xs: Iterable<number>) { for (const x of xs) return x; } head(ids());`,
    `${ids}import { take, first } from 'collection-contracts'; [...take(ids(), 3), first(ids())];`,
    `${ids}declare function sample(xs: Iterable<number>): number[]; sample(ids());`,
    `${count}[...count(3)];`,
    'function* upTo(n: number) { while (true) { if (n-- === 0) break; yield n; } } [...upTo(3)];',
    'function* read(next: () => number) { try { while (true) yield next(); } catch {} } [...read(() => 1)];',
    'function* maybe(loops: boolean) { if (loops) while (true) yield 1; } [...maybe(false)];',
    'function* down(n: number): Generator<number> { if (n === 0) return; yield n; yield* down(n - 1); } [...down(3)];',
  ],
  invalid: [
    {
      code: `${ids}export const ten = [...«ids()»].slice(0, 10);`,
      messageId: 'endless',
      message: 'see line 1',
      rewrites: [['repair', `${ids}export const ten = [...take(ids(), 10)];`]],
    },
    ...[
      `${ids}Array.from(«ids()», String);`,
      `${ids}new Set(«ids()»);`,
      `${ids}const all = ids(); Math.max(...«all»);`,
      `${ids}const [a, ...rest] = «ids()»;`,
      `${ids}«ids().filter((id) => id < 10)».toArray();`,
      `${ids}function* evens() { for (const id of ids()) yield id * 2; } [...«evens()»];`,
      `${ids}function* map(xs: Iterable<number>) { for (const x of xs) yield -x; } [...«map(ids())»];`,
      `${ids}function list(xs: Iterable<number>) { return [...xs]; } list(«ids()»);`,
      `${ids}const small: number[] = []; for (const id of «ids()») if (id < 5) small.push(id);`,
      `${count}[...«count()»];`,
      'function* cycle(xs: number[]) { if (xs.length === 0) return; while (true) yield* xs; } [...«cycle([1])»];',
      'const fib = function* () { let [a, b] = [0, 1]; do { yield a; [a, b] = [b, a + b]; } while (1); }; [...«fib()»];',
      'function* from(n: number): Generator<number> { yield n; yield* from(n + 1); } [...«from(0)»];',
      'class Ones { *[Symbol.iterator]() { while (true) yield 1; } } [...«new Ones()»];',
      'export class C { *#ids() { for (;;) yield 1; } all() { return [...«this.#ids()»]; } }',
      'const ones = { [Symbol.iterator]() { return { next: () => ({ value: 1, done: false }) }; } }; [...«ones»];',
    ].map((code) => ({ code, messageId: 'endless' })),
    {
      code: "import { ids } from './ids'; [...«ids()»];",
      files: { 'ids.ts': `export ${ids}` },
      messageId: 'endless',
      message: 'line 1 of ids.ts',
    },
  ],
});
