import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { checkFile } from '../../codemods/engine/running/check-file.js';
import { badSort, goodSort, numericSort, sandbox, tsconfig } from './sandbox.js';

vi.mock('../../codemods/engine/running/check-file.js', { spy: true });

const folder = '.collection-contracts-cache';
const json = ['check', '--format', 'json'];
const lists = (name: string) => ['string', 'number'].map((type) => `export declare const ${name}: ${type}[];`);
const sorts = (name: string, from: string) =>
  `import { ${name} } from '${from}';\nexport const sorted = ${name}.sort();`;
const aliased = (target: string, rest = {}) =>
  tsconfig({ lib: ['es5'], allowJs: true, paths: { alias: [target] } }, rest);

/** Each file's possible contents, the first to begin with. `null` is no file. Each change shows in some finding. */
const versions: Record<string, (string | object | null)[]> = {
  'direct.ts': [sorts('values', './values'), `\n${sorts('values', './values')}`, goodSort, 'let = = ;', null],
  'values.ts': [...lists('values'), null],
  'values/index.ts': [null, ...lists('values')],
  'barrel.ts': ["export * from './values';", "export * from './numbers';", "export * from 'pkg';"],
  'numbers.ts': [lists('values')[1]],
  'indirect.ts': [sorts('values', './barrel'), sorts('values', 'alias')],
  'helper.js': [
    'export const order = (a, b) => a - b;',
    'export const order = (a, b) => (a > b ? 1 : 0);',
    '\n\nexport const order = (a, b) => (a > b ? 1 : 0);',
  ],
  'ordered.js': ["import { order } from './helper';\nexport const ordered = [2, 1].sort(order);"],
  'script.ts': [
    null,
    'declare const ports: number[];',
    "import { values } from './values';\ndeclare global { const ports: typeof values }",
    "import 'pkg/ports';",
  ],
  'global.ts': ['export const sorted = ports.sort();'],
  'installed.ts': [sorts('values', 'pkg')],
  'node_modules/pkg/package.json': [{ types: 'index.d.ts' }, { types: 'other.d.ts' }],
  'node_modules/pkg/index.d.ts': [...lists('values'), null],
  'node_modules/pkg/other.d.ts': [lists('values')[1]],
  'node_modules/pkg/ports.d.ts': ['declare const ports: number[];', 'declare const ports: string[];'],
  'tsconfig.json': [
    aliased('./values.ts'),
    aliased('./numbers.ts'),
    aliased('./values.ts', { exclude: ['script.ts', 'node_modules'] }),
  ],
  'package.json': [
    {},
    { type: 'module' },
    {
      'collection-contracts': { overrides: [{ files: ['installed.ts'], rules: { 'no-implicit-sort-order': 'off' } }] },
    },
  ],
  'other/tsconfig.json': [aliased('../values.ts')],
  'other/user.ts': [sorts('values', 'alias'), numericSort],
};

it('gives what a run without it gives, after any edits', { timeout: 300_000 }, async () => {
  const edits = Object.entries(versions).flatMap(([name, all]) =>
    all.length > 1 ? all.map((content) => [name, content] as const) : [],
  );
  const outputs = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(edits, { minLength: edits.length }), async (sequence) => {
      const { run, write, path, root } = sandbox({});
      const apply = (name: string, content) =>
        content === null ? fs.rmSync(path(name), { force: true }) : write({ [name]: content });
      for (const [name, [first]] of Object.entries(versions)) apply(name, first);
      await run(...json, '--cache');
      for (const [name, content] of sequence) {
        apply(name, content);
        const expected = await run(...json);
        expect(await run(...json, '--cache'), `after ${name}`).toEqual(expected);
        outputs.add(expected.stdout.replaceAll(root, ''));
      }
    }),
    { seed: Number(process.env.SEED ?? 14), numRuns: Number(process.env.RUNS ?? 3), endOnFailure: true },
  );
  expect(outputs.size).toBeGreaterThan(30);
});

it('runs the rules only where a change can reach', async () => {
  const { run, write, root } = sandbox({
    'values.ts': lists('values')[0],
    'user.ts': sorts('values', './values'),
    'other.ts': badSort,
  });
  const checked = async (...args: string[]) => {
    vi.mocked(checkFile).mockClear();
    await run('check', '--cache', ...args);
    return vi.mocked(checkFile).mock.calls.map(([{ file }]) => path.relative(root, file));
  };
  expect(await checked()).toHaveLength(3);
  write({ 'other.ts': badSort, 'notes.md': '' });
  expect(await checked()).toEqual([]);
  write({ 'values.ts': lists('values')[1], 'new.ts': goodSort });
  expect(await checked()).toEqual(['new.ts', 'user.ts', 'values.ts']);
  expect(await checked('--preset', 'strict')).toHaveLength(4);
});

it('follows the index, and the past, with --staged and --since', async () => {
  const { findings, write, git, commit } = sandbox({
    'values.ts': lists('values')[0],
    'user.ts': sorts('values', './values'),
  });
  const hook = ['--staged', '--since', 'HEAD', '--cache'];
  commit();
  write({ 'values.ts': lists('values')[1] });
  git('add', '.');
  expect(await findings(...hook)).toEqual(['user.ts:2']);
  expect(git('status', '--porcelain')).toBe('M  values.ts\n');
  commit();
  write({ 'values.ts': `${lists('values')[1]} // a note`, 'user.ts': `\n${sorts('values', './values')}` });
  git('add', '.');
  expect(await findings(...hook)).toEqual([]);
});

it('drops a damaged or foreign cache without a word, and does without one that it cannot write', async () => {
  const { run, write, path } = sandbox({ 'a.ts': badSort });
  const expected = await run(...json);
  const damages = [
    (bytes: Buffer) => bytes.subarray(0, -9),
    (bytes: Buffer) => Buffer.from(bytes.toString('latin1').replaceAll('a.n', 'a.m'), 'latin1'),
    () => '',
  ];
  await run(...json, '--cache');
  for (const damage of damages) {
    for (const name of fs.readdirSync(path(folder)))
      write({ [`${folder}/${name}`]: damage(fs.readFileSync(path(`${folder}/${name}`))) });
    expect(await run(...json, '--cache')).toEqual(expected);
  }
  const other = sandbox({ 'a.ts': goodSort });
  fs.cpSync(path(folder), other.path(folder), { recursive: true });
  expect(await other.findings('--cache')).toEqual([]);
  fs.rmSync(path(folder), { recursive: true });
  write({ [folder]: 'a file is in the way' });
  expect(await run(...json, '--cache')).toEqual(expected);
});

it('survives runs at the same time, and then loads no TypeScript in any format', { timeout: 120_000 }, async () => {
  const { root, path: inside } = sandbox({
    'collection-contracts.config.json': { rules: { 'no-shift-queue': 'off' } },
    'one/tsconfig.json': tsconfig(),
    'one/a.ts': badSort,
    'two/tsconfig.json': tsconfig(),
    'two/b.ts': badSort,
    'probe.cjs': `const fs = require('fs'), read = fs.readFileSync, files = [];
fs.readFileSync = (file, ...rest) => (files.push(String(file)), read(file, ...rest));
process.on('exit', () => console.error(files.some((file) => file.endsWith('typescript.js'))));`,
  });
  const cli = path.resolve(import.meta.dirname, '../../dist/tools/cli.cjs');
  // The code cache loads TypeScript where the probe would not see it.
  const env = { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' };
  const run = (...args: string[]) =>
    promisify(execFile)('node', ['-r', inside('probe.cjs'), cli, 'check', '--cache', ...args], {
      cwd: root,
      env,
    }).catch((failed) => failed);
  const [first, second] = await Promise.all([run('--concurrency=2'), run()]);
  expect(first).toMatchObject({ code: 1, stdout: second.stdout });
  expect(first.stderr + second.stderr).toContain('true');
  expect(await run()).toMatchObject({ code: 1, stdout: first.stdout, stderr: 'false\n' });
  expect(await run('--format=sarif')).toMatchObject({ code: 1, stderr: 'false\n' });
});
