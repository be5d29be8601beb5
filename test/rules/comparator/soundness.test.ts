import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { comparatorFaultsIn, type Fault } from '../../../rules/comparator/analysis/faults.js';
import { opaque } from '../../../rules/comparator/prover/values.js';
import { Checker } from '../../../rules/compiler/checker.js';
import { lineOf } from '../../../rules/compiler/syntax/expressions.js';
import { placeholder } from '../../../rules/facts/key-order.js';
import { fixtures, programOf } from '../in-memory-program.js';

type Element = Record<string, unknown>;
type Compare = (a: Element, b: Element) => unknown;

const domains: Record<string, unknown[]> = {
  n: [0, 1, 2, 3],
  m: [0, 1, 2, 3],
  s: ['a', 'b', 'c'],
  on: [false, true],
  pos: [undefined, 1, 2, 3],
};

const ordered = fc.constantFrom('n', 'm', 's');
const sign = fc.constantFrom('-1', '0', '1');
const relation = fc.constantFrom('<', '<=', '>', '>=');
const operands = (key: fc.Arbitrary<string>) =>
  fc.tuple(key, fc.boolean()).map(([name, flip]) => (flip ? [`b.${name}`, `a.${name}`] : [`a.${name}`, `b.${name}`]));

const lawfulTerm = fc.oneof(
  operands(fc.constantFrom('n', 'm')).map(([x, y]) => `${x} - ${y}`),
  operands(ordered).map(([x, y]) => `${x} < ${y} ? -1 : ${x} > ${y} ? 1 : 0`),
  operands(ordered).map(([x, y]) => `${x} === ${y} ? 0 : ${x} >= ${y} ? 1 : -1`),
  operands(ordered).map(([x, y]) => `Number(${x} > ${y}) - Number(${x} < ${y})`),
  operands(fc.constant('s')).map(([x, y]) => `${x}.localeCompare(${y})`),
  operands(fc.constant('on')).map(([x, y]) => `${x} === ${y} ? 0 : ${x} ? -1 : 1`),
  operands(fc.constant('pos')).map(([x, y]) => `(${x} ?? 0) - (${y} ?? 0)`),
);
const anyTerm = fc.oneof(
  fc.tuple(operands(ordered), relation).map(([[x, y], op]) => `${x} ${op} ${y}`),
  fc.tuple(operands(ordered), relation, sign, sign).map(([[x, y], op, p, q]) => `${x} ${op} ${y} ? ${p} : ${q}`),
  fc
    .tuple(operands(ordered), relation, relation, sign, sign, sign)
    .map(([[x, y], first, second, p, q, r]) => `${x} ${first} ${y} ? ${p} : ${x} ${second} ${y} ? ${q} : ${r}`),
  operands(fc.constant('pos')).map(([x, y]) => `${x} - ${y}`),
  fc.constant('a.n - b.m'),
);
const term = fc.oneof({ arbitrary: lawfulTerm, weight: 3 }, anyTerm).map((text) => `(${text})`);
const expression = fc.oneof(
  term,
  fc.tuple(term, fc.constantFrom('||', '||', '||', '&&'), term).map((parts) => parts.join(' ')),
  term.map((text) => `dir * ${text}`),
  term.map((text) => `-${text}`),
);
const property = fc.constantFrom(
  (x: string) => `${x}.on`,
  (x: string) => `(${x}.pos === undefined)`,
  (x: string) => `(${x}.n > 1)`,
);
const guard = fc.oneof(
  expression.map((text) => `{ const order = ${text}; if (order !== 0) return order; }`),
  property.map((has) => `if (${has('a')} && !${has('b')}) return -1; if (!${has('a')} && ${has('b')}) return 1;`),
  property.map((has) => `switch (Number(${has('a')}) - Number(${has('b')})) { case 1: return -1; case -1: return 1; }`),
  fc.tuple(property, sign).map(([has, result]) => `if (${has('a')}) return ${result};`),
  fc.tuple(property, sign, sign).map(([has, p, q]) => `if (${has('a')}) return ${p}; if (${has('b')}) return ${q};`),
  fc.tuple(property, fc.constantFrom('||', '&&')).map(([has, op]) => `if (${has('a')} ${op} ${has('b')}) return 0;`),
);
const keysOf = (body: string) => Object.keys(domains).filter((key) => new RegExp(`\\.${key}\\b`).test(body));
const bodies = fc.sample(
  fc
    .tuple(fc.array(guard, { maxLength: 2 }), expression)
    .map(([guards, last]) => [...guards, `return ${last};`].join(' '))
    .filter((body) => keysOf(body).length <= 3),
  { seed: 20240607, numRuns: 300 },
);

const compile = (body: string, dir: unknown) => new Function('dir', `return (a, b) => { ${body} };`)(dir) as Compare;
const signOf = (result: unknown) => Math.sign(Number(result)) || 0;

/** The laws, by brute force over every element of the domains. */
function isLawful(body: string): boolean {
  const elements = keysOf(body).reduce<Element[]>(
    (partial, key) => partial.flatMap((element) => domains[key].map((value) => ({ ...element, [key]: value }))),
    [{}],
  );
  return [1, -1].every((dir) => {
    const compare = compile(body, dir);
    const signs = elements.map((a) => elements.map((b) => signOf(compare(a, b))));
    // In a strict weak order, the number of elements that come before an element decides every answer.
    const ranks = signs.map((row) => row.filter((value) => value > 0).length);
    return signs.every((row, i) => row.every((value, j) => value === Math.sign(ranks[i] - ranks[j])));
  });
}

/** Builds the elements of a counterexample, and runs the real comparator on them. */
function breaksALaw(body: string, { model, law }: NonNullable<Fault['counterexample']>): boolean {
  const elements: Element[] = [0, 1, 2].map(() => ({ n: 101, m: 101, s: '101', on: false, pos: 101 }));
  let dir: unknown = 1;
  for (const [{ shape }, reading] of model.readings) {
    for (const [position, content] of reading) {
      if (shape === 'dir') dir = content;
      else if (content !== opaque) elements[position][shape.replace(`${placeholder}.`, '')] = content;
    }
  }
  const compare = compile(body, dir);
  const at = (i: number, j: number) => signOf(compare(elements[i], elements[j]));
  if (law !== 'transitivity') return at(0, 1) !== -at(1, 0);
  const relation = (i: number, j: number) => Math.sign(at(i, j) - at(j, i));
  return relation(0, 1) <= 0 && relation(1, 2) <= 0 && relation(0, 2) !== Math.min(relation(0, 1), relation(1, 2));
}

describe('the prover, on generated comparators', () => {
  const header = 'declare const xs: { n: number; m: number; s: string; on: boolean; pos?: number }[], dir: 1 | -1;';
  const program = programOf({
    'file.ts': [header, ...bodies.map((body) => `xs.sort((a, b) => { ${body} });`)].join('\n'),
  });
  const faults = comparatorFaultsIn(Checker.of(program), program.getSourceFile(path.join(fixtures, 'file.ts'))!);
  const faultOf = new Map(faults.map((fault) => [bodies[lineOf(fault.node) - 2], fault]));
  const lawful = new Set(bodies.filter(isLawful));

  it('reports no lawful comparator', () => {
    expect(lawful.size).toBeGreaterThan(50);
    expect([...lawful].filter((body) => faultOf.has(body))).toEqual([]);
  });

  it('gives counterexamples that are real', () => {
    const proved = [...faultOf].filter(([, { counterexample }]) => counterexample);
    expect(new Set(proved.map(([, { counterexample }]) => counterexample!.law)).size).toBe(3);
    expect(proved.filter(([body, fault]) => !breaksALaw(body, fault.counterexample!)).map(([body]) => body)).toEqual(
      [],
    );
  });

  it('reports nearly every unlawful comparator', () => {
    const unlawful = bodies.filter((body) => !lawful.has(body));
    const missed = unlawful.filter((body) => !faultOf.has(body));

    // It leaves out long counterexamples, and those in which one key may determine another.
    expect(missed.length / unlawful.length).toBeLessThan(0.02);
  });
});
