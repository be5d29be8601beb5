import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ImportPlan } from '../../rules/rewrites/import-plan.js';
import { offersOf } from '../../rules/rewrites/offers.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';
import { sandbox } from './sandbox.js';

const platformFiles = new Map();

/** The offers, as `kind text`, for a rewrite of `HERE` in the first file. */
function offered(files: Record<string, string>, { library = true as boolean | 'both', hasPlain = false } = {}) {
  const { path } = sandbox(files);
  const options = { allowJs: true, lib: ['lib.es2022.d.ts'], types: [], module: ts.ModuleKind.Preserve };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes('/typescript/lib/')) return getSourceFile(name, ...rest);
    return platformFiles.get(name) ?? platformFiles.set(name, getSourceFile(name, ...rest)).get(name);
  };
  const names = Object.keys(files).map(path);
  const program = ts.createProgram(names, options, host);
  program.getTypeChecker();
  const file = program.getSourceFile(names[0])!;
  const start = file.text.indexOf('HERE');
  const writing = (text: string) => [{ start, end: start + 4, text }];
  const rewrite: Rewrite = {
    kind: 'equivalent',
    description: 'Use the library',
    edits: (name) => writing(name('max')),
    ...(hasPlain && { plain: { description: 'Do without', edits: () => writing('plain') } }),
  };
  const plan = new ImportPlan(program, file);
  const { offers } = offersOf({ node: file, rewrites: [rewrite] }, plan, { program, library });
  return offers.map(({ kind, draft }) => `${kind} ${draft.edits[0].text}`);
}

describe('a function that is sent as text gets no import', () => {
  it.each([
    'page.evaluate(() => [].map(() => HERE));',
    'function widest() { return HERE; } page.evaluate(widest);',
    'const work = () => HERE; new Blob([work.toString()]);',
    'const work = () => HERE; const alias = work; send(`(${alias})()`);',
    'scripting.executeScript({ func: () => HERE });',
    "function step() { 'worklet'; return HERE; }",
    'const ship = (f) => send("" + f); const pool = { run: (f) => ship(f) }; pool.run(() => HERE);',
    'const run = (job) => send(String(job.task)); run({ task() { return HERE; } });',
    'const run = ({ task }) => send(String(task)); run({ task: () => HERE });',
    'const make = () => () => HERE; send(`${make()}`);',
    'function a() { HERE; } send([a].map(String));',
    'function a() { HERE; } const all = [a]; send(all.join(";"));',
    'const jobs = []; jobs.push(() => HERE); for (const job of jobs) send(`${job}`);',
    'const helpers = { a: () => HERE }; Object.values(helpers).forEach((f) => send(f.toString()));',
    'class Pool { constructor(f) { this.f = f; } start() { send(`${this.f}`); } } new Pool(() => HERE);',
    'class Kernel { run() { HERE; } } send(`${Kernel}`);',
    'class Kernel { run() { HERE; } start() { send(`${this.run}`); } }',
    'const a = () => HERE; send(Function.prototype.toString.call(a));',
  ])('%s', (text) => expect(offered({ 'a.mjs': text })).toEqual([]));

  it.each([
    ['export function widest() { HERE; }', "import { widest } from './a'; page.evaluate(widest);"],
    ['export const widest = () => HERE;', "import * as all from './a'; page.evaluate(all.widest);"],
    ['export function widest() { HERE; }', "import { widest as f } from './a'; page.evaluate(f);"],
    ['function widest() { HERE; } export { widest as g };', "import { g } from './a'; page.evaluate(g);"],
    ['export default function () { HERE; }', "import f from './a'; page.evaluate(f);"],
    ['export const f = () => HERE;', "import * as all from './a'; send(Object.values(all).join());"],
    ['export default () => HERE;', "import f from './a'; page.evaluate(f);"],
    ['module.exports = () => HERE;', "const f = require('./a'); page.evaluate(f);"],
    ['function f() { HERE; } module.exports = f;', "const g = require('./a'); page.evaluate(g);"],
    ['exports.f = () => HERE;', "const { f } = require('./a'); page.evaluate(f);"],
    ['function f() { HERE; } module.exports = { f };', "const { f: g } = require('./a'); page.evaluate(g);"],
    ['function f() { HERE; } module.exports = { f };', "const a = require('./a'); page.evaluate(a.f);"],
    ["import { run } from './b'; run(() => HERE);", 'export const run = (f) => new Function(`return ${f}`);'],
  ])('%s with %s', (a, b) => expect(offered({ 'a.js': a, 'b.js': b })).toEqual([]));
});

it.each([
  "import { spread } from 'cluster-thing'; spread(() => HERE);",
  "import Parallel from 'paralleljs'; new Parallel([1]).map(() => HERE);",
  "import { start } from 'cluster-thing'; const job = { task() { HERE; } }; start(job);",
  'export function each(runner) { runner(() => HERE); }',
])('a function that escapes to unseen code is a decision: %s', (text) => {
  expect(offered({ 'a.mjs': text })).toEqual(['decision max']);
});

it.each([
  'page.evaluate((n) => n, HERE);',
  'export const work = () => HERE; send(`${work()}`);',
  'const work = () => HERE; const show = (work) => `${work}`;',
  'const color = () => HERE; css`${color}`;',
  'export const f = (xs) => xs.map(() => HERE).sort(() => 0);',
  'Promise.resolve().then(() => HERE);',
  'const execute = (f) => f(); execute(() => HERE);',
  'function twice(f) { if (!f) throw new Error(`${f} is missing`); f(); f(); } twice(() => HERE);',
  "import { useState } from 'react'; const [, setTop] = useState(); setTop(() => HERE);",
  "import express from 'express'; const app = express(); app.get('/', () => HERE);",
  "it('works', () => HERE);",
  'const range = { max: () => HERE, min: 0 }; send(`${range.min} ${range.max()}`);',
  'class Shop { top() { HERE; } } register(Shop);',
])('a function that is only called keeps its rewrite: %s', (text) => {
  expect(offered({ 'a.mjs': text })).toEqual(['equivalent max']);
});

it.each([
  ['a.mjs', 'HERE;', true, ['equivalent max']],
  ['a.mjs', 'HERE;', false, ['equivalent plain']],
  ['a.mjs', 'HERE;', 'both', ['equivalent max', 'equivalent plain']],
  ['script.js', 'HERE;', true, ['decision plain']],
  ['script.js', 'HERE;', false, ['equivalent plain']],
  ['a.mjs', 'page.evaluate(() => HERE);', 'both', ['decision plain']],
  ['a.mjs', 'unknown(() => HERE);', true, ['decision plain']],
] as const)('the plain form in %s, %j, with library %s', (name, text, library, expected) => {
  expect(offered({ [name]: text }, { library, hasPlain: true })).toEqual(expected);
});

it('offers nothing without the library if there is no plain form', () => {
  expect(offered({ 'a.mjs': 'HERE;' }, { library: false })).toEqual([]);
});
