// The built package beside other tools, without an install. `npm run compatibility` tries the real ones.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { type Files, sandbox, tsconfig } from '../codemods/sandbox.js';
import { checkout, run } from './installed-package.js';

const rule = 'no-implicit-sort-order';
const tool = (name: string) => path.join(checkout, 'node_modules/.bin', name);
const command = 'node_modules/collection-contracts/dist/tools/cli.cjs';

function project(files: Files) {
  const box = sandbox({
    'tsconfig.json': tsconfig(),
    'src/ids.ts': 'export const ids: number[] = [10, 9];\n',
    'src/a.ts': "import { ids } from './ids';\nids.sort();\n",
    ...files,
  });
  for (const name of ['package.json', 'dist']) {
    fs.cpSync(path.join(checkout, name), box.path(`node_modules/collection-contracts/${name}`), { recursive: true });
  }
  return box.root;
}

/** A TypeScript that says when it is loaded. */
const typeScript = (version: string, rest = '') => ({
  'node_modules/typescript/package.json': { name: 'typescript', version },
  'node_modules/typescript/index.js': `console.error('own ${version}'); ${rest}`,
});
const working = `module.exports = require(${JSON.stringify(path.join(checkout, 'node_modules/typescript'))});`;

it.each([
  ['none', {}, ''],
  ['4.8', typeScript('4.8.4'), ''],
  ['7', typeScript('7.1.0'), ''],
  ['6.0', typeScript('6.0.3', working), 'own 6.0.3\n'],
])('check works beside TypeScript %s, which it loads only if it can use it', (_, files, stderr) => {
  const result = run(project(files), 'node', [command, 'check']);
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining(rule), stderr });
});

it('gives the same findings on several threads as on one', () => {
  const sorting = "import { ids } from './ids';\nids.sort();\n";
  const root = project(Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`src/${index}.ts`, sorting])));
  const [one, several] = ['1', '3'].map(
    (count) => run(root, 'node', [command, 'check', '--concurrency', count]).output,
  );
  expect(one).toContain('61 errors');
  expect(several).toBe(one);
});

it('is not misled by a damaged code cache', () => {
  const root = project({ 'tmp/.keep': '' });
  const env = { TMPDIR: path.join(root, 'tmp'), NODE_COMPILE_CACHE: undefined };
  const { output } = run(root, 'node', [command, 'check'], env);
  const entries = fs
    .readdirSync(env.TMPDIR, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  expect(entries.length).toBeGreaterThan(1);
  for (const file of entries.map(({ parentPath, name }) => path.join(parentPath, name))) {
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(file, bytes.fill(7, bytes.length >> 1));
  }
  expect(run(root, 'node', [command, 'check'], env).output).toBe(output);
});

it("reads the parser's program with the parser's TypeScript", () => {
  const parser = JSON.stringify(path.join(checkout, 'node_modules/@typescript-eslint/parser/dist/index.js'));
  // Only the parser's tsconfig knows the alias, and the plugin starts on the bundled TypeScript.
  const root = project({
    'tsconfig.lint.json': tsconfig({ paths: { '#ids': ['./src/ids.ts'] } }),
    'src/a.ts': "import { ids } from '#ids';\nids.sort();\n",
    'eslint.config.cjs': `module.exports = [
      { languageOptions: { parser: require(${parser}), parserOptions: { project: 'tsconfig.lint.json' } } },
      require('collection-contracts/eslint').configs.recommended];`,
  });
  expect(run(root, tool('eslint'), ['src'])).toMatchObject({ status: 1, stdout: expect.stringContaining(rule) });
});

it('tells ESLint 8 what to do', () => {
  const root = project({
    'node_modules/eslint/package.json': { name: 'eslint', version: '8.57.1' },
    'node_modules/eslint/lib/linter/linter.js': '',
  });
  const load = "require('eslint/lib/linter/linter.js'); require('collection-contracts/eslint')";
  expect(run(root, 'node', ['-e', load]).stderr).toMatch(/needs ESLint 9 or later.* this is ESLint 8\.57\.1/);
});

it.each([
  { extends: ['./node_modules/collection-contracts/dist/oxlint/recommended.json'] },
  { jsPlugins: ['collection-contracts/eslint'], rules: { [`collection-contracts/${rule}`]: 'error' } },
])('runs in oxlint with %j', (config) => {
  const root = project({
    '.oxlintrc.json': config,
    'src/B.vue': `<template><p /></template>\n<script setup lang="ts">\nimport { ids } from './ids';\nids.sort();\n</script>`,
  });
  const { stdout } = run(root, tool('oxlint'), ['--format', 'unix', 'src']);
  const places = stdout.split('\n').flatMap((line) => (line.includes(rule) ? line.split(': ')[0] : []));
  expect(places.sort()).toEqual(['src/B.vue:4:5', 'src/a.ts:2:5']);
});
