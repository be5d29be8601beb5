// Builds dist/. Types are not checked here; `npm run typecheck` does that.
//
//   lib/         the library as ES modules, which Node uses for `import` and `require` alike
//   cjs/lib/     the library for loaders that cannot `require` an ES module, and its one set of declarations
//   tools/       the engine, which holds every tool and its dependencies, and the small files that start it
//   typescript/  the compiler for projects without a supported one
//   codemods/    one small entry point for each jscodeshift transform
//   oxlint/      each preset as a config that oxlint can extend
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

function copyTypeScript() {
  const library = path.dirname(require.resolve('typescript'));
  const names = fs.readdirSync(library).filter((name) => /^(typescript\.js|lib\..*d\.ts)$/.test(name));
  for (const name of [...names, '../LICENSE.txt', '../ThirdPartyNoticeText.txt']) {
    write(`typescript/${path.basename(name)}`, fs.readFileSync(path.join(library, name), 'utf8'));
  }
  write('typescript/package.json', `${JSON.stringify({ type: 'commonjs' })}\n`);
}

/**
 * Makes `typescript` the compiler that the engine is given. The copy spares each importing file its own copy of 2,000
 * exports, and two getters on each use.
 */
const givenTypeScript = {
  name: 'given-typescript',
  setup(build) {
    build.onResolve({ filter: /^typescript$/ }, () => ({ path: 'typescript', namespace: 'given' }));
    build.onLoad({ filter: /^/, namespace: 'given' }, () => ({ contents: 'export default { ...loadTypeScript() };' }));
  },
};

const prologue = "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;";
const bundling = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  define: { 'import.meta.url': 'bundleUrl' },
  write: false,
};

const engineParts = {
  command: 'codemods/cli/bin.ts',
  worker: 'codemods/engine/running/worker.ts',
  transform: 'codemods/transform.ts',
  plugin: 'rules/plugin.ts',
  schema: 'codemods/engine/settings/shipped-schema.ts',
};

/** See rules/compiler/loading/engines.ts. */
async function buildEngine() {
  const parts = Object.entries(engineParts).map(([name, file]) => `export const ${name} = () => require('./${file}');`);
  const { outputFiles, metafile } = await esbuild.build({
    ...bundling,
    stdin: { contents: parts.join('\n'), resolveDir: root },
    format: 'cjs',
    banner: { js: `${prologue}\nmodule.exports = (loadTypeScript, module = {}) => {` },
    footer: { js: 'return module.exports;\n};' },
    plugins: [givenTypeScript],
    metafile: true,
  });
  write('tools/engine.cjs', outputFiles[0].text);
  write('tools/THIRD-PARTY-NOTICES.txt', noticesFor(Object.keys(metafile.inputs)));
}

function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (name) => fs.readFileSync(path.resolve(root, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const licences = fs.readdirSync(path.resolve(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    // This licence has no blanks to fill in, so TypeScript's copy serves.
    if (licences.length === 0 && license === 'Apache-2.0') licences.push(require.resolve('typescript/LICENSE.txt'));
    if (licences.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship.`);
    return `== ${name} ${version} ==\n\n${licences.map(read).join('\n').trim()}\n`;
  });
  return ['engine.cjs contains these packages. The notices of TypeScript are in ../typescript/.\n', ...notices].join(
    '\n',
  );
}

async function buildStarters() {
  const { outputFiles } = await esbuild.build({
    ...bundling,
    entryPoints: {
      engines: 'rules/compiler/loading/engines.ts',
      plugin: 'rules/hosted-plugin.ts',
      'load-transform': 'codemods/load-transform.ts',
    },
    outdir: path.join(dist, 'tools'),
    outExtension: { '.js': '.cjs' },
    banner: { js: prologue },
  });
  for (const { path: file, text } of outputFiles) write(file, text);
  const starter = (part) => `'use strict';\nrequire('./engines.cjs').standaloneEngine().${part}();\n`;
  write('tools/cli.cjs', `#!/usr/bin/env node\n${starter('command')}`);
  write('tools/worker.cjs', starter('worker'));
}

function writeOxlintPresets({ configs }) {
  for (const [preset, { rules }] of Object.entries(configs)) {
    write(`oxlint/${preset}.json`, `${JSON.stringify({ jsPlugins: ['../eslint.js'], rules }, undefined, 2)}\n`);
  }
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

function writeTransformEntries({ transformRules }) {
  for (const name of transformRules.keys()) {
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

await Promise.all([buildEngine(), buildStarters(), buildLibrary()]);
copyTypeScript();
const engine = require(path.join(dist, 'tools/engine.cjs'))(() => ts);
writePluginEntries();
write('config.schema.json', `${JSON.stringify(engine.schema().configSchema, undefined, 2)}\n`);
writeOxlintPresets(engine.plugin());
writeTransformEntries(engine.transform());
for (const name of fs.readdirSync(dist, { recursive: true })) {
  const file = path.join(dist, name);
  if (!written.has(file) && fs.statSync(file).isFile()) fs.rmSync(file);
}
