import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type CorpusPackage, corpusPackages } from './packages.js';

export const corpusRoot = path.join(import.meta.dirname, '../../.cache/corpus');

const compilerOptions = {
  strict: true,
  target: 'esnext',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  allowJs: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
  types: ['node'],
};

/** A folder with a package's sources, its package.json and a tsconfig.json. */
export function projectOf({ name }: CorpusPackage): string {
  return path.join(corpusRoot, 'projects', name.replace('@', '').replace('/', '-'));
}

/** Installs the pinned packages without running their scripts, unless they are there already. */
export function installCorpus(): void {
  const stamp = path.join(corpusRoot, 'installed.json');
  const wanted = JSON.stringify({ corpusPackages, compilerOptions });
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) return;

  fs.mkdirSync(corpusRoot, { recursive: true });
  const dependencies = Object.fromEntries(corpusPackages.map(({ name, version }) => [name, version]));
  fs.writeFileSync(path.join(corpusRoot, 'package.json'), JSON.stringify({ name: 'corpus', dependencies }));
  const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', ...flags], { cwd: corpusRoot, stdio: ['ignore', 2, 2] });
  corpusPackages.forEach(copyProject);
  fs.writeFileSync(stamp, wanted);
}

/** Sources leave node_modules, where TypeScript and ESLint would treat them as someone else's. */
function copyProject(entry: CorpusPackage): void {
  const installed = path.join(corpusRoot, 'node_modules', entry.name);
  const project = projectOf(entry);
  fs.rmSync(project, { recursive: true, force: true });
  for (const part of [...entry.sources, 'package.json']) {
    fs.cpSync(path.join(installed, part), path.join(project, part), { recursive: true });
  }
  const ownDependencies = path.join(installed, 'node_modules');
  if (fs.existsSync(ownDependencies)) fs.symlinkSync(ownDependencies, path.join(project, 'node_modules'), 'junction');
  // A pattern would drop each `x.js` that has an `x.d.ts` beside it.
  const files = entry.sources.flatMap((folder) =>
    fs
      .readdirSync(path.join(project, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.[cm]?[jt]sx?$/.test(file) && !/\.min\.js$/.test(file))
      .map((file) => path.join(folder, file))
      .sort(),
  );
  fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }, null, 2));
}
