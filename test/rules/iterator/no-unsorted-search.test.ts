import rule from '../../../rules/iterator/no-unsorted-search.js';
import { testRule } from '../rule-cases.js';

const locate =
  'function locate(xs: readonly number[], x: number) { let lo = 0, hi = xs.length; while (lo < hi) { const mid = (lo + hi) >>> 1; if (xs[mid] < x) lo = mid + 1; else hi = mid; } return lo; }\n';
const asc = '(a, b) => a - b';
/** A function in which `xs` starts sorted. */
const sorted = (body: string) =>
  `${locate}export function f(all: number[], x: number) { let xs = all.toSorted(${asc}); ${body} }`;
const inClass = (members: string) => `${locate}export class C { private xs: number[] = []; ${members} }`;
const collector =
  'export class Page { rows: { top: number }[] = []; add(row: { top: number }) { this.rows.push(row); } at(y: number) { let l = 0, r = this.rows.length; while («l < r») { const m = (l + r) >> 1; if (this.rows[m].top < y) l = m + 1; else r = m; } return l; } }';

testRule(rule, {
  valid: [
    collector.replace(/[«»]/g, ''),
    ...[
      'return locate(xs, x);',
      `xs.push(x); xs.sort(${asc}); return locate(xs, x);`,
      `xs.push(x); xs = xs.toSorted(${asc}); return locate(xs, x);`,
      'const at = locate(xs, x); xs.push(x); return at;',
      'xs.splice(locate(xs, x), 0, x); return locate(xs, x);',
      'if (x >= xs[xs.length - 1]) xs.push(x); return locate(xs, x);',
      'const top = xs.at(-1)!; if (x < top) return; xs.push(x); return locate(xs, x);',
      'xs.push(xs[xs.length - 1] + 1); return locate(xs, x);',
      'xs.push(Infinity); xs.unshift(-Infinity); return locate(xs, x);',
      'xs.push(x); return xs.indexOf(x);',
      'if (x > 0) { xs.push(x); return 0; } return locate(xs, x);',
      `const more = [...xs, x]; more.sort(${asc}); return locate(more, x);`,
      'const tails: number[] = []; for (const v of all) { const at = locate(tails, v); if (at === tails.length) tails.push(v); else tails[at] = v; }',
      'const sums: number[] = []; let sum = 0; for (const v of all) { sum += v; sums.push(sum); } return locate(sums, x);',
      'const starts = [0, 1]; for (let i = 2; i < x; i++) starts.push(i + 1); return locate(starts, x);',
      'function binarySearch(ys: number[], y: number) { return ys.indexOf(y); } xs.push(x); return binarySearch(xs, x);',
      'function up(h: number[], i: number) { while (i > 0) { const p = (i - 1) >> 1; if (h[p] < h[i]) break; i = p; } return i; } xs.push(x); return up(xs, x);',
    ].map(sorted),
    ...[
      `add(x: number) { this.xs.push(x); this.xs.sort(${asc}); } has(x: number) { return locate(this.xs, x); }`,
      `dirty = false; add(x: number) { this.xs.push(x); this.dirty = true; } has(x: number) { if (this.dirty) this.xs.sort(${asc}); return locate(this.xs, x); }`,
      `add(x: number) { this.xs.push(x); } seal() { this.xs.sort(${asc}); } has(x: number) { return locate(this.xs, x); }`,
      'hit() { this.xs.push(Date.now()); } since(t: number) { return locate(this.xs, t); }',
      'record(time: number) { this.xs.push(time); } since(t: number) { return locate(this.xs, t); }',
      'add(x: number) { if (x < this.xs.at(-1)!) throw new Error(); this.xs.push(x); } has(x: number) { return locate(this.xs, x); }',
    ].map(inClass),
  ],
  invalid: [
    { code: collector, strictness: 'strict', messageId: 'unsorted' },
    {
      code: sorted('xs.push(x); return «locate(xs, x)»;'),
      messageId: 'unsorted',
      message: 'line 2 adds `x`',
      rewrites: [['decision', sorted('xs.splice(upperBound(xs, x), 0, x); return locate(xs, x);')]],
    },
    ...[
      ...[
        'xs.unshift(x); return «locate(xs, x)»;',
        'xs.push(...all); return «locate(xs, x)»;',
        'xs[xs.length] = x; return «locate(xs, x)»;',
        'xs = [...xs, x]; return «locate(xs, x)»;',
        'const more = xs.concat(x); return «locate(more, x)»;',
        'return «locate([...xs, x], x)»;',
        'const alias = xs; if (x > 0) alias.push(x); return «locate(xs, x)»;',
        'for (const v of all) xs.push(v * 2); return «locate(xs, x)»;',
        'const add = (ys: number[], y: number) => ys.push(y); add(xs, x); return «locate(xs, x)»;',
        'const has = (ys: number[], y: number) => ys[locate(ys, y)] === y; xs.push(x); return «has(xs, x)»;',
        'const seen: number[] = []; for (const v of all) if (seen[«locate(seen, v)»] !== v) seen.push(v);',
        'xs.push(x); let l = 0, r = xs.length - 1; while («l <= r») { const m = Math.floor((l + r) / 2); const v = xs[m]; if (v === x) return m; if (v < x) l = m + 1; else r = m - 1; }',
        'function go(ys: number[], y: number, l = 0, r = ys.length): number { if (l >= r) return l; const m = l + ((r - l) >> 1); return ys[m] < y ? go(ys, y, m + 1, r) : go(ys, y, l, m); } xs.push(x); return «go(xs, x)»;',
      ].map(sorted),
      inClass(
        'rank(x: number) { this.xs.push(x); return «this.find(x)»; } private find(x: number) { let l = 0, r = this.xs.length; while (l < r) { const m = (l + r) >> 1; if (this.xs[m] < x) l = m + 1; else r = m; } return l; }',
      ),
      inClass('add(x: number) { this.xs.push(x); } has(x: number) { return «locate(this.xs, x)»; }'),
      inClass(
        `load(all: number[]) { this.xs = all.toSorted(${asc}); } add(time: number) { this.xs.push(time); } has(x: number) { return «locate(this.xs, x)»; }`,
      ),
      "import { lowerBound } from 'collection-contracts'; export function f(xs: number[], x: number) { xs.push(x); return «lowerBound(xs, x)»; }",
    ].map((code) => ({ code, messageId: 'unsorted' })),
    {
      code: "import { locate } from './locate'; export function f(xs: number[], x: number) { xs.push(x); return «locate(xs, x)»; }",
      files: { 'locate.ts': `export ${locate}` },
      messageId: 'unsorted',
    },
    {
      js: true,
      code: "import _ from 'lodash'; export function f(xs, x) { xs.push(x); return «_.sortedIndexOf(xs, x)»; }",
      messageId: 'unsorted',
    },
    {
      js: true,
      code: "import { bisector } from 'd3'; const byAge = bisector((p) => p.age).left; export function f(xs, x) { xs.push(x); return «byAge(xs, 3)»; }",
      messageId: 'unsorted',
    },
  ],
});
