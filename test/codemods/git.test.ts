import fs from 'node:fs';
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

describe('--since', () => {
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
