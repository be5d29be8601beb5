import fs from 'node:fs';
import { expect, it } from 'vitest';
import { badSort, sandbox } from './sandbox.js';

const installed = { 'node_modules/collection-contracts/package.json': { name: 'collection-contracts' } };
const command = 'npx --no-install collection-contracts check --staged --since HEAD --cache';

function repository(files) {
  const box = sandbox(files);
  box.git('init', '-q');
  const snapshot = () =>
    Object.fromEntries(
      (fs.readdirSync(box.root, { recursive: true }) as string[])
        .filter((name) => fs.statSync(box.path(name)).isFile() && !name.includes('.cache'))
        .map((name) => [name, box.read(name)]),
    );
  return { ...box, snapshot };
}

it('sets up the config, the hook and the baseline, and a second run changes nothing', async () => {
  const { run, read, path, write, snapshot, findings } = repository({ ...installed, 'a.ts': badSort });
  expect(await run('init')).toMatchObject({ code: 0, stdout: expect.stringContaining('with 1 finding') });
  expect(JSON.parse(read('collection-contracts.config.json')).$schema).toBe(
    './node_modules/collection-contracts/dist/config.schema.json',
  );
  expect(read('.git/hooks/pre-commit')).toContain(`#!/bin/sh\n${command}`);
  fs.accessSync(path('.git/hooks/pre-commit'), fs.constants.X_OK);
  write({ 'b.ts': badSort });
  const before = snapshot();
  expect((await run('init')).stdout.match(/kept/g)).toHaveLength(3);
  expect(snapshot()).toEqual(before);
  expect(await findings()).toEqual(['b.ts:1']);
});

it.each(['.git/hooks/pre-commit', '.husky/pre-commit', 'lefthook.yml', '.pre-commit-config.yaml'])(
  'overwrites nothing, and says what to add to %s',
  async (hook) => {
    const { run, snapshot } = repository({
      ...installed,
      [hook]: 'npm test\n',
      '.gitattributes': '* text=auto\n',
      'package.json': { 'collection-contracts': {} },
      'a.ts': badSort,
    });
    const before = snapshot();
    const { stdout } = await run('init');
    expect(snapshot()).toEqual({ ...before, 'collection-contracts.baseline.jsonl': expect.any(String) });
    expect(stdout).toContain(`left ${hook} as it is`);
    expect(stdout).toContain(command);
  },
);

it("puts the hook where Husky or git looks, and enters the project's folder", async () => {
  const husky = repository({ ...installed, '.husky/_/h': '', "it's web/a.ts": '' });
  await husky.runWith({ cwd: "it's web" }, 'init', '--no-baseline');
  expect(husky.read('.husky/pre-commit')).toContain(String.raw`(cd './it'\''s web' && ${command}`);
  const own = repository(installed);
  own.git('config', 'core.hooksPath', 'hooks');
  await own.run('init', '--no-baseline');
  expect(own.read('hooks/pre-commit')).toContain(command);
});

it('writes no hook that would fail or that other repositories share', async () => {
  const bare = repository({});
  expect((await bare.run('init', '--no-baseline')).stdout).toContain('install collection-contracts in this project');
  expect(fs.existsSync(bare.path('.git/hooks/pre-commit'))).toBe(false);
  const shared = sandbox({});
  const { run, git } = repository(installed);
  git('config', 'core.hooksPath', shared.root);
  expect((await run('init', '--no-baseline')).stdout).toContain('other repositories may share');
  expect(fs.readdirSync(shared.root)).toEqual([]);
  expect((await shared.run('init')).stdout).toContain('not a git repository');
});
