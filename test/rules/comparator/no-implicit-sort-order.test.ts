import rule from '../../../rules/comparator/no-implicit-sort-order.js';
import { testRule } from '../rule-cases.js';

const of = (type: string, code = 'xs.«sort»()') => `declare const xs: ${type}; ${code};`;
const untyped = (code: string) => ({ code: `export const run = (xs) => ${code};`, js: true });

testRule(rule, {
  valid: [
    'export const f = (keys: { mode?: string }[]) => keys.sort();',
    ...[
      'string[]',
      '(string | undefined)[]',
      "('a' | 'b')[]",
      '(string & { brand: 1 })[]',
      'boolean[]',
      'unknown[]',
      'any[]',
      'never[]',
      'any',
      'Float64Array',
      'number[] | Int32Array',
      '(0 | 1 | 2)[]',
      '[string, number][]',
      'string[][]',
      'URL[]',
      'RegExp[]',
      'object[]',
      '{ toString(): string }[]',
      '(string | number)[]',
      '{ sort(): void }',
      'URLSearchParams',
    ].map((type) => of(type)),
    "enum Tone { Dark = 'dark' } declare const xs: Tone[]; xs.toSorted();",
    'export const f = <T>(xs: T[]) => xs.sort();',
    'class Ranks extends Array<number> { override sort() { return super.sort((a, b) => a - b); } } new Ranks().sort();',
    of('number[]', 'xs.sort((a, b) => a - b)'),
    of('number[]', 'xs.map(String).sort()'),
    // Any fixed order will do.
    'export const edge = (a: number, b: number) => [a, b].sort().join("-");',
    of('number[]', 'const key = xs.sort().join(); new Map().get(key)'),
    of('number[]', 'JSON.stringify([...xs].sort()) === JSON.stringify([1, 2])'),
    of('number[]', 'declare const expect: any; expect(xs.sort()).toEqual([...xs].sort())'),
    of('number', 'const pair = [xs, 1].sort(); if (isNaN(pair[0]!) || isNaN(pair[1])) throw xs'),
    untyped('xs.sort()'),
    untyped('xs.map((x) => x.name).sort()'),
    untyped('xs.map((x) => x + 1).sort()'),
  ],
  invalid: [
    {
      code: of('number[]'),
      messageId: 'numbers',
      message: '10 comes before 9',
      rewrites: [['repair', of('number[]', 'xs.sort(totalOrder)')]],
    },
    {
      code: of('readonly Date[]', 'xs.«toSorted»(undefined)'),
      messageId: 'dates',
      rewrites: [['repair', of('readonly Date[]', 'xs.toSorted(totalOrder)')]],
    },
    { code: of('{ name: string }[]'), messageId: 'objects', rewrites: [] },
    ...['bigint[]', '(number | null)[]', '[number, number]', '(5 | 10)[]', '(number & { brand: 1 })[]'].map((type) => ({
      code: of(type),
      messageId: 'numbers',
    })),
    ...[
      of('Set<number>', '[...xs].«sort»().reverse()'),
      of('Map<number, string> | undefined', 'Array.from(xs!.keys()).«sort»()'),
      of('number[] | undefined', 'xs?.«sort»()'),
      of('any', '(xs as number[]).«sort»()'),
      of('number[]', 'console.log(xs.«sort»().join())'),
      of('number', 'const [low, high] = [xs, 9].«sort»()'),
      of('number[]', '«Array.prototype.sort.call(xs)»'),
      'export const f = <T extends number>(xs: T[]) => xs.«sort»();',
      'class Times extends Array<number> { #more = [1]; run() { this.«sort»(); this.#more.«sort»(); } }',
    ].map((code) => ({ code, messageId: 'numbers' })),
    ...[
      'xs.map(Number).«sort»()',
      'xs.map((x) => x.price * 2).filter(Boolean).«sort»()',
      '[...new Set(xs.map((x) => x.length))].«sort»()',
    ].map((code) => ({ ...untyped(code), messageId: 'numbers' })),
    { ...untyped('xs.map((x) => new Date(x)).«sort»()'), messageId: 'dates' },
    { code: 'const xs = []; xs.push(10, 9); xs.«sort»();', js: true, messageId: 'numbers' },
    { code: of('Map<number, string>', '[...xs].«sort»()'), messageId: 'rows' },
    { code: of('number[][]'), messageId: 'rows' },
    { code: of('(string | number)[]'), strictness: 'strict', messageId: 'mixed' },
  ],
});
