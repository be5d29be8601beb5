import fs from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { encode } from '../../rules/compiler/loading/encoding.js';
import { badSort, sandbox, tsconfig } from './sandbox.js';

const repaired =
  "import { by } from 'collection-contracts';\n\nexport const ranked = (xs: { n: number }[]) => xs.sort(by((x) => x.n));\n";
const spread = 'export const top = (xs: number[]) => Math.max(...xs);\n';
const undecided = 'export const f = (xs: { a: number; b: number }[]) => xs.sort((x, y) => x.a - y.b);\n';

describe('migrate', () => {
  it('rewrites, ends with a summary, and changes nothing the second time', async () => {
    const { run, read } = sandbox({ 'a.ts': badSort, 'b.ts': spread, 'c.ts': undecided });
    const first = await run('migrate');
    expect(first.code).toBe(0);
    expect(first.stdout).toMatch(/Repaired\n {2}a\.ts:3 {2}valid-comparator\n[^]*Left for a decision\n {2}c\.ts:1/);
    expect(first.stdout).toMatch(/2 files changed: 1 equivalent, 1 repaired, 1 left for a decision, 0 taken back\.\n/);
    expect([read('a.ts'), read('c.ts')]).toEqual([repaired, undecided]);
    expect((await run('migrate')).stdout).toContain('0 files changed: 0 equivalent, 0 repaired, 1 left');
  });

  it('rewrites a shared empty array in unchecked JavaScript', async () => {
    const grid = (rows: string) =>
      `export function f(n) {\n  const rows = ${rows};\n  rows[0].push(1);\n  return rows;\n}\n`;
    const { run, read } = sandbox({ 'a.mjs': grid('new Array(n).fill([])') });
    expect((await run('migrate', '--accept', 'no-aliased-fill')).stdout).toContain(
      '1 accepted, 0 left for a decision, 0 taken back',
    );
    expect(read('a.mjs')).toBe(grid('Array.from({ length: n }, () => [])'));
  });

  it('says why it leaves a function that runs in a browser page', async () => {
    const text =
      'export const f = (page: { evaluate(run: unknown): void }) => page.evaluate((xs: number[]) => Math.max(...xs));\n';
    const { run, read } = sandbox({ 'a.ts': text });
    expect((await run('migrate')).stdout).toMatch(/run\s+elsewhere\s+as\s+text/);
    expect(read('a.ts')).toBe(text);
  });

  it.each([
    ['no-empty-extremum', 'export const f = (xs: number[]) => Math.max(...xs.filter((x) => x < 9));\n'],
    ['no-nan-blind-extremum', 'export const f = (xs: { n?: number }[]) => Math.max(0, ...xs.map((x) => x.n!));\n'],
  ])('does not hide a finding of %s behind an equivalent rewrite', async (rule, text) => {
    const { run, read } = sandbox({ 'a.ts': text });
    expect((await run('migrate')).stdout).toContain(`would hide the finding of ${rule}`);
    expect(read('a.ts')).toBe(text);
  });

  it('leaves repairs out with --safe-only, and other rules with --rule', async () => {
    const { run, read, write } = sandbox({ 'a.ts': badSort, 'b.ts': spread });
    expect((await run('migrate', '--safe-only')).stdout).toContain('1 equivalent, 0 repaired, 1 left');
    expect(read('a.ts')).toBe(badSort);
    write({ 'b.ts': spread });
    await run('migrate', '--rule', 'valid-comparator');
    expect([read('a.ts'), read('b.ts')]).toEqual([repaired, spread]);
  });

  it('prints with --dry-run a diff that git applies', async () => {
    const crlf = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    const { run, read, write, git, commit } = sandbox({ 'a b.ts': crlf(badSort), 'c.ts': badSort.trimEnd() });
    commit();
    const { stdout } = await run('migrate', '--dry-run');
    expect(git('status', '--porcelain')).toBe('');
    write({ patch: stdout });
    git('apply', 'patch');
    expect([read('a b.ts'), read('c.ts')]).toEqual([crlf(repaired), repaired.trimEnd()]);
  });

  it('renumbers the lines that a message names', async () => {
    const loop =
      'export function drop(xs: number[]) {\n  for (let i = 0; i < xs.length; i++) {\n    if (xs[i] < 0) xs.splice(i, 1);\n  }\n}\n';
    const { run } = sandbox({ 'a.ts': badSort + loop });
    expect((await run('check')).stdout).toContain('the loop on line 3');
    expect((await run('migrate')).stdout).toContain('the loop on line 5');
  });

  it('respects eslint-disable comments', async () => {
    const text = `// eslint-disable-next-line collection-contracts/valid-comparator -- ties are meant to swap\n${badSort}`;
    const { run, read } = sandbox({ 'a.ts': text });
    expect((await run('migrate')).stdout).toContain('0 repaired, 0 left');
    expect(read('a.ts')).toBe(text);
  });

  it('says why a script is left, and uses require in CommonJS', async () => {
    const script =
      '/** @param {{ n: number }[]} xs */\nfunction rank(xs) { return xs.sort((a, b) => (a.n <= b.n ? -1 : 1)); }\n';
    const header = "#!/usr/bin/env node\n'use strict';\n";
    const { run, read } = sandbox({ 'page.js': script, 'tool.js': `${header}${script}exports.rank = rank;\n` });
    expect((await run('migrate')).stdout).toContain('this file is a script that cannot import');
    expect(read('page.js')).toBe(script);
    expect(read('tool.js')).toContain(`${header}const { by } = require('collection-contracts');\n\n/** @param`);
  });

  it('leaves files that do not parse or have a broken tsconfig, and migrates the rest', async () => {
    const { run, read } = sandbox({
      'a.ts': badSort,
      'torn.ts': `${badSort}(`,
      'p/tsconfig.json': '{',
      'p/b.ts': badSort,
    });
    const { code, stderr } = await run('migrate', '.', 'gone.ts');
    expect([code, stderr.trim().split('\n').length]).toEqual([2, 3]);
    expect([read('a.ts'), read('torn.ts'), read('p/b.ts')]).toEqual([repaired, `${badSort}(`, badSort]);
  });

  it.each([
    ['a reference', { references: [{ path: '../core' }] }, {}, ['core']],
    ['paths', {}, { paths: { core: ['../core/src/index.ts'] } }, []],
  ])('takes back a rewrite that breaks a project which uses it through %s', async (_, rest, options, paths) => {
    const comparator = (name: string) =>
      `export const ${name} = (a: number, b: number) => (a > b ? 1 : 0);\n[2, 1].sort(${name});\n`;
    const { run, read, path } = sandbox({
      'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'app' }] },
      'core/package.json': { name: 'core', types: 'dist/index.d.ts' },
      'core/tsconfig.json': tsconfig({ composite: true, outDir: 'dist', rootDir: 'src' }),
      'core/src/index.ts': comparator('used'),
      'core/src/other.ts': comparator('unused'),
      'app/tsconfig.json': tsconfig(options, rest),
      'app/a.ts': "import { used } from 'core';\nexport const bit: 0 | 1 = used(1, 2);",
      'node_modules/.keep': '',
    });
    fs.symlinkSync('../core', path('node_modules/core'));
    expect((await run('migrate', ...paths)).stdout).toMatch(
      /error to \.\.\/\.\.\/app\/a\.ts[^]*1 repaired, 0 left for a decision, 1 taken back/,
    );
    expect(read('core/src/index.ts')).toBe(comparator('used'));
    expect(read('core/src/other.ts')).not.toBe(comparator('unused'));
  });

  it('names the install command of each workspace that needs one', async () => {
    const { run } = sandbox({
      'package.json': { name: 'root' },
      'pnpm-workspace.yaml': '',
      "it's new/package.json": { name: 'new' },
      "it's new/a.ts": badSort,
      'dev/package.json': { name: 'dev', devDependencies: { 'collection-contracts': '*' } },
      'dev/node_modules/collection-contracts/.keep': '',
      'dev/a.ts': badSort,
      'ready/package.json': { name: 'ready', dependencies: { 'collection-contracts': '*' } },
      'ready/node_modules/collection-contracts/.keep': '',
      'ready/a.ts': badSort,
      'untouched/package.json': { name: 'untouched' },
      'untouched/a.ts': undecided,
    });
    expect((await run('migrate')).stdout.split('\n').filter((line) => line.includes('pnpm'))).toEqual([
      '  cd dev && pnpm add --save-prod collection-contracts  # only a development dependency',
      String.raw`  cd 'it'\''s new' && pnpm add collection-contracts  # not installed`,
    ]);
  });

  it('writes a report with each repair and each decision', async () => {
    const { run, read } = sandbox({
      'tsconfig.json': tsconfig(),
      '<b>`a`.ts': badSort,
      'c.ts': undecided,
      'd.ts': spread,
    });
    await run('migrate', '--report', 'out/report.md');
    const report = read('out/report.md');
    expect(report).toMatch(
      /## Repaired\n[^#]*- `` <b>`a`\.ts:3 `` \(`valid-comparator`\): .*when a\.n === b\.n.*\n {2}- Rewrite: /,
    );
    expect(report).toMatch(/## Left for a decision\n[^#]*- \[ \] `c\.ts:1`.*\n {2}- Option: .*\n {2}- Option: /);
    expect(report).toContain('`npm install collection-contracts`');
  });
});

describe('bytes', () => {
  const around = (code: string) => `// é 😀\r\n\r\n${code}// mixed\n// ends\r\n`;
  const expected = around(repaired.replace('\n\n', '\r\n\r\n'));

  it.each(['utf-8', 'utf-8-bom', 'utf-16le', 'utf-16be'] as const)('are kept in %s', async (encoding) => {
    const { run, path } = sandbox({ 'a.ts': encode(around(badSort), encoding) });
    await run('migrate');
    const bytes = fs.readFileSync(path('a.ts'));
    const text = new TextDecoder(encoding.replace('-bom', ''), { ignoreBOM: true }).decode(bytes);
    expect(text).toBe((encoding === 'utf-8' ? '' : '\uFEFF') + expected);
  });

  it.each([
    ['another code page', Buffer.from(`// é\n${badSort}`, 'latin1')],
    ['without a byte-order mark', Buffer.from(badSort, 'utf16le')],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x3b, 0, 0, 0])],
  ])('are left alone, and the encoding named: %s', async (name, bytes) => {
    const { run, path } = sandbox({ 'a.ts': bytes });
    expect(await run('migrate')).toMatchObject({ code: 2, stderr: expect.stringMatching(`^error a.ts: .*${name}`) });
    expect(fs.readFileSync(path('a.ts'))).toEqual(bytes);
  });
});

describe('writing', () => {
  it('keeps the mode, symbolic links and hard links', async () => {
    const { run, read, path } = sandbox({ 'real/a.ts': badSort, 'src/b.ts': badSort });
    fs.chmodSync(path('real/a.ts'), 0o751);
    fs.symlinkSync('../real/a.ts', path('src/a.ts'));
    fs.linkSync(path('src/b.ts'), path('src/c.ts'));
    expect((await run('migrate', 'src')).code).toBe(0);
    expect([read('real/a.ts'), read('src/b.ts'), read('src/c.ts')]).toEqual([repaired, repaired, repaired]);
    expect(fs.lstatSync(path('src/a.ts')).isSymbolicLink()).toBe(true);
    expect(fs.statSync(path('real/a.ts')).mode & 0o777).toBe(0o751);
    expect(fs.statSync(path('src/b.ts')).nlink).toBe(2);
    expect(fs.readdirSync(path('src'))).toEqual(['a.ts', 'b.ts', 'c.ts']);
  });

  /** Runs `action` when the first new file has been written but is not yet in place. */
  function duringFirstWrite(action: () => void) {
    const spy = vi.spyOn(fs, 'fsyncSync').mockImplementationOnce(action);
    onTestFinished(() => spy.mockRestore());
  }

  it('leaves a file whole when the disk is full, and goes on', async () => {
    const { run, read, root } = sandbox({ 'a.ts': badSort, 'b.ts': badSort });
    duringFirstWrite(() => {
      throw new Error('ENOSPC: no space left on device, fsync');
    });
    const { code, stdout, stderr } = await run('migrate');
    expect([code, stderr]).toEqual([2, 'error a.ts: not written: ENOSPC: no space left on device\n']);
    expect(stdout).toContain('1 file changed: 0 equivalent, 1 repaired');
    expect([read('a.ts'), read('b.ts'), fs.readdirSync(root)]).toEqual([badSort, repaired, ['a.ts', 'b.ts']]);
  });

  it('does not overwrite what someone else saved meanwhile', async () => {
    const { run, read, write } = sandbox({ 'a.ts': badSort });
    duringFirstWrite(() => write({ 'a.ts': '// theirs' }));
    expect(await run('migrate')).toMatchObject({ code: 2, stderr: expect.stringContaining('changed by someone else') });
    expect(read('a.ts')).toBe('// theirs');
  });

  it('leaves a read-only file', async () => {
    const { run, read, path } = sandbox({ 'a.ts': badSort });
    fs.chmodSync(path('a.ts'), 0o444);
    expect((await run('migrate')).stderr).toBe('error a.ts: not written: it is read-only\n');
    expect(read('a.ts')).toBe(badSort);
  });
});
