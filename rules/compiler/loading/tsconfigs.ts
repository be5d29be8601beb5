import path from 'node:path';
import ts from 'typescript';
import type { FileView } from './file-view.js';
import { absolute, foldersUpFrom } from './paths.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';

/** Finds the tsconfig of a file as an editor does. Each is read once. */
export class Tsconfigs {
  readonly #read = new Map<string, Tsconfig>();
  readonly #extended = new Map<string, ts.ExtendedConfigCacheEntry>();
  readonly #above = new Map<string, readonly string[]>();

  constructor(readonly view: FileView) {}

  /** The one that includes the file: the nearest, one that it references, or one further up. Else the nearest. */
  of(file: string): Tsconfig | undefined {
    let nearest: Tsconfig | undefined;
    for (const candidate of this.#candidatesAt(path.dirname(file))) {
      const config = this.at(candidate);
      if (config.fault && !nearest) return config;
      nearest ??= config;
      const owner = this.ownerAmong(config, file);
      if (owner && (config === nearest || !owner.fault)) return owner;
    }
    return nearest;
  }

  /** The tsconfig, or the one among its references, that includes the file. Failing that, a broken reference. */
  ownerAmong(config: Tsconfig, file: string): Tsconfig | undefined {
    if (config.fileNames.has(file)) return config;
    const reachable = this.reachableFrom(config);
    return reachable.find(({ fileNames }) => fileNames.has(file)) ?? reachable.find(({ fault }) => fault);
  }

  /** The tsconfig and all that it references, directly or through others. */
  reachableFrom(config: Tsconfig): Tsconfig[] {
    const reachable = new Set([config]);
    for (const { references } of reachable) {
      for (const reference of references) reachable.add(this.at(ts.resolveProjectReferencePath(reference)));
    }
    return [...reachable];
  }

  at(file: string): Tsconfig {
    let config = this.#read.get(file);
    if (!config) this.#read.set(file, (config = readTsconfig(file, this.view, this.#extended)));
    return config;
  }

  /** The tsconfigs in and above a folder, nearest first. Those outside an installed package do not speak for it. */
  #candidatesAt(start: string): readonly string[] {
    let candidates = this.#above.get(start);
    if (!candidates) {
      const folders = foldersUpFrom(start);
      const limit = folders.findIndex((folder) => path.basename(folder) === 'node_modules');
      candidates = (limit < 0 ? folders : folders.slice(0, limit))
        .flatMap((folder) => [absolute(folder, 'tsconfig.json'), absolute(folder, 'jsconfig.json')])
        .filter(this.view.fileExists);
      this.#above.set(start, candidates);
    }
    return candidates;
  }
}
