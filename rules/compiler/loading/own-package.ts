import path from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(import.meta.url);
const isBuilt = !here.endsWith('.ts');
const root = path.resolve(here, isBuilt ? '../../..' : '../../../..');

export const ownPackage = {
  root,
  engine: path.join(root, 'dist/tools/engine.cjs'),
  /** For a project whose own TypeScript the rules cannot use. */
  typescript: path.join(root, 'dist/typescript/typescript.js'),
  ruleDocs: path.join(root, 'docs/rules'),
  /** Stands in for the library where a project has not installed it yet. */
  libraryTypes: path.join(root, isBuilt ? 'dist/cjs/lib/index.d.ts' : 'lib/index.ts'),
  /** A thread cannot load TypeScript source. */
  worker: isBuilt ? path.join(root, 'dist/tools/worker.cjs') : undefined,
} as const;
