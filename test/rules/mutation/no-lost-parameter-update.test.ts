import rule from '../../../rules/mutation/no-lost-parameter-update.js';
import { testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const fn = (body: string) => `export function f(xs: string[], ys: string[]) { ${body} }`;
const either = 'function add(xs, x) { if (Array.isArray(x)) «xs = xs.concat(x)»; else xs.push(x); return xs; }';

testRule(rule, {
  valid: [
    { code: 'export function f(xs) { for (let x of xs) { x = x.trim(); use(x); } }', js: true },
    { code: 'export function f(xs) { xs.forEach((x) => { x = Object.assign(x, { on: true }); }); }', js: true },
    { code: 'export function f(text) { text = text.slice(0, -3); text += "…"; show(text); }', js: true },
    ...[
      'xs = xs.concat(ys); return xs;',
      'xs = xs.filter(Boolean); console.log(xs);',
      'xs = []; xs.push("a"); return xs;',
      'const show = () => xs; xs = xs.concat(ys); return show;',
      'while (xs.length > 0) xs = xs.slice(1);',
      'xs = xs.concat(ys); return { xs };',
    ].map(fn),
    js(`${either.replace(/[«»]/g, '')} export const f = (x) => add([], x);`),
    js('function f(xs) { xs = xs.concat(1); g.apply(this, arguments); }'),
    'export function f(rows: { n: number }[]) { let row = rows.find((r) => r.n); if (!row) row = { n: 0 }; return row; }',
  ],
  invalid: [
    rewriting('unread', fn('«xs = xs.concat(ys)»;'), 'decision', 'xs.push(...ys)'),
    rewriting('unread', fn('console.log(xs); «xs = []»;'), 'decision', 'xs.length = 0'),
    ...each('unread', fn('«xs = xs.filter(Boolean)»;'), fn('for (const y of ys) «xs = xs.concat(y)»;')),
    ...each('inconsistent', js(`${either} export function f(x) { const all = []; add(all, x); return all; }`), {
      ...js(`export ${either}`),
      strictness: 'strict',
    }),
    {
      code: 'export function f(xs) { xs.forEach((x) => { «x = x.trim()»; }); return xs; }',
      js: true,
      messageId: 'element',
    },
    {
      code: 'export function f(xs) { for (let x of xs) «x = { ...x, on: true }»; return xs; }',
      js: true,
      messageId: 'element',
    },
    {
      code: 'export function f(rows: { n: number }[]) { let row = rows.find((r) => r.n); if (row) «row = { ...row, n: 0 }»; }',
      messageId: 'element',
    },
    {
      code: 'export function f(rows: { n: number }[]) { rows.forEach((row) => («row = { ...row, n: 0 }»)); }',
      messageId: 'element',
    },
  ],
});
