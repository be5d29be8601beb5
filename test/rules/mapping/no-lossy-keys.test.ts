import rule from '../../../rules/mapping/no-lossy-keys.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    'export function f(ids: number[]) { const seen: Record<number, boolean> = {}; ids.sort((a, b) => b - a); for (const id of ids) seen[id] = true; return seen; }',
    'export function f(years: number[], shelf: Record<string, number>) { const by = { ...shelf }; console.log(Object.keys(by)); years.sort((a, b) => b - a); for (const year of years) by[year] = year * 2; return by[2000]; }',
    'function f(o: Record<string, number>) { const values = Object.values(o); return Object.keys(o).map((k, i) => [k, values[i]]); }',
    'function f(o: Record<string, number>) { const labels = Object.keys(o).sort(); return { labels, data: labels.map((k) => o[k]) }; }',
    'function f(o: Record<string, number>) { const keys = Object.keys(o).sort(); const total = Object.values(o).length; return { keys, total }; }',
    'const f = (xs: { name: string; n: number }[]) => Object.fromEntries(xs.toSorted((a, b) => b.n - a.n).map((x) => [x.name, x.n]));',
    'const f = (xs: { id: number }[]) => Object.fromEntries(xs.toSorted((a, b) => a.id - b.id).map((x) => [x.id, x]));',
    'const f = (xs: { id: number; n: number }[]) => new Map(xs.toSorted((a, b) => b.n - a.n).map((x) => [x.id, x]));',
    'const ranks = (xs: { id: number; n: number }[]) => Object.fromEntries(xs.toSorted((a, b) => b.n - a.n).map((x, i) => [x.id, i + 1]));',
    'function f(xs: { id: number; at: number }[]) { const last: Record<number, number> = {}; for (const x of xs.toSorted((a, b) => a.at - b.at)) last[x.id] = x.at; return last[1]; }',
    'function f(xs: { id: number; at: number }[]) { const by: Record<number, object[]> = {}; for (const x of xs.toSorted((a, b) => a.at - b.at)) (by[x.id] ??= []).push(x); return by; }',
    'const codes = { a: 1, b: 2 }; const names = Object.fromEntries(Object.entries(codes).map(([k, v]) => [v, k]));',
    'const invert = <K, V>(m: Map<K, V>) => new Map([...m].map(([k, v]) => [v, k]));',
    'function f(m: Map<string, string>) { const out = new Map<string, string>(); for (const [k, v] of m) { if (out.has(v)) throw new Error(v); out.set(v, k); } return out; }',
    'function f(m: Map<string, string>) { const out = new Map<string, string[]>(); for (const [k, v] of m) out.set(v, [...(out.get(v) ?? []), k]); return out; }',
    'const positions = (xs: string[]) => new Map([...xs.entries()].map(([i, x]) => [x, i]));',
    'function f(xs: { id: number }[]) { const s = xs.toSorted((a, b) => a.id - b.id); const by: Record<number, object> = {}; for (let i = 0; i < s.length; i++) by[s[i].id] = s[i]; return by; }',
    'function mirrors(table: Record<string, number>) { const keys = Object.keys(table).sort(); const values = Object.values(table).sort(); return keys.every((key, i) => key === String(values[i])); }',
    ...[
      'for (const x of sorted) byId[x.id] = x; return { byId, ids: sorted.map((x) => x.id) };',
      'for (const x of sorted) byId[x.id] = x; return { byId, sorted };',
      'const ids: number[] = []; for (const x of sorted) { byId[x.id] = x; ids.push(x.id); } return { byId, ids };',
    ].map(
      (rest) =>
        `function f(xs: { id: number }[]) { const byId: Record<number, object> = {}; const sorted = xs.toSorted((a, b) => b.id - a.id); ${rest} }`,
    ),
    {
      code: "const ids = new Map(['a'].map((name) => [name, btoa(name)])); export const names = new Map([...ids].map(([name, id]) => [id, name]));",
      js: true,
      strictness: 'strict',
    },
    {
      code: 'export function f(xs) { const by = {}; for (const x of xs) { by[x.team] ??= []; by[x.team].push(x); } return by; }',
      js: true,
    },
    'const codes = { a: 1, A: 1, b: 2, B: 2, c: 3, d: 4, e: 5 }; export const by = Object.fromEntries(Object.entries(codes).map(([k, v]) => [v, k]));',
  ],
  invalid: [
    {
      code: 'function f(o: Record<string, number>) { const keys = Object.keys(o).sort(); const values = Object.values(o); return keys.map((k, i) => [k, «values[i]»]); }',
      messageId: 'unpaired',
      rewrites: [
        [
          'decision',
          'function f(o: Record<string, number>) { const keys = Object.keys(o).sort(); const values = Object.values(o); return keys.map((k, i) => [k, o[keys[i]]]); }',
        ],
      ],
    },
    {
      code: 'function f(m: Map<string, number>) { const keys = [...m.keys()]; keys.sort(); const values = [...m.values()]; for (let i = 0; i < keys.length; i++) console.log(keys[i], «values[i]»); }',
      messageId: 'unpaired',
    },
    {
      code: 'function f(o: Record<string, number>) { const keys = Object.keys(o).sort(); const values = Object.values(o).sort(); return keys.map((k, i) => [k, «values[i]»]); }',
      messageId: 'unpaired',
    },
    {
      code: 'const f = (o: Record<string, number>) => ({ labels: Object.keys(o).sort(), datasets: [{ data: «Object.values(o)» }] });',
      messageId: 'unpaired',
    },
    {
      code: 'function f(o: Record<string, number>) { const labels = Object.keys(o).sort(); const data = Object.values(o); return { labels, «data» }; }',
      messageId: 'unpaired',
      rewrites: [
        [
          'decision',
          'function f(o: Record<string, number>) { const labels = Object.keys(o).sort(); const data = Object.values(o); return { labels, data: labels.map((key) => o[key]) }; }',
        ],
      ],
    },
    {
      code: "export const csv = (row) => Object.keys(row).sort().join(',') + '\\n' + «Object.values(row)».join(',');",
      js: true,
      messageId: 'unpaired',
    },
    {
      code: 'const f = (xs: { id: number; n: number }[]) => «Object.fromEntries(xs.toSorted((a, b) => b.n - a.n).map((x) => [x.id, x]))»;',
      messageId: 'order',
    },
    {
      code: 'const f = (m: Map<number, number>) => «Object.fromEntries([...m].sort((a, b) => b[1] - a[1]))»;',
      messageId: 'order',
    },
    {
      code: 'const f = (o: Record<number, number>) => «Object.fromEntries(Object.entries(o).sort(([, a], [, b]) => b - a))»;',
      messageId: 'order',
    },
    {
      code: 'function f(xs: { id: number; n: number }[]) { xs.sort((a, b) => b.n - a.n); const by: Record<string, number> = {}; for (const x of xs) «by[String(x.id)] = x.n»; return Object.values(by); }',
      messageId: 'order',
    },
    {
      code: 'const f = (xs: { id: number; n: number }[]) => [...xs].sort((a, b) => b.n - a.n).reduce((by, x) => («{ ...by, [x.id]: x }»), {});',
      messageId: 'order',
    },
    {
      code: 'function f(xs: { year: number }[]) { return xs.toSorted((a, b) => b.year - a.year).reduce<Record<number, object[]>>((by, x) => { («by[x.year] ??= []»).push(x); return by; }, {}); }',
      messageId: 'order',
    },
    {
      code: "const team = { ann: 'red', bob: 'red' }; const by = «Object.fromEntries(Object.entries(team).map(([k, v]) => [v, k]))»;",
      messageId: 'repeated',
    },
    {
      code: "const team = new Map([['ann', 1], ['bob', 1]]); const by = new Map<number, string>(); team.forEach((v, k) => «by.set(v, k)»);",
      messageId: 'repeated',
    },
    {
      code: "const invert = <K, V>(m: Map<K, V>) => new Map([...m].map(([k, v]) => [v, k])); «invert(new Map([['a', 1], ['b', 1]]))»;",
      messageId: 'repeated',
    },
    {
      code: 'const team = { ann: 1, bob: 1 }; const by = {}; for (const k in team) «by[team[k]] = k»;',
      js: true,
      messageId: 'repeated',
    },
    {
      code: "const f = (roles: Map<string, 'admin' | 'user'>) => «new Map(Array.from(roles, ([user, role]) => [role, user]))»;",
      messageId: 'inverted',
    },
    {
      code: 'function f(teams: Record<string, string>) { const by: Record<string, string> = {}; for (const [user, team] of Object.entries(teams)) «by[team] = user»; return by; }',
      strictness: 'strict',
      messageId: 'inverted',
    },
    {
      code: 'function f(teams: Map<string, string>) { const by = new Map<string, string>(); for (const [user, team] of teams.entries()) «by.set(team, user)»; return by; }',
      strictness: 'strict',
      messageId: 'inverted',
    },
    {
      code: 'const invert = <K, V>(m: Map<K, V>) => «new Map([...m].map(([k, v]) => [v, k]))»;',
      strictness: 'strict',
      messageId: 'inverted',
    },
    {
      code: 'function f(xs: { id: number }[]) { const s = xs.toSorted((a, b) => b.id - a.id); const by: Record<number, object> = {}; for (let i = 0; i < s.length; i++) «by[s[i].id] = s[i]»; return by; }',
      messageId: 'order',
    },
    {
      code: 'export function f(xs) { const by = {}; for (const x of xs) { «by[x.team] = []»; by[x.team].push(x); } return by; }',
      js: true,
      messageId: 'overwritten',
      rewrites: [
        [
          'decision',
          'export function f(xs) { const by = {}; for (const x of xs) { by[x.team] ??= []; by[x.team].push(x); } return by; }',
        ],
      ],
    },
    {
      code: 'export function f(xs) { const by = {}; xs.forEach((x) => { «by[x.team] = [x]»; }); return by; }',
      js: true,
      messageId: 'overwritten',
      rewrites: [
        [
          'decision',
          'export function f(xs) { const by = {}; xs.forEach((x) => { (by[x.team] ??= []).push(x); }); return by; }',
        ],
      ],
    },
  ],
});
