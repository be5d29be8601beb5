import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

interface Installed {
  readonly folder: string;
  readonly version: string;
}

const require = createRequire(import.meta.url);

/** Fails under an ESLint whose configs and rule contexts the plugin does not fit. */
export function requireSupportedHost(): void {
  // Under oxlint, another plugin may have loaded any ESLint.
  const version = /oxlint/.test(path.basename(process.argv[1] ?? '')) ? undefined : runningESLint()?.version;
  if (version === undefined || parseInt(version) >= 9) return;
  throw new Error(
    `collection-contracts/eslint needs ESLint 9 or later, or oxlint, and this is ESLint ${version}. ` +
      'Upgrade ESLint, or run "npx collection-contracts check", which needs neither.',
  );
}

/** Loads ESLint's implementation of JavaScript, which it has from 9.5 but does not export. */
export function javaScriptLoader(): (() => unknown) | undefined {
  const host = runningESLint() ?? installedESLint();
  const file = host && path.join(host.folder, 'lib/languages/js/index.js');
  return file && fs.existsSync(file) ? (): unknown => require(file) : undefined;
}

function runningESLint(): Installed | undefined {
  return Object.keys(require.cache)
    .filter((file) => /[\\/]lib[\\/]linter[\\/]linter\.js$/.test(file))
    .map((file) => eslintAt(() => path.resolve(file, '../../../package.json')))
    .find(Boolean);
}

function installedESLint(): Installed | undefined {
  return eslintAt(() => require.resolve('eslint/package.json'));
}

function eslintAt(findManifest: () => string): Installed | undefined {
  try {
    const manifest = findManifest();
    const { name, version } = require(manifest) as { name: string; version: string };
    return name === 'eslint' ? { folder: path.dirname(manifest), version } : undefined;
  } catch {
    return undefined;
  }
}
