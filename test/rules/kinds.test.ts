import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { Checker } from '../../rules/compiler/checker.js';
import { nodesOfKind } from '../../rules/compiler/syntax/node-index.js';
import { shapeAmong, shapeOf } from '../../rules/flow/kinds.js';
import { fixtures, programOf } from './in-memory-program.js';

it.each([
  ['function A() { this.xs = []; } A.prototype.f = function () { probe(this.xs); };', 'sure array'],
  ['function A() { this.xs = []; } A.prototype.f = function (ys) { this.xs = ys; probe(this.xs); };', 'likely array'],
  ['var App = {}; App.cache = {}; App.f = function () { probe(App.cache); };', 'sure object'],
  ['const state = { seen: new Set() }; probe(state.seen);', 'sure set'],
  ['var n = 0; function f() { n++; n += 2; } probe(n);', 'sure number'],
  ['function f(xs) { var n = xs.length; probe(n); }', 'sure number'],
  ['function all() { var xs = []; xs = xs.concat(1); return xs; } probe(all());', 'sure array'],
  ['function f(xs) { probe(xs); } f([1]); f([]);', 'sure array'],
  ['export function f(xs) { xs.push(1); probe(xs); }', 'likely array'],
  ['export function f(m) { m.set(1, m.get(2)); probe(m); }', 'likely map'],
  ['export function f(x) { x = x.split(","); probe(x); }', 'sure array'],
  ['export function f(...xs) { probe(xs); }', 'sure array'],
  ['export function f(o) { for (var k in o) probe(k); }', 'sure string'],
  ['export function f(options = {}) { probe(options); }', 'likely object'],
  ['/** @param {Map<string, number>} m */ export function f(m) { probe(m); }', 'doubtful map'],
  ['export function f(x) { if (Array.isArray(x)) x.push(1); probe(x); }', 'doubtful untyped'],
])('%s is a %s', (code, expected) => {
  const program = programOf({ 'untyped.js': code }, { moduleDetection: ts.ModuleDetectionKind.Force });
  const file = program.getSourceFile(path.join(fixtures, 'untyped.js'))!;
  const calls = nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression);
  const [probed] = calls.find(({ expression }) => expression.getText() === 'probe')!.arguments;
  const checker = Checker.of(program);
  const { certainty, shape } = shapeOf(checker, probed);
  expect(`${certainty} ${shape}`).toBe(expected);
  expect(shapeAmong(checker, probed, [shape])?.shape).toBe(shape);
});
