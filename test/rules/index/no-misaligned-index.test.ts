import rule from '../../../rules/index/no-misaligned-index.js';
import { testRule } from '../rule-cases.js';
import { untyped } from './samples.js';

testRule(rule, {
  valid: [
    'export function isSame(names: string[], rank: (name: string) => number) { const pairs = names.map((name): [number, string] => [rank(name), name]); pairs.sort((a, b) => a[0] - b[0]); return names.every((name, i) => pairs[i][1] === name); }',
    {
      code: untyped(
        'const at = xs.findIndex((x) => x.id === n); const rest = xs.filter((x) => x !== row); return [...rest.slice(0, at), row, ...rest.slice(at)];',
      ),
      js: true,
    },
    'export function move(xs: string[], moved: string[], target: string) { const at = xs.indexOf(target); const rest = xs.filter((x) => !moved.includes(x)); rest.splice(at, 0, ...moved); return rest; }',
    'function pair(xs: string[]) { const long = xs.filter((x) => x.length > 1); return long.map((x, i) => x + xs[i]); } export const f = (all: string[]) => pair(all.filter((x) => x.length > 2));',
    "function f(xs: { name: string }[]) { return xs[xs.map((x) => x.name).indexOf('a')]; }",
    'function f(xs: number[]) { const odd = xs.filter((x) => x % 2); return odd[odd.indexOf(1)]; }',
    'function f(xs: number[]) { const sorted = xs.sort((a, b) => a - b); return xs[sorted.indexOf(1)]; }',
    'function f(xs: number[]) { return [xs[[...xs].indexOf(1)], xs[xs.slice(0, 5).indexOf(1)], xs[xs.slice(2).indexOf(1) + 2]]; }',
    'function f(xs: number[]) { const rest = xs.slice(2); let i = rest.indexOf(1); i += 2; return xs[i]; }',
    "function f(xs: number[]) { xs = xs.filter(Boolean); const ys = xs.map(String); return xs[ys.indexOf('1')]; }",
    'class A { xs: number[] = []; f() { const kept = this.xs.filter(Boolean); this.xs = kept; return this.xs[kept.indexOf(1)]; } }',
    'const steps = (xs: number[]) => xs.slice(1).map((x, i) => x - xs[i]);',
    'const isSorted = (xs: number[]) => xs.toSorted((a, b) => a - b).every((x, i) => x === xs[i]);',
    'function f(xs: number[]) { const kept = xs.filter(Boolean); for (let i = 0; i < kept.length; i++) xs[i] = kept[i]; }',
    'function f(xs: number[]) { const odd = xs.filter((x) => x % 2); const even = xs.filter((x) => !(x % 2)); return odd.map((x, i) => x + even[i]); }',
    'function f(xs: number[]) { const back = xs.toReversed(); return xs.map((x, i) => x * back[i]); }',
    'function f(xs: number[], medals: string[]) { return xs.toSorted((a, b) => b - a).map((x, i) => [x, medals[i]]); }',
    'function f(xs: number[]) { const kept = xs.filter(Boolean); if (kept.length !== xs.length) return; return xs[kept.indexOf(1)]; }',
    'const pads: object[] = []; const sources: object[] = []; function connect(source: object) { for (let i = 0; i < pads.length; i++) if (i >= sources.length) sources.push(source); } const padOf = (source: object) => pads[sources.indexOf(source)];',
    'function f(slots: number[], xs: number[]) { const sorted = slots.map((slot) => xs[slot]).sort((a, b) => a - b); for (let i = 0; i < slots.length; i++) xs[slots[i]] = sorted[i]; }',
    'const firsts = (xs: number[]) => xs.filter((x, i) => xs.toSorted((a, b) => a - b).indexOf(x) === i);',
    'function f(xs: string[]) { const slots: number[] = []; const picked: string[] = []; for (const x of xs) if (x) { slots.push(xs.indexOf(x)); picked.push(x); } picked.sort(); for (let i = 0; i < picked.length; i++) { console.log(xs[slots[i]]); xs[slots[i]] = picked[i]; } }',
  ],
  invalid: [
    {
      code: 'function f(xs: { on: boolean }[]) { const open = xs.filter((x) => x.on); const i = open.findIndex(Boolean); if (i !== -1) «xs[i]».on = false; }',
      messageId: 'misaligned',
      rewrites: [
        [
          'decision',
          'function f(xs: { on: boolean }[]) { const open = xs.filter((x) => x.on); const i = open.findIndex(Boolean); if (i !== -1) open[i].on = false; }',
        ],
      ],
    },
    {
      code: 'function f(xs: number[]) { const i = [...xs].sort((a, b) => a - b).indexOf(3); if (i >= 0) «xs.splice(i, 1)»; }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[]) { const copy = xs.slice(); copy.sort((a, b) => a - b); return «xs[copy.indexOf(3)]»; }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[], from: number) { return «xs.at(xs.slice(from).findIndex((x) => x > 1))»; }',
      messageId: 'misaligned',
    },
    { code: 'function f(xs: number[]) { return «xs[xs.toReversed().indexOf(1)]»; }', messageId: 'misaligned' },
    {
      code: 'function f(xs: number[]) { const kept = xs.filter(Boolean); return «kept[xs.indexOf(1)]»; }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: { on: boolean }[]) { xs.filter((x) => x.on).forEach((_, i) => { «xs[i]».on = false; }); }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: { on: boolean }[]) { for (const [i, x] of xs.filter((x) => x.on).entries()) «xs[i]» = { ...x, on: false }; }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[]) { const kept: number[] = []; for (const x of xs) if (x) kept.push(x); for (let i = 0; i < kept.length; i++) console.log(«xs[i]»); }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: { name: string; n: number }[]) { const ns = xs.map((x) => x.n).sort((a, b) => a - b); return xs.map((x, i) => [x.name, «ns[i]»]); }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(ns: number[], names: string[]) { const i = ns.toSorted((a, b) => a - b).indexOf(1); return «ns[i]»; }',
      messageId: 'misaligned',
    },
    {
      code: 'class A { xs: number[] = []; get shown() { return this.xs.filter(Boolean); } drop(x: number) { «this.removeAt(this.shown.indexOf(x))»; } removeAt(i: number) { this.xs.splice(i, 1); } }',
      messageId: 'misaligned',
    },
    {
      code: "import { open } from './open'; const f = (state: { xs: number[] }) => «state.xs[open(state).indexOf(1)]»;",
      messageId: 'misaligned',
      files: { 'open.ts': 'export const open = (s: { xs: number[] }) => s.xs.filter(Boolean);' },
    },
    { code: "const f = (s: string) => «s.slice(0, s.slice(3).indexOf(':'))»;", messageId: 'misaligned' },
    {
      code: 'export function f(rows, id) { const i = rows.filter((r) => r.on).findIndex((r) => r.id === id); «rows.splice(i, 1)»; }',
      js: true,
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[], only: boolean) { const shown = only ? xs.filter(Boolean) : xs; return «xs[shown.indexOf(1)]»; }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[], only: boolean) { let shown = xs; if (only) shown = shown.filter(Boolean); return «xs[shown.indexOf(1)]»; }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[]) { const at = xs.filter(Boolean).indexOf(1); return xs.filter((_, i) => «i !== at»); }',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[]) { const [, ...rest] = xs; return «xs[rest.indexOf(2)]»; }',
      messageId: 'misaligned',
    },
    {
      code: 'const f = (xs: { name: string; n: number }[]) => xs.toSorted((a, b) => b.n - a.n).map((x, i) => ({ name: «xs[i]».name, n: x.n }));',
      messageId: 'misaligned',
    },
    {
      code: 'function f(xs: number[]) { const found = xs.filter(Boolean).map((_, i) => i); return found.map((i) => «xs[i]»); }',
      messageId: 'misaligned',
    },
    {
      strictness: 'strict',
      messageId: 'shownCopy',
      code: 'declare function useState<T>(first: T): [T, (next: T) => void]; export function List(all: string[]) { const [hits, setHits] = useState(all); return { rows: hits.map(String), type: (q: string) => setHits(all.filter((x) => x.includes(q))), pick: (at: number) => «all[at]» }; }',
    },
  ],
});
