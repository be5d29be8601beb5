import rule from '../../../rules/comparator/no-sort-after-slice.js';
import { testRule } from '../rule-cases.js';

const typed = (body: string) => `export function f(xs: { n: number }[], page: number) { ${body} }`;

testRule(rule, {
  valid: [
    'return xs.slice().sort((a, b) => b.n - a.n).slice(0, 3);',
    'return xs.slice(1).sort((a, b) => b.n - a.n);',
    'return xs.slice(0, -1).sort((a, b) => b.n - a.n);',
    'return xs.slice(0, xs.length).sort((a, b) => b.n - a.n);',
    'return xs.slice(0, 3).sort((a, b) => a.n - b.n);',
    'xs.sort((a, b) => a.n - b.n); return xs.slice(0, 3).sort((a, b) => b.n - a.n);',
    'const ranked = xs.toSorted((a, b) => a.n - b.n); return ranked.slice(page * 9, page * 9 + 9).sort((a, b) => b.n - a.n);',
  ].map(typed),
  invalid: [
    {
      code: typed('return xs.slice(0, 3).«sort»((a, b) => b.n - a.n);'),
      messageId: 'top',
      rewrites: [['decision', typed('return greatestBy(xs, 3, (b) => b.n);')]],
    },
    {
      code: typed('const start = page * 9; return xs.slice(start, start + 9).«sort»((a, b) => a.n - b.n);'),
      messageId: 'page',
      rewrites: [
        [
          'decision',
          typed('const start = page * 9; return xs.slice().sort((a, b) => a.n - b.n).slice(start, start + 9);'),
        ],
      ],
    },
    {
      code: 'export function f(xs, page, size) { if (size) xs = xs.slice(page * size, page * size + size); return _.«sortBy»(xs, "name"); }',
      js: true,
      messageId: 'page',
    },
  ],
});
