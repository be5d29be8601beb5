import rule from '../../../rules/iterator/no-iterable-reuse.js';
import { testRule } from '../rule-cases.js';

const all = (messageId: string, ...codes: string[]) => codes.map((code) => ({ code, messageId }));
const hook = 'declare function tap(run: (xs: Iterable<number>) => void): void; tap((xs) => [...xs, ...«xs»]);';
const total = 'function total(values: Iterable<number>) { let sum = 0; for (const v of values) sum += v; return sum; }';

// No caller is seen to pass an iterator.
const unshown = [
  'export function f({ xs }: { xs: Iterable<number> }) { return [...xs, ...«xs»]; }',
  'export function f(xs: Iterable<number>) { return [...xs, ...«xs»]; } f([1]);',
  'export class C { constructor(private xs: Iterable<number>) {} low() { return Math.min(...«this.xs»); } high() { return Math.max(...«this.xs»); } }',
  'export class C { constructor(private xs: Iterable<number>) {} count() { return [...«this.xs»].length; } }',
  `${total} export const f = (o: { xs: Iterable<number> }) => total(o.xs) * total(«o.xs»);`,
];

testRule(rule, {
  valid: [
    ...unshown,
    'export function f(xs: Iterable<number>) { const list = [...xs]; return [...list, ...list]; }',
    'export function f(xs: Iterable<number>) { xs = Array.from(xs); return [...xs, ...xs]; }',
    'export function f(xs: Iterable<number>) { if (Array.isArray(xs)) return [...xs, ...xs]; return [...xs]; }',
    'export function f(xs: Iterable<number> & { length: number }) { return [...xs, ...xs]; }',
    'function twice(xs: Iterable<number>) { return [...xs, ...xs]; } export const four = twice([1, 2]);',
    'export function lazy(xs: Iterable<number>) { return { *[Symbol.iterator]() { yield* xs; } }; }',
    'export class View { constructor(private xs: Iterable<number>) {} *[Symbol.iterator]() { yield* this.xs; } }',
    'export function f(g: Generator<number>) { return [...g, ...g]; }',
    'export function f(xs: Iterable<number>, flag: boolean) { return flag ? [...xs] : new Set(xs); }',
    'export function f(xs: Iterable<number>) { const it = xs[Symbol.iterator](); it.next(); return it.next(); }',
    hook.replace(/[«»]/g, ''),
  ],
  invalid: [
    {
      code: 'export function f(xs: Iterable<number>) {\n  // Twice.\n  return [...xs, ...«xs»];\n}',
      messageId: 'iterable',
      rewrites: [
        [
          'decision',
          'export function f(xs: Iterable<number>) {\n  xs = Array.from(xs);\n  // Twice.\n  return [...xs, ...xs];\n}',
        ],
      ],
    },
    ...all(
      'iterable',
      'export function f<T>(as: Iterable<T>, bs: Iterable<T>) { for (const a of as) for (const b of «bs») console.log(a, b); }',
      'export function f(xs: Iterable<number>) { for (const a of xs) for (const b of «xs») console.log(a, b); }',
      'export function f(xs: Iterable<number>) { const [head] = xs; return [head, ...«xs»]; }',
      'export function f(xs: Iterable<number>) { return xs[Symbol.iterator]().next().done ? [] : [...«xs»]; }',
      'export function f(xs: number[] | Generator<number>) { return [...xs, ...«xs»]; }',

      'export function f(xs: Iterable<number> = []) { return [...xs, ...«xs»]; }',
      'export function* cycle<T>(xs: Iterable<T>) { while (true) yield* «xs»; }',
    ),
    ...all(
      'iterable',
      'export function f(xs: Iterable<number>) { return [...xs, ...«xs», ...xs]; }',
      `${total} export const f = (xs: Iterable<number>) => total(xs) * total(«xs»);`,
      `${total} type Samples = Iterable<number>; export const f = (xs: Samples) => total(xs) * total(«xs»);`,
      `${total} export const f = <S extends Iterable<number>>(xs: S) => total(xs) * total(«xs»);`,
    ),
    ...unshown.map((code) => ({ code, strictness: 'strict' as const, messageId: 'iterable' })),
    {
      code: 'function twice(xs: Iterable<number>) { return [...xs, ...«xs»]; } export const all = twice(new Set([1]).values());',
      messageId: 'iterable',
    },
    {
      js: true,
      code: 'export function f(o) { const all = o.values(); return [...all, ...«all»]; }',
      messageId: 'iterable',
    },
    { code: hook, strictness: 'strict', messageId: 'iterable' },
    {
      js: true,
      code: '/** @param {Iterable<number>} xs */ export function f(xs) { return [...xs, ...«xs»]; }',
      messageId: 'iterable',
    },
  ],
});
