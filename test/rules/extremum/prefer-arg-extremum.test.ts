import rule from '../../../rules/extremum/prefer-arg-extremum.js';
import type { Rewrite } from '../../../rules/rewrites/rewrite.js';
import { type InvalidCase, testRule } from '../rule-cases.js';

const inFunction = (body: string) =>
  `function f(xs: number[], rows: { n: number }[], lines: string[], bytes: Uint8Array) {\n${body}\n}`;
const search = (from: string, kind?: Rewrite['kind'], to = ''): InvalidCase => ({
  code: inFunction(from),
  messageId: 'secondSearch',
  rewrites: kind ? [...new Set([to, to.replace('skip', 'throw')])].map((text) => [kind, inFunction(text)]) : [],
});
const loop = (from: string, kind: Rewrite['kind'], to: string): InvalidCase => ({
  ...search(from, kind, to),
  messageId: 'handWritten',
  strictness: 'migration',
});

testRule(rule, {
  valid: [
    inFunction('return xs.indexOf(Math.max(...bytes));'),
    inFunction('return xs.indexOf(Math.max(0, ...xs));'),
    inFunction('let at = 0; for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at;'),
    ...[
      'let at = 0; for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at]) { at = i; console.log(i); } return at;',
      'let at = 0; for (let i = 2; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at;',
      'let at = 0; for (let i = 1; i < xs.length; i += 2) if (xs[i] > xs[at]) at = i; return at;',
      'let at = 1; for (let i = 0; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at;',
      'let at = 0; xs.pop(); for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at;',
      'let at = 0; for (var i = 1; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at + i;',
      'let at = 0; for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at] && i % 2) at = i; return at;',
      'let at = 0; for (let i = 1; i < xs.length; i++) /* first wins */ if (xs[i] > xs[at]) at = i; return at;',
      'let at = -1, top = 0; for (let i = 0; i < xs.length; i++) if (xs[i] > top) { top = xs[i]; at = i; } return at;',
      'let at = 0, top = xs[0]; for (let i = 1; i < xs.length; i++) if (xs[i] > top) { top = xs[i]; at = i; } return at + top;',
    ].map((body) => ({ code: inFunction(body), strictness: 'migration' as const })),
  ],
  invalid: [
    search('return «xs.indexOf(Math.max(...xs))»;', 'decision', "return indexOfMax(xs, { nan: 'skip', ifEmpty: -1 });"),
    search(
      'return «bytes.lastIndexOf(Math.min(...bytes))»;',
      'equivalent',
      "return indexOfMin(bytes, { ties: 'last', ifEmpty: -1 });",
    ),
    search(
      'const top = Math.max(...xs);\nreturn «xs.findIndex((x) => x === top)»;',
      'decision',
      "return indexOfMax(xs, { nan: 'skip', ifEmpty: -1 });",
    ),
    search(
      'return «rows.find((r) => r.n === Math.max(...rows.map((row) => row.n)))»;',
      'decision',
      "return maxBy(rows, (row) => row.n, { nan: 'skip', ifEmpty: undefined });",
    ),
    search(
      'return «xs.indexOf(Math.max(...xs))» < 0;',
      'decision',
      "return indexOfMax(xs, { nan: 'skip', ifEmpty: -1 }) < 0;",
    ),
    search('const top = Math.max(...xs);\nreturn [top, «xs.indexOf(top)»];'),
    {
      code: "import { max } from 'collection-contracts'; function f(xs: number[]) { return «xs.indexOf(max(xs, { ifEmpty: -Infinity }))»; }",
      messageId: 'secondSearch',
    },
    loop(
      'let at = 0;\nfor (let i = 1; i < xs.length; i++) {\n  if («xs[i] > xs[at]») at = i;\n}\nreturn at;',
      'decision',
      "return indexOfMax(xs, { nan: 'skip', ifEmpty: 0 });",
    ),
    loop(
      'let at = 0; for (let i = 0; i < lines.length; i += 1) if («lines[i].length <= lines[at].length») at = i; return at;',
      'equivalent',
      "return indexOfMin(lines, (item) => item.length, { ties: 'last', ifEmpty: 0 });",
    ),
    loop(
      'let top = xs[0];\nlet at = 0;\nxs.forEach((x, i) => { if («x > top») { top = x; at = i; } });\nreturn at;',
      'decision',
      "return indexOfMax(xs, { nan: 'skip', ifEmpty: 0 });",
    ),
    loop(
      'let at = -1, low = Infinity; for (let i = 0; i < rows.length; i++) { const d = rows[i].n * i; if («d < low») { low = d; at = i; } } return at;',
      'decision',
      "return indexOfMin(rows, (item, i) => item.n * i, { nan: 'skip', ifEmpty: -1 });",
    ),
    loop(
      'return xs.reduce((at, x, i) => («x > xs[at]» ? i : at), 0);',
      'decision',
      "return indexOfMax(xs, { nan: 'skip', ifEmpty: 0 });",
    ),
  ],
});
