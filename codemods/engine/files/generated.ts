import fs from 'node:fs';
import path from 'node:path';
import { isJavaScript } from '../../../rules/compiler/loading/paths.js';

/** Why a file is left out by default. The summary prints these words. */
export type Provenance = 'build output' | 'vendored' | 'bundled';

const outputFolders = new Set([
  ...['dist', 'storybook-static', '.next', '.nuxt', '.output', '.svelte-kit', '.astro', '.angular', '.docusaurus'],
  ...['.vercel', '.netlify', '.wrangler', '.serverless', '.turbo', '.cache', '.parcel-cache', '.vite', '.nyc_output'],
]);
const vendorFolders = new Set([
  'vendor',
  'vendors',
  'vendored',
  'third_party',
  'third-party',
  'thirdparty',
  'jspm_packages',
]);
/** In these folders, `vendor` is a word of the application's own domain. */
const featureFolders = new Set(['routes', 'pages', 'views', 'features', 'modules', 'components', 'api']);
/** People also keep source in folders of these names, but then git tracks it. */
const likelyOutputFolders = new Set(['build', 'out', 'coverage']);

export function provenanceOfFolder(
  folder: string,
  cwd: string,
  isTracked: (folder: string) => boolean,
): Provenance | undefined {
  const name = path.basename(folder);
  const has = (entry: string): boolean => fs.existsSync(path.join(folder, entry));
  if (outputFolders.has(name)) return 'build output';
  if (vendorFolders.has(name)) return featureFolders.has(path.basename(path.dirname(folder))) ? undefined : 'vendored';
  if (!likelyOutputFolders.has(name)) return undefined;
  if (name === 'coverage' && (has('lcov-report') || has('prettify.js'))) return 'build output';
  const isAtTop = path.dirname(folder) === cwd || has('../package.json') || has('../.git');
  return isAtTop && !isTracked(folder) ? 'build output' : undefined;
}

/** What the runtimes of webpack, esbuild, Parcel and Browserify define. */
const bundlerRuntime =
  /^[\s/*]{0,40}(function __webpack_require__\(|\(self\["webpackChunk|var __(commonJS|toESM|toCommonJS) = |parcelRequire = |\(function\(\)\{function r\(e,n,t\)|\(function e\(t,n,r\)\{function s\()/m;
/** The comment by which a published library keeps its name, version and licence through a minifier. */
const releaseBanner = /^\s*\/\*!(?:(?!\*\/)[^]){0,200}?\bv?\d+\.\d+\.\d+/;

export function provenanceOfFile(file: string, read: (file: string) => string | undefined): Provenance | undefined {
  if (!isJavaScript(file)) return undefined;
  if (/[.-](bundle|chunk|umd)\.[cm]?js$|\/\.pnp\.(loader\.)?[cm]?js$/.test(file)) return 'bundled';
  const text = read(file) ?? '';
  if (bundlerRuntime.test(text)) return 'bundled';
  if (releaseBanner.test(text)) return 'vendored';
  const end = text.trimEnd();
  return end.startsWith('//# sourceMappingURL=', end.lastIndexOf('\n') + 1) ? 'build output' : undefined;
}
