import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';

const resolveDir = fileURLToPath(new URL('../../lib', import.meta.url));

/** For the browser, where esbuild refuses an import of a Node module. */
function bundle(contents: string, format: 'esm' | 'iife' = 'esm'): string {
  const options = { bundle: true, minify: true, platform: 'browser', target: 'es2022', write: false } as const;
  return buildSync({ ...options, stdin: { contents, resolveDir }, format }).outputFiles[0].text;
}

it('names no Node API in a browser bundle, and evaluates no code', () => {
  const code = bundle("export * from './index.ts'; export * from './laws/index.ts';");
  expect(code).toContain('PriorityQueue');
  expect(code).not.toMatch(
    /\b(process|Buffer|require|global|__dirname|setImmediate|eval|import\.meta|new Function)\b|["']node:/,
  );
});

it('runs where there is nothing but the language', () => {
  const code = bundle(
    `import * as lib from './index.ts';
     import { checkCollection } from './laws/index.ts';
     report(lib.max(new lib.SortedSet([2, 3, 1])), checkCollection((xs) => new lib.Queue(xs)));`,
    'iife',
  );
  const reports = [];
  runInNewContext(code, { report: (...args) => reports.push(args) }, { contextCodeGeneration: { strings: false } });
  expect(reports).toEqual([[3, undefined]]);
});

it('bundles max alone in about 1.2 kB gzipped', () => {
  expect(gzipSync(bundle("export { max } from './index.ts';")).length).toBeLessThan(1230);
});
