import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { badSort, goodSort, sandbox, tsconfig } from './sandbox.js';

const sorter = "import { values } from './values';\nexport const sorted = values.sort();\n";
const valuesOf = (type: string) => `export declare const values: ${type}[];\n`;

describe('--staged', () => {
  it('reads the index, not the work tree', async () => {
    const { findings, commit, git, write, path } = sandbox({
      'old.ts': badSort,
      'a.ts': '',
      'b.ts': '',
      'gone.ts': badSort,
    });
    commit();
    expect(await findings('--staged')).toEqual([]);
    write({ 'a.ts': badSort, 'b.ts': goodSort, 'new dir/é.ts': badSort });
    fs.rmSync(path('gone.ts'));
    git('add', '.');
    write({ 'a.ts': goodSort, 'b.ts': badSort, 'untracked.ts': badSort });
    fs.rmSync(path('new dir'), { recursive: true });
    expect(await findings('--staged')).toEqual(['a.ts:1', 'new dir/é.ts:1']);
    expect(await findings('--staged', 'new dir')).toEqual(['new dir/é.ts:1']);
  });

  it('works from a subfolder in the environment of a hook', async () => {
    const { runWith, git, path } = sandbox({ 'web/a.ts': badSort, 'other/b.ts': badSort });
    git('init', '-q');
    git('add', '.');
    vi.stubEnv('GIT_DIR', path('.git'));
    vi.stubEnv('GIT_INDEX_FILE', '.git/index');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await runWith({ cwd: 'web' }, 'check', '--staged')).stdout).toMatch(/^a\.ts:1:[^]*1 file checked/);
  });

  it('sees imported files as they are in the index, before the first commit too', async () => {
    const { findings, git, write } = sandbox({
      'tsconfig.json': tsconfig(),
      'a.ts': sorter,
      'values.ts': valuesOf('number'),
    });
    git('init', '-q');
    git('add', '.');
    write({ 'values.ts': valuesOf('string') });
    expect(await findings()).toEqual([]);
    expect(await findings('--staged')).toEqual(['a.ts:2']);
  });
});

describe('--staged, for files that the commit does not hold', () => {
  const oldFinding = 'export const old = [10, 9].sort();\n';

  it.each([
    ['a direct import', "export { values } from './values';", "import { values } from './values';"],
    ['export *', "export * from './values';", "import { values } from './middle';"],
    [
      'another name',
      "import { values as v } from './values';\nconst all = v;\nexport default all;",
      "import values from './middle';",
    ],
    [
      'a namespace',
      "import * as data from './values';\nexport { data };",
      "import { data } from './middle';\nconst { values } = data;",
    ],
    [
      'an import type',
      "export type List = typeof import('./values').values;",
      "import type { List } from './middle';\ndeclare const values: List;",
    ],
    [
      'what a function returns',
      "import { values as v } from './values';\nexport function load() { const all = v; return all; }",
      "import { load } from './middle';\nconst values = load();",
    ],
    [
      'a class',
      "import { values as v } from './values';\nexport class Shelf { all = v; }",
      "import type { Shelf } from './middle';\ndeclare const values: Shelf['all'];",
    ],
    ['a global', "import { values as v } from './values';\ndeclare global { const values: typeof v }", ''],
  ])('reports what a change causes through %s, and nothing old', async (_, middle, imports) => {
    const { findings, commit, git, write } = sandbox({
      'tsconfig.json': tsconfig(),
      'values.ts': valuesOf('string'),
      'middle.ts': middle,
      'user.ts': `export const sorted = () => values.sort();\n${oldFinding}${imports}`,
    });
    commit();
    write({ 'values.ts': valuesOf('number') });
    git('add', '.');
    expect(await findings('--staged')).toEqual(['user.ts:1']);
    expect(await findings('--staged', '--since', 'HEAD')).toEqual(['user.ts:1']);
  });

  it("follows a function's body to its callers, and no further than their results go", async () => {
    const order = (body: string) =>
      `const sign = (a: number, b: number): number => ${body};\nexport function order(a: number, b: number): number { return sign(a, b); }`;
    const { run, commit, git, write } = sandbox({
      'order.ts': order('a - b'),
      'index.ts': "export * from './order';",
      'caller.ts':
        "import { order } from './index';\nexport function show(xs: number[]) {\n  console.log(xs.sort(order));\n}",
      'far.ts': "import { show } from './caller';\nshow([]);",
    });
    commit();
    write({ 'order.ts': order('(a > b ? 1 : 0)') });
    git('add', '.');
    expect((await run('check', '--staged')).stdout).toMatch(/^caller\.ts:3[^]*; 2 files checked/);
  });

  it.each([
    ['JSON', 'values.json', '["a"]', '[10, 9]', "import values from './values.json';"],
    [
      'JSDoc',
      'values.js',
      '/** @type {string[]} */\nexport const values = [];',
      '/** @type {number[]} */\nexport const values = [];',
      "import { values } from './values';",
    ],
    [
      'CommonJS',
      'values.cjs',
      "exports.values = ['a'];",
      'exports.values = [10, 9];',
      "import { values } from './values.cjs';",
    ],
    [
      'a component',
      'A.vue',
      "<script>export const values = ['a'];</script>",
      '<script>export const values = [10, 9];</script>',
      "import { values } from './A.vue';",
    ],
  ])('follows a change in %s', async (_, name, before, after, imports) => {
    const { findings, commit, git, write } = sandbox({
      [name]: before,
      'user.ts': `${imports}\nexport const sorted = values.sort();`,
    });
    commit();
    write({ [name]: after, 'deep.ts': `export const a = ${'[\n'.repeat(20_000)}${']\n'.repeat(20_000)};` });
    git('add', '.');
    expect(await findings('--staged')).toEqual(['user.ts:2']);
  });

  it('follows a declaration file, and leaves alone the files that use nothing that changed', async () => {
    const other = 'export declare const other: string;\n';
    const { run, commit, git, write } = sandbox({
      'values.d.ts': valuesOf('string') + other,
      'a.ts': sorter,
      'b.ts': "import { other } from './values';\nexport const b = other;",
    });
    commit();
    write({ 'values.d.ts': valuesOf('number') + other });
    git('add', '.');
    expect((await run('check', '--staged')).stdout).toMatch(/^a\.ts:2[^]*1 file checked/);
  });
});

describe('--staged --since HEAD', () => {
  const hook = ['--staged', '--since', 'HEAD'];

  it('works for the first commit', async () => {
    const { run, findings, git, write } = sandbox({ 'a.ts': goodSort });
    git('init', '-q');
    git('add', '.');
    expect((await run('check', ...hook)).code).toBe(0);
    write({ 'b.ts': badSort });
    git('add', '.');
    expect(await findings(...hook)).toEqual(['b.ts:1']);
  });

  it('lets a merge pass with the findings of either parent, but not with one that it causes', async () => {
    const { findings, commit, git, write } = sandbox({ 'values.ts': valuesOf('string'), 'both.ts': badSort });
    commit();
    git('switch', '-qc', 'other');
    write({ 'theirs.ts': badSort, 'user.ts': sorter });
    commit();
    git('switch', '-q', 'main');
    write({ 'values.ts': valuesOf('number') });
    commit();
    git('merge', '-q', '--no-commit', 'other');
    write({ 'both.ts': badSort + badSort.replace('ranked', 'copy') });
    git('add', '.');
    expect(await findings(...hook)).toEqual(['both.ts:2', 'user.ts:2']);
  });
});

describe('--since', () => {
  it('knows a move that is not staged, and a copy beside it', async () => {
    const { findings, commit, write, path } = sandbox({ 'a.ts': badSort, 'b.ts': 'export const b = 1;' });
    commit();
    for (const name of ['a.ts', 'b.ts']) fs.rmSync(path(name));
    write({ 'src/moved.ts': badSort.replace(' ? ', '\n  ? '), 'src/copy.ts': badSort.replace('ranked', 'copy') });
    expect(await findings('--since', 'HEAD')).toEqual(['src/copy.ts:1']);
  });

  it('compares a submodule with the commit that was recorded for it', async () => {
    const library = sandbox({ 'old.ts': badSort });
    library.commit();
    const { findings, runWith, commit, git, write } = sandbox({ 'a.ts': goodSort });
    commit();
    git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', library.root, 'sub');
    commit();
    write({ 'sub/committed.ts': badSort });
    git('-C', 'sub', 'add', '.');
    git('-C', 'sub', 'commit', '-qm', 'More');
    write({ 'sub/old.ts': `\n${badSort}`, 'sub/new.ts': badSort });
    expect(await findings('--since', 'HEAD')).toEqual(['sub/committed.ts:1', 'sub/new.ts:1']);
    expect((await runWith({ cwd: 'sub' }, 'check', '--since', 'HEAD')).stdout).toMatch(/^new\.ts:1[^]*\n1 error, /);
  });

  it('says how to deepen a shallow clone that lacks the branch point', async () => {
    const origin = sandbox({ 'a.ts': badSort });
    origin.commit();
    origin.git('switch', '-qc', 'feature');
    origin.write({ 'b.ts': goodSort });
    origin.commit();
    const { run, git } = sandbox({});
    git('clone', '-q', '--depth=1', '--no-single-branch', pathToFileURL(origin.root).href, '.');
    expect(await run('check', '--since', 'origin/main')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('git fetch --deepen'),
    });
    git('fetch', '-q', '--deepen=100');
    expect((await run('check', '--since', 'origin/main')).code).toBe(0);
  });

  it('hides old findings, though they moved, were reformatted or their file was renamed', async () => {
    const { findings, commit, git, write, run } = sandbox({ 'a.ts': badSort, 'b.ts': `// b\n${badSort}` });
    commit();
    git('mv', 'b.ts', 'c.ts');
    write({ 'a.ts': `\n\n${badSort.replace(' ? ', '\n  ? ')}` });
    expect(await findings()).toHaveLength(2);
    expect((await run('check', '--since', 'main')).code).toBe(0);
  });

  it('reports a copy of an old finding, a new file, and what a change elsewhere caused', async () => {
    const { findings, commit, write } = sandbox({ 'a.ts': badSort, 'b.ts': sorter, 'values.ts': valuesOf('string') });
    commit();
    write({ 'a.ts': badSort.replace('ranked', 'copy') + badSort, 'new.ts': badSort, 'values.ts': valuesOf('number') });
    expect(await findings('--since', 'HEAD')).toEqual(['a.ts:1', 'b.ts:2', 'new.ts:1']);
  });

  it('compares with the point where the branch began', async () => {
    const { findings, commit, git, write } = sandbox({ 'a.ts': badSort });
    commit();
    git('branch', 'feature');
    write({ 'a.ts': goodSort });
    git('commit', '-qam', 'Fix');
    git('switch', '-q', 'feature');
    expect(await findings('--since', 'main')).toEqual([]);
  });

  it('combines with --staged, and names an unknown ref', async () => {
    const { findings, commit, git, write, run } = sandbox({ 'a.ts': badSort });
    commit();
    write({ 'a.ts': badSort + badSort.replace('ranked', 'copy') });
    git('add', '.');
    expect(await findings('--staged', '--since', 'HEAD')).toEqual(['a.ts:2']);
    expect(await run('check', '--since=--output=x')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('git knows no commit "--output=x"'),
    });
  });
});
