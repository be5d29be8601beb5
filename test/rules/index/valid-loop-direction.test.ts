import rule from '../../../rules/index/valid-loop-direction.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    typed('for (let i = xs.length - 1; i >= 0; i--) use(xs[i]);'),
    typed('for (let i = 0; n > i; i += 2) use(i);'),
    typed('for (let i = 0; i < n; i += ys[0]) use(i);'),
    typed('for (let i = n; i >= 0 && xs[i]; i++) use(i);'),
    typed('for (let i = 0; i < n; i--) i += 3;'),
    { code: untyped('for (var i = 0; i < n; i++) use(i); for (var i; i < xs.length; i++) use(i);'), js: true },
  ],
  invalid: [
    { code: typed('for (let i = 0; «i === xs.length»; i++) use(xs[i]);'), messageId: 'never' },
    {
      code: typed('for (let i = 0; i < xs.length; «i--») use(xs[i]);'),
      messageId: 'away',
      rewrites: [['decision', typed('for (let i = 0; i < xs.length; i++) use(xs[i]);')]],
    },
    {
      code: typed('for (let i = n; i >= 0; «i += 2») use(i);'),
      messageId: 'away',
      rewrites: [['decision', typed('for (let i = n; i >= 0; i -= 2) use(i);')]],
    },
    {
      code: typed('for (let i = 0; «i > xs.length»; i++) use(xs[i]);'),
      messageId: 'never',
      rewrites: [['decision', typed('for (let i = 0; i < xs.length; i++) use(xs[i]);')]],
    },
    {
      code: typed('for (let i = xs.length - 1; «i <= 0»; i--) use(xs[i]);'),
      messageId: 'never',
      rewrites: [['decision', typed('for (let i = xs.length - 1; i >= 0; i--) use(xs[i]);')]],
    },
    { code: typed('if (n < row.id) { for (let i = row.id; «i < n»; i++) use(i); }'), messageId: 'never' },
    {
      code: untyped('for (var «i»; i < n; i++) use(i);'),
      js: true,
      messageId: 'noStart',
      rewrites: [['decision', untyped('for (var i = 0; i < n; i++) use(i);')]],
    },
  ],
});
