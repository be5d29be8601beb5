import fs from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { badSort, numericSort, sandbox } from './sandbox.js';

const name = 'collection-contracts.config.json';
const off = { rules: { 'valid-comparator': 'off' } };
const byValue = 'export const best = (names: string[], scores: number[]) => names[Math.max(...scores)];\n';

async function levels(run, ...args: string[]) {
  return JSON.parse((await run('check', '--format', 'json', ...args)).stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ severity }) => `${filePath.replace(/^.*contracts [^/]*\//, '')} ${severity}`),
  );
}

it('reads the config of the first release that had one', async () => {
  const sort = 'export const f = (xs: { n: number }[]) => xs.sort((a, b) => (a.n > b.n ? 1 : 0));\n';
  const paths = ['a', 'a.test', 'core/b', 'core/lax', 'generated/c', 'legacy/d', 'legacy/deep/e', 'vendor/f'];
  const { run } = sandbox({
    [name]: fs.readFileSync(new URL('fixtures/config-0.2.json', import.meta.url)),
    ...Object.fromEntries(paths.map((path) => [`${path}.ts`, sort])),
    'numbers.ts': numericSort,
  });
  expect(await levels(run)).toEqual(['a.ts 1', 'core/b.ts 2', 'core/lax.ts 1', 'legacy/deep/e.ts 1', 'vendor/f.ts 1']);
});

describe('which config', () => {
  it('is the nearest to each file, in its own file or in package.json, wherever the command runs', async () => {
    const { findings, runWith } = sandbox({
      'package.json': { 'collection-contracts': { ...off, ignore: ['fixtures'] } },
      'a.ts': badSort,
      'deep/package.json': { dependencies: { 'collection-contracts': '1' } },
      'deep/b.ts': badSort,
      [`web/${name}`]: {},
      'web/c.ts': badSort,
      'web/fixtures/d.ts': badSort,
      [`web/fixtures/${name}`]: 'broken on purpose',
    });
    expect(await findings()).toEqual(['web/c.ts:1']);
    expect((await runWith({ cwd: 'deep' }, 'check')).code).toBe(0);
  });

  it('stops at the top of the repository', async () => {
    const { findings } = sandbox({ [name]: off, 'inner/.git/HEAD': '', 'inner/a.ts': badSort });
    expect(await findings('inner')).toEqual(['inner/a.ts:1']);
  });

  it('gives way to flags and to a named path', async () => {
    const { findings } = sandbox({
      [name]: { ...off, ignore: ['old'] },
      'other.json': { ignore: ['a.ts'] },
      'a.ts': badSort,
      'old/b.ts': numericSort,
    });
    expect(await findings()).toEqual([]);
    expect(await findings('--rule', 'valid-comparator')).toEqual(['a.ts:1']);
    expect(await findings('--no-config')).toEqual(['a.ts:1', 'old/b.ts:1']);
    expect(await findings('--config', 'other.json')).toEqual(['old/b.ts:1']);
    expect(await findings('old')).toEqual(['old/b.ts:1']);
    expect(await findings('old/b.ts')).toEqual(['old/b.ts:1']);
  });

  it('sets the preset, unless --preset does, and turns on a rule that the preset lacks', async () => {
    const { findings, write } = sandbox({ 'a.ts': 'export const top = (xs: number[]) => Math.max(...xs);\n' });
    expect(await findings()).toEqual([]);
    write({ [name]: { preset: 'strict' } });
    expect(await findings()).toContain('a.ts:1');
    expect(await findings('--preset', 'recommended')).toEqual([]);
    write({ [name]: { rules: { 'no-spread-extremum': ['error', { strictness: 'strict' }] } } });
    expect(await findings()).toEqual(['a.ts:1']);
  });

  it('keeps migrate from a rule that is off, and from ignored files', async () => {
    const { run, read } = sandbox({
      [name]: { ignore: ['b.ts'], overrides: [{ files: ['a.ts'], rules: { 'no-implicit-sort-order': 'off' } }] },
      'a.ts': numericSort,
      'b.ts': numericSort,
      'c.ts': numericSort,
    });
    const { stdout } = await run('migrate', '--accept', 'no-implicit-sort-order');
    expect([read('a.ts'), read('b.ts')]).toEqual([numericSort, numericSort]);
    expect(stdout).toContain('c.ts');
    expect(stdout).not.toMatch(/[ab]\.ts/);
  });
});

it('hands migrate its accepted choices and its wish for no library', async () => {
  const { run, read, write } = sandbox({ [name]: { accept: ['no-value-as-index'] }, 'a.ts': byValue });
  await run('migrate', '--safe-only');
  expect(read('a.ts')).toBe(byValue);
  await run('migrate');
  expect(read('a.ts')).toContain('names[indexOfMax(scores');
  write({ [name]: { accept: ['no-value-as-index'], library: false }, 'a.ts': byValue });
  expect((await run('check', '--format', 'json')).stdout).not.toContain('import {');
  await run('migrate');
  expect(read('a.ts')).not.toContain('import');
});

describe('a faulty config', () => {
  const require = createRequire(import.meta.url);
  const Ajv = createRequire(require.resolve('eslint'))('ajv');
  const isValid = new Ajv().compile(require('../../dist/config.schema.json'));

  it.each([
    [{ rulez: {} }, ':1:2: unknown key "rulez". Did you mean "rules"?'],
    [{ ignorePatterns: [] }, 'Did you mean "ignore"?'],
    [{ colour: 1 }, 'The keys here are preset, rules, ignore,'],
    [{ rules: { 'valid-comparater': 'off' } }, 'unknown rule "valid-comparater". Did you mean "valid-comparator"?'],
    [{ rules: { 'collection-contracts/valid-comparator': 'off' } }, 'Did you mean "valid-comparator"?'],
    [{ rules: { constructor: 'off' } }, 'unknown rule "constructor"'],
    [{ rules: { 'valid-comparator': 'warning' } }, 'not "warning". Did you mean "warn"?'],
    [{ rules: { 'valid-comparator': 2 } }, 'must be one of "off", "warn", "error", or a list, not 2'],
    [{ rules: { 'valid-comparator': [] } }, 'too few entries'],
    [{ rules: { 'valid-comparator': ['warn', { reportTie: true }] } }, 'Did you mean "reportTies"?'],
    [{ rules: { 'valid-comparator': ['warn', { reportTies: 'yes' }] } }, '"reportTies" must be true or false'],
    [{ preset: 'Strict' }, 'Did you mean "strict"?'],
    [{ ignore: 'dist' }, '"ignore" must be a list, not "dist"'],
    [{ overrides: [{ rules: {} }] }, 'entry 1 of "overrides" needs the key "files"'],
    [{ accept: ['no-value-as-indx'] }, 'Did you mean "no-value-as-index"?'],
    [[], 'the config must be an object, not a list'],
  ])('%j is rejected by the command and by the shipped schema', async (config, cause) => {
    const { run } = sandbox({ [name]: config, 'a.ts': badSort });
    expect(await run('check')).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
    expect(isValid(config)).toBe(false);
  });

  it('differs from one that the shipped schema takes', () => {
    expect(
      isValid({ rules: { 'valid-comparator': ['warn', { reportTies: true }] }, overrides: [{ files: ['a'] }] }),
    ).toBe(true);
  });

  it.each([
    [{ [name]: '{\n  "preset": strict }' }, `${name}:2:13: not valid JSON`],
    [{ [name]: '{ "preset": "strict"' }, 'not valid JSON'],
    [{ [name]: '' }, 'it is empty'],
    [{ [name]: '{ "ignore": [], "ignore": [] }' }, '"ignore" is given twice'],
    [{ [name]: {}, 'package.json': { 'collection-contracts': {} } }, 'keep one of the two'],
    [{ 'package.json': '{\n"collection-contracts": { "rule": {} } }' }, 'package.json:2:27: unknown key "rule"'],
  ])('%j stops migrate before it changes anything', async (files, cause) => {
    const { run, read } = sandbox({ ...files, 'a.ts': numericSort });
    expect(await run('migrate')).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
    expect(read('a.ts')).toBe(numericSort);
  });

  it('is never run', async () => {
    const { run, path } = sandbox({ 'config.js': 'require("fs").writeFileSync(__dirname + "/ran", "")' });
    expect((await run('check', '--config', 'config.js')).stderr).toContain('not valid JSON');
    expect(fs.existsSync(path('ran'))).toBe(false);
  });
});

describe('ignore comments', () => {
  const ignore = (rest: string) => `// collection-contracts-ignore ${rest}\n`;
  const problems = async (files, ...args: string[]) => {
    const { code, stdout } = await sandbox(files).run('check', '--format', 'json', ...args);
    const messages = JSON.parse(stdout).flatMap((file) => file.messages);
    return [
      code,
      ...messages
        .filter(({ ruleId }) => ruleId.endsWith('/ignore-comment'))
        .map(({ line, message }) => `${line}: ${message}`),
    ];
  };

  it('silence check and migrate', async () => {
    const source = ignore('no-implicit-sort-order -- ids are ordered as text') + numericSort;
    const { run, read } = sandbox({ 'a.ts': source });
    expect((await run('check', '--report-unused-ignores')).code).toBe(0);
    await run('migrate', '--accept', 'no-implicit-sort-order');
    expect(read('a.ts')).toBe(source);
  });

  it('are reported when they cannot work', async () => {
    expect(await problems({ 'a.ts': ignore('valid-comparator') + badSort })).toEqual([
      1,
      expect.stringContaining('no reason'),
    ]);
    expect(await problems({ 'a.ts': ignore('valid-comparater -- why') })).toEqual([
      0,
      expect.stringContaining('Did you mean "valid-comparator"?'),
    ]);
  });

  it('are reported on request when they silence nothing, if their rule ran', async () => {
    const eslint = '// eslint-disable-next-line no-undef, collection-contracts/valid-comparator\n';
    const files = {
      'a.ts': `${ignore('valid-comparator, no-implicit-sort-order -- why')}${eslint}${badSort}${eslint}export {};`,
    };
    expect(await problems(files)).toEqual([0]);
    expect(await problems(files, '--report-unused-ignores')).toEqual([
      1,
      '1: This comment silences no finding of no-implicit-sort-order.',
      '4: This comment silences no finding of valid-comparator.',
    ]);
    expect(await problems(files, '--report-unused-ignores', '--rule', 'no-lossy-keys')).toEqual([0]);
  });
});
