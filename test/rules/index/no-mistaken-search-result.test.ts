import rule from '../../../rules/index/no-mistaken-search-result.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: "export function f(demand, text) { demand(text).includes('a').and.includes('b'); }", js: true },
    { code: 'export function f(xs, ys, n, use) { return use(xs).findLastIndex((x) => x.on).value(); }', js: true },
    typed('use(rows.filter((one) => one.id > n).length, xs.indexOf(n).toString(), xs.find((x) => x < n) === -1);'),
    { code: untyped('use(row.filter((one) => one.id).size, rows.some((one) => one.id).should);'), js: true },
    typed('const isFirst = xs.indexOf(n) === 0; if (isFirst) use(n);'),
    typed('const at = xs.indexOf(n); if (at !== -1) xs.splice(at, 1);'),
    { code: untyped("var words = ['no', 'yes']; use(words[+xs.includes(n)]);"), js: true },
  ],
  invalid: [
    { code: untyped('xs.splice(«row», 1); row.dispose();'), js: true, messageId: 'notPosition' },
    {
      js: true,
      messageId: 'unusedPosition',
      code: untyped(
        'function indexOf(all, x) { if (all.indexOf) return all.indexOf(x); for (var i = 0; i < all.length; i++) if (all[i] === x) return i; return -1; } var at = indexOf(xs, row); if (at > -1) xs.splice(«n», 1);',
      ),
    },
    {
      code: untyped('use(«rows.findIndex((one) => one.id === n)»?.name);'),
      js: true,
      messageId: 'mistaken',
      rewrites: [['decision', untyped('use(rows.find((one) => one.id === n)?.name);')]],
    },
    {
      code: untyped('var all = [row]; var first = «all.filter((one) => one.id === n)»; use(first.name);'),
      js: true,
      messageId: 'mistaken',
    },
    {
      code: untyped('use(«xs.includes(n)» !== -1);'),
      js: true,
      messageId: 'mistaken',
      rewrites: [['decision', untyped('use(xs.indexOf(n) !== -1);')]],
    },
    { code: untyped('use(«rows.find((one) => one.id === n)» >= 0);'), js: true, messageId: 'mistaken' },
    { code: untyped('xs.splice(«xs.includes(n)», 1);'), js: true, messageId: 'mistaken' },
    {
      code: untyped('var at; if ((at = «xs.indexOf(n) >= 0»)) xs.splice(at, 1);'),
      js: true,
      messageId: 'assignedTest',
      rewrites: [['decision', untyped('var at; if (((at = xs.indexOf(n)) >= 0)) xs.splice(at, 1);')]],
    },
    {
      code: untyped('if (rows.includes(row)) rows.splice(«row», 1);'),
      js: true,
      messageId: 'notPosition',
      rewrites: [['decision', untyped('if (rows.includes(row)) rows.splice(rows.indexOf(row), 1);')]],
    },
    {
      code: typed('const at = xs.indexOf(row.id); if (at > -1) xs.splice(«n», 1);'),
      messageId: 'unusedPosition',
      rewrites: [['decision', typed('const at = xs.indexOf(row.id); if (at > -1) xs.splice(at, 1);')]],
    },
  ],
});
