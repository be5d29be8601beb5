import rule from '../../../rules/index/no-skipped-end.js';
import { testRule } from '../rule-cases.js';
import { typed } from './samples.js';

testRule(rule, {
  valid: [
    typed('for (let i = 0; i < xs.length - 1; i++) if (xs[i] > xs[i + 1]) return i;'),
    typed('for (let i = 0; i < xs.length - 1; i++) if (xs[i] > n) return i; return xs[xs.length - 1];'),
    typed('for (let i = xs.length - 1; i > 0; i--) if (xs[i] > n) return xs[i]; return xs[0];'),
    typed('for (let i = 0; i < xs.length - 1; i++) use(xs[i]);'),
    typed("const parts = text.split('.'); for (let i = 0; i < parts.length - 1; i++) if (!parts[i]) return;"),
  ],
  invalid: [
    {
      code: typed('for (let i = 0; «i < xs.length - 1»; i++) if (xs[i] > n) return true;'),
      messageId: 'skipped',
      rewrites: [['decision', typed('for (let i = 0; i < xs.length; i++) if (xs[i] > n) return true;')]],
    },
    {
      code: typed('for (let i = xs.length - 1; «i > 0»; i--) if (xs[i] > n) xs.splice(i, 1);'),
      messageId: 'skipped',
      rewrites: [['decision', typed('for (let i = xs.length - 1; i >= 0; i--) if (xs[i] > n) xs.splice(i, 1);')]],
    },
    {
      code: typed('for (let i = 0; «i < xs.length - 1»; i++) use(xs[i]);'),
      strictness: 'strict',
      messageId: 'skipped',
    },
  ],
});
