import rule from '../../../rules/extremum/valid-extremum-seed.js';
import { type InvalidCase, testRule } from '../rule-cases.js';

const plain = (body: string) => `function f(xs: number[]) { ${body} }`;
const rows = (body: string) => `function f(rows: { key: string; n: number }[]) { ${body} }`;
const all = (messageId: string, codes: string[]): InvalidCase[] => codes.map((code) => ({ code, messageId }));

testRule(rule, {
  valid: [
    'export function f(byOffset: Map<number, string>) { let low = 0; byOffset.forEach((name, offset) => { if (offset < low) low = offset; }); return low; }',
    {
      code: 'export function f(byOffset) { let low = 0; byOffset.forEach((rows, offset) => { if (offset < low) low = offset; }); return low; }',
      js: true,
    },
    {
      code: 'export function f(xs, ys, n, use) { const bars = new Array(9).fill(0); use(bars); for (let i = 0; i < 9; i++) if (bars[i] > xs.length) bars[i] = xs.length; }',
      js: true,
    },
    {
      code: 'export function f(xs, ys, n) { let lo = xs[0], hi = lo; for (const x of xs) { if (x < lo) lo = x; else if (x > hi) hi = x; } return [lo, hi, Infinity]; }',
      js: true,
    },
    plain('const peak = Math.max(Number.MIN_VALUE, ...xs); return xs.map((x) => x / peak);'),
    plain('let top = -Infinity; for (const x of xs) if (x > top) top = x;'),
    plain(
      'let top = -Number.MAX_VALUE, low = Number.MAX_VALUE; for (const x of xs) { top = Math.max(top, x); low = Math.min(low, x); }',
    ),
    plain('let top = Number.MIN_VALUE; for (const x of xs) top = Math.max(top, Math.abs(x));'),
    plain('return xs.map((x) => Math.max(x, Number.MIN_VALUE));'),
    plain('return Math.min(0, ...xs.map(Math.abs));'),
    plain('let low = -1; for (const x of xs) if (low < 0 || Math.abs(x) < low) low = Math.abs(x);'),
    plain(
      'let low = 0; xs.forEach((x, i) => { if (i === 0) low = Math.abs(x); else low = Math.min(low, Math.abs(x)); });',
    ),
    plain('let top: number | undefined; for (const x of xs) if (top === undefined || x > top) top = x;'),
    plain('let top: number | undefined; for (const x of xs) top = top === undefined ? x : Math.max(top, x);'),
    plain('let top: number | undefined; for (const x of xs) if (!(x <= top!)) top = x;'),
    plain('let top; top = 0; for (const x of xs) top = Math.max(top, x);'),
    plain('let top = NaN; for (const x of xs) if (!(x <= top)) top = x;'),
    plain('let room = Infinity; for (const x of xs) { room -= x; if (x > room) room = x; }'),
    rows(
      'const top: Record<string, number> = {}; for (const r of rows) top[r.key] = Math.max(top[r.key] ?? -Infinity, r.n);',
    ),
    rows(
      'const top: Record<string, number> = {}; for (const r of rows) if (!(r.key in top) || r.n > top[r.key]) top[r.key] = r.n;',
    ),
    rows(
      'const top: Record<string, number> = {}; for (const r of rows) { top[r.key] ??= r.n; top[r.key] = Math.max(top[r.key], r.n); }',
    ),
    rows(
      'const top: Record<string, number> = {}; for (const r of rows) top[r.key] = r.key in top ? Math.max(top[r.key], r.n) : r.n;',
    ),
    rows(
      'const top: Record<string, number> = {}; for (const r of rows) top[r.key] = 0; for (const r of rows) top[r.key] = Math.max(top[r.key], r.n);',
    ),
    rows(
      'const top = new Map<string, number>(); for (const r of rows) { const old = top.get(r.key); if (old === undefined || r.n > old) top.set(r.key, r.n); }',
    ),
    rows(
      'const top = new Map<string, number>(); for (const r of rows) { const old = top.get(r.key); top.set(r.key, old === undefined ? r.n : Math.max(old, r.n)); }',
    ),
    'function f(rows: string[][]) { const widths = new Array(3).fill(0); for (const row of rows) row.forEach((c, i) => { widths[i] = Math.max(widths[i], c.length); }); }',
    'function f(top: number[], xs: number[]) { xs.forEach((x, i) => { top[i] = Math.max(top[i], x); }); }',
    'class A { constructor(private top: number) {} add(x: number) { this.top = Math.max(this.top, x); } }',
    'class A { private top: number; constructor() { this.top = 0; } add(x: number) { this.top = Math.max(this.top, x); } }',
  ],
  invalid: [
    {
      code: 'export function f(xs, ys, n) { let lo = Infinity, hi = -Infinity; for (const x of xs) { if (x < lo) lo = x; else if («x > hi») hi = x; } return [lo, hi]; }',
      js: true,
      messageId: 'exclusive',
    },
    {
      code: 'export function f(xs, ys, n) { let gap = Infinity, best; for (const x of xs) if («x.gap < gap») best = x; return best; }',
      js: true,
      messageId: 'neverStored',
    },
    {
      js: true,
      code: 'export function f(box, ps) { box.top.y = «Number.MIN_VALUE»; for (const p of ps) if (p.y > box.top.y) box.top.y = p.y; }',
      messageId: 'minValue',
    },
    {
      code: plain('let top = «Number.MIN_VALUE»; for (const x of xs) if (x > top) top = x; return 1 / top;'),
      messageId: 'minValue',
      rewrites: [['decision', plain('let top = -Infinity; for (const x of xs) if (x > top) top = x; return 1 / top;')]],
    },
    {
      code: plain('let top = «Number.MIN_VALUE»; for (const x of xs) if (x > top) top = x;'),
      messageId: 'minValue',
      rewrites: [['decision', plain('let top = -Infinity; for (const x of xs) if (x > top) top = x;')]],
    },
    ...all('minValue', [
      plain('return xs.reduce((a, b) => Math.max(a, b), «Number.MIN_VALUE»);'),
      plain('return xs.reduce((a, b) => (a > b ? a : b), «Number.MIN_VALUE»);'),
      plain('return Math.max(«Number.MIN_VALUE», ...xs);'),
      plain('const LOWEST = Number.MIN_VALUE; let top = «LOWEST»; xs.forEach((x) => { top = Math.max(x, top); });'),
      plain(
        'let [low, top] = [Number.MAX_VALUE, «Number.MIN_VALUE»]; for (const x of xs) { if (x < low) low = x; if (x > top) top = x; }',
      ),
      plain(
        'let low = Number.MAX_VALUE, top = «Number.MIN_VALUE»; for (const x of xs) { if (x < low) low = x; else if (x > top) top = x; }',
      ),
      plain(
        'const box = { low: Number.MAX_VALUE, top: «Number.MIN_VALUE» }; for (const x of xs) box.top = Math.max(box.top, x);',
      ),
      plain(
        'const range = [Number.MAX_VALUE, «Number.MIN_VALUE»]; for (const x of xs) if (x > range[1]) range[1] = x;',
      ),
      plain(
        'return xs.reduce((r, x) => ({ low: Math.min(r.low, x), top: Math.max(r.top, x) }), { low: Infinity, top: «Number.MIN_VALUE» });',
      ),
      plain(
        'return xs.reduce(([low, top], x) => [Math.min(low, x), Math.max(top, x)], [Infinity, «Number.MIN_VALUE»]);',
      ),
      plain('return xs.reduce((r, x) => { r.top = Math.max(r.top, x); return r; }, { top: «Number.MIN_VALUE» });'),
      plain('let top = «Number.MIN_VALUE», at = -1; xs.forEach((x, i) => { if (x > top) [top, at] = [x, i]; });'),
      rows(
        "let top = { key: '', n: «Number.MIN_VALUE» }; for (const r of rows) if (r.n > top.n) top = { key: r.key, n: r.n };",
      ),
      rows("return rows.reduce((top, r) => (r.n > top.n ? r : top), { key: '', n: «Number.MIN_VALUE» });"),
      'class Gauge { private top = «Number.MIN_VALUE»; add(x: number) { if (x > this.top) this.top = x; } }',
      'class Gauge { #top: number; constructor() { this.#top = «Number.MIN_VALUE»; } add(x: number) { this.#top = Math.max(this.#top, x); } }',
    ]),
    {
      code: 'function f(xs) { var top = «Number.MIN_VALUE»; for (var i in xs) if (top < xs[i]) top = xs[i]; }',
      js: true,
      messageId: 'minValue',
    },
    ...all('unbeatable', [
      plain('let top = «Infinity»; for (const x of xs) if (x > top) top = x;'),
      plain('return xs.reduce((a, b) => Math.min(a, b), «Number.MIN_SAFE_INTEGER»);'),
      'function f(lines: string[]) { let low = «0»; for (const line of lines) if (line.length < low) low = line.length; }',
      plain('let low = «-1»; for (const x of xs) low = Math.min(low, Math.abs(x));'),
    ]),
    {
      code: rows(
        'const top: Record<string, number> = {}; for (const r of rows) top[r.key] = «Math.max(top[r.key], r.n)»;',
      ),
      messageId: 'undefinedSlot',
      rewrites: [
        [
          'repair',
          rows(
            'const top: Record<string, number> = {}; for (const r of rows) top[r.key] = Math.max(top[r.key] ?? -Infinity, r.n);',
          ),
        ],
      ],
    },
    ...all('undefinedSlot', [
      rows(
        'const low: Record<string, number> = {}; for (const { key, n } of rows) if («n < low[key]») low[key] = n; return low;',
      ),
      rows(
        'const top = new Map<string, number>(); for (const r of rows) top.set(r.key, «Math.max(top.get(r.key)!, r.n)»); return top;',
      ),
      rows(
        'const top = new Map<string, number>(); for (const r of rows) { const old = top.get(r.key) as number; if («r.n > old») top.set(r.key, r.n); }',
      ),
      rows(
        'return rows.reduce((top, r) => { top[r.key] = «Math.max(top[r.key], r.n)»; return top; }, {} as Record<string, number>);',
      ),
      rows(
        'return rows.reduce((top, r) => ({ ...top, [r.key]: «Math.max(top[r.key], r.n)» }), {} as Record<string, number>);',
      ),
      'function f(rows: string[][]) { const widths: number[] = []; for (const row of rows) row.forEach((c, i) => { widths[i] = «Math.max(widths[i], c.length)»; }); return widths; }',
      plain('const top = new Array<number>(4); xs.forEach((x, i) => { top[i % 4] = «Math.max(top[i % 4], x)»; });'),
      plain('let top: number | undefined; for (const x of xs) if («x > top!») top = x; return top;'),
      plain(
        'const stats: { top?: number } = {}; for (const x of xs) stats.top = «Math.max(stats.top!, x)»; return stats;',
      ),
      'class Peaks { private top: Record<string, number> = {}; add(key: string, x: number) { this.top[key] = «Math.max(this.top[key], x)»; } }',
      'class Peaks { readonly top = new Map<string, number>(); add(key: string, x: number) { this.top.set(key, «Math.max(this.top.get(key)!, x)»); } }',
      'class Peak { #top?: number; add(x: number) { this.#top = «Math.max(this.#top!, x)»; } }',
    ]),
    {
      code: 'function f(xs) { let top; for (const x of xs) top = «Math.max(top, x)»; return top; }',
      js: true,
      messageId: 'undefinedSlot',
    },
    {
      code: 'class A { constructor() { this.top = {}; } add(k, x) { if («x > this.top[k]») this.top[k] = x; } }',
      js: true,
      messageId: 'undefinedSlot',
    },
    {
      code: plain(
        'let top = «Number.MIN_VALUE»; for (const x of xs) if (x > top) top = x; return top === Number.MIN_VALUE ? null : top;',
      ),
      messageId: 'minValue',
      rewrites: [
        [
          'decision',
          plain(
            'let top = -Infinity; for (const x of xs) if (x > top) top = x; return top === Number.MIN_VALUE ? null : top;',
          ),
        ],
      ],
    },
  ],
});
