import rule from '../../../rules/extremum/valid-extremum-arguments.js';
import { testRule } from '../rule-cases.js';

const js = (body: string) => `export function f(xs) { ${body} }`;

testRule(rule, {
  valid: [
    { code: js('return Math.min(xs.changes.map(xs.cursor), xs.size);'), js: true },
    'function f(xs: number[]) { return xs.reduce((a, b) => Math.max(a, b)) + Math.max(...xs, xs.length, xs[0]); }',
    'function f(xs: number[]) { return Math.max.apply(null, xs); }',
    'function f(xs: { reduce(f: (a: number, b: number) => number): number }) { return xs.reduce(Math.max); }',
    { code: js('return Math.max(xs, 1);'), js: true },
    { code: js('return Math.max(xs.length, xs.width);'), js: true },
    { code: js('const Math = { max: (a) => a }; return xs.reduce(Math.max);'), js: true },
  ],
  invalid: [
    {
      code: js('return «Math.max(xs)»;'),
      js: true,
      messageId: 'lone',
      rewrites: [['decision', js('return Math.max(...xs);')]],
    },
    {
      code: js('return xs.reduce(«Math.max»);'),
      js: true,
      messageId: 'asReducer',
      rewrites: [['repair', js('return xs.reduce((a, b) => Math.max(a, b));')]],
    },
    { code: js('const { min } = Math; return xs?.reduceRight(«min», Infinity);'), js: true, messageId: 'asReducer' },
    {
      code: js('const larger = Math.max; return Array.prototype.reduce.call(xs, «larger»);'),
      js: true,
      messageId: 'asReducer',
    },
    { code: 'function f(xs: number[]) { return xs.reduce(«Math.max as any», 0); }', messageId: 'asReducer' },
    {
      code: 'function f(xs: number[]) { return «Math.max(xs as any)»; }',
      messageId: 'unspread',
      rewrites: [['repair', 'function f(xs: number[]) { return Math.max(...xs); }']],
    },
    ...[
      js('return «Math.max(xs.map((x) => x.n))»;'),
      js('const ns = xs.map((x) => x.n); return «Math.min(0, ns)»;'),
      js('return «Math.max(Object.values(xs))»;'),
      js('if (xs.length === 0) return 0; return «Math.max(xs)»;'),

      js('return «Math.max.call(null, [1, 2])»;'),
      'export function f(...xs) { return «Math.max(xs)»; }',
      '/** @param {Map<string, number>} m */ export function f(m) { return «Math.max(m.values())»; }',
    ].map((code) => ({ code, js: true, messageId: 'unspread' })),
    {
      code: js('return «Math.max.apply(xs)»;'),
      js: true,
      messageId: 'asThis',
      rewrites: [['repair', js('return Math.max.apply(null, xs);')]],
    },
  ],
});
