import rule from '../../../rules/index/valid-search-argument.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: 'export function f(xs, ys, n, use) { return xs.every((x, i) => x === ys[i]); }', js: true },
    { code: 'export function f(xs, ys, n, use) { if (xs.some(use)) ys.push(use); }', js: true },
    { code: untyped('return xs.filter((x, i) => xs.indexOf(x) === i);'), js: true },
    { code: untyped('return xs.filter((x) => Number(x) === x);'), js: true },
    { code: untyped('for (const x of xs) { use(x); if (!xs.includes(x)) return; }'), js: true },
    typed("use(xs.indexOf(n) > -1, text.includes('a', 2), xs.some((x) => x !== x));"),
    typed("use([true].includes(n > 0), ['text', 'html'].includes('text'), text.includes(text || 'a'));"),
    typed('rows.some((one) => (one.id = 0));'),
    typed('const set = { includes: () => true }; use(set.includes());'),
    { code: untyped('use(rows.filter((_) => n > 0), rows.find((one) => use()));'), js: true },
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n, use) { return xs.every((x, i) => «x === xs[i]»); }',
      js: true,
      messageId: 'itself',
    },
    {
      code: 'export function f(xs, ys, n, use) { if (!«xs.find(use)») xs.push(use); }',
      js: true,
      messageId: 'element',
    },
    { code: untyped('return xs.filter((x, i, all) => «all.indexOf(x)» === -1);'), js: true, messageId: 'own' },
    { code: untyped('for (const x of xs) if (!«xs.includes(x)») return;'), js: true, messageId: 'own' },
    { code: untyped('return xs.filter((n) => «parseInt(n, 10) !== n»);'), js: true, messageId: 'hidden' },
    { code: untyped('use(«text.indexOf()» > -1);'), js: true, messageId: 'nothing' },
    {
      code: untyped('if («xs.indexOf(n > -1)») use(n);'),
      js: true,
      messageId: 'comparison',
      rewrites: [['decision', untyped('if (xs.indexOf(n) > -1) use(n);')]],
    },
    { code: untyped("use(«text.includes('a' || 'b')»);"), js: true, messageId: 'several' },
    { code: untyped("use(«text.includes('a', 'b')»);"), js: true, messageId: 'several' },
    { code: typed('use(rows.findIndex((row) => «row === row»));'), messageId: 'itself' },
    { code: typed('use(rows.find((one) => «one.id === one.id»));'), messageId: 'itself' },
    {
      code: typed('use(rows.find((one) => «one.id = n»));'),
      messageId: 'assigns',
      rewrites: [['decision', typed('use(rows.find((one) => one.id === n));')]],
    },
    {
      code: typed("const sides = ['left', 'top']; use(«sides.indexOf('text')»);"),
      messageId: 'quoted',
      rewrites: [['decision', typed("const sides = ['left', 'top']; use(sides.indexOf(text));")]],
    },
    { code: untyped('use(rows.find((one) => «row.id === n»));'), js: true, messageId: 'ignored' },
  ],
});
