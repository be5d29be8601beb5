import rule from '../../../rules/iterator/no-unawaited-iteration.js';
import { testRule } from '../rule-cases.js';

const load = 'declare function load(id: number): Promise<string>;';
const inAsync = (body: string) => `${load} export async function f(ids: number[], out: string[]) { ${body} }`;
const background = `${load} export function f(ids: number[]) { ids.«forEach»(async (id) => { await load(id); }); }`;
const gathering = 'await Promise.all(ids.map(async (id) => { «out.push(await load(id))»; }));';

testRule(rule, {
  valid: [
    inAsync('if (out.length > 0) await load(0); else ids.forEach((id) => load(id));'),
    {
      code: 'export function f(xs) { const out = []; xs.forEach((x) => { load(x).then((r) => out.push(r)); }); return out; }',
      js: true,
    },
    { code: 'export const f = (xs) => Promise.all(xs.flatMap((x) => x.ys.map(async (y) => save(y))));', js: true },
    {
      code: 'declare function ping(id: string): Promise<void>; export async function f(load: Promise<string[]>) { const ids = await load; ids.forEach((id) => ping(id)); }',
    },
    inAsync(`${gathering.replace(/[«»]/g, '')} console.log('Loaded ' + out.join());`),
    background,
    ...[
      'await Promise.all(ids.map(async (id) => load(id)));',
      'ids.forEach((id) => void load(id));',
      'ids.forEach(async (id) => { try { await load(id); } catch { out.pop(); } });',
      'ids.forEach(async (id) => { out.push(String(id)); });',
      `${gathering} return out.length;`,
      `${gathering} return out.sort().join();`,
      'await Promise.all(ids.map(async (id) => { out.push(String(id)); await load(id); })); return out.join();',
    ].map(inAsync),
    { code: 'export async function f(db) { return await db.rows().filter(async (row) => await row.ok); }', js: true },
    'export async function f(xs: string[]) { const ok: string[] = []; await Promise.all(xs.map(async (x) => { await x; ok.push(x); })); if (ok.length === 1) return ok[0]; }',
  ],
  invalid: [
    {
      code: inAsync('ids.«forEach»(async (id) => { out.push(await load(id)); }); return out;'),
      messageId: 'readsEarly',
      rewrites: [
        ['decision', inAsync('await Promise.all(ids.map(async (id) => { out.push(await load(id)); })); return out;')],
      ],
    },
    {
      code: 'export function f(xs) { let sum = 0; xs.«forEach»(async (x) => { sum += await x; }); return sum; }',
      js: true,
      messageId: 'readsEarly',
      rewrites: [],
    },
    ...['ids.«forEach»((id) => load(id));', 'await ids.«map»(async (id) => await load(id));'].map((body) => ({
      code: inAsync(body),
      messageId: 'dropped',
    })),
    {
      code: inAsync('new URLSearchParams().«forEach»(async () => { await load(1); });'),
      messageId: 'dropped',
      rewrites: [],
    },
    { code: background, strictness: 'strict', messageId: 'dropped' },
    { code: inAsync('return ids.«filter»(async (id) => (await load(id)) !== "");'), messageId: 'predicate' },
    { code: inAsync(`${gathering} return out.join();`), messageId: 'arrivalOrder' },
    {
      code: 'export function f(xs) { const out = []; xs.«forEach»((x) => { load(x).then((r) => out.push(r)); }); return out.join(); }',
      js: true,
      messageId: 'readsEarly',
    },
    {
      code: 'export async function f(xs) { const out = []; await Promise.all(xs.map((x) => load(x).then((r) => «out.push(r)»))); return xs.map((x, i) => [x, out[i]]); }',
      js: true,
      messageId: 'arrivalOrder',
    },
    { code: 'export const f = (xs) => Promise.all([xs.«map»(async (x) => save(x))]);', js: true, messageId: 'nested' },
    {
      code: 'export const f = (xs) => Promise.all(xs.map((x) => x.ys.«map»(async (y) => save(y))));',
      js: true,
      messageId: 'nested',
    },
    { code: 'export async function f(xs: string[]) { await xs.«map»(async (x) => fetch(x)); }', messageId: 'dropped' },
  ],
});
