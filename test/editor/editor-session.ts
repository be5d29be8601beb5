import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import * as svelteParser from 'svelte-eslint-parser';
import tseslint from 'typescript-eslint';
import vueParser from 'vue-eslint-parser';
import plugin from '../../rules/plugin.js';

const tsconfig = {
  compilerOptions: { strict: true, target: 'es2023', lib: ['es2023'], module: 'preserve', types: [] },
  include: ['**/*.ts', '**/*.vue', '**/*.svelte'],
};

/** One long-lived ESLint on a folder of its own, as an editor keeps it. */
export function openEditor(files: Record<string, string>) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'editor-')));
  for (const [name, text] of Object.entries({ ...files, 'tsconfig.json': JSON.stringify(tsconfig) })) {
    fs.writeFileSync(path.join(cwd, name), text);
  }
  const parserOptions = {
    projectService: true,
    tsconfigRootDir: cwd,
    extraFileExtensions: ['.vue', '.svelte'],
    disallowAutomaticSingleRunInference: true,
  };
  const embedded = { ...parserOptions, parser: tseslint.parser };
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [
      plugin.configs.recommended,
      { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions } },
      { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: embedded } },
      { files: ['**/*.svelte'], languageOptions: { parser: svelteParser, parserOptions: embedded } },
    ] as Linter.Config[],
  });
  return {
    /** Lints the text of an editor tab; the file on disk stays as it is. */
    async type(name: string, text: string) {
      const [{ messages }] = await eslint.lintText(text, { filePath: path.join(cwd, name) });
      return messages;
    },
    close: () => fs.rmSync(cwd, { recursive: true }),
  };
}

export function applySuggestion(text: string, { suggestions }: Linter.LintMessage): string {
  const { range, text: replacement } = suggestions![0].fix;
  return text.slice(0, range[0]) + replacement + text.slice(range[1]);
}
