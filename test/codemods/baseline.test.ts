import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { badSort, goodSort, numericSort, sandbox } from './sandbox.js';

const name = 'collection-contracts.baseline.jsonl';
const header = '{"format":"collection-contracts baseline","version":1}\n';
const named = (other: string) => badSort.replace('ranked', other);

async function recorded(files) {
  const box = sandbox(files);
  expect((await box.run('check', '--update-baseline')).code).toBe(0);
  return box;
}

it('reads, and writes again, a baseline of version 1', async () => {
  // Never edit the fixture: all later releases must read it.
  const stored = fs.readFileSync(new URL('fixtures/baseline-1.jsonl', import.meta.url), 'utf8');
  const files = {
    'src/a "é".ts':
      `export class Shelf {\n  order(xs: number[]) {\n    return [xs.sort(), xs.sort()];\n  }\n}\n`.replaceAll(
        'xs.sort()',
        '[...xs].sort()',
      ),
    'b.js': "export const f = (xs) => xs.sort((a, b) => (a['n'] > b['n'] + 0.5 ? 1 : 0));\n",
  };
  const { run, read, findings } = sandbox({ ...files, [name]: stored });
  expect(await findings('--no-baseline')).toHaveLength(3);
  expect(await findings()).toEqual([]);
  await run('check', '--update-baseline');
  expect(read(name)).toBe(stored);
});

describe('a recorded finding', () => {
  it('is hidden without a flag, from any folder, until --no-baseline', async () => {
    const { run, runWith } = await recorded({ 'src/a.ts': badSort });
    expect(await run('check')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('The baseline hides 1 finding'),
    });
    expect((await runWith({ cwd: 'src' }, 'check')).code).toBe(0);
    expect((await run('check', '--no-baseline')).code).toBe(1);
  });

  it('stays hidden when it moves or is reformatted, or its function or file is renamed', async () => {
    const source = "export const f = (xs: any[]) => xs.sort((a, b) => a['n'] > b['n'] + .50 ? 1 : 0)";
    const { findings, write, path } = await recorded({ 'a.ts': source, 'b.ts': badSort });
    write({
      'a.ts':
        '\r\nexport const g = (xs: any[]) =>\r\n  xs.sort(\r\n    (a, b,) => (a["n"] > /* why */ b["n"] + 0.5 ? 1 : 0),\r\n  );\r\n',
    });
    fs.renameSync(path('b.ts'), path('c.ts'));
    expect(await findings('--no-baseline')).toHaveLength(2);
    expect(await findings()).toEqual([]);
  });

  it('does not hide its copies', async () => {
    const { findings, write } = await recorded({ 'a.ts': badSort });
    write({ 'a.ts': named('copy') + badSort, 'b.ts': badSort });
    expect(await findings()).toEqual(['a.ts:1', 'b.ts:1']);
  });

  it('does not hide the same mistake with other data', async () => {
    const source = 'export const f = (xs: number[], ys: number[]) => xs.sort();';
    const { findings, write } = await recorded({ 'a.ts': source });
    write({ 'a.ts': source.replace('xs.sort', 'ys.sort') });
    expect(await findings()).toEqual(['a.ts:1']);
  });

  it('does not hide a copy that --since would show', async () => {
    const sort = '  f([...xs].sort());\n';
    const { findings, write, commit } = await recorded({
      'a.ts': `export function f(xs: number[]) {\n  f([]);\n${sort}}`,
    });
    commit();
    write({ 'a.ts': `export function f(xs: number[]) {\n${sort}  f([]);\n${sort}}` });
    expect(await findings('--since', 'HEAD')).toEqual(['a.ts:2']);
  });

  it('is pointed out once it is fixed', async () => {
    const { run, write } = await recorded({ 'a.ts': badSort });
    write({ 'a.ts': goodSort });
    expect(await run('check')).toMatchObject({ code: 0, stdout: expect.stringContaining('run --update-baseline') });
  });
});

describe('--update-baseline', () => {
  it('keeps what the run did not look at, and drops what is gone', async () => {
    const { run, read, write, path } = await recorded({
      'a.ts': badSort + numericSort,
      'b.ts': badSort,
      'c.ts': badSort,
      'd.ts': badSort,
    });
    const entries = () =>
      read(name)
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => JSON.parse(line))
        .map(({ file, rule }) => `${file} ${rule}`);
    write({ 'a.ts': '', 'b.ts': '', 'c.ts': 'let = = ;' });
    fs.rmSync(path('d.ts'));
    expect((await run('check', '--update-baseline', '--rule', 'valid-comparator', 'a.ts', 'c.ts')).code).toBe(2);
    expect(entries()).toEqual(['a.ts no-implicit-sort-order', 'b.ts valid-comparator', 'c.ts valid-comparator']);
  });

  it('replaces the file in one step, and leaves nothing beside it', async () => {
    const { run, write, path, root, read } = await recorded({ 'a.ts': badSort });
    const before = read(name);
    const reader = fs.openSync(path(name), 'r');
    write({ 'a.ts': goodSort });
    await run('check', '--update-baseline');
    expect([fs.readFileSync(reader, 'utf8'), read(name)]).toEqual([before, header]);
    fs.closeSync(reader);
    expect(fs.readdirSync(root)).toEqual(['a.ts', name]);
  });

  it('gives a file that two branches can change', async () => {
    const { run, write, git, commit, findings } = sandbox({ 'a.ts': badSort, 'b.ts': badSort });
    git('init', '-q', '-b', 'main');
    await run('init', '--no-hook');
    commit();
    git('branch', 'other');
    for (const [branch, files] of [
      ['other', { 'a.ts': goodSort, 'c.ts': badSort }],
      ['main', { 'b.ts': goodSort, 'd.ts': badSort }],
    ] as const) {
      git('switch', '-q', branch);
      write(files);
      await run('check', '--update-baseline');
      commit();
    }
    git('merge', '-q', '--no-edit', 'other');
    expect(await findings('--no-baseline')).toEqual(['c.ts:1', 'd.ts:1']);
    expect((await run('check')).code).toBe(0);
  });
});

it('reads a line that a merge repeated once, and takes a byte-order mark and CRLF', async () => {
  const { read, write, findings } = await recorded({ 'a.ts': badSort });
  write({ [name]: `\uFEFF${read(name).repeat(2).replaceAll('\n', '\r\n')}`, 'a.ts': badSort + named('copy') });
  expect(await findings()).toEqual(['a.ts:2']);
});

it.each([
  ['', 'it is empty'],
  [`${header}{"file":"a","rule":"b","scope":"","code":"c","copy":null}`, ':2: the baseline is damaged'],
  ['{"findings":[]}', ':1: the baseline is damaged: it does not begin with its header'],
  [`${header}{"file":"a.ts","ru`, ':2: the baseline is damaged'],
  [`${header}null\n`, ':2: the baseline is damaged'],
  [`${header}<<<<<<< HEAD\n`, ':2: the baseline has a merge conflict'],
  [`${header.replace('1', '2')}anything`, 'has version 2, and this release reads version 1'],
])('refuses the baseline %j, and leaves it as it is', async (text, cause) => {
  const { run, read } = sandbox({ [name]: text, 'a.ts': badSort });
  for (const args of [['check'], ['check', '--update-baseline'], ['init']]) {
    expect(await run(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  }
  expect(read(name)).toBe(text);
});

it('matches a name however its accents are spelled, as the patterns of a config do', async () => {
  const [composed, parted] = ['\u00e9.ts', 'e\u0301.ts'];
  const { read } = await recorded({ [parted]: badSort });
  expect(read(name)).toContain(composed);
  const config = { ignore: [`old/${parted}`] };
  const files = { [name]: read(name), [composed]: badSort, [`old/${composed}`]: badSort };
  expect(await sandbox({ ...files, 'collection-contracts.config.json': config }).findings()).toEqual([]);
});
