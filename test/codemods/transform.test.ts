import { expect, it, onTestFinished, vi } from 'vitest';
import { Compiler } from '../../rules/compiler/loading/compiler.js';
import { encode } from '../../rules/compiler/loading/encoding.js';
import { createTransform, transformRules } from '../../codemods/transform.js';
import { allRules } from '../../rules/all-rules.js';
import { badSort, goodSort, sandbox, tsconfig } from './sandbox.js';

it('has a transform for all rules, for each family and for each rule with a rewrite', () => {
  const rewriting = allRules.filter(({ meta }) => meta.rewrites.length > 0).map(({ name }) => name);
  const families = ['comparator', 'extremum', 'index', 'mutation', 'mapping', 'iterator'];
  expect([...transformRules.keys()].sort()).toEqual(['all', ...families, ...rewriting].sort());
});

it('gives the text that migrate gives, from the source that it is handed', async () => {
  const source = `\uFEFF${badSort.replace('\n', '\r\n')}`;
  const { path, run, read, write } = sandbox({ 'tsconfig.json': tsconfig(), 'a.ts': goodSort });
  const reports: string[] = [];
  const file = { path: path('a.ts'), source };
  const output = createTransform('comparator')(file, { report: (text) => reports.push(text) });
  write({ 'a.ts': source });
  await run('migrate');
  expect(output).not.toBe(source);
  expect(output).toBe(read('a.ts'));
  expect(reports).toEqual([expect.stringMatching(/^line 3, repaired/), expect.stringContaining('npm install')]);
  expect(createTransform('mapping')(file)).toBe(source);
  expect(createTransform('all')(file, {}, { 'safe-only': true })).toBe(source);
});

it.each([[{ 'tsconfig.json': tsconfig() }], [{}]])(
  'builds one program for files that need no change, with %j',
  (config) => {
    const names = ['a.ts', 'b.ts', 'c.ts'];
    const { path } = sandbox({ ...config, ...Object.fromEntries(names.map((name) => [name, goodSort])) });
    const spy = vi.spyOn(Compiler.prototype, 'programOf');
    onTestFinished(() => spy.mockRestore());
    for (const name of names) expect(createTransform('all')({ path: path(name), source: goodSort })).toBe(goodSort);
    expect(spy).toHaveBeenCalledTimes(1);
  },
);

it('refuses a file that jscodeshift would damage, and one that does not parse', () => {
  const bytes = Buffer.from(`// é\n${badSort}`, 'latin1');
  const { path } = sandbox({ 'a.ts': bytes, 'b.ts': encode(badSort, 'utf-16le'), 'c.ts': '(' });
  const report = vi.fn();
  for (const name of ['a.ts', 'b.ts']) {
    expect(createTransform('all')({ path: path(name), source: bytes.toString() }, { report })).toBeUndefined();
  }
  expect(report).toHaveBeenLastCalledWith(expect.stringContaining('utf-16le'));
  expect(() => createTransform('all')({ path: path('c.ts'), source: '(' })).toThrow(/c\.ts:1:2: does not parse/);
});
