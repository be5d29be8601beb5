import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { numbered, passingIn } from './damage.js';

export interface SelfTestedPackage {
  name: string;
  version: string;
  /** Its sources and tests. */
  parts: string[];
  runner: 'vitest' | 'tap';
}

/** Packages that ship their tests. Tests that need a tool which is not installed fail before and after alike. */
export const selfTestedPackages: SelfTestedPackage[] = [
  { name: 'zod', version: '4.6.7', parts: ['src'], runner: 'vitest' },
  { name: '@tldraw/editor', version: '5.6.2', parts: ['src'], runner: 'vitest' },
  { name: 'fast-json-stringify', version: '8.0.0', parts: ['index.js', 'lib', 'test'], runner: 'tap' },
];

/** A fresh copy of the package, outside node_modules, with its dependencies above it. */
export function copyWithTests({ name, parts }: SelfTestedPackage, root: string): string {
  const dependencies = Object.fromEntries(selfTestedPackages.map((entry) => [entry.name, entry.version]));
  fs.mkdirSync(root, { recursive: true });
  fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify({ name: 'self-tested', dependencies }));
  const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', ...flags], { cwd: root, stdio: ['ignore', 'ignore', 2] });

  const copy = path.join(root, path.basename(name));
  fs.rmSync(copy, { recursive: true, force: true });
  for (const part of [...parts, 'package.json']) {
    fs.cpSync(path.join(root, 'node_modules', name, part), path.join(copy, part), { recursive: true });
  }
  return copy;
}

/** The names of the tests that pass. A name that recurs is numbered. */
export function passingTests({ runner }: SelfTestedPackage, folder: string): Set<string> {
  return new Set(numbered(runner === 'vitest' ? passingInVitest(folder) : passingInTap(folder)));
}

function passingInVitest(folder: string): string[] {
  // zod's tests import it by name, and this condition leads them to its sources.
  const config = {
    ssr: { resolve: { conditions: ['@zod/source'] } },
    test: { globals: true, pool: 'threads', testTimeout: 120_000 },
  };
  fs.writeFileSync(path.join(folder, 'vitest.config.mjs'), `export default ${JSON.stringify(config)};\n`);
  const results = `${folder}.results.json`;
  fs.rmSync(results, { force: true });
  const vitest = path.resolve(import.meta.dirname, '../../node_modules/vitest/vitest.mjs');
  spawnSync(process.execPath, [vitest, 'run', '--reporter=json', `--outputFile=${results}`], {
    cwd: folder,
    stdio: 'ignore',
  });
  return passingIn(results, folder);
}

function passingInTap(folder: string): string[] {
  const files = fs.readdirSync(path.join(folder, 'test')).filter((name) => name.endsWith('.js'));
  return files.flatMap((file) => {
    const args = ['--test-reporter=tap', path.join('test', file)];
    const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
    return [...stdout.matchAll(/^\s*ok \d+ (?:- )?(.*?)(?: # time=.*)?$/gm)].map(([, name]) => `${file}: ${name}`);
  });
}
