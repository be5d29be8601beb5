import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { applySuggestion, openEditor } from './editor-session.js';

const main = `import { order, visit } from './helper';
export function f(xs: number[]) {
  for (const x of xs) visit(xs, x);
  return xs.sort(order);
}
`;
const helperWith = (visit: string, order: string) =>
  `export function visit(xs: number[], x: number) { ${visit} }\nexport const order = (a: number, b: number) => ${order};\n`;
const sound = helperWith('xs.includes(x);', 'a - b');
const broken = helperWith('xs.splice(xs.indexOf(x) >>> 0, 1); xs.shift();', 'a > b ? 1 : 0');

const editor = openEditor({ 'main.ts': main, 'helper.ts': sound, 'tab.ts': 'export {};\n' });
afterAll(editor.close);
const rulesIn = async (name: string, text: string) =>
  (await editor.type(name, text)).map(({ ruleId }) => ruleId?.split('/')[1]);

it('follows unsaved edits to a helper in another file, back and forth', async () => {
  for (let round = 0; round < 3; round++) {
    await editor.type('helper.ts', sound);
    expect(await rulesIn('main.ts', main)).toEqual([]);
    await editor.type('helper.ts', broken);
    expect(await rulesIn('main.ts', main)).toEqual(['no-mutation-while-iterating', 'valid-comparator']);
  }
});

it('moves a finding with the text, and drops it once its suggestion is taken', async () => {
  const code =
    'export function f(xs: number[]) {\r\n  for (let i = 0; i < xs.length; i++) if (xs[i] < 0) xs.splice(i, 1);\r\n}\r\n';
  for (const blank of [0, 3, 1]) {
    expect(await editor.type('tab.ts', '\r\n'.repeat(blank) + code)).toMatchObject([{ line: 2 + blank, column: 54 }]);
  }
  const [finding] = await editor.type('tab.ts', `\uFEFF${code}`);
  const repaired = applySuggestion(code, finding);
  expect(repaired).toBe(
    "import { removeWhere } from 'collection-contracts';\r\n\r\nexport function f(xs: number[]) {\r\n  removeWhere(xs, (item) => item < 0);\r\n}\r\n",
  );
  expect(await editor.type('tab.ts', repaired)).toEqual([]);
});

it('survives a file that is typed a character at a time', async () => {
  const code =
    'export const f = (xs: number[], m = new Map()) => { xs.splice(xs.indexOf(Math.max(...xs.sort())), 1); };';
  const closers = ['', ') }', ')) }', '))) }'];
  let linted = 0;
  for (let length = 50; length <= code.length; length++) {
    for (const closer of closers) {
      const messages = await editor.type('tab.ts', code.slice(0, length) + closer);
      if (!messages.some(({ fatal }) => fatal)) linted++;
    }
  }
  expect(linted).toBeGreaterThan(20);
});

it('keeps nothing of earlier edits in memory', () => {
  const script = path.join(import.meta.dirname, 'retained-after-edits.ts');
  const output = execFileSync(process.execPath, ['--expose-gc', '--import', 'tsx', script], { encoding: 'utf8' });
  const { edits, checkers, sourceFiles } = JSON.parse(output);
  expect(edits).toBe(60);
  expect(checkers).toBeLessThanOrEqual(3);
  expect(sourceFiles).toBeLessThanOrEqual(3);
});
