import rule from '../../../rules/index/no-wrong-loop-variable.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    {
      code: 'export function f(table, fields, use) { for (const field of fields) for (let i = 0; i < table.length; i++) use(table[field][i]); }',
      js: true,
    },
    {
      code: 'export function f(table, fields, use) { for (let j = 0; j < fields.length; j++) for (let i = 0; i < table.length; i++) use(table[j][i]); }',
      js: true,
    },
    {
      code: untyped(
        'for (let i = 0; i < xs.length; i++) { const r = xs[i]; for (let j = 0; j < r.length; j++) use(r[j] / r[i]); }',
      ),
      js: true,
    },
    { code: untyped('for (let i = 0; i < xs.length; i++) use(xs[i][COLUMN]);'), js: true },
    {
      code: untyped('for (let i = 0; i < rows.length; i++) { for (let k = 0; k < row.count; k++) use(row.cells[i]); }'),
      js: true,
    },
    typed('for (let i = 0; i < xs.length; i++) if (xs[i] === n) { use(xs.shift()); break; }'),
    typed('for (let i = 0; i < xs.length; i++) for (let j = i + 1; j < xs.length; j++) use(xs[i], xs[j]);'),
    typed('for (let round = 0; xs.length > 0; round++) use(xs.pop(), round);'),
    typed('for (let i = 0, j = 0; i < n; j++) i += xs[j];'),
    typed('let done = 0; const finish = () => done++; for (let tries = 0; done < n; tries++) use(finish);'),
    { code: untyped('for (var i = 0; i < n; i++) use(i); for (var i = 0; i < xs.length; i++) use(xs[i]);'), js: true },
    {
      code: untyped(
        'for (var i = 0; i < n; i++) { if (xs[i]) { for (i = 0; i < ys.length; i++) use(ys[i]); return; } }',
      ),
      js: true,
    },
    { code: untyped('for (var i = 0; i < n; i++) { for (i = i + 1; i < n && xs[i]; i++) use(i); }'), js: true },
    { code: untyped('for (var i = 0, count = xs.length; i < count; i++) use(xs[0]);'), js: true },
    {
      code: untyped('for (var child = row.firstChild; child; child = row.firstChild) row.removeChild(child);'),
      js: true,
    },
    typed('for (let i = 0; i < rows.length; i++) for (let i = 0; i < xs.length; i++) use(xs[i]);'),
    typed('let i = 0; while (i < xs.length) xs.splice(i, 1);'),
    typed('for (let i = 0; i < xs.length; i++) use(xs[i] - xs[0], xs[n]);'),
    { code: untyped('xs.forEach((x, i) => xs.forEach((y, j) => use(j, xs[i])));'), js: true },
  ],
  invalid: [
    {
      code: untyped('for (let i = 0; i < xs.length; i++) for (let j = 0; j < ys.length; j++) use(«xs[j]» === ys[j]);'),
      js: true,
      messageId: 'otherIndex',
    },
    {
      code: untyped(
        'for (let i = 0; i < xs.length; i++) { const r = xs[i]; for (let j = 0; j < n; j++) use(«r[i]»); }',
      ),
      js: true,
      messageId: 'outerIndex',
    },
    {
      code: untyped(
        'for (let i = 0; i < xs.length; i++) { const kids = xs[i].kids; for (let j = 0; j < kids.length; j++) use(kids[j].a, «kids[i]».b); }',
      ),
      js: true,
      messageId: 'outerIndex',
    },
    { code: untyped('for (let j = 0; j < n; j++) use(xs[j] + ys[«i»]);'), js: true, messageId: 'undeclared' },
    { code: untyped('for (const id in row) use(row[«k»]);'), js: true, messageId: 'undeclared' },
    {
      code: untyped(
        'for (let i = 0; i < rows.length; i++) { const box = rows[i]; for (let k = 0; k < box.count; k++) use(«box.cells[i]»); }',
      ),
      js: true,
      messageId: 'outerIndex',
    },
    {
      code: untyped(
        "for (let i = 0; i < rows.length; i++) { const words = rows[i].split(' '); for (const word of words) use(word, «words.slice(i + 1)»); }",
      ),
      js: true,
      messageId: 'outerIndex',
    },
    {
      code: untyped('for (let i = 0; i < xs.length; i++) for (let j = 0; j < xs[i].length; «i++») use(xs[i][j]);'),
      js: true,
      messageId: 'stepsOther',
    },
    { code: untyped('for (var «j = 0»; n < xs.length; n++) use(xs[j]);'), js: true, messageId: 'startsOther' },
    {
      code: typed('for (let i = 0; i < xs.length; «n++») use(xs[i]);'),
      messageId: 'stepsOther',
      rewrites: [['decision', typed('for (let i = 0; i < xs.length; i++) use(xs[i]);')]],
    },
    {
      code: typed('for (let i = n + 1; «n < xs.length»; i++) use(xs[i]);'),
      messageId: 'testsOther',
      rewrites: [['decision', typed('for (let i = n + 1; i < xs.length; i++) use(xs[i]);')]],
    },
    { code: untyped('for (var i = 0; «xs.length»; i++) use(xs[i]);'), js: true, messageId: 'testsOther' },
    { code: typed('for (let i = 0; i < n; «i + 2») use(i);'), messageId: 'stuck' },
    { code: typed('for (let i = 0; i < n; «i = i++») use(i);'), messageId: 'stuck' },
    { code: untyped('for (var node = row; node; «node = row.parent») use(node);'), js: true, messageId: 'stuck' },
    { code: typed('let i = 0; while («i < xs.length») use(xs[i]);'), messageId: 'unstepped' },
    {
      code: untyped(
        'for (var i = 0; i < xs.length; i++) { for (var «i» = 0; i < ys.length; i++) if (ys[i]) { use(i); break; } }',
      ),
      js: true,
      messageId: 'reused',
    },
    {
      code: untyped('for (var key in xs) { for (var «key» in ys) use(key); use(xs[key]); }'),
      js: true,
      messageId: 'reused',
    },
    {
      code: typed('for (let i = 0; i < rows.length; i++) for (let i = 0; i < «rows[i]».cells.length; i++) use(i);'),
      messageId: 'shadowed',
    },
    {
      code: typed('for (let i = 0; i < n; i++) for (let j = 0; j < xs.length; j++) use(«xs[i]»);'),
      messageId: 'otherIndex',
      rewrites: [['decision', typed('for (let i = 0; i < n; i++) for (let j = 0; j < xs.length; j++) use(xs[j]);')]],
    },
    {
      code: untyped('for (var i = 0; i < n; i++) use(i); for (var k = 0; k < xs.length; k++) use(k, «xs[i]»);'),
      js: true,
      messageId: 'otherIndex',
    },
    { code: typed('for (let i = 0; i < xs.length; i++) use(«xs[0]»);'), messageId: 'otherIndex' },
    {
      code: typed(
        'for (let i = 0; i < ys.length; i++) for (let j = 0; j < xs.length; j++) if (xs[j] === ys[i]) «xs.splice(i, 1)»;',
      ),
      messageId: 'otherRemoved',
    },
    {
      code: untyped('rows.forEach((one, i) => one.cells.forEach((cell, j) => use(j, «one.cells[i]»)));'),
      js: true,
      messageId: 'otherIndex',
    },
  ],
});
