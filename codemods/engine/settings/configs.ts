import path from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { absolute } from '../../../rules/compiler/loading/paths.js';
import { FileError } from '../file-error.js';
import { storedTextOf } from '../files/stored-text.js';
import { parentInProject } from '../git/repository-root.js';
import { type Catalogue, configSchemaOf, type Schema } from './config-schema.js';
import { Config } from './config.js';

export const configName = `${manifest.name}.config.json`;

/** As a dependency, our name is followed by a string. */
const ourKey = new RegExp(String.raw`"${manifest.name}"\s*:\s*[^\s"]`);

/** Finds the configs of a run. Each is read once. */
export class Configs {
  readonly #schema: Schema;
  readonly #chains = new Map<string, readonly Config[]>();
  readonly #chosen: readonly Config[] | undefined;

  /** `chosen` is the one config to use for every file, or `false` for none. */
  constructor(
    readonly view: FileView,
    catalogue: Catalogue,
    chosen?: string | false,
  ) {
    this.#schema = configSchemaOf(catalogue);
    if (chosen === undefined) return;
    const config = chosen === false ? undefined : this.#read(chosen);
    if (chosen && !config) throw new FileError(chosen, `it has no key "${manifest.name}".`);
    this.#chosen = config ? [config] : [];
  }

  nearest(folder: string): Config | undefined {
    return this.above(folder).at(-1);
  }

  /** The configs in the folder and above it, the nearest last. */
  above(folder: string): readonly Config[] {
    let chain = this.#chosen ?? this.#chains.get(folder);
    if (!chain) {
      const parent = parentInProject(folder);
      chain = [...(parent === undefined ? [] : this.above(parent)), ...this.#within(folder)];
      this.#chains.set(folder, chain);
    }
    return chain;
  }

  #within(folder: string): Config[] {
    const { fileExists, readFile } = this.view;
    const [own, packageFile] = [configName, 'package.json'].map((name) => absolute(folder, name));
    const files = [own, packageFile].filter(
      (file) => fileExists(file) && (file === own || ourKey.test(readFile(file) ?? '')),
    );
    const configs = files.flatMap((file) => this.#read(file) ?? []);
    if (configs.length > 1)
      throw new FileError(own, `${path.basename(packageFile)} beside it has a config too; keep one of the two.`);
    return configs;
  }

  #read(file: string): Config | undefined {
    return Config.parse(file, storedTextOf(file, this.view), this.#schema);
  }
}
