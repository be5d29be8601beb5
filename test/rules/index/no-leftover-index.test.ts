import rule from '../../../rules/index/no-leftover-index.js';
import { testRule } from '../rule-cases.js';
import { untyped } from './samples.js';

const js = (body: string) => ({ js: true, code: `function f(xs, ys, use) { ${body} }` });
const walk = 'for (var i = 0; i < xs.length; i++) use(xs[i]);';

testRule(rule, {
  valid: [
    {
      code: untyped('for (var i = 0; i < xs.length; i++) { var key = xs[i]; if (use(key)) break; } use(row[key]);'),
      js: true,
    },
    { code: untyped('for (var i = 0; i < xs.length; i++) use(xs[i]); i = n; use(xs[i]);'), js: true },
    js('for (var i = 0; i < xs.length; i++) if (xs[i]) break; return xs[i];'),
    js('for (var i = 0; i < xs.length - 1; i++) use(xs[i]); return xs[i];'),
    js('for (var i = 0; i < xs.length && xs[i] < 0; i++) use(); for (var j = 0; j < 3; j++) use(xs[i]);'),
    js('for (var key in xs); for (var j = 0; j < 3; j++) use(xs[key]);'),
    js(`${walk} xs[i] = 0;`),
    js(`${walk} return ys[i];`),
    js(`${walk} i = 0; for (var j = 0; j < 3; j++) use(ys[i]);`),
    js('var i; function show() { use(xs[i]); } for (i = 0; i < xs.length; i++) show();'),
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n, use) { var i, j; for (j = 0; j < 9; j++) { for (i = 0; i < n; i++) use(i); «ys[i]» = use(); } }',
      js: true,
      messageId: 'otherLoop',
    },
    {
      code: untyped('for (var i = 0; i < xs.length; i++) { var key = xs[i]; use(key); } use(«row[key]»);'),
      js: true,
      messageId: 'lastElement',
    },
    {
      code: untyped('var i = n; use(i); for (var i = 0, size = xs.length; i < size; i++) use(xs[i]); use(«xs[i]»);'),
      js: true,
      messageId: 'pastEnd',
    },
    { ...js(`use(«ys[i]»); ${walk}`), messageId: 'unset' },
    { ...js(`switch (xs.kind) { case 1: ${walk} return; case 2: return «xs[i]»; }`), messageId: 'unset' },
    { ...js(`${walk} return «xs[i]»;`), messageId: 'pastEnd' },
    {
      ...js(`${walk} for (var j = 0; j < ys.length; j++) use(«ys[i]»);`),
      messageId: 'otherLoop',
      rewrites: [['decision', js(`${walk} for (var j = 0; j < ys.length; j++) use(ys[j]);`).code]],
    },
    { ...js('for (var key in xs) use(key); ys.forEach(function (y) { use(«y[key]»); });'), messageId: 'otherLoop' },
  ],
});
