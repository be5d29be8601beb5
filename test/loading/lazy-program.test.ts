import fs from 'node:fs';
import { expect, it } from 'vitest';
import { Compiler } from '../../rules/compiler/loading/compiler.js';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { lazyPrograms } from '../../rules/compiler/loading/lazy-program.js';
import { Planner } from '../../rules/compiler/loading/planner.js';
import { Projects } from '../../rules/compiler/loading/projects.js';
import { Tsconfigs } from '../../rules/compiler/loading/tsconfigs.js';
import { sandbox, tsconfig } from '../codemods/sandbox.js';

function planOf(planner: Planner, file: string) {
  return planner.planOf(new Projects(new Tsconfigs(planner.view)).of(file), [file]);
}

it('reads a module only when a question leads into it', () => {
  const { path } = sandbox({
    'tsconfig.json': tsconfig(),
    'a.ts': "import { used } from './used';\nimport { idle } from './idle';\nused;\nidle;",
    'used.ts': 'export const used = [1];',
    'idle.ts': 'export const idle = [1];',
  });
  const plan = planOf(new Planner(new FileView()), path('a.ts'));
  const read = new Set<string>();
  const view = new (class extends FileView {
    override bytesOf = (file: string) => (read.add(file), super.bytesOf(file));
  })();
  const program = lazyPrograms(new Compiler(plan.project, view), plan)(path('a.ts'));
  const checker = program.getTypeChecker();
  const { expression } = program.getSourceFile(path('a.ts'))!.statements[2] as any;
  expect(read.has(path('used.ts'))).toBe(false);
  expect(checker.typeToString(checker.getTypeAtLocation(expression))).toBe('number[]');
  expect([read.has(path('used.ts')), read.has(path('idle.ts'))]).toEqual([true, false]);
});

it('gives projects one program only if their options and globals agree', async () => {
  const { path, findings } = sandbox({
    'a/tsconfig.json': tsconfig({ outDir: 'out' }),
    'b/tsconfig.json': tsconfig({ outDir: 'lib', declaration: true }),
    'c/tsconfig.json': tsconfig({ strict: false }),
    'd/tsconfig.json': tsconfig(),
    'd/globals.d.ts': 'declare const ids: number[];',
    ...Object.fromEntries([...'abcd'].map((name) => [`${name}/main.ts`, 'export const sorted = ids.sort();'])),
  });
  const planner = new Planner(new FileView());
  const keys = [...'abcd'].map((name) => planOf(planner, path(`${name}/main.ts`)).key);
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 2, 3]);
  expect(await findings()).toEqual(['d/main.ts:1']);
});

it.each([
  ['a global block', 'export {};\ndeclare global { const site: { ids: number[] } }', {}],
  ['a UMD name', 'export const ids: number[];\nexport as namespace site;', {}],
  [
    'a referenced package',
    '/// <reference types="site" />\nexport {};',
    { 'node_modules/@types/site/index.d.ts': 'declare const site: { ids: number[] };' },
  ],
  [
    'a referenced path',
    '/// <reference path="./more" />\nexport {};',
    { 'node_modules/deep/more.d.ts': 'declare const site: { ids: number[] };' },
  ],
])('sees %s in a module that no question leads into', async (_, deep, files) => {
  const { findings } = sandbox({
    'tsconfig.json': tsconfig({ allowUmdGlobalAccess: true }),
    'node_modules/near/index.d.ts': "export type { Unused } from 'deep';",
    'node_modules/deep/index.d.ts': deep,
    'a.ts': "import type { Unused } from 'near';\nsite.ids.sort();",
    ...files,
  });
  expect(await findings()).toEqual(['a.ts:2']);
});

it('sees what another file adds to a module, through a barrel, JSON and require', async () => {
  const { findings } = sandbox({
    'tsconfig.json': tsconfig({ allowJs: true, resolveJsonModule: true }),
    'shape.ts': 'export interface Shape {}',
    'barrel.ts': "export * from './shape';",
    'more.ts': "export {};\ndeclare module './shape' { interface Shape { ids: number[] } }",
    'ids.json': '[10, 9]',
    'ids.cjs': 'exports.ids = [10, 9];',
    'a.ts': "import type { Shape } from './barrel';\nexport const f = (shape: Shape) => [...shape.ids].sort();",
    'b.ts': "import ids from './ids.json';\nids.sort();",
    'c.cjs': "const { ids } = require('./ids.cjs');\nids.sort();",
  });
  expect(await findings()).toEqual(['a.ts:2', 'b.ts:2', 'c.cjs:2']);
});

it('checks a script that looks like a module', async () => {
  const text = 'const sample = `\nexport default 1`;\nconst ids = [10, 9];\nids.sort();';
  expect(await sandbox({ 'tsconfig.json': tsconfig(), 'a.ts': text }).findings()).toEqual(['a.ts:4']);
});

it('follows a linked package to the source of a referenced project that is not built, with its aliases', async () => {
  const { path, findings } = sandbox({
    'store/package.json': { name: 'store', exports: { types: './dist/index.d.ts' } },
    'store/tsconfig.json': tsconfig({ composite: true, rootDir: 'src', outDir: 'dist', paths: { '~/*': ['./src/*'] } }),
    'store/src/index.ts': "export { ids } from '~/ids';",
    'store/src/ids.ts': 'export const ids = [10, 9];',
    'app/tsconfig.json': tsconfig({}, { references: [{ path: '../store' }] }),
    'app/a.ts': "import { ids } from 'store';\nids.sort();",
    'node_modules/.keep': '',
  });
  fs.symlinkSync(path('store'), path('node_modules/store'), 'junction');
  expect(await findings('app')).toEqual(['app/a.ts:2']);
});

it('reads the package that replaces a `lib` file', async () => {
  const { findings } = sandbox({
    'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'], libReplacement: true }),
    'node_modules/@typescript/lib-dom/index.d.ts': 'declare const ports: number[];',
    'a.ts': 'export const sorted = ports.sort();',
  });
  expect(await findings()).toEqual(['a.ts:1']);
});
