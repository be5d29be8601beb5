import rule from '../../../rules/extremum/no-constant-extremum.js';
import { testRule } from '../rule-cases.js';

const of = (body: string) => `function f(x: number) { return ${body}; }`;
const box = (body: string) =>
  `function f(ps: { x: number; y: number }[]) { let right = -Infinity, top = -Infinity; for (const p of ps) { right = Math.max(right, p.x); ${body} } return [right, top]; }`;

testRule(rule, {
  valid: [
    { code: 'export function f(xs, ys, n) { return Math.max(Math.min(n, xs.max), xs.min); }', js: true },
    {
      code: 'export function f(xs, ys, n) { const MAX_ROWS = 8; return Math.max(n.maxRows, MAX_ROWS) + Math.min(xs.length, MAX_ROWS); }',
      js: true,
    },
    of('Math.min(Math.max(x, 0), 100)'),
    of('Math.max(0, Math.min(100, x))'),
    of('Math.min(x, 2147483647)'),
    of('Math.max(x, 3_000_000_000)'),
    of('Math.max(Math.random(), Math.random())'),
    box('top = Math.max(top, p.y);'),
    box('top = Math.max(right, p.y); console.log(top);'),
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n) { return «Math.max(Math.min(n, xs.min), xs.max)»; }',
      js: true,
      messageId: 'clamp',
    },
    {
      code: 'export function f(xs, ys, n) { const MAX_ROWS = 8; return «Math.max(xs.length, MAX_ROWS)»; }',
      strictness: 'strict',
      js: true,
      messageId: 'limit',
    },
    {
      code: 'export function f(xs, ys, n) { const minWidth = 8; return «Math.min(n, minWidth)»; }',
      strictness: 'strict',
      js: true,
      messageId: 'floor',
    },
    {
      code: of('«Math.min(Math.max(x, 100), 0)»'),
      messageId: 'clamp',
      message: 'always 0',
      rewrites: [['decision', of('Math.max(Math.min(x, 100), 0)')]],
    },
    { code: of('«Math.max(1, Math.min(0, x))»'), messageId: 'clamp' },
    {
      code: of('«Math.max(x, 0x7fffffff)»'),
      messageId: 'limit',
      rewrites: [['decision', of('Math.min(x, 0x7fffffff)')]],
    },
    { code: of('«Math.min(x, x)»'), messageId: 'same' },
    {
      code: box('top = «Math.max(right, p.y)»;'),
      messageId: 'crossed',
      rewrites: [['decision', box('top = Math.max(top, p.y);')]],
    },
  ],
});
