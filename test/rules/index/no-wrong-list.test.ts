import rule from '../../../rules/index/no-wrong-list.js';
import { testRule } from '../rule-cases.js';
import { untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: untyped('for (let i = 0; i < xs.length; i++) use(ys[i]);'), js: true },
    {
      code: untyped(
        'for (let i = 0; i < xs.length; i++) use(xs[i]); const zs = xs.map(use); for (let i = 0; i < xs.length; i++) use(zs[i]);',
      ),
      js: true,
    },
    { code: untyped('for (let i = 0; i < xs.length; i++) { const cells = xs[i]; use(cells[i]); }'), js: true },
    { code: untyped('use(xs[ys.length - 1]);'), js: true },
    {
      code: untyped('xs.push(n); ys.push(text); const at = xs.indexOf(n); xs.splice(at, 1); ys.splice(at, 1);'),
      js: true,
    },
    { code: untyped('const all = []; function size(list) { return all.length; } use(size(all));'), js: true },
    { code: untyped('if (this.xs.length > 0) use(this.xs[0], xs[0]);'), js: true },
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n, use) { if (xs.length > 0) use(«xs[ys.length - 1]»); }',
      js: true,
      messageId: 'last',
    },
    { code: untyped('return «xs.length === xs.length»;'), js: true, messageId: 'itself' },
    {
      code: untyped(
        'for (let i = 0; i < xs.length; i++) use(xs[i]); const keys = Object.keys(row); for (let i = 0; «i < xs.length»; i++) use(keys[i]);',
      ),
      js: true,
      messageId: 'bound',
    },
    {
      code: untyped('const list = n ? row.cells : xs; for (let i = 0; «i < xs.length»; i++) use(list[i]);'),
      js: true,
      messageId: 'bound',
    },
    {
      code: untyped('for (let i = 0; «i < xs.length»; i++) use(ys[i]);'),
      js: true,
      messageId: 'bound',
      strictness: 'strict',
    },
    {
      code: untyped(
        'if (n) { var tops = row.tops; for (var i = 0; i < tops.length; i++) use(tops[i]); } for (var j = 0; j < xs.length; j++) if (xs[j]) use(«tops[j]»);',
      ),
      js: true,
      messageId: 'leftover',
    },
    {
      code: untyped('for (let i = 0; i < xs.length; i++) { const box = use(xs[i]); use(«box[i]»); }'),
      js: true,
      messageId: 'element',
    },
    { code: untyped('if («this.xs.length > 0») return xs.map(use);'), js: true, messageId: 'guard' },
    { code: untyped('use(xs[xs.length - 1], «ys[xs.length - 1]»);'), js: true, messageId: 'last' },
    { code: untyped('xs.push(n); ys.push(text); «ys.splice(xs.indexOf(n), 1)»;'), js: true, messageId: 'removal' },
    {
      code: untyped('const all = []; function size(list) { return «all».length; } use(size(all), size(xs));'),
      js: true,
      messageId: 'parameter',
    },
  ],
});
