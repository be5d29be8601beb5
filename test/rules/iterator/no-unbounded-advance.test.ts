import rule from '../../../rules/iterator/no-unbounded-advance.js';
import { testRule } from '../rule-cases.js';

const walking = (body: string) => ({
  code: `export function f(xs, ys) { for (var i = 0; i < xs.length; i++) { ${body} } }`,
  js: true,
});

testRule(rule, {
  valid: [
    'while (i < xs.length && xs[i].joined) i++;',
    'while (xs[i] && xs[i].joined) i++;',
    'while (xs[i]?.joined) i++;',
    'while (xs[i] === " ") i++;',
    'while (xs[i] !== ";") { if (++i >= xs.length) break; }',
    'while (ys[i].joined) i++;',
    'var x = xs[i]; while (x && x.joined) x = xs[++i];',
  ].map(walking),
  invalid: [
    {
      ...walking('while («xs[i].joined») i++;'),
      messageId: 'throws',
      rewrites: [['decision', walking('while (i < xs.length && xs[i].joined) i++;').code]],
    },
    { ...walking('var x = xs[i]; while («x.endsWith("+")») x = xs[++i];'), messageId: 'throws', rewrites: [] },
    { ...walking('while («xs[i] !== ";"») i++;'), messageId: 'endless' },
    {
      code: 'export function f(b: number[]) { for (let i = 0; i < b.length; i++) { do i++; while («b[i] !== 1»); } }',
      messageId: 'endless',
    },
  ],
});
