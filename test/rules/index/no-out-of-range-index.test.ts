import rule from '../../../rules/index/no-out-of-range-index.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: untyped('for (let i = 0; i < xs.length; i++) use(i === xs.length - 1);'), js: true },
    { code: untyped('for (let i = 0; i < xs.length; i++) use(i + 1 < xs.length, i < ys.length);'), js: true },
    { code: untyped('xs.forEach((x, i) => { if (i < xs.length) use(xs[i]); });'), js: true },
    { code: untyped('let i = 0; while (i < xs.length && xs[i].done) i++;'), js: true },
    { code: untyped('if (xs.length > 2) use(xs[2], xs[3]);'), js: true },
    { code: untyped('if (xs.length) use(xs[0], xs[1]);'), js: true },
    {
      code: untyped('const name = (x) => x && x.name; for (let i = 0; i <= xs.length; i++) use(name(xs[i]));'),
      js: true,
    },
    { code: untyped('use(xs[Math.max(n - 1, 0)], xs[Math.min(n + 1, xs.length - 1)]);'), js: true },
    typed('for (let i = 0; i <= xs.length - 1; i++) use(xs[i]);'),
    typed('for (let i = 1; i <= xs.length; i++) use(xs[i - 1], xs.slice(0, i));'),
    typed('for (let i = 0; i <= xs.length; i++) use(i === xs.length ? 0 : xs[i]);'),
    typed('for (let i = 0; i <= rows.length; i++) { const next = rows[i]; if (next) use(next.id); }'),
    typed('for (let i = 0; i <= text.length; i++) use(text[i]);'),
    typed('for (let i = 0; i < rows.length; i++) if (i > 0) use(rows[i - 1].id);'),
    typed('for (let i = 0; i < rows.length; i += 2) use(rows[i + 1].id);'),
    typed('for (let i = 0; i < xs.length; i++) use(xs[i + 1]);'),
    typed('for (let i = xs.length; i--; ) use(xs[i]);'),
    typed('if (n <= xs.length) xs.splice(n, 0, 1); xs[xs.length] = 1;'),
    typed(
      'const table: Record<number, string> = {}; use(table[-1], xs[Math.min(n, xs.length - 1)], xs[(n - 1 + xs.length) % xs.length]);',
    ),
    { code: untyped('var at = xs.length; use(); return xs[at];'), js: true },
    { code: untyped('if (n >= xs.length) n = 0; return xs[n];'), js: true },
    { code: untyped('if (n > xs.length) n = xs.length; return xs.slice(0, n);'), js: true },
  ],
  invalid: [
    { code: untyped('for (let i = 0; i < xs.length; i++) use(«i === xs.length»);'), js: true, messageId: 'neverLast' },
    { code: untyped("return xs.map((x, i) => x + («i < xs.length» ? ',' : ''));"), js: true, messageId: 'neverLast' },
    { code: untyped('return xs.map((x, i, all) => «all.length !== i»);'), js: true, messageId: 'neverLast' },
    { code: untyped('let i = 0; while («xs[i]».done && i < xs.length) i++;'), js: true, messageId: 'lateBound' },
    { code: untyped('if (xs.length === 2) use(xs[1], «xs[2]»);'), js: true, messageId: 'tooShort' },
    { code: untyped('if (xs.length === 0) return; return «xs[1]»;'), js: true, messageId: 'tooShort' },
    { code: untyped('use(xs[«Math.min(n - 1, 0)»]);'), js: true, messageId: 'wrongSide' },
    { code: untyped('use(xs[«Math.max(n + 1, xs.length - 1)»]);'), js: true, messageId: 'wrongSide' },
    {
      code: untyped('for (let «i = xs.length»; i >= 0; i--) if (xs[i] === n) xs.splice(i, 1);'),
      js: true,
      messageId: 'bound',
    },
    {
      code: untyped('for (let i = 0; «i <= xs.length»; i++) if (xs[i] && xs[i].id === n) return xs[i];'),
      js: true,
      messageId: 'bound',
    },
    {
      code: typed('for (let i = 0; «i <= xs.length»; i++) use(xs[i]);'),
      messageId: 'bound',
      rewrites: [['decision', typed('for (let i = 0; i < xs.length; i++) use(xs[i]);')]],
    },
    {
      code: untyped('for (var i = 0, count = xs.length; «i <= count»; i++) use(xs[i]);'),
      js: true,
      messageId: 'bound',
    },
    {
      code: typed('for (let «i = rows.length»; i >= 0; i--) use(rows[i].id);'),
      messageId: 'bound',
      rewrites: [['decision', typed('for (let i = rows.length - 1; i >= 0; i--) use(rows[i].id);')]],
    },
    {
      code: typed('if (n < 0 || «n > rows.length») return; use(rows[n].id);'),
      messageId: 'bound',
      rewrites: [['decision', typed('if (n < 0 || n >= rows.length) return; use(rows[n].id);')]],
    },
    { code: typed('for (let i = 0; «i < rows.length»; i++) use(rows[i + 1].id);'), messageId: 'bound' },
    { code: typed('for (let «i = 0»; i < rows.length; i++) use(rows[i - 1].id);'), messageId: 'bound' },
    { code: typed('for (let i = 0; «i < xs.length»; i++) use(xs[i + 1]);'), strictness: 'strict', messageId: 'bound' },
    {
      code: typed('use(«xs[xs.length]»);'),
      messageId: 'atLength',
      rewrites: [['decision', typed('use(xs[xs.length - 1]);')]],
    },
    { code: typed('use(«xs[-1]»);'), messageId: 'negative', rewrites: [['decision', typed('use(xs.at(-1));')]] },
    {
      code: typed('const at = Math.max(0, «Math.min(n, xs.length)»); use(xs[at]);'),
      messageId: 'clamp',
      rewrites: [['decision', typed('const at = Math.max(0, Math.min(n, xs.length - 1)); use(xs[at]);')]],
    },
    {
      code: typed('xs.splice(«Math.min(xs.length - 1, n)», 0, 1);'),
      messageId: 'insertClamp',
      rewrites: [['decision', typed('xs.splice(Math.min(xs.length, n), 0, 1);')]],
    },
    { code: typed('use(«Math.min(Math.max(0, n), xs.length - 1)»);'), strictness: 'strict', messageId: 'emptyClamp' },
    {
      code: typed('const at = xs.indexOf(n); use(xs[«(at - 1) % xs.length»]);'),
      messageId: 'remainder',
      rewrites: [['decision', typed('const at = xs.indexOf(n); use(xs[(at - 1 + xs.length) % xs.length]);')]],
    },
    {
      code: typed('use(xs[«Math.round(Math.random() * xs.length)»]);'),
      messageId: 'rounded',
      rewrites: [['decision', typed('use(xs[Math.floor(Math.random() * xs.length)]);')]],
    },
    { code: untyped('n++; if («n > xs.length») n = 0; return xs[n];'), js: true, messageId: 'bound' },
    { code: untyped('if («n < rows.length») { n++; use(rows[n].id); }'), js: true, messageId: 'bound' },
    { code: untyped('var last = xs.length; return «xs[last]»;'), js: true, messageId: 'atLength' },
    { code: untyped('use(xs[«n % (xs.length + 1)»]);'), js: true, messageId: 'clamp' },
  ],
});
