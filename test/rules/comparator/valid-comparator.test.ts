import rule from '../../../rules/comparator/valid-comparator.js';
import { type InvalidCase, testRule } from '../rule-cases.js';

const declarations = `
interface Row { id: string; n: number; m: number; s: string; at: Date; on: boolean; flag?: boolean; pos?: number;
  due?: Date; note?: string; nil: number | null; kind: 'dir' | 'file'; level: 'low' | 'mid' | 'high'; tags: string[] }
declare const rows: Row[], nums: number[], words: string[], dir: 1 | -1, asc: boolean, factor: number;
`;
const typed = (code: string) => declarations + code;
const sorting = (comparator: string) => typed(`rows.sort(${comparator});`);
const body = (statements: string) => sorting(`(a, b) => { ${statements} }`);
const untyped = (comparator: string) => ({ code: `export const run = (xs, key) => xs.sort(${comparator});`, js: true });
const library = (names: string, code: string) => `import { ${names} } from 'collection-contracts';` + typed(code);

const faulty = (messageId: string, comparators: string[]): InvalidCase[] =>
  comparators.map((comparator) => ({
    code: sorting(comparator.includes('«') ? comparator : `«${comparator}»`),
    messageId,
  }));
const faultyUntyped = (messageId: string, comparators: string[]): InvalidCase[] =>
  comparators.map((comparator) => ({
    ...untyped(comparator.includes('«') ? comparator : `«${comparator}»`),
    messageId,
  }));
const rewritten = (
  messageId: string,
  comparator: string,
  ...results: NonNullable<InvalidCase['rewrites']>
): InvalidCase => ({
  ...faulty(messageId, [comparator])[0],
  rewrites: results.map(([kind, text]) => [kind, sorting(text)]),
});

const defensive = [
  '(a, b) => a.meta?.rank - b.meta?.rank',
  '(a, b) => a.name && b.name && a.name.localeCompare(b.name)',
];

testRule(rule, {
  valid: [
    'class Stop { constructor(public at: number) {} get isEnd() { return this.at === 0; } } export const f = (stops: Stop[]) => stops.sort((a, b) => (a.at === b.at ? 0 : a.isEnd ? 1 : b.isEnd ? -1 : a.at - b.at));',
    'export const f = (desks: { id: number; isDefault: boolean }[]) => desks.sort((a, b) => (a.id === b.id ? 0 : a.isDefault ? -1 : b.isDefault ? 1 : a.id - b.id));',
    {
      code: "export function f(xs, ys, n, use) { const compareText = (s, t) => { s = s.trim(); t = t.trim(); if (s > t) return 1; return t > s ? -1 : 0; }; const key = (x) => (x.isFolder ? '' : x.type); xs.sort((a, b) => compareText(key(a), key(b))); }",
      js: true,
    },
    'const f = (xs: { a?: 1; b?: 1; c?: 1; at?: number }[]) => xs.sort((a, b) => a.at! - b.at!);',
    {
      code: 'export function f(xs, ys, n) { return xs.sort((a, b) => { const x = parseFloat(a), y = parseFloat(b); return !isNaN(x) && !isNaN(y) ? x - y : a.localeCompare(b); }); }',
      js: true,
    },
    { code: 'export function f(xs, ys, n) { function isSortGap(a, b) { return !(b - a > 0); } }', js: true },
    ...defensive.map(untyped),
    untyped('(a, b) => { if (a.group.compareTo) return a.group.compareTo(b.group); return 0; }'),
    ...[
      'export const heap = { comparator: (a, b) => a.n < b.n };',
      'export const compareIds = (a, b) => (a.id === b.id ? 0 : 1);',
      'export const compareToKey = (node, key) => node.key - key;',
      'export const f = (xs) => _.sortBy(xs, (x, index) => x.n - index);',
    ].map((code) => ({ code, js: true })),
    { code: typed('declare const signs: (1 | -1)[]; signs.sort((a, b) => b - a);'), strictness: 'migration' },
    typed(`declare function compareAny(a: unknown, b: unknown): number;
      rows.sort((a, b) => (a.nil !== null && b.nil !== null ? a.nil - b.nil : compareAny(a.nil, b.nil)));`),
    untyped(
      `(a, b) => typeof a === 'string' ? (a < b ? -1 : a === b ? 0 : 1) : a < b ? -1 : a > b ? 1 : Number(a !== a) - Number(b !== b)`,
    ),
    ...[
      '(a, b) => a.n - b.n',
      '(a, b) => b.n - a.n || a.s.localeCompare(b.s)',
      '(a, b) => a.s < b.s ? -1 : a.s > b.s ? 1 : 0',
      '(a, b) => a.s === b.s ? 0 : a.s < b.s ? -1 : 1',
      '(a, b) => a.s <= b.s ? (a.s === b.s ? 0 : -1) : 1',
      '(a, b) => Number(a.s > b.s) - Number(a.s < b.s)',
      '(a, b) => +(a.s > b.s) || -(a.s < b.s)',
      '(a, b) => (a.s < b.s ? -1 : a.s > b.s) as number',
      '(a, b) => Math.sign(a.n - b.n)',
      '(a, b) => dir * (a.n - b.n)',
      '(a, b) => (a.n < b.n ? -factor : a.n > b.n ? factor : 0)',
      '(a, b) => (asc ? a.n - b.n : b.n - a.n)',
      '(a, b) => +a.at - +b.at',
      '(a, b) => a.at.getTime() === b.at.getTime() ? 0 : a.at < b.at ? -1 : 1',
      '(a, b) => new Date(a.s).getTime() - Date.parse(b.s)',
      '(a, b) => (a.pos ?? Infinity) - (b.pos ?? Infinity)',
      '(a, b) => (a.pos || 0) - (b.pos || 0)',
      '(a, b) => (a.due?.getTime() ?? 0) - (b.due?.getTime() ?? 0)',
      "(a, b) => (a.note ?? '').toLowerCase().localeCompare((b.note ?? '').toLowerCase())",
      '(a, b) => (a.note ?? a.s).localeCompare(b.note ?? b.s)',
      '(a, b) => a.nil! - b.nil!',
      '(a, b) => Number(b.on) - Number(a.on) || a.n - b.n',
      '(a, b) => (a.on === b.on ? 0 : a.on ? -1 : 1)',
      '(a, b) => (a.flag === b.flag ? 0 : a.flag ? -1 : 1)',
      "(a, b) => (a.kind === b.kind ? a.n - b.n : a.kind === 'dir' ? -1 : 1)",
      '(a, b) => a.n + a.m - (b.n + b.m)',
      '(a, b) => a.n * b.m - b.n * a.m',
      '(a, b) => Math.abs(a.n - factor) - Math.abs(b.n - factor)',
      '(a, b) => (a.n % 2) - (b.n % 2) || a.n - b.n',
      '(a, b) => words.indexOf(a.s) - words.indexOf(b.s)',
      '(a, b) => words.findIndex((w) => w === a.s) - words.findIndex((v) => v === b.s)',
      '(a, b) => parseFloat(a.s) - parseFloat(b.s)',
      '(a, b) => (b.s + a.s).localeCompare(a.s + b.s)',
      '(a, b) => Number(a.pos === undefined) - Number(b.pos === undefined) || a.pos! - b.pos!',
      '({ n: a }, { n: b }) => a - b',
      '(...[a, b]) => a.n - b.n',
      '() => 0',
      '(a, b) => (a.s <= b.s ? 0 : a.s <= b.s ? -1 : 0)',
      "(a, b) => ('pos' in a ? ('pos' in b ? a.pos! - b.pos! : -1) : 'pos' in b ? 1 : 0)",
      'new Intl.Collator().compare as never',
      // One key that settles another, and intervals that do not overlap.
      '(a, b) => (a.id === b.id ? 0 : a.n - b.n)',
      '(a, b) => (a.s === b.s ? a.n - b.n : a.m - b.m)',
      '(a, b) => (a.m <= b.n ? -1 : b.m <= a.n ? 1 : 0)',
      '(a, b) => (a.note !== undefined && a.note === b.note ? a.m - b.m : a.n - b.n)',
      '(a, b) => (a.n - 101) / (a.m - 101) - (b.n - 101) / (b.m - 101)',
    ].map(sorting),
    ...[
      'if (a.pos === undefined) return b.pos === undefined ? 0 : 1; if (b.pos === undefined) return -1; return a.pos - b.pos;',
      'if (!a.due && !b.due) return 0; if (!a.due) return 1; if (!b.due) return -1; return +a.due - +b.due;',
      'if (a.due && b.due) return +a.due - +b.due; return a.due ? -1 : b.due ? 1 : 0;',
      'if (a.nil === b.nil) return 0; if (a.nil === null) return 1; if (b.nil === null) return -1; return a.nil - b.nil;',
      "if (typeof a.pos === 'undefined' || typeof b.pos === 'undefined') return Number(a.pos === undefined) - Number(b.pos === undefined); return a.pos - b.pos;",
      'if (a.on && !b.on) return -1; if (!a.on && b.on) return 1; return a.s.localeCompare(b.s);',
      'if (a.tags.length > 0 && b.tags.length === 0) return -1; if (a.tags.length === 0 && b.tags.length > 0) return 1; return a.n - b.n;',
      'if (Number.isNaN(a.n)) return Number.isNaN(b.n) ? 0 : 1; if (Number.isNaN(b.n)) return -1; return a.n - b.n;',
      'if (!a || !b) return 0; return a.n - b.n;',
      'if (a === b) return 0; return a.n - b.n;',
      'let order = a.n - b.n; if (order === 0) order = a.m - b.m; return asc ? order : -order;',
      'if (!asc) [a, b] = [b, a]; return a.n - b.n;',
      "for (const key of ['n', 'm'] as const) { if (a[key] < b[key]) return -1; if (a[key] > b[key]) return 1; } return 0;",
      'switch (true) { case a.n < b.n: return -1; case a.n > b.n: return 1; default: return 0; }',
      "if (a.n === b.n) throw new Error('duplicate'); return a.n < b.n ? -1 : 1;",
      'const rank = { low: 0, mid: 1, high: 2 }; if (a.level !== b.level) return rank[a.level] > rank[b.level] ? 1 : -1; return a.n - b.n;',
      'for (let i = 0; i < a.tags.length; i++) if (a.tags[i] !== b.tags[i]) return a.tags[i] < b.tags[i] ? -1 : 1; return 0;',
    ].map(body),
    ...[
      '(a, b) => a - b',
      '(a, b) => (a > b) - (a < b)',
      '(a, b) => a.createdAt - b.createdAt',
      '(a, b) => new Date(b.date) - new Date(a.date)',
      '(a, b) => { if (a[key] < b[key]) return -1; if (a[key] > b[key]) return 1; }',
      '(a, b) => a.length - b.length || (a === b ? 0 : a < b ? -1 : 1)',
      '(a, b) => (a.pinned !== b.pinned ? (a.pinned ? -1 : 1) : a.n - b.n)',
      "(a, b) => (a.type !== b.type ? (a.type === 'dir' ? -1 : 1) : a.n - b.n)",
      "(a, b) => { if (a.type === 'dir' && b.type === 'file') return -1; if (a.type === 'file' && b.type === 'dir') return 1; return a.n - b.n; }",
      '(a, b) => { if (a.isDirectory() && b.isFile()) return -1; if (a.isFile() && b.isDirectory()) return 1; return a.n - b.n; }',
      "(a, b) => { const x = a[key], y = b[key]; if (typeof x === 'string' && typeof y === 'string') return x.localeCompare(y); if (typeof x === 'number' && typeof y === 'number') return x - y; return 0; }",
      "(a, b) => (a.name || '').localeCompare(b.name || '')",
      '(a, b) => ((a.meta && a.meta.rank) || 0) - ((b.meta && b.meta.rank) || 0)',
      '(a, b) => (a.compareDocumentPosition(b) & 4 ? -1 : 1)',
      '(a, b) => (a.isBefore(b) ? -1 : a.isAfter(b) ? 1 : 0)',
      'function () { return arguments[0] - arguments[1]; }',
      '{ name: 1 }',
    ].map(untyped),
    // Presence is seen to before the sort.
    typed('rows.filter((row) => row.pos !== undefined).sort((a, b) => a.pos! - b.pos!);'),
    typed(
      'const isDue = (row: Row) => !!row.due; const due = rows.filter(isDue); [...due].sort((a, b) => (a.due && b.due ? +a.due - +b.due : 0));',
    ),
    typed('function f() { for (const row of rows) row.pos = row.n; rows.sort((a, b) => a.pos! - b.pos!); }'),
    typed('declare const rank: Map<string, number>; words.sort((a, b) => rank.get(a)! - rank.get(b)!);'),
    'declare const found: RegExpMatchArray[]; found.sort((a, b) => a.index! - b.index!);',
    "declare const xs: ({ kind: 'a'; n: number } | { kind: 'b'; n?: undefined })[]; xs.sort((a, b) => a.kind === 'a' && b.kind === 'a' ? a.n - b.n : a.kind.localeCompare(b.kind));",
    'declare const spans: { start: { line: number; column?: number } }[]; spans.sort((a, b) => a.start.line - b.start.line || a.start.column! - b.start.column!);',
    typed(
      'declare function minus(x: number, y: number): number; rows.sort((a, b) => minus(a.on ? 1 : 0, b.on ? 1 : 0));',
    ),
    typed(
      'declare function compare(x: number, y: number): number; const rank = (row: Row) => (row.on ? 1 : 0); rows.sort((a, b) => compare(rank(a), rank(b)));',
    ),
    typed(
      'declare function prefer(compare: (a: Row, b: Row) => number): void; prefer((a, b) => (a.pos && b.pos ? a.pos - b.pos : 0));',
    ),
    typed('const log = () => console.log(Math.random()); rows.sort((a, b) => { log(); return a.n - b.n; });'),
    untyped('(a, b) => a?.rank - b?.rank'),
    // Strings of digits.
    { code: 'export const run = (table) => Object.keys(table).sort((a, b) => a - b);', js: true },
    { code: "'10 9'.split(' ').sort((a, b) => a - b);", js: true },
    { code: "['10', '9'].sort((a, b) => a - b);", js: true },
    sorting('(a, b) => (a.id as any) - (b.id as any)'),
    sorting('(a, b) => (a.s as any) - (b.s as any) || a.s.localeCompare(b.s)'),
    'declare const xs: { createdAt: string }[]; xs.sort((a, b) => Number(a.createdAt) - Number(b.createdAt));',
    'declare const xs: { date: string }[]; xs.sort((a, b) => +new Date(a.date) - +new Date(b.date)); xs.sort((a, b) => Date.parse(a.date) - Date.parse(b.date));',
    // Signs with names.
    typed(
      'enum Order { Less = -1, Same, More } rows.sort((a, b) => (a.n < b.n ? Order.Less : a.n > b.n ? Order.More : Order.Same));',
    ),
    typed('const sign = { less: -1 }; rows.sort((a, b) => (a.n < b.n ? sign.less : a.n > b.n ? 1 : 0));'),
    typed('function f(less: number, more: number) { rows.sort((a, b) => (a.n < b.n ? less : a.n > b.n ? more : 0)); }'),
    typed('const less = (a: Row, b: Row) => a.n < b.n; rows.sort((a, b) => (less(a, b) ? -1 : less(b, a) ? 1 : 0));'),
    typed(
      'const drawn = new Map<Row, number>(); function lot(row: Row) { if (!drawn.has(row)) drawn.set(row, Math.random()); return drawn.get(row)!; } rows.sort((a, b) => lot(a) - lot(b));',
    ),
    typed('rows.map((row) => ({ row, lot: Math.random() })).sort((a, b) => a.lot - b.lot);'),
    typed('function endless(a: Row, b: Row): number { return endless(b, a); } rows.sort(endless);'),
    // Functions that are not comparators.
    'class Query { sort(before: (a: number, b: number) => boolean) { return before; } } new Query().sort((a, b) => a < b);',
    'class List extends Array<number> { override sort(before?: any) { return this; } } new List().sort((a: number, b: number) => a < b);',
    'declare function cluster<T>(xs: T[], distance: (a: T, b: T) => number): void; cluster([1], (a, b) => Math.abs(a - b));',
    'declare function search<T>(xs: T[], compare: (x: T, key: string) => number): void; search([{ s: "" }], (x, key) => (x.s < key ? -1 : 1));',
    'declare function make<T>(compare: (a: T, b: T) => number): void; make<number>((a, b) => (a < b ? -1 : 1));',
    typed('nums.reduce((a, b) => (a > b ? a : b));'),
    library('fromLessThan', 'fromLessThan<Row>((a, b) => a.n < b.n || (a.n === b.n && a.m < b.m));'),
    library('by, reversed', 'rows.sort(reversed(by((row) => row.n)));'),
    { code: sorting('(a, b) => (a.n > b.n ? 1 : -1)'), options: { reportTies: false } },
    { code: typed('nums.sort((a, b) => (a <= b ? -1 : 1));'), options: { reportTies: false } },
    // NaN, a missing key or a call would make `by` differ.
    ...[
      '(a, b) => a.n - b.n',
      '(a, b) => (a.n < b.n ? -1 : a.n > b.n ? 1 : 0)',
      '(a, b) => (a.s.trim() < b.s.trim() ? -1 : a.s.trim() > b.s.trim() ? 1 : 0)',
      '(a, b) => a.s.localeCompare(b.s)',
      '(a, b) => /* shortest first */ a.s.length - b.s.length',
    ].map((comparator) => ({ code: sorting(comparator), strictness: 'migration' as const })),
    `function f(cues: { line: number | 'auto' }[]) { cues.forEach((cue, row) => { cue.line = row % 3; }); cues.sort((a, b) => (a.line === 'auto' || b.line === 'auto' ? 0 : a.line - b.line)); }`,
    {
      code: 'export const f = (events) => events.map((e) => ({ at: new Date(e.ts), text: e.at.toISOString() })).sort((a, b) => b.at - a.at);',
      js: true,
    },
  ],
  invalid: [
    {
      code: `const f = (cues: { line: number | 'auto' }[]) => cues.sort(«(a, b) => (a.line === 'auto' || b.line === 'auto' ? 0 : a.line - b.line)»);`,
      messageId: 'intransitive',
    },
    {
      ...rewritten('nonStrict', '(a, b) => (a.n <= b.n ? -1 : 1)', ['repair', 'by((x) => x.n)']),
      message: 'returns -1 for (a, b) and for (b, a) when a.n === b.n',
      options: { reportTies: false },
    },
    rewritten('boolean', '(a, b) => a.n <= b.n', ['repair', 'by((x) => x.n)']),
    rewritten(
      'boolean',
      '(a, b) => a.n > b.n',
      ['decision', 'by((x) => x.n)'],
      ['decision', 'reversed(by((x) => x.n))'],
    ),
    rewritten(
      'boolean',
      '(a: Row, b: Row) => b.s <= a.s',
      ['decision', 'by((x: Row) => x.s)'],
      ['decision', 'reversed(by((x: Row) => x.s))'],
    ),
    rewritten('boolean', '(a: Row, b: Row) => b.s >= a.s', ['repair', 'by((x: Row) => x.s)']),
    rewritten('boolean', '({ n: a }, { n: b }) => a <= b', [
      'repair',
      '({ n: a }, { n: b }) => a < b ? -1 : a > b ? 1 : 0',
    ]),
    rewritten('boolean', '(a, b) => { /* why */ return «a.n <= b.n»; }', [
      'repair',
      '(a, b) => { /* why */ return a.n < b.n ? -1 : a.n > b.n ? 1 : 0; }',
    ]),
    rewritten('oneSign', '(a, b) => (a.at < b.at ? 1 : 0)', ['repair', 'reversed(by((x) => x.at))']),
    rewritten('oneSign', '(a, b) => { if (a.n > b.n) return 1; return 0; }', ['repair', 'by((x) => x.n)']),
    rewritten('oneSign', '(a, b) => (a.n < b.n ? /* why */ -1 : 0)'),
    rewritten('ties', '(a, b) => a.m - b.m || (a.n > b.n ? 1 : -1)', [
      'repair',
      '(a, b) => a.m - b.m || (a.n < b.n ? -1 : a.n > b.n ? 1 : 0)',
    ]),
    rewritten('missingKey', '(a, b) => a.pos! - b.pos!', ['repair', 'by((x) => x.pos)']),
    rewritten('missingKey', '(a, b) => b.pos! - a.pos!', ['decision', 'reversed(by((x) => x.pos))']),
    rewritten('subtractsStrings', '(a, b) => (a.s as any) - (b.s as any)', ['decision', 'by((x) => x.s)']),
    rewritten('ignoresArgument', '(row) => row.s.length', ['repair', 'by((x) => x.s.length)']),
    rewritten(
      'mismatchedKeys',
      '(a, b) => a.n - b.m',
      ['decision', '(a, b) => a.n - b.n'],
      ['decision', '(a, b) => a.m - b.m'],
    ),
    rewritten('intransitive', '(a, b) => a.n - b.n && a.m - b.m', ['repair', '(a, b) => a.n - b.n || a.m - b.m']),
    ...faulty('boolean', [
      '(a, b) => a.at < b.at',
      '(a, b) => a.n > b.n || a.m > b.m',
      '(a, b) => a.s.includes(b.s)',
      '(a, b) => a.s.localeCompare(b.s) > 0',
      '(a, b) => a.on && !b.on',
    ]),
    ...faulty('oneSign', [
      '(a, b) => Number(a.n > b.n)',
      '(a, b) => (a.n === b.n ? 0 : 1)',
      '(a, b) => Math.abs(a.n - b.n)',
      '(a, b) => a.n / b.n',
      '(a, b) => (a.s.startsWith(b.s) ? -1 : 0)',
      '(a, b) => (a.on && !b.on ? -1 : 0)',
      '(a, b) => { if (a.n < b.n) return -1; }',
      '(a, b) => { if (a.n < b.n) return -1; if (b.n > a.n) return 1; return 0; }',
    ]),
    ...faulty('asymmetric', [
      '(a, b) => { if (a.on) return -1; return a.s.localeCompare(b.s); }',
      '(a, b) => { if (a.on && !b.on) return -1; return a.n - b.n; }',
      '(a, b) => { if (a.pos === undefined) return 1; return a.pos - b.pos!; }',
      '(a, b) => { if (!a.note) return 1; return a.note.localeCompare(b.note!); }',
      '(a, b) => { if (!a.due) return 1; return a.due.getTime() - b.due!.getTime(); }',
      '(a, b) => { if (a.n < b.n) return -1; return a.m - b.m; }',
      '(a, b) => { if (a.n < b.n) return -1; if (a.n > b.n) return 1; if (a.m < b.m) return -1; return 0; }',
      "(a, b) => { switch (a.kind) { case 'dir': return -1; default: return a.n - b.n; } }",
      "(a, b) => (a.level === b.level ? 0 : a.level === 'high' ? -1 : 1)",
      '(a, b) => (a.n < b.n || a.m < b.m ? -1 : 1)',
      '(a, b) => a.note?.localeCompare(b.note!) ?? 0',
      '(a, b) => dir * (a.n > b.n ? 1 : 0)',
      '(a, b) => a.n - b.n || 1 - Number(a.m === b.m)',
    ]),
    ...faulty('mismatchedKeys', [
      '(a, b) => a.s.localeCompare(b.id)',
      '(a, b) => a.s.toLowerCase().localeCompare(b.s)',
      '(a, b) => a.n - b.n || a.m - b.n',
      '(a, b) => (a.n < b.n ? -1 : a.n > b.m ? 1 : 0)',
    ]),
    ...faulty('intransitive', [
      '(a, b) => (a.n < b.n && a.m < b.m ? -1 : a.n > b.n && a.m > b.m ? 1 : 0)',
      '(a, b) => (a.kind !== b.kind ? 0 : a.n - b.n)',
      '(a, b) => (a.on && b.on ? a.n - b.n : a.m - b.m)',
      '(a, b) => { const i = words.indexOf(a.s), j = words.indexOf(b.s); return «i < 0 || j < 0 ? 0 : i - j»; }',
      '(a, b) => { if (Number.isNaN(a.n) || Number.isNaN(b.n)) return 0; return a.n - b.n; }',
    ]),
    ...faulty('missingKey', [
      '(a, b) => { if (!a.due || !b.due) return 0; return +a.due - +b.due; }',
      '(a, b) => (a.nil == null || b.nil == null ? 0 : a.nil - b.nil)',
      '(a, b) => (a.note && b.note ? a.note.localeCompare(b.note) : 0)',
      '(a, b) => (a.pos as number) - (b.pos as number)',
      '(a, b) => a.due?.getTime()! - b.due?.getTime()!',
      '({ pos: a }, { pos: b }) => a! - b!',
      '(a, b) => a.n - b.n || Number(a.pos) - Number(b.pos)',
    ]),
    rewritten('noResult', '(a, b) => { a.n - b.n; }', ['repair', '(a, b) => { return a.n - b.n; }']),
    ...faulty('ignoresArgument', ['(a, b) => a.n - a.m', '(a) => (a.on ? -1 : 1)', '() => -1']),
    ...faulty('random', ['() => Math.random() - 0.5', '(a, b) => a.n - b.n || (Math.random() < 0.5 ? -1 : 1)']),
    ...faulty('nonStrict', [
      '(a, b) => (a.n >= b.n ? -1 : 1)',
      '(a, b) => (a.n - b.n <= 0 ? -1 : 1)',
      '(a, b) => { if (a.n <= b.n) return «-1»; return 1; }',
    ]),
    ...faultyUntyped('boolean', [
      'function (a, b) { return «a.score <= b.score»; }',
      '(a, b) => a[key] > b[key]',
      '(a, b) => a > b',
    ]),
    ...faultyUntyped('oneSign', ['(a, b) => (a.isAfter(b) ? 1 : 0)', '(a, b) => (compareVersions(a, b) > 0 ? 1 : 0)']),
    ...faultyUntyped('intransitive', ['(a, b) => { if (!a.due || !b.due) return 0; return a.due - b.due; }']),
    ...faultyUntyped('missingKey', ['(a, b) => (a[key] == null || b[key] == null ? 0 : a[key] - b[key])']),
    ...defensive.map((comparator) => ({
      ...untyped(`«${comparator}»`),
      strictness: 'strict' as const,
      messageId: 'missingKey',
    })),
    {
      ...untyped('«(a, b) => a.name?.localeCompare(b.name)»'),
      strictness: 'strict',
      messageId: 'asymmetric',
      message: '"undefined" in the alphabet',
    },
    ...faultyUntyped('boolean', ['(a, b) => b.n - a.n || (a.title || a.id) < (b.title || b.id)']),
    ...faulty('mixedKinds', [
      '(a, b) => { const x = «a.note ?? Infinity», y = b.note ?? Infinity; return x < y ? -1 : x > y ? 1 : 0; }',
    ]),
    ...[
      ['export const column = { sorter: «(a, b) => a.n > b.n» };', 'boolean'],
      ['export function «compareRows»(a, b) { if (a.pinned) return -1; return a.n - b.n; }', 'asymmetric'],
      ['export const f = (xs) => kit.stableSort(xs, «(a, b) => (a.n > b.n ? 1 : 0)»);', 'oneSign'],
      ['export const f = (xs) => _.sortBy(xs, «(a, b) => a.n - b.n»);', 'comparatorAsKey'],
      ['export const f = (xs) => R.sort(«(a, b) => a.n < b.n», xs);', 'boolean'],
    ].map(([code, messageId]) => ({ code, js: true, messageId })),
    {
      code: "import * as R from 'ramda'; R.sort(«R.lte», [3, 1]);",
      js: true,
      messageId: 'boolean',
      rewrites: [['repair', "import * as R from 'ramda'; R.sort(totalOrder, [3, 1]);"]],
    },
    ...faultyUntyped('asymmetric', [
      '(a, b) => { if (a.pinned) return -1; return a.title.localeCompare(b.title); }',
      '(a, b) => (a.rank == null ? 1 : a.rank - b.rank)',
    ]),
    ...faultyUntyped('boolean', ['(a, b) => a.at.isAfter(b.at)']),
    ...faultyUntyped('asymmetric', ['(a, b) => a.n || 0 - b.n || 0']),
    ...faultyUntyped('wrongJoint', ['(a, b) => («a.n - b.n, a.m - b.m»)']),
    rewritten('wrongJoint', '(a, b) => «(a.n - b.n) | (a.m - b.m)»', [
      'repair',
      '(a, b) => (a.n - b.n) || (a.m - b.m)',
    ]),
    { code: "[{ n: 1 }].sort(«'n'»);", js: true, messageId: 'notAFunction' },
    ...faultyUntyped('subtractsStrings', [
      '(a, b) => a.title - b.title',
      '(a, b) => a.name.toLowerCase() - b.name.toLowerCase()',
    ]),
    {
      code: "const days = ['2024-01-02', '2023-05-06']; days.sort(«(a, b) => a - b»);",
      js: true,
      messageId: 'subtractsStrings',
    },
    {
      code: '/** @param {{ createdAt: string }[]} posts */ export const f = (posts) => posts.sort(«(a, b) => b.createdAt - a.createdAt»);',
      js: true,
      messageId: 'subtractsStrings',
      message: '`a.createdAt` and `b.createdAt`',
    },
    {
      code: '/** @param {{ rank?: number }[]} xs */ export const f = (xs) => xs.sort(«(a, b) => a.rank - b.rank»);',
      js: true,
      messageId: 'missingKey',
      message: 'ties a with b and ties b with c, but puts a after c, when c.rank < a.rank and b.rank is missing',
    },

    {
      code: 'declare const xs: {\n/** ISO 8601 */\nat: string }[]; xs.sort(«(a, b) => Number(a.at) - Number(b.at)»);',
      messageId: 'subtractsStrings',
      rewrites: [],
    },
    {
      code: 'declare const xs: { dueDate: string }[]; xs.sort(«(a, b) => +a.dueDate - +b.dueDate»);',
      messageId: 'subtractsStrings',
    },

    {
      code: sorting('«(a, b) =>\n  a.n <= b.n»\n'),
      messageId: 'boolean',
      rewrites: [['repair', sorting('by((x) => x.n)')]],
    },

    // Where the comparator is defined.
    {
      code: typed(
        "const orders = { n: (a: Row, b: Row) => a.n - b.n, s: «(a: Row, b: Row) => (a.s > b.s ? 1 : 0)» }; export const f = (key: 'n' | 's') => rows.sort(orders[key]);",
      ),
      messageId: 'oneSign',
    },
    { code: 'export const f = <T>(xs: T[], key: (x: T) => number) => xs.sort(«key»);', messageId: 'ignoresArgument' },
    {
      code: typed(
        'const order = (a: Row, b: Row) => «a.pos! - b.pos!»; rows.filter((row) => row.pos).sort(order); rows.sort(order);',
      ),
      messageId: 'missingKey',
    },
    {
      code: typed(
        'function newer(x: Row, y: Row): number { return «x.at < y.at ? 1 : 0»; } rows.sort(newer); rows.toSorted(newer);',
      ),
      messageId: 'oneSign',
      message: '`newer` gives only one sign',
      rewrites: [
        [
          'repair',
          typed(
            'function newer(x: Row, y: Row): number { return x.at > y.at ? -1 : x.at < y.at ? 1 : 0; } rows.sort(newer); rows.toSorted(newer);',
          ),
        ],
      ],
    },
    {
      code: typed('const «first» = (a: Row, b: Row) => { if (a.on) return -1; return a.n - b.n; }; rows.sort(first);'),
      messageId: 'asymmetric',
    },
    {
      code: typed('export const less = (a: Row, b: Row) => «a.n <= b.n»; rows.sort(less as never);'),
      messageId: 'boolean',
      rewrites: [],
    },
    {
      code: typed(
        'class T { #rows = rows; #order(a: Row, b: Row) { return «a.n > b.n ? 1 : 0»; } run() { this.#rows?.sort(this.#order.bind(this)); } }',
      ),
      messageId: 'oneSign',
    },
    {
      code: typed('const order = (x: number, y: number) => «x > y ? 1 : 0»; rows.sort((a, b) => order(a.n, b.n));'),
      messageId: 'oneSign',
    },
    {
      code: typed('const order = (x: number, y: number) => x - y; rows.sort(«(a, b) => order(a.n, b.m)»);'),
      messageId: 'mismatchedKeys',
    },
    {
      code: typed('const less = (x: number, y: number) => x < y; rows.sort(«(a, b) => less(a.n, b.n) as never»);'),
      messageId: 'boolean',
    },
    {
      code: typed(
        "const on = (key: 'n' | 'm') => (a: Row, b: Row) => «a[key] > b[key] ? 1 : 0»; rows.sort(on('n')); rows.sort(on('m'));",
      ),
      messageId: 'oneSign',
    },
    {
      code: typed(
        "const on = (key: keyof Row) => (a: any, b: any) => a[key] - b[key]; rows.sort(on('n')); rows.sort(«on('pos')»);",
      ),
      messageId: 'missingKey',
    },
    {
      code: typed('const coin = () => Math.random() > 0.5; rows.sort(«() => (coin() ? 1 : -1)»);'),
      messageId: 'random',
    },
    { code: typed('rows.sort(asc ? (a, b) => a.n - b.n : «(a, b) => (b.n > a.n ? 1 : 0)»);'), messageId: 'oneSign' },
    { code: typed('Array.prototype.sort.call(rows, «(a, b) => (a.n > b.n ? 1 : 0)»);'), messageId: 'oneSign' },
    {
      code: 'new Float64Array(2).sort(«(a, b) => (a > b ? 1 : 0)»);',
      messageId: 'oneSign',
      rewrites: [['repair', 'new Float64Array(2).sort(totalOrder);']],
    },
    {
      code: 'class V { n = 0; compareTo(other: V) { return «this.n > other.n ? 1 : 0»; } } declare const vs: V[]; vs.sort((a, b) => a.compareTo(b));',
      messageId: 'oneSign',
    },
    {
      code: "import { byAge } from './orders'; declare const xs: { age: number }[]; xs.sort(«byAge»);",
      files: {
        'orders.ts': 'export function byAge(p: { age: number }, q: { age: number }) { return p.age > q.age ? 1 : 0; }',
      },
      messageId: 'oneSign',
      message: 'returns 1 for (p, q) but 0 for (q, p) when q.age < p.age',
    },
    { code: 'declare function gt(a: number, b: number): boolean; [1].sort(«gt» as never);', messageId: 'boolean' },

    // Who takes it.
    {
      code: typed(
        'declare function merge<T>(xs: T[], compare: (a: T, b: T) => number): T[]; merge(rows, «(a, b) => (a.n > b.n ? 1 : 0)»);',
      ),
      messageId: 'oneSign',
    },
    {
      code: typed(
        'type Comparator<T> = (a: T, b: T) => number; declare function top(options: { by: Comparator<Row> }): void; top({ by: «(a, b) => (a.n > b.n ? 1 : 0)» });',
      ),
      messageId: 'oneSign',
    },
    {
      code: typed(
        'type Comparator<T> = (a: T, b: T) => number; export const best: Comparator<Row> = «(a, b) => a.n - b.m»;',
      ),
      messageId: 'mismatchedKeys',
    },
    {
      code: 'const top = (xs, f) => [...xs].sort(f)[0]; export const g = (xs) => top(xs, «(a, b) => a.n >= b.n»);',
      js: true,
      messageId: 'boolean',
    },
    {
      code: library('thenBy, by', 'thenBy<Row>(by((row) => row.m), «(a, b) => (a.n > b.n ? 1 : 0)»);'),
      messageId: 'oneSign',
    },
    { code: library('by', 'rows.sort(«by(() => Math.random())»);'), messageId: 'random' },
    { code: library('isSorted', 'isSorted(rows, { order: «(a, b) => a.n - b.m» });'), messageId: 'mismatchedKeys' },
    {
      code: library('fromLessThan', 'fromLessThan<Row>(«(a, b) => a.n <= b.n»);'),
      messageId: 'nonStrictPredicate',
      message: 'returns true for (a, b) and for (b, a) when a.n === b.n',
      rewrites: [['repair', library('fromLessThan', 'fromLessThan<Row>((a, b) => a.n < b.n);')]],
    },
    {
      code: library('fromLessThan', 'fromLessThan<Row>(«(a, b) => a.n < b.n && a.m < b.m»);'),
      messageId: 'intransitive',
    },
    {
      code: library('SortedMap', 'new SortedMap<number, string>([], «(a, b) => (a < b ? -1 : 1)»);'),
      options: { reportTies: false },
      messageId: 'ties',
      message: 'cannot find its keys',
    },

    {
      ...rewritten('handWritten', '(a, b) => (a.s < b.s ? -1 : a.s > b.s ? 1 : 0)', ['equivalent', 'by((x) => x.s)']),
      strictness: 'migration',
    },
    {
      ...rewritten('handWritten', '(a, b) => b.tags.length - a.tags.length', [
        'equivalent',
        'reversed(by((x) => x.tags.length))',
      ]),
      strictness: 'migration',
    },
    {
      code: typed('const size = (row: Row) => row.n; rows.map(size); rows.sort(«size»);'),
      messageId: 'ignoresArgument',
      rewrites: [['repair', typed('const size = (row: Row) => row.n; rows.map(size); rows.sort(by(size));')]],
    },
    {
      code: 'const f = (all: string[], current: string) => all.sort(«(a, b) => (a === current ? -1 : a.localeCompare(b))»);',
      messageId: 'asymmetric',
      message: 'when b < a and a === current',
    },
    {
      code: 'export const f = (events) => events.map((e) => ({ at: new Date(e.ts).toISOString() })).sort(«(a, b) => b.at - a.at»);',
      js: true,
      messageId: 'subtractsStrings',
    },
  ],
});
