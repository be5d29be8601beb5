import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../codemods/sandbox.js';
import { run, succeed } from './installed-package.js';

const patterns = fs.readFileSync(new URL('fixtures/patterns.ts', import.meta.url), 'utf8');
const rules = ['valid-comparator', 'no-nan-blind-extremum', 'no-value-as-index', 'no-lossy-set-map', 'no-stale-token'];

const main = `
import { SortedMap } from 'collection-contracts';
import { highest, ranked, stock, total, winner } from './patterns.js';

console.log(JSON.stringify([
  ranked([{ name: 'a', priority: 1 }, { name: 'b', priority: 1 }, { name: 'c', priority: 0 }]),
  highest(['n/a', '3', '7']),
  winner([{ name: 'a', score: 30 }, { name: 'b', score: 20 }]),
  total(new Set([1.1, 1.2, 2])),
  stock(new SortedMap([['apples', 1], ['pears', 2]])),
]));
`;

const eslintConfig = `
import contracts from 'collection-contracts/eslint';
import tseslint from 'typescript-eslint';

export default [
  { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } },
  contracts.configs.recommended,
];
`;

export const tools = ['eslint', 'typescript', 'typescript-eslint', 'jscodeshift'];

/** What a user does first, in a project that has the package and `tools` installed. */
export function testFivePatterns(project: string): void {
  const app = path.join(project, 'five');
  const reset = () =>
    writeFiles(app, {
      'src/patterns.ts': patterns,
      'src/main.ts': main,
      'eslint.config.js': eslintConfig,
      'tsconfig.json': {
        compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', rootDir: 'src', outDir: 'out' },
      },
    });
  const tool = (name: string) => path.join(project, 'node_modules/.bin', name);
  const read = () => fs.readFileSync(path.join(app, 'src/patterns.ts'), 'utf8');

  it('reports the five patterns, alike in ESLint and in check', () => {
    reset();
    const [byESLint, byCheck] = [
      run(app, tool('eslint'), ['--format', 'json', 'src/patterns.ts']),
      run(app, tool('collection-contracts'), ['check', '--format', 'json', 'src/patterns.ts']),
    ].map(({ status, stdout, output }) => {
      expect(status, output).toBe(1);
      return JSON.parse(stdout)[0];
    });
    expect(byCheck.messages.map(({ ruleId }) => ruleId)).toEqual(rules.map((rule) => `collection-contracts/${rule}`));
    expect(byESLint).toMatchObject({
      filePath: byCheck.filePath,
      errorCount: byCheck.errorCount,
      // The command adds evidence and edits of its own.
      messages: byCheck.messages.map(({ related: _related, suggestions: _suggestions, ...shared }) => shared),
    });
  });

  it('migrates them to code that compiles and gives the right values, alike with jscodeshift', () => {
    reset();
    const transform = '../node_modules/collection-contracts/dist/codemods/all.cjs';
    const skipNaN = '--accept=no-nan-blind-extremum=skip';
    expect(succeed(app, tool('jscodeshift'), '-t', transform, '--dry', '--print', 'src')).toContain('1 ok');
    expect(read()).toBe(patterns);
    succeed(app, tool('jscodeshift'), '-t', transform, '--fail-on-error', 'src', skipNaN);
    const transformed = read();

    reset();
    const summary = succeed(app, tool('collection-contracts'), 'migrate', skipNaN);
    expect(summary).toContain('4 repaired, 1 accepted, 0 left for a decision, 0 taken back');
    expect(summary).not.toContain('npm install');
    expect(read()).toBe(transformed);
    succeed(app, tool('tsc'));
    expect(JSON.parse(succeed(app, 'node', 'out/main.js'))).toEqual([['c', 'a', 'b'], 7, 'a', 4, 2]);
    expect(succeed(app, tool('collection-contracts'), 'migrate')).toContain('0 files changed');
  });
}
