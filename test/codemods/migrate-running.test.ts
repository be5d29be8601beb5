// Runs programs before and after a migration.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { sandbox } from './sandbox.js';

const library = fileURLToPath(new URL('../../lib/index.ts', import.meta.url));

/** What the module exports as `result`, or the name of what it throws. */
function resultOf(entry: string): unknown {
  const alias = { 'collection-contracts': library };
  const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, write: false, platform: 'node', alias });
  const module = { exports: { result: undefined } };
  try {
    new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
    return module.exports.result;
  } catch (error) {
    return (error as Error).name;
  }
}

const top = '(xs: number[]) => Math.max(...xs)';
const remote = `import vm from 'node:vm';
export const run = (code: string): unknown => vm.runInNewContext(\`(\${code})([4, 9])\`);
export const ship = (task: (xs: number[]) => number) => run(task.toString());
export const top = ${top};
export const tasks = { top: ${top} };
export default class Stats { static top = ${top}; }
`;

const senders = [
  'const result = ship(top);',
  'const result = ship(tasks.top);',
  'const result = ship(Stats.top);',
  `const pool = { submit(job: { task: typeof top }) { return ship(job.task); } }; const result = pool.submit({ task: ${top} });`,
  `const jobs = new Map<string, typeof top>(); jobs.set('a', ${top}); const result = ship(jobs.get('a')!);`,
  `const jobs = new Map([['a', ${top}]]); const result = ship(jobs.get('a')!);`,
  `function all(...fs: (typeof top)[]) { return fs.map(ship)[0]; } const result = all(${top});`,
  `function go(f = ${top}) { return ship(f); } const result = go();`,
  `let f = (_: number[]) => 0; if (Date.now() > 0) f = ${top}; const result = ship(f);`,
  `class Job { constructor(readonly f: typeof top) {} go() { return ship(this.f); } } const result = new Job(${top}).go();`,
  `class Base { constructor(readonly f: typeof top) {} } class Job extends Base { constructor() { super(${top}); } } const result = ship(new Job().f);`,
  `const same = <T,>(x: T) => x; const result = ship(same(${top}));`,
  `const result = run(''.concat((${top}) as never));`,
  `const result = run(['', ${top}].join(''));`,
  `const result = ship.apply(null, [${top}]);`,
  `const result = ship.bind(null, ${top})();`,
  `const result = ship(...([${top}] as const));`,
  `const made = [1].map(() => ${top}); const result = ship(made[0]);`,
  `interface Task { f: typeof top } class Top implements Task { f = ${top}; } const task: Task = new Top(); const result = ship(task.f);`,
  `class Top { f = ${top}; } const { f } = new Top(); const result = ship(f);`,
  `const table: Record<string, typeof top> = {}; table.a = ${top}; const result = Object.keys(table).map((key) => ship(table[key]))[0];`,
  `const code = (parts: TemplateStringsArray, ...fs: unknown[]) => parts[0] + fs[0]; const result = run(code\`\${${top}}\`);`,
  `const result = run(JSON.parse(JSON.stringify({ f: ${top} }, (_, v) => (typeof v === 'function' ? String(v) : v))).f);`,
  `const box: { f?: typeof top } = {}; Object.assign(box, { f: ${top} }); const result = ship(box.f!);`,
  `function* jobs() { yield ${top}; } const result = ship([...jobs()][0]);`,
  `function first(..._: unknown[]) { return ship(arguments[0]); } const result = first(${top});`,
  `const jobs = new Set([${top}]); let result; jobs.forEach((job) => (result = ship(job)));`,
  `const jobs = { a: ${top} }; let result; for (const [, job] of Object.entries(jobs)) result = ship(job);`,
  `const jobs = { a: ${top} }; let result; for (const key in jobs) result = ship(jobs[key as 'a']);`,
  `const config = { worker: { task: ${top} } }; const { worker } = { ...config }; const result = ship(worker.task);`,
  `const lazy = { get task() { return ${top}; } }; const result = ship(lazy.task);`,
  `class Pool { #task = ${top}; go() { return ship(this.#task); } } const result = new Pool().go();`,
  `class Box { set task(f: typeof top) { result = ship(f); } } let result; new Box().task = ${top};`,
  `const curried = (f: typeof top) => () => ship(f); const result = curried(${top})();`,
  `const all = ([] as (typeof top)[]).concat(${top}); const result = ship(all[0]);`,
  `const result = [${top}].reduce((_, job) => ship(job), 0 as unknown);`,
  `namespace Jobs { export const most = ${top}; } const result = ship(Jobs.most);`,
  `const senders = [ship]; const result = senders[0](${top});`,
  `const both = [${top}, ship] as const; const [job, send] = both; const result = send(job);`,
  `const result = Reflect.apply(ship, null, [${top}]);`,
];

it('keeps the result of every program that sends a function as text', async () => {
  const header = "import Stats, { run, ship, tasks, top } from './remote';\n";
  const programs = senders.map((text, index) => [`p${index}.ts`, `${header}${text}\nexport { result };\n`]);
  const stays = `export const greatest = ${top};\nexport const result = greatest([4, 9]);\n`;
  const { run, path, read } = sandbox({ 'remote.ts': remote, 'stays.ts': stays, ...Object.fromEntries(programs) });
  const broken = () => programs.filter(([name]) => resultOf(path(name)) !== 9).map(([, text]) => text);
  expect(broken()).toEqual([]);
  await run('migrate');
  expect(broken()).toEqual([]);
  expect([read('stays.ts').includes('import'), resultOf(path('stays.ts'))]).toEqual([true, 9]);
}, 60_000);

it.each([
  [
    'a line that comes to start with a bracket',
    'no-lossy-set-map',
    `const fees = new Set([{ due: 5 }, { due: 5 }])
export let result = 0
const start = result
new Set([...fees].map((fee) => fee.due)).forEach((due) => { result += due + start })
`,
    [5, 10],
  ],
  [
    'a stale token, where no `!` can be written',
    'no-stale-token',
    `import { SortedMap } from 'collection-contracts';
const seats = new SortedMap([[4, 'Ada']]);
const seat = seats.lowerBound(2);
seats.set(1, 'Bo');
export const result = seats.valueAt(seat);
`,
    ['StaleTokenError', 'Ada'],
  ],
])('mends JavaScript with %s', async (_, rule, text, expected) => {
  const { run, path } = sandbox({ 'a.mjs': text });
  const before = resultOf(path('a.mjs'));
  await run('migrate', '--accept', rule);
  expect([before, resultOf(path('a.mjs'))]).toEqual(expected);
});
