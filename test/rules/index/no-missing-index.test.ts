import rule from '../../../rules/index/no-missing-index.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    {
      code: 'export function f(table) { for (let i = 0; i < table.length; i++) if (table.data[i].isOld) table.name[i] = 0; }',
      js: true,
    },
    { code: 'export function f(tree, use) { tree.forEach((leaf) => use(leaf.depth, tree.meta.height)); }', js: true },
    { code: untyped('xs.forEach((x) => xs.clear());'), js: true },
    { code: untyped('for (let i = 0; i < row.length; i++) use(row.isOpen);'), js: true },
    { code: untyped('for (const key in row) use(key.trim(), row.id);'), js: true },
    { code: untyped('for (const x of xs) use(n);'), js: true },
    { code: untyped('for (let i = 0; i < xs.length; i++) use(ys[i]);'), js: true },
    {
      code: 'export async function f(folder, use) { for await (const entry of folder) use(folder.root, entry.name); }',
      js: true,
    },
    typed('for (let i = 0; i < xs.length; i++) use(use(xs, i));'),
    typed('rows.forEach((one) => use(one.id, rows.length));'),
    { code: untyped('xs.total = 1; for (var i = 0; i < xs.length; i++) use(xs[i].id, xs.total);'), js: true },
    { code: untyped('use(xs.name); for (var i = 0; i < xs.length; i++) use(xs[i].id, xs.name);'), js: true },
    typed('for (const _ of xs) ys.push(Number(use(xs)));'),
    { code: untyped('for (const at of xs) use(xs[at].toFixed());'), js: true },
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n, use) { for (let i = 0; i < xs.length; i++) ys.push(«xs»); }',
      js: true,
      messageId: 'whole',
    },
    {
      code: 'export function f(xs, ys, n, use) { for (const child of n.children ?? []) use(«n»); }',
      js: true,
      messageId: 'unread',
    },
    { code: untyped('for (let i = 0; i < xs.length; i++) if («xs» === row) return i;'), js: true, messageId: 'unread' },
    { code: untyped('for (const x of xs) use(«xs[x]», x.run());'), js: true, messageId: 'element' },
    { code: untyped('for (const key in row) «key».close();'), js: true, messageId: 'counter' },
    { code: untyped('for (const i in xs) if («xs».id === n) return; xs.push(row);'), js: true, messageId: 'member' },
    { code: untyped('const indices = use(); return indices.map((at, i) => xs[«i»]);'), js: true, messageId: 'unread' },
    { code: untyped('for (let i = 0; i < xs.length; i++) use(«i» < 0 ? n + i : i);'), js: true, messageId: 'unread' },
    {
      code: untyped('for (let i = 0; i < xs.length; i++) { var word = «word».trim(); use(word); }'),
      js: true,
      messageId: 'unread',
    },
    { code: untyped('for (const child of row.children) use(«row»);'), js: true, messageId: 'unread' },
    {
      code: untyped('for (var i = 0; i < rows.length; i++) use(rows[i].id, «rows».name);'),
      js: true,
      messageId: 'member',
      rewrites: [['decision', untyped('for (var i = 0; i < rows.length; i++) use(rows[i].id, rows[i].name);')]],
    },
    { code: untyped('rows.forEach((one) => use(one.id, «rows».name));'), js: true, messageId: 'member' },
    {
      code: typed('for (let i = 0; i < rows.length; i++) if (use(«rows», row)) return i;'),
      messageId: 'whole',
      rewrites: [['decision', typed('for (let i = 0; i < rows.length; i++) if (use(rows[i], row)) return i;')]],
    },
    { code: untyped('for (var i = 0; i < rows.length; i++) use(«i».id);'), js: true, messageId: 'counter' },
    { code: untyped('for (const one of rows) use(«rows[one]».id);'), js: true, messageId: 'element' },
  ],
});
