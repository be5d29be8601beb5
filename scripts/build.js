// Builds dist/. Types are not checked here; `npm run typecheck` does that.
//
//   lib/       the library as ES modules, which Node uses for `import` and `require` alike
//   cjs/lib/   the library for loaders that cannot `require` an ES module, and its one set of declarations
//   tools/     the plugin, the command and the codemod engine, each as one CommonJS file
//   codemods/  one small entry point for each jscodeshift transform
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import esbuild from 'esbuild';

const require = createRequire(import.meta.url);
const ts = require('typescript');
const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const written = new Set();

/** Leaves an unchanged file alone, so that a build does not disturb a program that is using dist/. */
function write(name, text) {
  const file = path.resolve(dist, name);
  written.add(file);
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.new`, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(`${file}.new`, file);
}

async function buildLibrary() {
  const overrides = { noCheck: true, outDir: dist, declarationDir: path.join(dist, 'cjs') };
  const config = ts.getParsedCommandLineOfConfigFile(path.join(root, 'lib/tsconfig.json'), overrides, ts.sys);
  const modules = new Map();
  const { diagnostics } = ts.createProgram(config.fileNames, config.options).emit(undefined, (file, text) => {
    write(file, text);
    if (file.endsWith('.js')) modules.set(path.relative(dist, file), text);
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  for (const [name, text] of modules) {
    write(path.join('cjs', name), (await esbuild.transform(text, { format: 'cjs', platform: 'node' })).code);
  }
  // The rules know the library's declarations by the name in the nearest package.json.
  write(
    'cjs/package.json',
    `${JSON.stringify({ name: 'collection-contracts', type: 'commonjs', sideEffects: false })}\n`,
  );
  write('lib/index.d.ts', "export * from '../cjs/lib/index.js';\n");
  write('lib/laws/index.d.ts', "export * from '../../cjs/lib/laws/index.js';\n");
}

/** Otherwise each importing file would copy TypeScript's 2,000 exports, and reach each through two getters. */
const oneTypeScript = {
  name: 'one-typescript',
  setup(build) {
    build.onResolve({ filter: /^typescript$/ }, ({ namespace }) =>
      namespace === 'shared' ? { path: 'typescript', external: true } : { path: 'typescript', namespace: 'shared' },
    );
    build.onLoad({ filter: /^/, namespace: 'shared' }, () => ({
      contents: "export default { ...require('typescript') };",
    }));
  },
};

async function buildTools() {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: {
      plugin: 'rules/plugin.ts',
      cli: 'codemods/cli/bin.ts',
      worker: 'codemods/engine/running/worker.ts',
      transform: 'codemods/transform.ts',
      'load-transform': 'codemods/load-transform.ts',
    },
    outdir: path.join(dist, 'tools'),
    outExtension: { '.js': '.cjs' },
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20.19',
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    plugins: [oneTypeScript],
    write: false,
  });
  for (const { path: file, text } of outputFiles) write(file, text);
}

function writePluginEntries() {
  write('eslint.cjs', "'use strict';\nmodule.exports = require('./tools/plugin.cjs').default;\n");
  write(
    'eslint.d.cts',
    `import type { ESLint, Linter } from 'eslint';
declare const plugin: {
  meta: { name: string; namespace: string; version: string };
  rules: NonNullable<ESLint.Plugin['rules']>;
  configs: Record<'recommended' | 'strict' | 'migration', Linter.Config>;
};
export = plugin;
`,
  );
  const names = ['meta', 'rules', 'configs'];
  const reexport = (lines) => `import plugin from './eslint.cjs';\n${lines.join('\n')}\nexport default plugin;\n`;
  write('eslint.js', reexport([`export const { ${names.join(', ')} } = plugin;`]));
  write('eslint.d.ts', reexport(names.map((name) => `export declare const ${name}: typeof plugin.${name};`)));
}

function writeTransformEntries() {
  for (const name of require(path.join(dist, 'tools/transform.cjs')).transformRules.keys()) {
    write(
      `codemods/${name}.cjs`,
      `'use strict';\nmodule.exports = require('../tools/load-transform.cjs').loadTransform('${name}');\n`,
    );
    write(
      `codemods/${name}.d.cts`,
      `declare function transform(
  file: { path: string; source: string },
  api?: { report?(message: string): void; stats?(name: string): void },
  options?: Record<string, unknown>,
): string | undefined;
export = transform;
`,
    );
  }
}

await Promise.all([buildTools(), buildLibrary()]);
writePluginEntries();
writeTransformEntries();
for (const name of fs.readdirSync(dist, { recursive: true })) {
  const file = path.join(dist, name);
  if (!written.has(file) && fs.statSync(file).isFile()) fs.rmSync(file);
}
