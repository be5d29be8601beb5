import rule from '../../../rules/extremum/no-zero-extremum-seed.js';
import { testRule } from '../rule-cases.js';

const plain = (body: string) => `function f(xs: number[]) { ${body} }`;
const top = (value: string, seed = '0') =>
  `function f(rows: { income: number; cost: number; start: number; end: number; name: string }[]) { let top = ${seed}; for (const r of rows) top = Math.max(top, ${value}); }`;

testRule(rule, {
  valid: [
    plain('let low = 0; xs.forEach((x, i) => { low = i === 0 ? x : Math.min(low, x); });'),
    plain('return xs.reduce((low, x, i) => (i === 0 ? x : x < low ? x : low), 0);'),
    plain('return xs.reduce((low, x, i) => { if (i === 0) return x; return Math.min(low, x); }, 0);'),
    plain('let top = 0; for (const x of xs) if (x > top) top = x;'),
    top('r.name.length'),
    top('Math.abs(r.income - r.cost)'),
    top('r.end - r.start'),
    plain(
      'let low = Infinity, gain = 0; for (const x of xs) { low = Math.min(low, x); gain = Math.max(gain, x - low); }',
    ),
    plain(
      'const ys = xs.toSorted((a, b) => a - b); let gap = 0; for (let i = 1; i < ys.length; i++) gap = Math.max(gap, ys[i] - ys[i - 1]);',
    ),
    plain('let total = 0, low = 0; for (const x of xs) { total += x; low = Math.min(low, total); }'),
    plain('let low = 0; for (const x of xs) if (low === 0 || x < low) low = x;'),
    plain('let low = 0; for (const x of xs) if (x < 0 && x < low) low = x;'),
    plain('let low = 0; if (xs.length > 0) low = xs[0]; for (const x of xs) if (x < low) low = x;'),
    plain('return Math.min(0, ...xs);'),
    { code: top('r.name.length'), strictness: 'strict' },
    `const defaults = { offset: -50, radius: 3 }; const option = (name: keyof typeof defaults) => defaults[name]; function f(xs: string[]) { let most = 0; for (const _ of xs) { const r = option('radius'); if (r > most) most = r; } return most; }`,
    {
      code: 'function f(rows: string[][]) { let most = 0; for (const { length } of rows) if (length > most) most = length; }',
      strictness: 'strict',
    },
  ],
  invalid: [
    {
      code: plain('let low = «0»; for (const x of xs) if (x < low) low = x;'),
      messageId: 'minimum',
      rewrites: [['decision', plain('let low = Infinity; for (const x of xs) if (x < low) low = x;')]],
    },
    ...[
      plain('return xs.reduce((a, b) => Math.min(a, b), «0»);'),
      plain('return xs.reduce((a, b) => (a < b ? a : b), «0»);'),
      plain('let low = «0», high = 0; xs.forEach((x) => { low = Math.min(low, x); high = Math.max(high, x); });'),
      'class Timer { private fastest = «0»; add(ms: number) { if (ms < this.fastest) this.fastest = ms; } }',
    ].map((code) => ({ code, messageId: 'minimum' })),
    ...[
      top('r.income - r.cost', '«0»'),
      top('Math.log(r.income)', '«0»'),
      top('-r.cost', '«0»'),
      plain(
        'let top = «0»; for (let i = 1; i < xs.length; i++) { const change = xs[i] - xs[i - 1]; if (change > top) top = change; }',
      ),
      'const lows = [-5, -12, -3]; lows.reduce((a, b) => Math.max(a, b), «0»);',
      'function f(pcm: Int16Array) { let top = «0»; for (const x of pcm) if (x > top) top = x; }',
    ].map((code) => ({ code, messageId: 'maximum', message: 'can be negative' })),
    { code: top('r.income', '«0»'), strictness: 'strict', messageId: 'maximum', message: 'Nothing here rules out' },
  ],
});
