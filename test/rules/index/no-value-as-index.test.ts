import rule from '../../../rules/index/no-value-as-index.js';
import { type InvalidCase, testRule } from '../rule-cases.js';

const typed = (body: string) =>
  `function f(scores: number[], labels: string[], teams: { score: number; index: number }[]) { ${body} }`;
const ours = (body: string) =>
  `import { findMax, indexOfMax, max, maxBy, maxOf } from 'collection-contracts'; ${typed(body)}`;
const js = (head: string, body: string) => ({ code: `${head}; export function f(xs, labels) { ${body} }`, js: true });

testRule(rule, {
  valid: [
    {
      js: true,
      code: 'export function f(shop) { const bySize = shop.stock; let top = 0; for (const item of Object.values(bySize)) if (item.size > top) top = item.size; return bySize[top]; }',
    },
    'function f(lines: string[], lineNumbers: number[]) { return lines[Math.max(...lineNumbers)]; }',
    'function f(xs: number[], i: number, j: number) { return xs[Math.max(...[i, j])]; }',
    js('', 'return labels[xs.find((key) => key.length > 2)];'),
    typed('return labels[Math.max(0, scores.length - 1)];'),
    typed('return labels[scores.indexOf(Math.max(...scores))];'),
    typed('return labels[Math.min(Math.max(...scores), labels.length - 1)];'),
    typed('return labels[Math.max(...teams.map((t) => t.index))];'),
    typed('return labels[Math.min(...labels.map((l) => labels.indexOf(l)))];'),
    typed('return labels[Math.max(...scores.map((s, i) => (s > 0 ? i : 0)))];'),
    typed('return labels[Math.max(...scores.keys())];'),
    typed('let at = 0; for (let i = 0; i < scores.length; i++) if (scores[i] > scores[at]) at = i; return labels[at];'),
    typed('let at = 0, top = 0; scores.forEach((s, i) => { if (s > top) { top = s; at = i; } }); return labels[at];'),
    typed('return labels[scores.reduce((at, s, i) => (s > scores[at] ? i : at), 0)];'),
    typed(
      'const counts: number[] = []; for (const s of scores) counts[s] = (counts[s] ?? 0) + 1; return counts[Math.max(...scores)];',
    ),
    typed('const top = Math.max(...scores); const table = new Array(top + 1).fill(0); return table[top];'),
    typed('return labels.slice(0, Math.min(...scores));'),
    typed('return labels[scores.find((s) => s > 0)!];'),
    typed('return labels[labels.findIndex((l) => l)];'),
    'function f(byScore: Record<number, string>, scores: number[]) { return byScore[Math.max(...scores)]; }',
    'function f(rows: string[], selectedIndices: number[]) { return rows[Math.max(...selectedIndices)]; }',
    'function f(names: string[], issues: { severity: number }[]) { return names[Math.max(...issues.map((i) => i.severity))]; }',
    'enum Tone { Calm, Loud } function f(names: string[], tones: Tone[]) { return names[Math.max(...tones)]; }',
    'function f(pads: string[], words: string[]) { return pads[Math.max(...words.map((w) => w.length))]; }',
    `function findMax(xs: number[]) { let at = 0; for (let i = 1; i < xs.length; i++) if (xs[i] > xs[at]) at = i; return at; } ${typed('return scores[findMax(scores)];')}`,
    ours('return labels[indexOfMax(scores)] + labels[findMax(scores).index];'),
    js("import { maxIndex } from 'd3-array'", 'return xs[maxIndex(xs)];'),
    js('', 'return xs[Math.max(...Object.keys(xs))];'),
    js('', 'return xs[Math.max(...Object.keys(xs).map(Number))];'),
    js('', 'return xs[Object.keys(xs).find((key) => xs[key])];'),
    js('', 'return labels[xs.find((x) => x in labels)];'),
  ],
  invalid: [
    {
      code: 'function f(rowSums: number[], rows: number[][]) { return rows[«Math.min(...rowSums)»]; }',
      messageId: 'extremum',
    },
    { code: typed('return labels[«scores.find((s) => s === 7)!»];'), messageId: 'found' },
    {
      code: typed('const best = Math.max(...scores); return labels[«best»];'),
      messageId: 'extremum',
      message: '`best` is the maximum value of `scores`, not its position',
      rewrites: [['decision', typed('const best = indexOfMax(scores, { ifEmpty: -1 }); return labels[best];')]],
    },
    {
      code: typed('scores.splice(«Math.min(...scores)», 1);'),
      messageId: 'extremum',
      rewrites: [['repair', typed('scores.splice(indexOfMin(scores, { ifEmpty: -1 }), 1);')]],
    },
    {
      code: ours('return teams[«maxOf(teams, (t) => t.score)»];'),
      messageId: 'extremum',
      rewrites: [['repair', ours('return teams[indexOfMax(teams, (t) => t.score)];')]],
    },
    {
      code: `function findMax<T>(xs: T[], of: (x: T) => number) { return xs.reduce((top, x) => Math.max(top, of(x)), -Infinity); } ${typed('labels.splice(«findMax(labels, (l) => l.length)», 1);')}`,
      messageId: 'extremum',
    },
    ...[
      typed('return teams.at(«Math.max.apply(null, teams.map((t) => t.score))»);'),
      typed('scores[«Math.max(...scores)»] = 0;'),
      typed('return labels[«Math.max(...labels.map((l) => l.length))»];'),
      typed('let top = 0; for (const s of scores) if (s > top) top = s; return labels[«top»];'),
      typed(
        'let top = -Infinity; for (let i = 0; i < teams.length; i++) top = Math.max(top, teams[i].score); return teams[«top»];',
      ),
      typed('const top = scores.reduce((a, b) => (a > b ? a : b)); return labels[«top»];'),
      typed('return labels[«[...scores].sort((a, b) => b - a)[0]»];'),
      typed('const top = Math.max(...scores); return scores.slice(0, «top»);'),
      typed('const argmax = (xs: number[]) => Math.max(...xs); return labels[«argmax(scores)»];'),
      ours('return labels[«max(scores)»];'),
      ours('return scores[«maxBy(scores, Math.abs)»];'),
      ours('const { value } = findMax(teams, (t) => t.score); return teams[«value»];'),
      'class A { #loads: number[] = []; #names: string[] = []; low() { return Math.min(...this.#loads); } f() { return this.#names[«this.low()»]; } }',
    ].map((code) => ({ code, messageId: 'extremum' })),
    {
      code: `import { peak } from './peak.js'; ${typed('return teams[«peak(teams, (t) => t.score)»];')}`,
      files: {
        'peak.ts':
          'export function peak<T>(xs: T[], of: (x: T) => number) { if (!xs.length) return -1; let top = -Infinity; for (const x of xs) { const v = of(x); if (v > top) top = v; } return top; }',
      },
      messageId: 'extremum',
    },
    ...[
      js('', 'return labels[«Math.max(...xs)»];'),
      js("import _ from 'lodash'", 'return labels[«_.max(xs)»];'),
      js("import maxBy from 'lodash/maxBy'", 'xs.splice(«maxBy(xs, (x) => x.n)», 1);'),
      js("const { minBy } = require('lodash')", "return xs[«minBy(xs, 'n')»];"),
      js("import * as d3 from 'd3'", 'return xs[«d3.max(xs, (x) => x.n)»];'),
      js("import { least } from 'd3-array'", 'return xs[«least(xs, (x) => x.n)»];'),
      js("import { maxBy } from 'es-toolkit/array'", 'return xs[«maxBy(xs, (x) => x.n)»];'),
      js('', 'let top, n = 0; for (const x of xs) if (x.n > n) { n = x.n; top = x; } xs.splice(«top», 1);'),
    ].map((item) => ({ ...item, messageId: 'extremum' })),
    {
      code: typed('const at = scores.find((s) => s < 0); if (at !== undefined) scores.splice(«at», 1);'),
      messageId: 'found',
    },
    { code: typed('teams.splice(«teams.find((t) => t.score < 0) as any», 1);'), messageId: 'found' },
    { ...js('', 'const index = xs.find((x) => x.done); xs[«index»] = null;'), messageId: 'found' },
    { ...js('', 'const index = xs.find((x) => x.done); return labels.splice(«index», 1);'), messageId: 'found' },
    {
      ...js('const locate = (list, id) => list.find((x) => x.id === id)', 'xs.splice(«locate(xs, 1)», 1);'),
      messageId: 'found',
    },
    ...[
      [
        "import * as d3 from 'd3'",
        'repair',
        'xs[«d3.max(xs, (x) => x.n)»]',
        "xs[indexOfMax(xs, (x) => x.n, { nan: 'skip', ifEmpty: -1 })]",
      ],
      ["import _ from 'lodash'", 'decision', 'xs[«_.min(xs)»]', "xs[indexOfMin(xs, { nan: 'skip', ifEmpty: -1 })]"],
      ["import _ from 'lodash'", 'decision', "xs[«_.minBy(xs, 'n')»]", "xs[xs.indexOf(_.minBy(xs, 'n'))]"],
      ["import _ from 'lodash'", 'decision', 'xs[«_(xs).max()»]', "xs[indexOfMax(xs, { nan: 'skip', ifEmpty: -1 })]"],
      [
        "import * as R from 'ramda'",
        'decision',
        'xs[«R.reduce(R.max, -Infinity, xs)»]',
        'xs[indexOfMax(xs, { ifEmpty: -1 })]',
      ],
      [
        'function findMax(of, all) { let top = -Infinity; for (const x of all) top = Math.max(top, of(x)); return top; }',
        'decision',
        'xs[«findMax((x) => x.n, xs)»]',
        'xs[indexOfMax(xs, (x) => x.n, { ifEmpty: -1 })]',
      ],
    ].map(([head, kind, before, after]): InvalidCase => ({
      ...js(head, `return ${before};`),
      messageId: 'extremum',
      rewrites: [[kind as 'repair', js(head, `return ${after};`).code]],
    })),
    {
      code: typed('let top = 0; for (const t of teams) if (t.score > top) top = t.score; return teams[«top»];'),
      messageId: 'extremum',
      rewrites: [
        [
          'decision',
          typed(
            'let top = 0; for (const t of teams) if (t.score > top) top = t.score; return teams[teams.map((element) => element.score).indexOf(top)];',
          ),
        ],
      ],
    },
  ],
});
