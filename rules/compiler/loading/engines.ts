// The rules read TypeScript's enums as they load, and those differ between versions. So the build wraps all tools in
// one function of the compiler, the engine, and this file calls it. It imports no TypeScript itself.
import { createRequire } from 'node:module';
import type ts from 'typescript';
import { requireCached } from './code-cache.js';
import { ownPackage } from './own-package.js';

export type TypeScript = typeof ts;

/** Each part is loaded when it is first asked for. */
export type Engine = Readonly<Record<'command' | 'worker' | 'transform' | 'plugin', () => unknown>>;

const require = createRequire(import.meta.url);

export function engineOn(loadTypeScript: () => TypeScript): Engine {
  return (require(ownPackage.engine) as (load: () => TypeScript) => Engine)(loadTypeScript);
}

/** For a process of our own, where no other tool needs the same copy of TypeScript. */
export function standaloneEngine(): Engine {
  const load = (): unknown => requireCached(installedTypeScript() ?? ownPackage.typescript);
  return (requireCached(ownPackage.engine) as (load: () => unknown) => Engine)(load);
}

/** The project's TypeScript if the rules support it, or else the one in our package. */
export function chosenTypeScript(): TypeScript {
  return require(installedTypeScript() ?? ownPackage.typescript) as TypeScript;
}

/** The loaded copy of TypeScript that made this program, if the rules support it. */
export function typeScriptBehind(program: ts.Program): TypeScript | undefined {
  return Object.entries(require.cache)
    .filter(([file]) => /[\\/](typescript|tsserverlibrary)\.js$/.test(file))
    .map(([, module]) => module?.exports as Partial<TypeScript> | undefined)
    .filter((loaded): loaded is TypeScript => loaded?.createSourceFile !== undefined && isSupported(loaded.version))
    .find((loaded) => isMadeBy(loaded, program));
}

export function isMadeBy(compiler: TypeScript, program: ts.Program): boolean {
  const sample = compiler.createSourceFile('sample.ts', '', compiler.ScriptTarget.Latest);
  return program.getSourceFiles()[0]?.constructor === sample.constructor;
}

export function installedTypeScript(): string | undefined {
  try {
    const manifest = require.resolve('typescript/package.json', { paths: [process.cwd(), ownPackage.root] });
    const { version } = require(manifest) as { version?: string };
    return isSupported(version) ? createRequire(manifest).resolve('./') : undefined;
  } catch {
    return undefined;
  }
}

function isSupported(version: string | undefined): boolean {
  return /^(5\.\d+|6\.0)\./.test(version ?? '');
}
