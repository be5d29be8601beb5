import rule from '../../rules/no-empty-extremum.js';
import { testRule } from './rule-cases.js';

const plain = (body: string) => `function f(xs: number[]) { ${body} }`;
const kept = (body: string) => plain(`const ys = xs.filter((x) => x > 0); ${body}`);
const store = (body: string) =>
  `class Store { private xs: number[] = []; add(x: number) { this.xs.push(x); } f() { ${body} } }`;

testRule(rule, {
  valid: [
    plain('const ys: number[] = []; for (const x of xs) { if (x < 0) return 0; ys.push(x); } return Math.max(...ys);'),
    'const Kind = { a: 1, b: 2 }; const count = Math.max(...Object.values(Kind)) + 1;',
    plain('return Math.max(...xs);'),
    plain('return xs.reduce((a, b) => Math.max(a, b));'),
    plain('if (xs.length === 0) return 1; return Math.max(...xs) + 1;'),
    plain('return xs.length ? Math.max(...xs) || 1 : 1;'),
    plain('return Math.min(...xs) || Infinity;'),
    plain('return Math.max(0, ...xs) + 1;'),
    plain('if (!xs.some((x) => x > 0)) return 0; return Math.max(...xs.filter((x) => x > 0));'),
    plain('return xs.map((x) => Math.max(...xs.filter((y) => y <= x)));'),
    plain('const ys: number[] = []; for (const x of xs) ys.push(x * 2); return Math.max(...ys);'),
    plain('const ys: number[] = []; ys.push(1); return Math.max(...ys);'),
    kept('if (!ys.length) return 0; return Math.max(...ys);'),
    kept('const n = ys.length; return n > 0 ? Math.max(...ys.map((y) => y * 2)) : 0;'),
    kept('const isEmpty = (list: number[]) => list.length === 0; if (isEmpty(ys)) return 0; return Math.max(...ys);'),
    kept('if (ys[0] === undefined) return 0; return Math.max(...ys);'),
    kept('return Math.max(...ys, 0);'),
    kept('return Math.max(...[0, ...ys]);'),
    kept('return Math.max.apply(null, ys.concat(0));'),
    kept('return Math.max(0, Math.max(...ys));'),
    kept('const top = Math.max(...ys); return Number.isFinite(top) ? top : 0;'),
    kept('const top = Math.max(...ys); return top === -Infinity ? 0 : top;'),
    kept('const top = Math.max(...ys); return ys.map((y) => y / top);'),
    kept('return ys.reduce((a, b) => Math.max(a, b), 0);'),
    store('this.xs.push(1); return Math.max(...this.xs);'),
    store('return this.xs.length > 0 ? Math.max(...this.xs) + 1 : 1;'),
    'class A { xs: number[] = []; get isEmpty() { return !this.xs.length; } f() { if (this.isEmpty) return 0; return Math.max(...this.xs); } }',
    'class A { xs: number[] = []; constructor(x: number) { this.xs.push(x); } f() { return Math.max(...this.xs); } }',
    'function f(xs: [number, ...number[]]) { return Math.max(...xs.map((x) => x * 2)) + 1; }',
    'function f(xs: number[] & { 0: number }) { return Math.max(...xs) || 1; }',
    "function f(text: string) { return Math.max(...text.split('\\n').map((line) => line.length)) || 1; }",
    'function f(names: string[]) { return Math.max(...names.map((name) => name.length)) + 1; }',
    'function f(m: Map<number, string>) { return m.size === 0 ? 1 : Math.max(...m.keys()) + 1; }',
    'function f(o: Record<string, number>) { if (Object.keys(o).length === 0) return 1; return Math.max(...Object.values(o)) + 1; }',
    "import { max } from 'collection-contracts'; function f(xs: number[]) { return max(xs.filter(Boolean), { ifEmpty: -Infinity }); }",
  ],
  invalid: [
    {
      code: plain('return «Math.max(...xs)» || 0;'),
      messageId: 'missedFallback',
      message: 'is -Infinity, which `|| 0` lets through',
      rewrites: [['repair', plain('return max(xs, { ifEmpty: 0 }) || 0;')]],
    },
    ...[
      plain('return «Math.min.apply(Math, xs)» ?? null;'),
      plain('return («Math.max(...xs)» || 0) + 1;'),
      plain('const top = «Math.max(...xs)»; return top || xs.length;'),
      "import { max } from 'collection-contracts'; function f(xs: number[]) { return «max(xs, { ifEmpty: -Infinity })» || 0; }",
    ].map((code) => ({ code, messageId: 'missedFallback' })),
    {
      code: kept('return «Math.max(...ys)»;'),
      messageId: 'infinite',
      message: 'The filter may keep nothing',
      rewrites: [
        ['decision', kept('return max(ys, { ifEmpty: 0 });')],
        ['decision', kept('return max(ys);')],
      ],
    },
    ...[
      plain('if (xs.length === 0) return 0; return «Math.min(...xs.filter((x) => x > 0).map((x) => x * 2))»;'),
      plain('if (xs.length === 0) return 0; xs = xs.filter((x) => x > 0); return «Math.max(...xs)»;'),
      kept('if (!ys) return 0; return «Math.max.apply(null, ys)»;'),
      kept('return { count: ys.length, top: «Math.max(...ys)» };'),
      plain('const ys: number[] = []; for (const x of xs) if (x > 0) ys.push(x); return «Math.max(...ys)»;'),
      plain('return «Math.max(...xs.flatMap((x) => (x > 0 ? [x] : [])))»;'),
      plain('return «Math.max(...xs)» + 1;'),
      'const open = (xs: number[]) => xs.filter(Boolean); function f(xs: number[]) { return «Math.max(...open(xs))»; }',
      'function f(xs?: number[]) { return «Math.max(...(xs ?? []))»; }',
      'function f(xs: number[] = []) { return «Math.max(...xs)»; }',
      store('return «Math.max(...this.xs)»;'),
      store('const id = «Math.max(...this.xs)» + 1; this.xs.push(id);'),
      'const users: { id: number }[] = []; function add() { const last = «Math.max(...users.map((u) => u.id))»; users.push({ id: last + 1 }); }',
      'class A { #byId = new Map<number, string>(); next() { return 1 + «Math.max(...this.#byId.keys())»; } }',
      'declare function useState<T>(x: T): [T]; function f() { const [xs] = useState<number[]>([]); return «Math.max(...xs)»; }',
    ].map((code) => ({ code, messageId: 'infinite' })),
    {
      code: 'class A { constructor() { this.xs = []; } f() { return «Math.max(...this.xs)»; } }',
      js: true,
      messageId: 'infinite',
    },
    { code: kept('return «ys.reduce((a, b) => (b > a ? b : a))»;'), messageId: 'throws' },
    { code: plain('return «xs.reduce((a, b) => Math.max(a, b))»;'), strictness: 'strict', messageId: 'throws' },
  ],
});
