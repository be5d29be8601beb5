import rule from '../../../rules/extremum/no-nan-blind-extremum.js';
import { type InvalidCase, testRule } from '../rule-cases.js';

const parsed = (body: string) => `function f(cells: string[]) { const xs = cells.map((c) => parseFloat(c)); ${body} }`;
const plain = (body: string) => `function f(xs: number[]) { ${body} }`;
const rows = (body: string) =>
  `function f(rows: { hits: number; tries: number; text: string; at?: number }[]) { ${body} }`;
const all = (messageId: string, codes: string[], more = {}): InvalidCase[] =>
  codes.map((code) => ({ code, messageId, ...more }));
const policies = (code: string): InvalidCase['rewrites'] => [
  ['decision', code],
  ['decision', code.replace('skip', 'throw')],
];
const loop = 'let best = xs[0]; for (const x of xs) if (x > best) best = x; return best;';
const marked = loop.replace('x > best', '«x > best»');

testRule(rule, {
  valid: [
    "function f(text: string) { const hex = /^#([0-9a-f]{3})$/.exec(text)![1]; return Math.max(...hex.split('').map((c) => c).map((c) => parseInt(c + c, 16)).concat([])); }",
    {
      code: "import { at } from './at.js'; function f(xs: number[]) { return Math.max(...xs.map((x) => at(x, x)[1] + 1)); }",
      files: { 'at.ts': 'export const at = (x: number, y?: number) => [x, y] as [number, number];' },
    },
    'const marks: string[] = []; export function add(n: number) { marks.push(`${n}px`); } function f() { const xs = marks.map((mark) => parseFloat(mark)); ' +
      loop +
      ' }',
    parsed('const sorted = [...xs].sort((a, b) => a - b); sorted.forEach((x) => console.log(x)); return sorted[0];'),
    {
      js: true,
      code: 'const read = (t) => (t ? { width: t.length } : null); function f(texts) { const rows = texts.map((t) => ({ t, ...read(t) })); return Math.max(...rows.map((row) => row.width)); }',
    },
    rows(
      `const xs: number[] = []; for (const r of rows) if (r.hits !== r.tries) xs.push(r.hits / (r.tries - r.hits)); ${loop}`,
    ),
    `function f(xs: number[], e: number[]) { for (let i = 1; i < 9; i++) { xs[i] = xs[i] * 2; xs[i - 1] = e[i] / xs[i]; } ${loop} }`,
    parsed('xs.sort((a, b) => a - b); return (xs[0] + xs[1]) / 2;'),
    'function f(a: { at?: number; isTimed(): boolean }) { return a.isTimed() ? Math.min(a.at as number, 1) : 1; }',
    'function f(text: string) { const names: string[] = text.match(/t\\d+/g) || []; return names.reduce((top, name) => Math.max(top, Number(name.slice(1))), 0); }',
    {
      code: "import { endOf } from './end.js'; function f(ids: number[]) { return Math.max(...ids.map(endOf)); }",
      files: {
        'end.ts': 'const nodes: { end?: number }[] = []; export const endOf = (id: number) => nodes[id].end as number;',
      },
    },
    plain(loop),
    plain('return xs.reduce((a, b) => (a > b ? a : b));'),
    plain('return [...xs].sort((a, b) => b - a)[0];'),
    parsed('let best = -Infinity; for (const x of xs) if (x > best) best = x; return best;'),
    parsed('let best = xs[0]; for (const x of xs) if (x > best || Number.isNaN(best)) best = x; return best;'),
    parsed(`if (xs.some(Number.isNaN)) throw new Error('bad'); ${loop}`),
    parsed(`let best = xs[0]; for (const x of xs) { if (isNaN(x)) throw new Error('bad'); if (x > best) best = x; }`),
    parsed('let best; for (const x of xs) { if (x !== x) continue; if (best === undefined || x > best) best = x; }'),
    parsed('return Math.max(...xs.filter((x) => !Number.isNaN(x)));'),
    parsed('const best = Math.max(...xs); return Number.isNaN(best) ? 0 : best;'),
    parsed('return xs.sort((a, b) => a - b);'),
    parsed('for (let i = 0; i < xs.length; i++) if (xs[i] > 100) xs[i] = 100;'),
    parsed('for (let x of xs) { const limit = xs[0]; if (x > limit) x = limit; }'),
    `function f(cells: string[]) { const xs = cells.map(Number).filter(Number.isFinite); ${loop} }`,
    `function f(cells: string[]) { const xs = cells.map(Number).filter((x) => x > 0); ${loop} }`,
    `function f(cells: string[]) { const xs = cells.map((c) => Number(c) || 0); ${loop} }`,
    `function f(cells: string[]) { const xs = cells.filter((c) => /^\\d+$/.test(c)).map(Number); ${loop} }`,
    `function f(text: string) { const xs = (text.match(/\\d+/g) ?? []).map(Number); ${loop} }`,
    `function read(c: string) { const n = Number(c); return Number.isNaN(n) ? 0 : n; } function f(cells: string[]) { const xs = cells.map(read); ${loop} }`,
    `function f(text: string) { return Math.max(...text.split('.').map(Number)); }`,
    `function f(text: string) { return Math.max(1, parseInt(text)); }`,
    rows(`const xs = rows.map((r) => r.hits / 100); ${loop}`),
    rows(`const xs = rows.map((r) => r.hits / rows.length); ${loop}`),
    rows(`const xs = rows.map((r) => r.hits / (r.tries || 1)); ${loop}`),
    rows(`const xs = rows.map((r) => r.hits / (r.tries + 1)); ${loop}`),
    rows(`const xs = rows.map((r) => r.hits / Math.max(1, r.tries)); ${loop}`),
    rows(`const xs = rows.map((r) => (r.tries === 0 ? 0 : r.hits / r.tries)); ${loop}`),
    rows(`const xs = rows.filter((r) => r.tries > 0).map((r) => r.hits / r.tries); ${loop}`),
    rows('return Math.max(...rows.filter((r) => r.at !== undefined).map((r) => r.at!));'),
    rows('return Math.max(...rows.map((r) => r.at ?? 0));'),
    rows('return Math.max(...(rows.map((r) => r.at).filter(Boolean) as number[]));'),
    rows('if (rows.every((r) => r.at !== undefined)) return Math.max(...rows.map((r) => r.at as number));'),
    'function f(a: { at?: number }) { if (a.at === undefined) return 0; return Math.max(a.at as number, 1); }',
    'function f(sizes: Map<string, number>, key: string) { return sizes.has(key) ? Math.max(sizes.get(key)!, 1) : 1; }',
    'function f(a: { at?: number }) { const Math = { max: (x: number, y: number) => x + y }; return Math.max(a.at!, 1); }',
    ...[
      plain('let best = -Infinity; for (const x of xs) if (x > best) best = x; return best;'),
      `function f(lines: string[]) { const xs = lines.map((line) => line.length); ${loop} }`,
      `function f(xs: Int32Array) { ${loop} }`,
      `function f(xs: string[]) { ${loop} }`,
      `function f(xs: bigint[]) { ${loop} }`,
      `function f() { const xs = [3, 1, 2]; ${loop} }`,
    ].map((code) => ({ code, strictness: 'strict' as const })),
    'function leftOf(box: { x: number; border: string }, inner?: boolean) { let x = box.x; if (inner) x -= parseInt(box.border); return x; } function f(boxes: { x: number; border: string }[]) { let least = Infinity; for (const box of boxes) least = Math.min(least, leftOf(box)); return least; }',
    {
      js: true,
      code: '/** @param {number} [count] */ export function f(count, options) { if (count === undefined) count = options.count; return Math.min(count, 9); }',
    },
    parsed('xs.sort((a, b) => a - b).pop();'),
  ],
  invalid: [
    {
      code: parsed(`if (xs.length === 0) return 0; ${marked}`),
      messageId: 'sticks',
      rewrites: policies(parsed("if (xs.length === 0) return 0; return max(xs, { nan: 'skip' });")),
    },
    {
      js: true,
      code: "import * as R from 'ramda'; export const f = (cells) => cells.map((c) => parseFloat(c)).reduce((a, b) => «R.max(a, b)»);",
      messageId: 'propagates',
    },
    {
      js: true,
      code: "import _ from 'lodash'; export const f = (cells) => _.reduce(_.map(cells, (c) => parseInt(c, 10)), (a, b) => «Math.max(a, b)», 0);",
      messageId: 'propagates',
    },
    {
      js: true,
      code: 'function Track(count) { this.ends = new Array(count).fill(0); } export function f(n) { var last = 0; while (n--) { var track = new Track(n); last = «Math.max(last, track.ends[track.count - 1])»; } return last; }',
      messageId: 'propagates',
      message: '`track.count` is never set',
    },
    {
      code: 'function leftOf(box: { x: number; border: string }, inner?: boolean) { let x = box.x; if (inner) x -= parseInt(box.border); return x; } function f(boxes: { x: number; border: string }[]) { let least = Infinity; for (const box of boxes) least = «Math.min(least, leftOf(box, true))»; return least; }',
      messageId: 'propagates',
    },
    {
      code: parsed(marked),
      messageId: 'sticks',
      message: '`parseFloat(c)` is NaN for text that it cannot read',
      rewrites: policies(parsed("return max(xs, { nan: 'skip', ifEmpty: xs[0] });")),
    },
    {
      code: parsed('return xs.reduce((a, b) => («a > b» ? a : b));'),
      messageId: 'resets',
      rewrites: [
        ['decision', parsed('return xs.reduce((a, b) => (a > b || Number.isNaN(b) ? a : b));')],
        ['decision', parsed("return max(xs, { nan: 'throw' });")],
      ],
    },
    {
      code: parsed('return «[...xs].sort((a, b) => b - a)»[0];'),
      messageId: 'sorted',
      rewrites: policies(parsed("return max(xs, { nan: 'skip', ifEmpty: xs[0] });")),
    },
    {
      code: rows(
        'let top = rows[0]; for (const r of rows) if («r.hits / r.tries > top.hits / top.tries») top = r; return top;',
      ),
      messageId: 'sticks',
      message: 'is NaN for 0 / 0',
      rewrites: policies(rows("return maxBy(rows, (r) => r.hits / r.tries, { nan: 'skip', ifEmpty: rows[0] });")),
    },
    {
      code: parsed('let best = xs[0]; for (const x of xs) { /* keep */ if («x > best») best = x; } return best;'),
      messageId: 'sticks',
      rewrites: [
        [
          'decision',
          parsed(
            'let best = xs[0]; for (const x of xs) { /* keep */ if (x > best || Number.isNaN(best)) best = x; } return best;',
          ),
        ],
      ],
    },
    ...all('sticks', [
      parsed(
        'let low = xs[0]; for (let i = 1; i < xs.length; i++) { if («xs[i] < low») { low = xs[i]; } } return low;',
      ),
      parsed('let best = xs[0]; xs.forEach((x) => { if («best <= x») best = x; }); return best;'),
      parsed('let best = xs[0], i = 0; while (++i < xs.length) best = «xs[i] > best» ? xs[i] : best; return best;'),
      parsed('let best = xs[0]; for (const x of xs) «x > best» && (best = x); return best;'),
      parsed('let [best, ...rest] = xs; for (const x of rest) if («x > best») best = x; return best;'),
      parsed('let best: number | undefined; for (const x of xs) if (best === undefined || «x > best») best = x;'),
      parsed(
        'let best: number | null = null; for (const x of xs) { if (best === null) best = x; else if («x > best») best = x; }',
      ),
      parsed('let at = 0; for (let i = 1; i < xs.length; i++) if («xs[i] > xs[at]») at = i; return at;'),
      parsed('let at = 0; for (const [i, x] of xs.entries()) if («x > xs[at]») at = i; return at;'),
      parsed('return xs.reduce((at, x, i, all) => («x > all[at]» ? i : at), 0);'),
      parsed('return xs.reduce((a, b) => («b > a» ? b : a), xs[0]);'),
      parsed('return xs.reduce(function (a, b) { if («b < a») return b; return a; });'),
      parsed('const larger = (a: number, b: number) => («b > a» ? b : a); return xs.reduce(larger);'),
      parsed('let best = xs[0]; for (const x of xs) { if (Number.isNaN(x)) continue; if («x > best») best = x; }'),
      `function f(cells: string[]) { const xs = cells.filter(Boolean).map(Number); ${marked} }`,
      `function f(cells: string[]) { const xs = Array.from(cells, (c) => +c); ${marked} }`,
      `function f(cells: string[]) { const xs: number[] = []; for (const c of cells) xs.push(Number(c) * 2); ${marked} }`,
      `function f(days: string[]) { const xs = days.map((day) => new Date(day).getTime()); ${marked} }`,
      `function f(days: string[]) { const xs = days.map((day) => new Date(day)); ${marked} }`,
      `function f() { const xs = [NaN, 1]; ${marked} }`,
      `function top(xs: number[]) { ${marked} } top(['1'].concat(location.hash).map(Number));`,
      `function f(sums: number[], counts: number[]) { const xs = sums.map((sum, i) => sum / counts[i]); ${marked} }`,
      `function f(groups: number[][]) { const xs = groups.map((g) => g.reduce((a, b) => a + b, 0) / g.length); ${marked} }`,
      rows(
        'let best = Number(rows[0].text); for (const { text } of rows) { const n = Number(text); if («n > best») best = n; }',
      ),
      rows(
        'const rated = rows.map((r) => ({ r, rate: r.hits / r.tries })); return rated.reduce((a, b) => («b.rate > a.rate» ? b : a));',
      ),
      rows('let best = rows[0].at!; for (const r of rows) if («r.at! > best») best = r.at!;'),
      'class Log { #xs: number[] = []; add(text: string) { this.#xs.push(parseFloat(text)); } top() { let best = this.#xs[0]; for (const x of this.#xs) if («x > best») best = x; return best; } }',
    ]),
    {
      code: `import { read } from './read.js'; function f(cells: string[]) { const xs = cells.map(read); ${marked} }`,
      files: { 'read.ts': 'export const read = (text: string) => Number.parseFloat(text.trim());' },
      messageId: 'sticks',
    },
    { code: `function f(cells) { const xs = cells.map(Number); ${marked} }`, js: true, messageId: 'sticks' },
    { code: `function f(rows) { const xs = rows.map((r) => r.a / r.b); ${marked} }`, js: true, messageId: 'sticks' },
    ...all('resets', [
      parsed('let best = -Infinity; for (const x of xs) best = «best > x» ? best : x;'),
      parsed('let best = -Infinity; for (const x of xs) { if («x <= best») continue; best = x; }'),
    ]),
    ...all('sorted', [
      parsed('return «xs.toSorted((a, b) => a - b)».at(-1);'),
      parsed('const [low] = «xs.slice().sort((a, b) => a - b)»; return low;'),
      parsed('const sorted = «[...xs].sort((a, b) => a - b)»; return sorted[sorted.length - 1];'),
      parsed('«xs.sort((a, b) => b - a)»; return xs[0];'),
      rows('return «[...rows].sort((a, b) => b.hits / b.tries - a.hits / a.tries)»[0];'),
    ]),
    ...all('propagates', [
      "function f(o: Partial<Record<'a' | 'b', number>>) { return «Math.max(o.a!, o.b!)»; }",
      'function f(sizes: Map<string, number>, keys: string[]) { return «Math.max(...keys.map((k) => sizes.get(k) as number))»; }',
      'function f(rows: { day?: Date }[]) { return «Math.max(...rows.map((r) => r.day?.getTime() as number))»; }',
      'function f(a: { at?: number }, b: { at?: number }) { return «Math.max(a.at as number, b.at as number)»; }',
      'function f(a?: number) { return «Math.min(a!, 5)»; }',
      'function f({ at }: { at?: number }) { return «Math.min(<number>at, 5)»; }',
      'function f(xs: (number | undefined)[]) { return «Math.max(...(xs as number[]))»; }',
      'function f(a: { at?: number }, b: { at?: number }) { const xs = [a.at, b.at] as number[]; return «Math.max(...xs)»; }',
      'function f(a: { at?: number }) { const at = a.at as number; return «Math.max(at, 0)»; }',
      rows('return «Math.max(0, ...rows.map((r) => r.at!))»;'),
      rows('return rows.reduce((best, r) => «Math.max(best, r.at as number)», 0);'),
      parsed('return «Math.max.apply(null, xs)»;'),
    ]),
    {
      code: '/** @param {{ at?: number }[]} rows */ function f(rows) { return «Math.max(...rows.map((r) => r.at))»; }',
      js: true,
      messageId: 'propagates',
    },
    { code: plain(marked), strictness: 'strict', messageId: 'sticks', message: 'Nothing here rules out NaN' },
    { code: plain('return xs.reduce((a, b) => («a > b» ? a : b));'), strictness: 'strict', messageId: 'resets' },
    { code: plain('return «xs.sort((a, b) => b - a)»[0];'), strictness: 'strict', messageId: 'sorted', rewrites: [] },
  ],
});
