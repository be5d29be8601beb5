import rule from '../../../rules/index/valid-search-check.js';
import { testRule } from '../rule-cases.js';
import { untyped } from './samples.js';

testRule(rule, {
  valid: [
    'export function f(ids: number[], row: { id: number }) { if (row.id) { if (!ids.find((id) => id === row.id)) ids.push(row.id); } }',
    {
      code: 'export function f(xs, ys, n, use) { if (xs.indexOf(n) > 0) { const at = xs.indexOf(n); return xs[at - 1]; } }',
      js: true,
    },
    {
      code: 'export function f(xs, ys, n, use) { const at = xs.indexOf(n);\n// The first needs no scrolling.\nif (at > 0) use(xs[at]); }',
      js: true,
    },
    {
      code: 'export function f(xs, ys, n, use) { const hasAt = (x) => xs.indexOf(x); return hasAt(n) > -1; }',
      js: true,
    },
    {
      code: untyped('let at = -1; for (let i = 0; i < xs.length; i++) if (xs[i].ok) at = i; if (at >= 0) use(xs[at]);'),
      js: true,
    },
    {
      code: untyped(
        'let at = -1; for (let i = 0; i < xs.length; i++) if (xs[i].ok) at = i; if (at > 0) use(xs[at - 1]);',
      ),
      js: true,
    },
    "const f = (node: { text: string }) => node.text.indexOf('save') > 0;",
    'const MARGIN = 1; const f = (xs: string[], x: string) => xs.indexOf(x) >= MARGIN;',
    'const f = (xs: string[], x: string) => xs.indexOf(x, 1) > 0;',
    "const rooted = (s: string) => (s.indexOf('/') ? '/' + s : s);",
    'function lead(xs: string[], x: string) { if (xs.indexOf(x)) xs.unshift(x); }',
    'const f = (xs: string[], x: string) => [xs.indexOf(x) >= 0, xs.indexOf(x) > -1, xs.indexOf(x) === 0, !~xs.indexOf(x), !!(xs.indexOf(x) + 1)];',
    'const startsWith = (s: string, prefix: string) => !s.indexOf(prefix);',
    "const hasExtension = (name: string) => name.lastIndexOf('.') > 0;",
    'function up(xs: string[], x: string) { const i = xs.indexOf(x); if (i > 0) [xs[i - 1], xs[i]] = [xs[i], xs[i - 1]]; }',
    'function toFront(xs: string[], x: string) { const i = xs.indexOf(x); if (i > 0) { xs.splice(i, 1); xs.unshift(x); } }',
    "function f(xs: string[], x: string) { const i = xs.indexOf(x); if (i === -1) return 'none'; return i ? 'later' : 'first'; }",
    "const f = (xs?: string[]) => xs?.indexOf('a') ?? -1;",
    "function f(xs: string[], on: boolean) { let i: number | undefined; if (on) i = xs.indexOf('a'); return i === undefined; }",
    'const f = (xs: number[]) => [xs.find((x) => x > 0) || 1, xs.find((x) => x % 2 === 1) || 1, xs.find((x) => x < 9) || 0, xs.find((x) => x < 9) ?? 1];',
    'const ports = [80, 443]; const f = (free: Set<number>) => !ports.find((port) => free.has(port));',
    'const f = (xs: { n: number }[]) => !xs.find((x) => x.n === 0);',
    'const f = (xs: number[]) => [xs.includes(NaN), xs.findIndex(Number.isNaN)];',
    "function f(xs: string[]) { const end = xs.indexOf('px'); if (end <= 0) return; for (let i = 0; i < end; i++) xs[i] = ''; }",
    "const indexIn = (xs: string[], x: string) => xs.indexOf(x); const isLater = (xs: string[]) => indexIn(xs, 'a') > 0;",
    "type Handle = number & { brand: 'node' }; const f = (xs: Handle[], p: (x: Handle) => boolean) => !xs.find(p);",
    "function f(xs: number[], p: (x: number) => boolean) { const x = xs.find(p); return x || x === 0 ? 'some' : 'none'; }",
    "function f(xs: string[]) { const end = xs.indexOf('px'); return end <= 0 ? xs : xs.map((x, i) => (i < end ? '' : x)); }",
    "declare const tree: { kind(node: number): string }; function f(nodes: number[]) { const node = nodes.find((n) => tree.kind(n) !== 'space'); return node && tree.kind(node); }",
    'function before(xs: string[], x: string) { const i = xs.indexOf(x); return i ? xs[i - 1] : undefined; }',
    "const pixels = (size: string) => (size.indexOf('px') > 0 ? +size.replace('px', '') : 0);",
    "function ems(size: string) { if (size.indexOf('em') > 0) return parseFloat(size); return 0; }",
    'declare function rotate(xs: string[], by: number): void; const indexIn = (xs: string[], x: string) => xs.indexOf(x); function startAt(xs: string[], x: string) { const i = indexIn(xs, x); if (i <= 0) return; rotate(xs, i); }',
    'function anchor(xs: object[], x: object) { let at: number | object = xs.indexOf(x); if (at) at = xs[at - 1]; return at; }',
    "const f = (xs: string[]) => xs.map((x) => (xs.indexOf(x) ? ', ' : '') + x);",
    'const f = (xs: string[], x: string) => xs.indexOf(x) === 1;',
    "const isOld = navigator.userAgent.indexOf('MSIE') > 0;",
    'const f = (xs: (string | null)[]) => xs.find((x) => x !== "") === null;',
    {
      code: 'export function f(xs, text, n) { return text.length >= n.length && text.lastIndexOf(n) === text.length - n.length; }',
      js: true,
    },
  ],
  invalid: [
    { code: 'export function isKnown(xs, x) { return «xs.indexOf(x)»; }', js: true, messageId: 'truthyIndex' },
    {
      code: untyped(
        'let at = -1; for (let i = 0; i < xs.length; i++) if (xs[i].ok) at = i; if («at > 0») use(xs[at]);',
      ),
      js: true,
      messageId: 'skipsFirst',
    },
    {
      code: untyped('let at = -1; for (let i = 0; i < xs.length; i++) if (xs[i].ok) at = i; if («at») use(xs[at]);'),
      js: true,
      messageId: 'truthyIndex',
    },
    {
      code: "const f = (node: { text: string }) => «node.text.indexOf('save') > 0»;",
      strictness: 'strict',
      messageId: 'skipsFirst',
    },
    {
      code: 'function put(xs: string[], x: string) { const i = xs.indexOf(x); return «i > 0» ? xs.with(i, x) : [...xs, x]; }',
      messageId: 'skipsFirst',
    },
    {
      code: 'function add(xs: string[], x: string) { if («xs.indexOf(x)») xs.push(x); }',
      messageId: 'truthyIndex',
      rewrites: [['decision', 'function add(xs: string[], x: string) { if (xs.indexOf(x) !== -1) xs.push(x); }']],
    },
    {
      code: 'function up(xs: string[], x: string) { const i = xs.indexOf(x); if («i») [xs[i - 1], xs[i]] = [xs[i], xs[i - 1]]; }',
      messageId: 'truthyIndex',
    },
    {
      code: 'function f(xs: string[], x: string) { if («xs.indexOf(x)») return 1; }',
      messageId: 'truthyIndex',
      rewrites: [['decision', 'function f(xs: string[], x: string) { if (xs.indexOf(x) !== -1) return 1; }']],
    },
    {
      code: 'function f(xs: number[]) { const i = xs.findIndex((x) => x > 1); if (!«i») return; return xs[i]; }',
      messageId: 'truthyIndex',
      rewrites: [
        [
          'decision',
          'function f(xs: number[]) { const i = xs.findIndex((x) => x > 1); if (i === -1) return; return xs[i]; }',
        ],
      ],
    },
    { code: 'const f = (xs: string[], ys: string[]) => xs.filter((x) => «ys.indexOf(x)»);', messageId: 'truthyIndex' },
    { code: "const f = (s: string) => («s.indexOf('error')» ? 'bad' : 'good');", messageId: 'truthyIndex' },
    { code: "const f = (xs: string[]) => !!«xs.indexOf('a')»;", messageId: 'truthyIndex' },
    { code: 'export const f = (xs, x) => x && «xs.indexOf(x)» && 1;', js: true, messageId: 'truthyIndex' },
    {
      code: 'const f = (xs: string[], x: string) => «xs.indexOf(x) > 0»;',
      messageId: 'skipsFirst',
      rewrites: [['decision', 'const f = (xs: string[], x: string) => xs.indexOf(x) >= 0;']],
    },
    {
      code: 'function f(xs: string[], x: string) { const i = xs.indexOf(x); if («0 < i») xs.splice(i, 1); }',
      messageId: 'skipsFirst',
    },
    {
      code: "function f(xs: string[], x: string) { const i = xs.indexOf(x); if («i <= 0») return; xs[i] = ''; }",
      messageId: 'skipsFirst',
    },
    { code: "const f = (s: string) => «s.indexOf('error') > 0»;", messageId: 'skipsFirst' },
    {
      code: "const f = (xs?: string[]) => «xs?.indexOf('a') || -1»;",
      messageId: 'skipsFirst',
      rewrites: [['decision', "const f = (xs?: string[]) => xs?.indexOf('a') ?? -1;"]],
    },
    {
      code: 'const f = (xs: string[], x: string) => «xs.indexOf(x) || 0»;',
      messageId: 'fallback',
      rewrites: [['decision', 'const f = (xs: string[], x: string) => Math.max(xs.indexOf(x), 0);']],
    },
    { code: 'const f = (xs: string[]) => «xs.findIndex(Boolean) ?? 0»;', messageId: 'fallback' },
    {
      code: 'function f(xs: string[]) { const i = xs.findIndex(Boolean); if («i !== undefined») xs.splice(i, 1); }',
      messageId: 'constant',
    },
    { code: "const f = (xs: string[]) => «xs.indexOf('a') >= -1»;", messageId: 'constant' },
    {
      code: 'function f(xs: number[], taken: Set<number>) { const x = xs.find((y) => !taken.has(y)); if (!«x») throw new Error(); return x; }',
      messageId: 'falsyElement',
      rewrites: [
        [
          'decision',
          'function f(xs: number[], taken: Set<number>) { const x = xs.find((y) => !taken.has(y)); if (x === undefined) throw new Error(); return x; }',
        ],
      ],
    },
    {
      code: 'const f = (xs: readonly number[], min: number) => «xs.findLast((x) => x >= min)» || 10;',
      messageId: 'falsyElement',
    },
    {
      code: 'const f = (xs: number[], floor: number) => («xs.find((x) => x > floor)» ? 1 : 2);',
      messageId: 'falsyElement',
    },
    {
      code: 'enum Level { Low, High } const f = (xs: Level[], x: Level) => Boolean(«xs.find((y) => y === x)»);',
      messageId: 'falsyElement',
    },
    {
      code: 'const f = (xs: number[]) => «xs.indexOf(NaN)» !== -1;',
      messageId: 'nan',
      rewrites: [['decision', 'const f = (xs: number[]) => xs.findIndex(Number.isNaN) !== -1;']],
    },
    {
      code: 'const missing = Number.NaN; const f = (xs: Float64Array) => «xs.lastIndexOf(missing)»;',
      messageId: 'nan',
    },
    {
      code: "function f(xs: string[]) { const i = xs.indexOf('a'); return «i > 0» ? [...xs.slice(0, i), ...xs.slice(i + 1)] : xs; }",
      messageId: 'skipsFirst',
    },
    {
      code: "const where = (xs: string[]) => xs.indexOf('a'); const f = (xs: string[]) => («where(xs)» ? 1 : 0);",
      messageId: 'truthyIndex',
    },
    {
      code: 'const small = (xs: number[]) => xs.find((x) => x < 3); const f = (xs: number[]) => «small(xs)» || 9;',
      messageId: 'falsyElement',
    },
    { code: 'export const f = (xs) => «xs.findIndex((x) => x === NaN)»;', js: true, messageId: 'nan' },
    {
      code: 'function f(xs: string[]) { for (const x of xs) if («xs.indexOf(x)») console.log(x); }',
      messageId: 'truthyIndex',
      rewrites: [
        ['decision', 'function f(xs: string[]) { for (const x of xs) if (xs.indexOf(x) !== -1) console.log(x); }'],
      ],
    },
    {
      code: 'const f = (xs: string[], x: string) => «xs.indexOf(x) !== 1»;',
      messageId: 'lostSign',
      rewrites: [['decision', 'const f = (xs: string[], x: string) => xs.indexOf(x) !== -1;']],
    },
    { code: 'function f(xs: string[], x: string) { if («xs.indexOf(x) === 1») xs.push(x); }', messageId: 'lostSign' },
    { js: true, code: 'export const f = (xs, x) => «!xs.indexOf(x) > -1»;', messageId: 'negated' },
    { js: true, code: 'export const f = (xs, x) => «xs.indexOf(x) !== false»;', messageId: 'constant' },
    { code: 'const f = (xs: string[]) => «xs.find((x) => x !== "") !== null»;', messageId: 'neverNull' },
    {
      code: '/** Gives -1 for none. */ declare function rowIndex(id: string): number; const f = () => («rowIndex("a")» ? 1 : 2);',
      messageId: 'truthyIndex',
    },
    {
      code: 'export function f(xs, text, n) { if (!«xs.indexOf(n)») xs.push(n); }',
      js: true,
      messageId: 'truthyIndex',
    },
    {
      code: 'export function f(xs, text, n) { return «text.lastIndexOf(n) === text.length - n.length»; }',
      js: true,
      messageId: 'suffix',
    },
  ],
});
