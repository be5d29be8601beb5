import rule from '../../../rules/index/no-skipped-end.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: untyped('let i = xs.length; while (i--) if (xs[i].ok) return xs[i];'), js: true },
    { code: untyped('for (let i = xs.length - 1; i > 0; i--) if (use(xs[i])) xs.splice(i, 0, text);'), js: true },
    { code: untyped('let sum = xs[0]; for (let i = 1; i < xs.length; i++) sum += xs[i]; return sum;'), js: true },
    {
      code: untyped('const table = new Uint8Array(16); for (let i = 0; i < 15; i++) table[i] = i; table[15] = 0;'),
      js: true,
    },
    {
      code: untyped('const path = use(n); for (let i = 0; i < path.length - 1; i++) if (use(path[i])) return true;'),
      js: true,
    },
    typed('for (let i = 0; i < xs.length - 1; i++) if (xs[i] > xs[i + 1]) return i;'),
    typed('for (let i = 0; i < xs.length - 1; i++) if (xs[i] > n) return i; return xs[xs.length - 1];'),
    typed('for (let i = xs.length - 1; i > 0; i--) if (xs[i] > n) return xs[i]; return xs[0];'),
    typed('for (let i = 0; i < xs.length - 1; i++) use(xs[i]);'),
    typed("const parts = text.split('.'); for (let i = 0; i < parts.length - 1; i++) if (!parts[i]) return;"),
  ],
  invalid: [
    { code: untyped('let i = xs.length; while («--i») if (xs[i].ok) return xs[i];'), js: true, messageId: 'skipped' },
    {
      code: untyped('let i = xs.length - 1; while («i--») if (xs[i].ok) return true;'),
      js: true,
      messageId: 'skipped',
    },
    {
      code: untyped('for (let i = xs.length - 1; «i»; i--) if (xs[i].ok) return xs[i];'),
      js: true,
      messageId: 'skipped',
    },
    {
      code: untyped('const last = xs.length - 1; for (let i = 0; «i < last»; i++) if (xs[i] > n) return true;'),
      js: true,
      messageId: 'skipped',
    },
    {
      code: untyped(
        'const size = xs.length; let at = size - 1; while («at > 0») { if (xs[at].ok) return xs[at]; at -= 1; }',
      ),
      js: true,
      messageId: 'skipped',
    },
    {
      code: untyped('const table = new Uint8Array(16); for (let i = 0; «i < 15»; i++) table[i] = i; return table;'),
      js: true,
      messageId: 'skipped',
    },
    {
      code: untyped('let sum = 0; for (let i = «1»; i < xs.length; i++) sum += xs[i]; return sum;'),
      js: true,
      messageId: 'lateStart',
    },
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
