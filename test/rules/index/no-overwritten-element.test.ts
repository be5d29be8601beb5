import rule from '../../../rules/index/no-overwritten-element.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    { code: untyped('let ok = true; for (const x of xs) { ok = use(x); if (!ok) break; } return ok;'), js: true },
    { code: untyped('let ok = true; for (const x of xs) ok = ok && use(x); return ok;'), js: true },
    typed('xs[0] = 1; xs[1] = 2; ys[0] = 3;'),
    typed('xs[0] = 1; xs[0] = xs[0] + 1;'),
    typed('xs[0] = 1; use(); xs[0] = 2;'),
    typed('xs[n++] = 1; xs[n++] = 2;'),
  ],
  invalid: [
    {
      code: untyped('let ok = true; xs.forEach((x) => { «ok = use(x)»; }); return ok;'),
      js: true,
      messageId: 'lastRound',
    },
    {
      code: untyped('let all = []; for (const x of xs) «all = ys.concat(x)»; return all;'),
      js: true,
      messageId: 'lastRound',
    },
    { code: typed('xs[0] = 1; xs[1] = 2; «xs[1]» = 3;'), messageId: 'overwritten' },
    { code: untyped('xs[n + 1] = 1; «xs[n + 1]» = Math.abs(n);'), js: true, messageId: 'overwritten' },
  ],
});
