import path from 'node:path';
import ts from 'typescript';
import type { FileView } from './file-view.js';
import { isInside } from './paths.js';
import type { Tsconfig } from './tsconfig.js';
import { Tsconfigs } from './tsconfigs.js';

const sourceExtensions: Readonly<Record<string, readonly string[]>> = {
  '.d.ts': ['.ts', '.tsx', '.js', '.jsx'],
  '.d.mts': ['.mts', '.mjs'],
  '.d.cts': ['.cts', '.cjs'],
};

/** The projects that one references, directly or through others. As in an editor, they need not be built. */
export class ReferencedProjects {
  readonly #configs: readonly Tsconfig[];
  readonly #outputs: readonly { readonly folder: string; readonly config: Tsconfig }[];

  constructor(
    references: readonly ts.ProjectReference[],
    readonly view: FileView,
  ) {
    const tsconfigs = new Tsconfigs(view);
    const direct = references.map((reference) => tsconfigs.at(ts.resolveProjectReferencePath(reference)));
    this.#configs = [...new Set(direct.flatMap((config) => tsconfigs.reachableFrom(config)))];
    this.#outputs = this.#configs.flatMap((config) => {
      const folder = config.options.declarationDir ?? config.options.outDir;
      return folder === undefined ? [] : { folder, config };
    });
  }

  /** The project whose options say where this file's imports lead. */
  ownerOf(file: string): Tsconfig | undefined {
    return this.#configs.find(({ fileNames }) => fileNames.has(file));
  }

  /** The source from which a build would make this declaration file. */
  sourceBehind(file: string): string | undefined {
    const extension = this.#outputs.length > 0 ? /\.d\.[cm]?ts$/.exec(file)?.[0] : undefined;
    if (!extension) return undefined;
    const stem = this.#withoutLink(file).slice(0, -extension.length);
    for (const { folder, config } of this.#outputs.filter((output) => isInside(output.folder, stem))) {
      const root = config.options.rootDir ?? path.dirname(config.file);
      const candidates = sourceExtensions[extension].map((other) => root + stem.slice(folder.length) + other);
      const source = candidates.find((candidate) => config.fileNames.has(candidate));
      if (source) return source;
    }
    return undefined;
  }

  /** Whether a build might make this folder. */
  mayMake(given: string): boolean {
    const made = this.#outputs.length > 0 ? this.#withoutLink(given) : given;
    return this.#outputs.some(({ folder }) => isInside(folder, made) || isInside(made, folder));
  }

  /** A workspace's package is a link in node_modules. The rest of the path may not exist yet. */
  #withoutLink(entry: string): string {
    return entry.replace(/^.*\/node_modules\/(@[^/]+\/)?[^/]+/, (folder) => this.view.realPathOf(folder));
  }
}
