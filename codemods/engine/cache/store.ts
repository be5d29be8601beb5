import fs from 'node:fs';
import v8 from 'node:v8';
import manifest from '../../../package.json' with { type: 'json' };
import { FileView } from '../../../rules/compiler/loading/file-view.js';
import { installedTypeScript } from '../../../rules/compiler/loading/engines.js';
import { ownPackage } from '../../../rules/compiler/loading/own-package.js';
import { absolute, foldersUpFrom } from '../../../rules/compiler/loading/paths.js';
import { writeAtomically } from '../files/write-atomically.js';
import { digestOf } from './digest.js';

/** Plain data, so that each thread can open the store. */
export interface StorePlace {
  readonly folder: string;
  /** Stands for the code that computed the entries: this package and its TypeScript. */
  readonly maker: string;
}

export function storePlaceFor(cwd: string): StorePlace {
  const { directoryExists, readFile } = new FileView();
  // Making a `node_modules` would look like an install.
  const installed = foldersUpFrom(cwd)
    .map((folder) => absolute(folder, 'node_modules'))
    .find(directoryExists);
  const folder = installed ? absolute(installed, '.cache', manifest.name) : absolute(cwd, `.${manifest.name}-cache`);
  const typescript = installedTypeScript();
  const version = typescript && readFile(absolute(typescript, '../../package.json'));
  // Two installs from git can have one version.
  return { folder, maker: digestOf([manifest.version, readFile(ownPackage.engine), typescript, version]) };
}

/** A folder of entries. It never fails: what cannot be read is absent, and what cannot be written is dropped. */
export class Store {
  constructor(readonly place: StorePlace) {
    this.#attempt(() => {
      fs.mkdirSync(place.folder, { recursive: true });
      fs.writeFileSync(absolute(place.folder, '.gitignore'), '*\n', { flag: 'wx' });
    });
  }

  read<Value>(name: string): Value | undefined {
    return this.#attempt(() => {
      const bytes = fs.readFileSync(this.#fileOf(name));
      const body = bytes.subarray(bytes.indexOf('\n') + 1);
      const isSound = bytes.toString('latin1', 0, bytes.length - body.length) === this.#sealOf(name, body);
      return isSound ? (v8.deserialize(body) as Value) : undefined;
    });
  }

  /** An entry is replaced in one step, so runs at the same time each leave a whole one. */
  write(name: string, value: unknown): void {
    this.#attempt(() => {
      const body = v8.serialize(value);
      const bytes = Buffer.concat([Buffer.from(this.#sealOf(name, body)), body]);
      writeAtomically(this.#fileOf(name), bytes, { flush: false });
    });
  }

  /** Differs for an entry that is damaged, or was made for another place or by other code. */
  #sealOf(name: string, body: Uint8Array): string {
    return `${digestOf([this.place, name, digestOf(body)])}\n`;
  }

  #fileOf(name: string): string {
    return absolute(this.place.folder, digestOf(name));
  }

  #attempt<Value>(act: () => Value): Value | undefined {
    try {
      return act();
    } catch {
      return undefined;
    }
  }
}
