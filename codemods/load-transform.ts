import fs from 'node:fs';
import nodeModule from 'node:module';
import { chosenTypeScript, engineOn } from '../rules/compiler/loading/engines.js';
import type { Transform } from './transform.js';

type Loader = (module: { _compile(code: string, file: string): void }, file: string) => void;

const engine = withoutHooks(() => engineOn(chosenTypeScript).transform() as typeof import('./transform.js'));

export function loadTransform(name: string): Transform {
  return engine.createTransform(name);
}

/**
 * jscodeshift passes every module that a transform loads through Babel. For TypeScript's own 9 MB that takes
 * twenty seconds, so the engine is loaded with that hook set aside.
 */
function withoutHooks<Loaded>(load: () => Loaded): Loaded {
  const loaders = (nodeModule as unknown as { _extensions: Record<string, Loader | undefined> })._extensions;
  const hooked = ['.js', '.cjs'].filter((extension) => loaders[extension]).map((key) => [key, loaders[key]] as const);
  for (const [extension] of hooked) {
    loaders[extension] = (module, file): void => module._compile(fs.readFileSync(file, 'utf8'), file);
  }
  try {
    return load();
  } finally {
    for (const [extension, loader] of hooked) loaders[extension] = loader;
  }
}
