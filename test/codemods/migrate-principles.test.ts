import { describe, expect, it } from 'vitest';
import { createTransform } from '../../codemods/transform.js';
import { picked, picking } from './choice-rule.js';
import { sandbox, tsconfig } from './sandbox.js';

const widest = 'export function widest(sizes: number[]) {\n  return Math.max(...sizes);\n}\n';
const sender = (from: string) =>
  `import { widest } from '${from}';\ndeclare const page: any;\npage.evaluate(widest, [3, 4]);\n`;

describe('a function that another file sends as text', () => {
  it('is rewritten only while nobody does', async () => {
    const { run, read } = sandbox({ 'sent.ts': widest, 'kept.ts': widest, 'main.ts': sender('./sent') });
    expect((await run('migrate')).stdout).toContain('without its imports (main.ts:3)');
    expect(read('sent.ts')).toBe(widest);
    expect(read('kept.ts')).not.toBe(widest);
  });

  it.each([
    sender('@app/sent'),
    `import * as all from '@app/sent';\ndeclare const page: any;\npage.evaluate(all.widest, [3, 4]);\n`,
  ])('is left where only a bundler resolves the import: %s', async (main) => {
    const other = widest.replace('widest', 'longest');
    const { run, read } = sandbox({ 'sent.ts': widest, 'kept.ts': other, 'main.ts': main });
    await run('migrate');
    expect(read('sent.ts')).toBe(widest);
    expect(read('kept.ts')).not.toBe(other);
  });

  it('is left where that file belongs to another project, even if the rule is accepted', async () => {
    const { run, read } = sandbox({
      'app/tsconfig.json': tsconfig(),
      'app/sent.ts': widest,
      'app/kept.ts': widest,
      'browser/tsconfig.json': tsconfig(),
      'browser/main.ts': sender('../app/sent'),
    });
    await run('migrate', '--accept', 'no-spread-extremum');
    expect(read('app/sent.ts')).not.toContain('import');
    expect(read('app/kept.ts')).toContain('import');
  });
});

describe('an equivalent rewrite over an open finding', () => {
  const source = (use: string) =>
    `export function winner(votes: number[], names: string[]) {\n  const most = Math.max(...votes);\n  return ${use};\n}\n`;

  it('waits under --rule and in the transform of one rule', async () => {
    const open = source('names[most]');
    const { run, read, path } = sandbox({ 'open.ts': open, 'sound.ts': source('most + names.length') });
    const { stdout } = await run('migrate', '--rule', 'no-spread-extremum');
    expect(stdout).toMatch(/would hide the finding of no-value-as-index[^]*1 equivalent/);
    expect(read('open.ts')).toBe(open);
    expect(createTransform('no-spread-extremum')({ path: path('open.ts'), source: open })).toBe(open);
  });

  it('does not wait for a finding on the loop around it', async () => {
    const loop = `export function trim(rows: number[][]) {
  for (let i = 0; i < rows.length; i++) {
    console.log(Math.max(0, ...rows[0]));
    if (rows[i].length > 9) rows.splice(i, 1);
  }
}\n`;
    const { run } = sandbox({ 'a.ts': loop });
    expect((await run('migrate', '--safe-only')).stdout).toContain('1 equivalent');
  });
});

it.each([
  [
    'Chart.vue',
    '<template>{{ max }} <input min="1" /></template>\n<script setup lang="ts">\nconst a = A, b = B\n</script>\n',
    '<template>{{ max }} <input min="1" /></template>\n<script setup lang="ts">\nimport { max as maximum, min } from LIB\n\nconst a = maximum([1]), b = min([1])\n</script>\n',
  ],
  [
    'Chart.svelte',
    '<script>const a = (max) => A, b = B;</script>\r\n<p>{a(b)}</p>\r\n',
    '<script>import { max as maximum, min } from LIB;\r\nconst a = (max) => maximum([1]), b = min([1]);</script>\r\n<p>{a(b)}</p>\r\n',
  ],
])('imports inside the script of %s, under names that are free there', async (name, before, after) => {
  const source = before.replace('A,', "pick([1], 'high'),").replace(/\bB\b/, "pick([1], 'low')");
  const { run, read } = sandbox({ ...picking(), [name]: source });
  await run('migrate', '--accept', 'pick-one');
  expect(read(name)).toBe(after.replace('LIB', "'collection-contracts'"));
});

it('takes --accept and --no-library in a transform', () => {
  const files = picking('high', 'low');
  const file = { path: sandbox(files).path('a.ts'), source: files['a.ts'] };
  expect(picked(createTransform('all')(file, {}, { accept: 'pick-one' })!)).toBe('max min');
  expect(picked(createTransform('all')(file, {}, { accept: ['pick-one'], 'no-library': true })!)).toBe('[ pick');
});
