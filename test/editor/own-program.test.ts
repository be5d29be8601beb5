import fs from 'node:fs';
import js from '@eslint/js';
import { ESLint, type Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import vueParser from 'vue-eslint-parser';
import { allRules } from '../../rules/all-rules.js';
import { Workspace } from '../../rules/compiler/loading/workspace.js';
import { toESLintRule } from '../../rules/framework/eslint-rule.js';
import plugin from '../../rules/plugin.js';
import { type Files, sandbox, tsconfig } from '../codemods/sandbox.js';

const { recommended } = plugin.configs;
const numbers = 'export const ids: number[] = [10, 9];\n';
const words = 'export const ids: string[] = [];\n';
const sorting = "import { ids } from './ids';\nids.sort();\n";
const sortRule = 'collection-contracts/no-implicit-sort-order';

function project(files: Files, ...overrideConfig: object[]) {
  const box = sandbox({ 'tsconfig.json': tsconfig(), 'ids.ts': numbers, ...files });
  const eslint = new ESLint({ cwd: box.root, overrideConfigFile: true, overrideConfig });
  const describeAll = (results: ESLint.LintResult[]) =>
    results.flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, ruleId, message }) => `${filePath.slice(box.root.length + 1)}:${line} ${ruleId ?? message}`,
      ),
    );
  return {
    ...box,
    lintAll: async () => describeAll(await eslint.lintFiles('.')).sort(),
    type: async (name: string, text: string) => describeAll(await eslint.lintText(text, { filePath: box.path(name) })),
  };
}

describe('a preset', () => {
  it('is a whole config', async () => {
    const files = {
      'a.ts': `${sorting}enum Kind { One }`,
      'b.js': `${sorting}<p />;`,
      'c.tsx': `${sorting}<p>{1 as number}</p>;`,
      'd.vue': `<script setup lang="ts">${sorting}</script>`,
      'e.svelte': `<script>${sorting}</script>`,
    };
    const found = await project({ ...files, 'f.d.ts': 'declare const f: 1;' }, recommended).lintAll();
    expect(found).toEqual(Object.keys(files).map((name) => `${name}:2 ${sortRule}`));
  });

  it('reports a syntax error in TypeScript', async () => {
    const found = await project({ 'a.ts': '\nconst a: = 1;' }, recommended).lintAll();
    expect(found).toEqual(['a.ts:2 Parsing error: Type expected.']);
  });

  it.each(['before', 'after'])('keeps the parsers and rules of a config %s it', async (place) => {
    const forJavaScript = { meta: { languages: ['js/js'] }, create: () => ({}) };
    const own = [
      { languageOptions: { parser: tseslint.parser } },
      { files: ['**/*.vue'], languageOptions: { parser: vueParser } },
      {
        plugins: { own: { rules: { forJavaScript } } },
        rules: { 'own/forJavaScript': 2, 'no-restricted-syntax': [2, 'TSEnumDeclaration', 'DebuggerStatement'] },
      },
    ];
    const files = {
      'a.ts': `${sorting}enum Kind { One }`,
      'b.vue': `<script>${sorting}debugger;</script>`,
      'c.svelte': `<script>${sorting}</script>{#if a}{/if}`,
    };
    const configs = place === 'before' ? [...own, recommended] : [recommended, ...own];
    expect(await project(files, ...configs).lintAll()).toEqual([
      `a.ts:2 ${sortRule}`,
      'a.ts:3 no-restricted-syntax',
      `b.vue:2 ${sortRule}`,
      'b.vue:3 no-restricted-syntax',
      `c.svelte:2 ${sortRule}`,
    ]);
  });

  it("obeys our comments and ESLint's, and leaves other rules' alone", async () => {
    const text = `import { ids } from './ids';
      ids.sort(); // eslint-disable-line ${sortRule}
      // collection-contracts-ignore no-implicit-sort-order -- compared as text
      ids.sort();
      debugger; // eslint-disable-line no-debugger
      ids.sort();`;
    const { lintAll } = project({ 'a.ts': text }, js.configs.recommended as Linter.Config, recommended);
    expect(await lintAll()).toEqual([`a.ts:6 ${sortRule}`]);
  });

  it('offers plain JavaScript beside the library, or alone with `library: false`', async () => {
    const { root } = sandbox({ 'a.ts': 'export const greatest = f();' });
    const rule = toESLintRule({
      name: 'sample',
      meta: { ...allRules[0].meta, rewrites: ['repair'], messages: { found: 'Found.' } },
      create: (context) => ({
        CallExpression(node) {
          const write = (text: string) => [{ start: node.getStart(), end: node.end, text }];
          const plain = { description: 'Plain', edits: () => write('Math.max()') };
          const edits = (library: (name: string) => string) => write(`${library('max')}([])`);
          context.report({
            node,
            messageId: 'found',
            rewrites: [{ kind: 'repair', description: 'Call', edits, plain }],
          });
        },
      }),
    });
    const importsOf = async (library: unknown) => {
      const own = { plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 2 } };
      const overrideConfig = [
        recommended,
        own,
        { settings: { 'collection-contracts': { library } } },
      ] as Linter.Config[];
      const [{ messages }] = await new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig }).lintFiles('.');
      return new Set(messages[0].suggestions!.map(({ fix }) => fix.text.includes('import')));
    };
    expect(await importsOf(undefined)).toEqual(new Set([true, false]));
    expect(await importsOf(false)).toEqual(new Set([false]));
    await expect(importsOf('no')).rejects.toThrow('must be true or false');
  });

  it('has rules that link to their docs', () => {
    for (const [name, { meta }] of Object.entries(plugin.rules)) {
      expect(fs.readFileSync(new URL(meta!.docs!.url!), 'utf8')).toContain(`# ${name}\n`);
    }
  });
});

describe("the plugin's own program", () => {
  const found = [`a.ts:2 ${sortRule}`];

  it('follows unsaved edits to another file until that is written', async () => {
    const { type, write } = project({}, recommended);
    expect(await type('a.ts', sorting)).toEqual(found);
    await type('ids.ts', words);
    expect(await type('a.ts', sorting)).toEqual([]);
    write({ 'ids.ts': `${numbers}\n` });
    expect(await type('a.ts', sorting)).toEqual(found);
    write({ 'ids.ts': words });
    expect(await type('a.ts', sorting)).toEqual([]);
  });

  it('follows files that come and go, the tsconfig and installs', async () => {
    const { type, write, path } = project({}, recommended);
    const steps: [string, Files][] = [
      ["import { ids } from './new/ids';", { 'new/ids.ts': numbers }],
      ["import { ids } from '#ids';", { 'tsconfig.json': tsconfig({ paths: { '#ids': ['./ids.ts'] } }) }],
      ["import { ids } from 'store';", { 'node_modules/store/index.d.ts': 'export const ids: number[];' }],
      ['export {};', { 'globals.d.ts': 'declare const ids: number[];' }],
    ];
    for (const [head, files] of steps) {
      expect(await type('a.ts', `${head}\nids.sort();`)).toEqual([]);
      write(files);
      expect(await type('a.ts', `${head}\nids.sort();`), head).toEqual(found);
    }
    fs.rmSync(path('ids.ts'));
    expect(await type('a.ts', sorting)).toEqual([]);
  });

  it('serves many files, while nothing changes', () => {
    const names = Array.from({ length: 60 }, (_, index) => `part${index % 6}/file${index}.js`).sort();
    const { path } = sandbox({ 'package.json': {}, ...Object.fromEntries(names.map((name) => [name, 'export {};'])) });
    const workspace = new Workspace(() => {});
    const programs = () => new Set(names.map((name) => workspace.open(path(name), 'export {};').program));
    expect(new Set([...programs(), ...programs()]).size).toBe(1);
  });
});
