import fs from 'node:fs';
import { expect, it } from 'vitest';
import { badJsSort, badSort, goodSort, sandbox, tsconfig } from './sandbox.js';

const badJs = `export const f = (xs) => ${badJsSort};\n`;
const files = {
  '.gitignore': 'build/\n*.gen.ts\nout/*\n',
  'src/.gitignore': '!kept.gen.ts\nlocal.ts\n',
  'src/a.ts': badSort,
  'src/b.gen.ts': badSort,
  'src/kept.gen.ts': badSort,
  'src/local.ts': badSort,
  'build/c.ts': badSort,
  'out/d.ts': badSort,
  'node_modules/pkg/index.js': "import { sizes } from './sizes.js';\nexport const sorted = sizes.sort();",
  'node_modules/pkg/sizes.js': 'export const sizes = [10, 9];',
};

it('follows .gitignore files, also from a folder below them', async () => {
  const { findings, commit } = sandbox(files);
  expect(await findings()).toEqual(['src/a.ts:1', 'src/kept.gen.ts:1']);
  commit();
  expect(await findings('src')).toEqual(['src/a.ts:1', 'src/kept.gen.ts:1']);
  expect(await findings('--ignore-pattern', '*.gen.ts')).toEqual(['src/a.ts:1']);
});

it('takes what the user points at, though it is ignored or installed', async () => {
  const { findings, commit } = sandbox(files);
  commit();
  expect(await findings('build', 'out', 'src/b.gen.ts')).toEqual(['build/c.ts:1', 'out/d.ts:1', 'src/b.gen.ts:1']);
  expect(await findings('node_modules/pkg')).toEqual(['node_modules/pkg/index.js:2']);
  expect(await findings('node_modules/pkg/index.js')).toEqual(['node_modules/pkg/index.js:2']);
});

it("leaves out the compiler's output unless asked", async () => {
  const { findings } = sandbox({
    'tsconfig.json': tsconfig({ outDir: 'lib' }),
    'a.ts': goodSort,
    'lib/a.js': `export const f = (xs) => ${badJsSort};`,
  });
  expect(await findings()).toEqual([]);
  expect(await findings('lib')).toEqual(['lib/a.js:1']);
});

it('takes each file once, and survives a loop of links', async () => {
  const { findings, path } = sandbox({ 'src/a.ts': badSort });
  fs.symlinkSync('a.ts', path('src/b.ts'));
  fs.symlinkSync('..', path('src/up'));
  fs.symlinkSync('gone.ts', path('src/c.ts'));
  expect(await findings('.', 'src', 'src/b.ts')).toEqual(['src/a.ts:1']);
});

it('reads core.excludesFile and the exclude file, in a linked work tree too', async () => {
  const { runWith, commit, git, write, path } = sandbox({ 'a.ts': goodSort });
  commit();
  git('config', 'core.excludesFile', path('.git/mine'));
  git('worktree', 'add', '-q', 'linked');
  write({ '.git/mine': '*.mine.ts\n', '.git/info/exclude': '/scratch\n' });
  write({ 'linked/b.mine.ts': badSort, 'linked/scratch/c.ts': badSort, 'linked/d.ts': goodSort });
  expect((await runWith({ cwd: 'linked' }, 'check')).stdout).toBe('No findings; 2 files checked (2 lines).\n');
});

it('takes a file that git tracks although a pattern ignores it', async () => {
  const { findings, git } = sandbox({
    '.gitignore': 'lib/\n*.js\n',
    'lib/deep/a.ts': badSort,
    'lib/deep/b.ts': badSort,
    'c.js': badJs,
  });
  git('init', '-q');
  git('add', '-f', 'lib/deep/a.ts', 'c.js');
  expect(await findings()).toEqual(['c.js:1', 'lib/deep/a.ts:1']);
});

it("leaves out build output and other people's code, counts them, and takes them when named", async () => {
  const left = {
    'dist/a.js': badJs,
    'web/.next/server/b.js': badJs,
    'coverage/c.js': badJs,
    'build/d.js': badJs,
    'compiled.js': `${badJs}//# sourceMappingURL=compiled.js.map\n`,
    'src/vendor/e.js': badJs,
    'static/chart.js': `/*! Chart v2.1.0 | MIT */\n${badJs}`,
    'static/app.js': `/******/ \tfunction __webpack_require__(id) {}\n${badJs}`,
  };
  const own = ['scripts/build/f.js', 'src/coverage/g.js', 'src/routes/vendor/h.js'];
  const { run, findings, git } = sandbox({
    'package.json': {},
    ...left,
    ...Object.fromEntries(own.map((name) => [name, badJs])),
  });
  expect(await findings()).toEqual(own.map((name) => `${name}:1`));
  expect((await run('check')).stdout).toContain(
    '3 files checked (3 lines).\n8 files skipped (11 lines): 5 build output, 2 vendored, 1 bundled.',
  );
  expect(await findings(...Object.keys(left))).toHaveLength(8);
  expect(await findings('dist', 'src/vendor')).toEqual(['dist/a.js:1', 'src/vendor/e.js:1']);
  git('init', '-q');
  git('add', '.');
  const withTracked = ['build/d.js', 'coverage/c.js', ...own].map((name) => `${name}:1`);
  expect([await findings(), await findings('--staged')]).toEqual([withTracked, withTracked]);
});

it('skips large, minified and deeply nested files by name, and still exits with 0', async () => {
  const { run } = sandbox({
    'big.ts': badSort + '// filler\n'.repeat(100_000),
    'chain.ts': `export const a = ${'1 + '.repeat(600)}1;`,
    'deep.ts': `export const a = ${'[\n'.repeat(20_000)}${']\n'.repeat(20_000)};`,
    'image.ts': `export const png = '${'A'.repeat(5000)}';\nimport './deep';`,
    'packed.js': `function f(xs){${badJsSort}};`.repeat(100),
  });
  expect(await run('check')).toEqual({
    code: 0,
    stdout: expect.stringMatching(
      /^No findings; 1 file checked \(2 lines\)\.\n4 files skipped \(140,004 lines\): 1 larger than 1 MB, /,
    ),
    stderr: [
      'skipped big.ts: larger than 1 MB',
      'skipped chain.ts: nested more than 500 levels deep',
      'skipped deep.ts: nested more than 500 levels deep',
      'skipped packed.js: minified\n',
    ].join('\n'),
  });
});

it('skips minified code that is broken into lines of 500 characters, but not an icon or a long query', async () => {
  const { run } = sandbox({
    'wrapped.js': `${'a=f(a,b);'.repeat(55)}\n`.repeat(20),
    'query.ts': `export const sql = 'select 1 where ${'(a = b) and '.repeat(50)} true';\n`,
    'icon.jsx': `export const Icon = () => <path d="${'M1.5 2.25 '.repeat(120)}" fill="none" />;\n`,
  });
  const { stdout, stderr } = await run('check');
  expect([stdout, stderr]).toEqual([expect.stringContaining('2 files checked'), 'skipped wrapped.js: minified\n']);
});
