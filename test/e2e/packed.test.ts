import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { badSort, goodSort, tsconfig, writeFiles } from '../codemods/sandbox.js';
import { testFivePatterns, tools } from './five-patterns.js';
import { checkout, installInto, megabytesIn, run, succeed, temporaryFolder } from './installed-package.js';

const folder = temporaryFolder();
const project = path.join(folder, 'app');
const command = path.join(project, 'node_modules/.bin/collection-contracts');
const { version } = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));
const tarball = path.join(folder, `collection-contracts-${version}.tgz`);

beforeAll(() => {
  succeed(checkout, 'npm', 'pack', '--pack-destination', folder);
  installInto(project, tarball, [...tools, 'lint-staged']);
}, 600_000);
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

testFivePatterns(project);

describe('the package', () => {
  const evaluate = (code: string, ...flags: string[]) => {
    const { stdout, stderr } = run(project, 'node', [
      ...flags,
      '--input-type=commonjs',
      '-e',
      `(async () => console.log(JSON.stringify(${code})))()`,
    ]);
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  };

  it('passes publint and attw', () => {
    expect(succeed(checkout, 'npx', 'publint', '--strict', tarball)).toContain('All good');
    const entries = ['codemods/all', 'codemods/valid-comparator'];
    expect(succeed(checkout, 'npx', 'attw', tarball, '--include-entrypoints', ...entries)).toContain(
      'No problems found',
    );
  });

  it('is one package of at most 20 MB that asks nothing of its neighbours, with the notices of what it bundles', () => {
    const installed = path.join(project, 'node_modules/collection-contracts');
    const read = (name: string) => fs.readFileSync(path.join(installed, name), 'utf8');
    const kinds = Object.keys(JSON.parse(read('package.json'))).filter((key) => /dependencies/i.test(key));
    expect(kinds).toEqual(['devDependencies']);
    expect(megabytesIn(installed)).toBeLessThan(20);
    expect(read('dist/typescript/LICENSE.txt')).toContain('Apache License');
    expect(read('dist/tools/THIRD-PARTY-NOTICES.txt')).toContain('== @typescript-eslint/utils ');
  });

  it('gives require and import one copy of the library, and loads no tool with it', () => {
    const code = `[
      require('collection-contracts').SortedMap === (await import('collection-contracts')).SortedMap,
      Object.keys(require('collection-contracts/testing')).length > 0,
      Object.keys(require.cache).filter((file) => !file.includes('/collection-contracts/dist/lib/')),
    ]`;
    expect(evaluate(code)).toEqual([true, true, []]);
  });

  it('can be required by a loader that knows no ES modules', () => {
    const code =
      "[require('collection-contracts').max([1, 3, 2]), Object.keys(require('collection-contracts/testing')).length > 0]";
    expect(evaluate(code, '--no-experimental-require-module')).toEqual([3, true]);
  });

  it('gives require and import the same plugin, with the version of the package', () => {
    const code = `await import('collection-contracts/eslint').then(({ default: plugin, configs }) => [
      plugin === require('collection-contracts/eslint'),
      plugin === configs.strict.plugins['collection-contracts'],
      plugin.meta.version,
    ])`;
    expect(evaluate(code)).toEqual([true, true, version]);
    expect(succeed(project, command, '--version')).toBe(`${version}\n`);
  });

  it('has a transform for each family and each rule with a rewrite, and a doc for each rule', () => {
    const code = `Object.entries(require('collection-contracts/eslint').rules)
      .flatMap(([name, { meta }]) => [meta.docs.family, ...(meta.hasSuggestions ? [name] : [])])
      .map((name) => typeof require('collection-contracts/codemods/' + name))`;
    expect(new Set(evaluate(code))).toEqual(new Set(['function']));
    const names: string[] = evaluate("Object.keys(require('collection-contracts/eslint').rules)");
    const docs = succeed(project, command, 'explain', ...names);
    for (const name of names) expect(docs).toContain(`# ${name}\n`);
  });

  it('keeps Babel away from TypeScript and from the engine under jscodeshift', () => {
    const cache = path.join(folder, 'babel-cache.json');
    writeFiles(project, { 'babel/a.ts': badSort });
    const args = ['jscodeshift', '-t', 'node_modules/collection-contracts/dist/codemods/comparator.cjs', 'babel'];
    expect(run(project, 'npx', args, { BABEL_CACHE_PATH: cache }).stdout).toContain('1 ok');
    const compiled = Object.keys(JSON.parse(fs.readFileSync(cache, 'utf8'))).join();
    expect(compiled).toContain('comparator.cjs');
    expect(compiled).not.toMatch(/typescript\.js|tools\/engine\.cjs/);
  });

  it.each([
    ['node16', { module: 'node16' }],
    ['bundler', { module: 'preserve' }],
    ['node10', { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' }],
  ])('has one set of types, which compiles with the libraries of ES2018, under %s', (name, options) => {
    writeFiles(path.join(project, name), {
      'tsconfig.json': tsconfig({ ...options, target: 'es2018', lib: ['es2018'], noEmit: true }),
      'a.cts': "import { Queue } from 'collection-contracts';\nexport const queue = new Queue<number>();",
      'b.mts':
        "import type { Queue } from 'collection-contracts';\nimport { queue } from './a.cjs';\nexport const same: Queue<number> = queue;",
    });
    expect(succeed(project, 'npx', 'tsc', '-p', name)).toBe('');
  });
});

describe('the command', () => {
  it('gives the same results on several threads as on one', () => {
    const monorepo = path.join(project, 'monorepo');
    for (const name of ['a', 'b', 'c', 'd']) {
      writeFiles(path.join(monorepo, name), { 'tsconfig.json': tsconfig(), 'index.ts': badSort });
    }
    const [one, several] = ['1', '3'].map((count) =>
      succeed(monorepo, command, 'migrate', '--dry-run', '--concurrency', count),
    );
    expect(one).toContain('4 files would change');
    expect(several).toBe(one);
  });

  it('leaves each file wholly old or wholly new when it is killed while writing', () => {
    const victim = path.join(project, 'killed');
    const killer = `
      const fs = require('node:fs');
      const { writeFileSync } = fs;
      let writes = 0;
      fs.writeFileSync = (file, bytes, options) => {
        if (++writes < 2) return writeFileSync(file, bytes, options);
        writeFileSync(file, bytes.subarray(0, 10), options);
        process.kill(process.pid, 'SIGKILL');
      };`;
    writeFiles(victim, { 'src/a.ts': badSort, 'src/b.ts': badSort, 'killer.cjs': killer });
    const read = (name: string) => fs.readFileSync(path.join(victim, 'src', name), 'utf8');
    expect(run(victim, 'node', ['--require', './killer.cjs', command, 'migrate', 'src']).signal).toBe('SIGKILL');
    expect(read('a.ts')).toContain('by((x) => x.n));\n');
    expect(read('b.ts')).toBe(badSort);
    succeed(victim, command, 'migrate', 'src');
    expect(read('b.ts')).toBe(read('a.ts'));
  });
});

describe('the hook recipes of docs/cli.md', () => {
  const doc = fs.readFileSync(path.join(checkout, 'docs/cli.md'), 'utf8');
  const recipe = (heading: string) => /```\w+\n([^]*?)```/.exec(doc.split(`### ${heading}`)[1])![1];
  const hasPreCommit = spawnSync('pre-commit', ['--version']).status === 0;

  function expectRefusedThenAccepted(name: string, setUp: (repository: string, hook: (text: string) => void) => void) {
    const repository = path.join(folder, name);
    writeFiles(repository, { 'package.json': { name }, '.gitignore': 'node_modules\n', 'a b.ts': '' });
    fs.symlinkSync(path.join(project, 'node_modules'), path.join(repository, 'node_modules'));
    const git = (...args: string[]) => succeed(repository, 'git', ...args);
    git('init', '-q');
    setUp(repository, (text) => {
      writeFiles(repository, { '.git/hooks/pre-commit': text });
      fs.chmodSync(path.join(repository, '.git/hooks/pre-commit'), 0o755);
    });
    git('add', '.');
    git('commit', '--no-verify', '-qm', 'Start');
    const commit = () =>
      run(repository, 'git', ['commit', '-m', 'Rank'], { PRE_COMMIT_HOME: path.join(folder, 'pre-commit-home') });

    // The fix is in the work tree, but not staged.
    writeFiles(repository, { 'a b.ts': badSort });
    git('add', '.');
    writeFiles(repository, { 'a b.ts': goodSort });
    const refused = commit();
    expect(refused.status).not.toBe(0);
    expect(refused.output).toContain('collection-contracts/valid-comparator');
    git('add', '.');
    const accepted = commit();
    expect(accepted.status, accepted.output).toBe(0);
    expect(git('show', 'HEAD:a b.ts')).toBe(goodSort);
  }

  it('a plain git hook', () => expectRefusedThenAccepted('plain', (_, hook) => hook(recipe('A plain git hook'))));

  it('lint-staged', () =>
    expectRefusedThenAccepted('staged', (repository, hook) => {
      writeFiles(repository, { '.lintstagedrc.json': recipe('lint-staged') });
      hook('#!/bin/sh\nnpx lint-staged\n');
    }));

  it.skipIf(!hasPreCommit)('pre-commit.com', () =>
    expectRefusedThenAccepted('framework', (repository) => {
      writeFiles(repository, { '.pre-commit-config.yaml': recipe('pre-commit.com') });
      const { status, output } = run(repository, 'pre-commit', ['install'], {
        PRE_COMMIT_HOME: path.join(folder, 'pre-commit-home'),
      });
      expect(status, output).toBe(0);
    }),
  );
});
