import rule from '../../../rules/mutation/valid-array-removal.js';
import { testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const fn = (body: string) => `export function f(xs: string[], x: string, n: number) { ${body} }`;

testRule(rule, {
  valid: [
    {
      code: 'export function f(x, limit) { const log = load().filter(Boolean); if (log.unshift(x) > limit) log.length = limit; return log; }',
      js: true,
    },
    ...[
      'delete xs[n];',
      'xs.push(x); delete xs[n]; return xs.filter(Boolean);',
      'const slot = xs.push(x) - 1; delete xs[slot];',
      'xs.sort(); xs.length = Math.min(n, xs.length);',
      'xs.sort(); if (xs.length > n) xs.length = n;',
      'xs.length = n; xs.fill(x);',
      'xs.sort(); xs.length = 0;',
      'if (xs.length && xs[0] === x) xs.length--;',
      'for (let i = 0; i < xs.length; i++) if (xs[i] === x) { xs[i] = xs[xs.length - 1]; xs.pop(); break; }',
      'for (let i = 0; i < xs.length; i++) if (i === 0 && xs[i] === x) return xs.shift();',
    ].map(fn),
    'export function f(table: Record<string, number>, key: string) { delete table[key]; }',
    js('export function f(table, key, navigation) { delete table[key]; navigation.pop(key); }'),
  ],
  invalid: [
    ...[
      'for (var i = xs.length; i--; )',
      'var i = xs.length; while (i-- > 0)',
      'var i; for (i = xs.length - 1; i >= 0; i--)',
    ].map((head) =>
      rewriting('hole', fn(`xs.push(x); ${head} if (!xs[i]) «delete xs[i]»;`), 'decision', 'xs.splice(i, 1)'),
    ),
    rewriting('hole', fn('const i = xs.indexOf(x); if (i >= 0) «delete xs[i]»;'), 'decision', 'xs.splice(i, 1)'),
    {
      code: fn('xs.push(x); for (let i = 0; i < xs.length; i++) if (!xs[i]) «delete xs[i]»;'),
      messageId: 'hole',
      rewrites: [],
    },
    ...each('hole', js('export function f(xs, x) { «delete xs[xs.indexOf(x)]»; }'), {
      code: fn('«delete xs[n]»;'),
      strictness: 'strict',
    }),
    rewriting('pads', fn('xs.sort(); «xs.length = n»;'), 'decision', 'xs.length = Math.min(n, xs.length)'),
    ...each('pads', fn('const some = xs.filter(Boolean); «some.length = 5»; return some;')),
    ...each('negative', fn('if (xs.length && xs[0] === x) return; «xs.length -= 1»;')),
    ...each('ignoredArgument', js('export function f(x) { const xs = [x, 1]; «xs.pop(x)»; }')),
    rewriting(
      'wrongEnd',
      fn('for (let i = 0; i < xs.length; i++) if (xs[i] === x) return «xs.shift()»;'),
      'decision',
      'xs.splice(i, 1)[0]',
    ),
    {
      code: 'const rooms = {}; export function join(k, x) { rooms[k] = rooms[k] || []; rooms[k].push(x); } export function leave(k, x) { for (var i in rooms[k]) if (rooms[k][i] === x) «delete rooms[k][i]»; }',
      js: true,
      messageId: 'hole',
    },
  ],
});
