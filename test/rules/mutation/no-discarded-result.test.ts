import rule from '../../../rules/mutation/no-discarded-result.js';
import { testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const fn = (body: string) => `export function f(xs: string[], ys: string[], text: string) { ${body} }`;

testRule(rule, {
  valid: [
    'export function race(ids: number[]) { console.time("seek"); for (const id of ids) ids.includes(id); console.timeEnd("seek"); }',
    { code: 'export const command = { run(editor) { editor.toUpperCase(); } };', js: true },
    { code: 'export function f(image) { image.trim(); image.save(); return image.split(2); }', js: true },
    { code: 'export function f(query) { query.where("tags").slice(5); }', js: true },
    ...[
      'xs = xs.concat(ys); return xs;',
      'xs.sort(); xs.splice(1); xs.pop();',
      'xs.map((x) => console.log(x));',
      'xs.some((x) => { ys.push(x); return x === text; });',
      'xs.filter((x) => ys.push(x));',
      'text.replace(/a/g, (a) => { ys.push(a); return a; });',
      'void xs.slice();',
      'try { xs.includes(text); } catch { return; }',
      'Array.from(xs.values());',
      'ys.map((y) => xs.concat(y)).forEach(console.log);',
    ].map(fn),
    'class Rope { concat(_: string) { return this; } } new Rope().concat("a");',
    js('export function f(brush) { brush.filter((event) => !event.button); brush.extent(1); }'),
    js('export function f(query, el) { query.filter({ a: 1 }); el.find("a"); location.replace("/"); }'),
    js(
      'import Text from "text"; export function f(s) { const text = new Text(s); text.replace(/a/, "b"); return text; }',
    ),
    "export function f(m: Map<string, number[]>) { const l = m.get('a') ?? []; l.push(1); m.set('a', l); }",
    "export function f(m: Map<string, number[]>) { let l = m.get('a'); if (!l) m.set('a', (l = [])); l.push(1); }",
    "export function f(m: Record<string, number[]>) { const l = m.a ?? (m['a'] = []); l.push(1); }",
    { code: 'export function f(router) { router.push(); }', js: true },
  ],
  invalid: [
    {
      code: fn('let all = [...xs]; «all.concat(ys)»; return all;'),
      messageId: 'dropped',
      rewrites: [
        ['decision', fn('let all = [...xs]; all = all.concat(ys); return all;')],
        ['decision', fn('let all = [...xs]; all.push(...ys); return all;')],
      ],
    },
    rewriting('dropped', fn('const all = [...xs]; «all.concat([text])»; return all;'), 'decision', 'all.push(text)'),
    rewriting(
      'dropped',
      fn('const all = [...xs]; «all.concat(ys, text)»; return all;'),
      'decision',
      'all.push(...ys, text)',
    ),
    rewriting('dropped', fn('«text.trim()»; return text;'), 'decision', 'text = text.trim()'),
    ...each(
      'dropped',
      fn('«xs.filter((x) => x !== text)»;'),
      fn('«xs.map((x) => x.trim())»;'),
      fn('text ? «xs.concat(ys)» : xs.push(text);'),
      fn('ys.forEach((y) => «xs.concat(y)»);'),
      fn('«xs.toSorted()»;'),
      fn('«xs.values().map((x) => console.log(x))»;'),
      fn('«text.replace("a", "b")»;'),
      js('export class A { cut() { «this.name.slice(4)»; } }'),
      js('export function f(all, more) { «all.concat(more)»; }'),
      js('export function f(all, id) { «all.filter(function (x) { return x.id !== id; })»; }'),
      js('export function f(s) { «s.replace(/a/g, "")»; «s.toLowerCase()»; }'),
      js('import _ from "lodash"; export function f(xs, x) { «_.without(xs, x)»; «_.sortBy(xs, "a")»; }'),
    ),
    ...each('temporary', fn('«[...xs].sort()»;'), fn('«xs.filter(Boolean).push(text)»;')),
    ...each('unusedMapping', { code: fn('«xs.map((x) => console.log(x))»;'), strictness: 'strict' }),
    { code: 'export function f(line) { «line.trim()»; return line.split(","); }', js: true, messageId: 'dropped' },
    {
      code: "export function f(m: Map<string, number[]>) { const l = m.get('a') ?? []; «l.push(1)»; l.push(2); }",
      messageId: 'unstored',
    },
    {
      code: "export function f(m: Map<string, Set<number>>) { let s = m.get('a'); if (!s) s = new Set(); «s.add(1)»; }",
      messageId: 'unstored',
    },
    { code: 'export function f(table, key) { «(table[key] || []).push(1)»; }', js: true, messageId: 'unstored' },
    { code: 'export function f(log: string[]) { if (log.length > 9) «log.unshift()»; }', messageId: 'addsNothing' },
  ],
});
