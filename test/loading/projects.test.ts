import { describe, expect, it } from 'vitest';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { ImportGraph } from '../../rules/compiler/loading/import-graph.js';
import { Projects } from '../../rules/compiler/loading/projects.js';
import { Tsconfigs } from '../../rules/compiler/loading/tsconfigs.js';
import { badJsSort, badSort, sandbox, tsconfig } from '../codemods/sandbox.js';

const ids = 'export const ids = [10, 9];\n';
const sorting = (specifier: string) => `import { ids } from '${specifier}';\nids.sort();\n`;
const paths = { '@/*': ['./src/*'] };
const linesOf = (text: string) => text.trim().split('\n');

describe('JavaScript', () => {
  it.each([
    'var mode = 0755, red = "\\033[31m", nine = 09, eight = "\\8";',
    'with (Math) var static = PI, yield = 1, await = 2, let = 3, package = arguments.callee;',
    '<!-- hidden from old browsers\n--> and shown again',
  ])('in sloppy mode is checked: %s', async (code) => {
    const { run } = sandbox({ 'old.js': `${code}\nfunction f(xs) { return ${badJsSort}; }` });
    expect(await run('check')).toMatchObject({ code: 1, stderr: '' });
  });

  it('in Flow is skipped in one line, unless it parses', async () => {
    const { run, findings } = sandbox({
      'a/one.js': '// @flow\nexport type A = {| n: ?number |};',
      'b/.flowconfig': '',
      'b/two.js': 'export function f(n: ?number) {}',
      'b/plain.js': '// @flow\nexport const sorted = [10, 9].sort();',
    });
    expect(await findings()).toEqual(['b/plain.js:2']);
    const { code, stderr } = await run('check', '--rule', 'valid-comparator');
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^skipped \.: 2 files written in Flow.*\n$/)]);
  });
});

describe('aliases', () => {
  it('lead from and to .jsx files, with no jsx option', async () => {
    const { findings } = sandbox({
      'jsconfig.json': { compilerOptions: { paths } },
      'src/ids.jsx': ids,
      'src/view.jsx': sorting('@/ids'),
    });
    expect(await findings()).toEqual(['src/view.jsx:2']);
  });

  it.each([
    ['a tsconfig', { 'tsconfig.json': tsconfig({ paths }, { include: ['src'] }) }],
    [
      'a solution',
      {
        'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }] },
        'tsconfig.node.json': tsconfig({}, { include: ['vite.config.ts'] }),
        'tsconfig.app.json': tsconfig({ paths }, { include: ['src'] }),
        'vite.config.ts': 'export {};',
      },
    ],
  ])('serve the files that %s does not include', async (_, configs) => {
    const scripts = ['scripts/a.ts', 'scripts/b.mjs', 'src/c.jsx'];
    const files = Object.fromEntries(scripts.map((name) => [name, sorting('@/ids')]));
    const { findings } = sandbox({ ...configs, ...files, 'src/ids.ts': ids });
    expect(await findings()).toEqual(scripts.map((name) => `${name}:2`));
  });
});

describe('a tsconfig', () => {
  it('leaves out what it excludes, unless that is named or has a tsconfig of its own', async () => {
    const { findings } = sandbox({
      'base.json': { exclude: ['legacy/**/*', '**/*.gen.ts', 'apps'] },
      'tsconfig.json': tsconfig({}, { extends: './base.json' }),
      'apps/tsconfig.json': tsconfig(),
      ...Object.fromEntries(['a.ts', 'src/b.gen.ts', 'legacy/c.ts', 'apps/d.ts'].map((name) => [name, badSort])),
    });
    expect(await findings()).toEqual(['a.ts:1', 'apps/d.ts:1']);
    expect(await findings('legacy', 'src/b.gen.ts')).toEqual(['legacy/c.ts:1', 'src/b.gen.ts:1']);
  });

  it.each([
    ['4.8.4', { target: 'es3', moduleResolution: 'node', importsNotUsedAsValues: 'error', keyofStringsOnly: true }],
    ['7.1.0', { target: 'es2026', lib: ['es2026'], deduplicatePackages: false, types: ['site'] }],
  ])('for TypeScript %s works, with the globals that it would load', async (version, compilerOptions) => {
    const { run, findings } = sandbox({
      'node_modules/typescript/package.json': { version },
      'node_modules/@types/site/index.d.ts': 'declare const counts: number[];',
      'tsconfig.json': { compilerOptions },
      'ids.ts': ids,
      'a.ts': `${sorting('./ids')}counts.sort();`,
    });
    expect(await findings()).toEqual(['a.ts:2', 'a.ts:3']);
    expect(await run('check')).toMatchObject({ code: 1, stderr: '' });
  });

  it.each([{ stirct: true }, { target: 'newest' }])('with %o, which no version knows, is broken', async (options) => {
    const { code, stderr } = await sandbox({ 'tsconfig.json': tsconfig(options), 'a.ts': ids }).run('check');
    expect([code, stderr]).toEqual([2, expect.stringContaining('broken tsconfig')]);
  });
});

describe('what is missing is said once, and the rest is checked', () => {
  it('for tsconfigs', async () => {
    const project = (name: string) => ({
      [`${name}/tsconfig.json`]: { extends: '@acme/tsconfig/base.json', compilerOptions: { paths } },
      [`${name}/src/ids.ts`]: ids,
      [`${name}/a.ts`]: sorting('@/ids'),
    });
    const { run, findings } = sandbox({
      ...project('one'),
      ...project('two'),
      'web/tsconfig.json': { files: [], references: [{ path: './.generated/tsconfig.json' }] },
      'web/a.ts': badSort,
    });
    expect(await findings()).toEqual(['one/a.ts:2', 'two/a.ts:2', 'web/a.ts:1']);
    const { code, stderr } = await run('check');
    expect(code).toBe(1);
    expect(linesOf(stderr)).toEqual([expect.stringMatching(/^warning .*cannot find @acme\/tsconfig\/base.json, /)]);
  });

  it('for dependencies that the code uses', async () => {
    const { run, write } = sandbox({
      'package.json': { dependencies: { store: '1' }, devDependencies: { formatter: '1' } },
      'a.ts': sorting('store/ids'),
      'b.js': sorting('store/ids'),
    });
    const { code, stderr } = await run('check');
    expect(code).toBe(0);
    expect(linesOf(stderr)).toEqual([expect.stringMatching(/^warning package.json: .*not installed \(store\)/)]);
    write({ 'node_modules/store/ids.d.ts': 'export const ids: number[];' });
    expect(await run('check')).toMatchObject({ code: 1, stderr: '' });
  });
});

it('finds what a file depends on without a program', () => {
  const imported = ['src/a.ts', 'src/b.ts', 'src/c.js', 'src/D.vue', 'src/e.d.ts'];
  const { path } = sandbox({
    'tsconfig.json': tsconfig({ paths, allowJs: true }),
    ...Object.fromEntries([...imported, 'src/other.ts'].map((name) => [name, ids])),
    'src/a.ts': "export * from /* the ids */ './b.js';",
    'main.ts': `/// <reference path="src/e.d.ts" />\nimport '@/a';\nrequire("./src/c");\nimport(\`@/D.vue\`);`,
  });
  const view = new FileView();
  const graph = new ImportGraph(new Projects(new Tsconfigs(view)).of(path('main.ts')), view);
  expect(graph.reachableFrom([path('main.ts')])).toEqual(new Set(['main.ts', ...imported].map(path)));
});
