// Edits a file many times, then counts how many of its versions and their checkers survive garbage collection.
import { setImmediate } from 'node:timers/promises';
import { allRules } from '../../rules/all-rules.js';
import { openEditor } from './editor-session.js';

const checkers: WeakRef<object>[] = [];
const sourceFiles: WeakRef<object>[] = [];
const [observed] = allRules;
const create = observed.create;
observed.create = (context) => {
  checkers.push(new WeakRef(context.checker));
  sourceFiles.push(new WeakRef(context.sourceFile));
  return create(context);
};

const helper = `export function drop(xs: number[]) { xs.shift(); }
export const order = (a: number, b: number) => (a > b ? 1 : 0);
export const best = (xs: number[]) => Math.max(...xs);
export function drain(it: Iterable<number>) { return [...it]; }`;
const mainAt = (edit: number) => `import { best, drain, drop, order } from './helper';
export function f${edit}(xs: number[], set: Set<number>) {
  for (const x of xs) drop(xs);
  const it = set.values();
  return [xs.sort(order), xs[best(xs)], drain(it), drain(it), Object.keys(set)];
}`;

const editor = openEditor({ 'main.ts': mainAt(0), 'helper.ts': helper });
for (let edit = 0; edit < 60; edit++) await editor.type('main.ts', mainAt(edit));
await setImmediate();
globalThis.gc!();
const alive = (references: WeakRef<object>[]) => references.filter((reference) => reference.deref()).length;
console.log(JSON.stringify({ edits: checkers.length, checkers: alive(checkers), sourceFiles: alive(sourceFiles) }));
editor.close();
