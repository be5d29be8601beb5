import fs from 'node:fs';
import path from 'node:path';
import { decode } from './encoding.js';
import { foldersUpFrom } from './paths.js';

/** Contents that stand in for the disk's, such as git's index. `null` hides a file. */
export type Overlay = ReadonlyMap<string, Uint8Array | null>;

/** The disk, seen through an overlay. */
export class FileView {
  readonly #overlayFolders: ReadonlySet<string>;
  readonly #kinds = new Map<string, 'file' | 'folder' | undefined>();

  constructor(readonly overlay: Overlay = new Map()) {
    const present = [...overlay].filter(([, bytes]) => bytes !== null);
    this.#overlayFolders = new Set(present.flatMap(([file]) => foldersUpFrom(path.dirname(file))));
  }

  readonly fileExists = (file: string): boolean =>
    this.overlay.has(file) ? this.overlay.get(file) !== null : this.#kindOf(file) === 'file';

  readonly directoryExists = (folder: string): boolean =>
    this.#overlayFolders.has(folder) || this.#kindOf(folder) === 'folder';

  readonly readFile = (file: string): string | undefined => {
    try {
      const decoded = decode(this.bytesOf(file));
      return 'text' in decoded ? decoded.text : undefined;
    } catch {
      return undefined;
    }
  };

  bytesOf(file: string): Uint8Array {
    const bytes = this.overlay.get(file);
    if (bytes === null) throw new Error('no such file');
    return bytes ?? fs.readFileSync(file);
  }

  sizeOf(file: string): number {
    return this.overlay.get(file)?.length ?? statOf(file)?.size ?? 0;
  }

  #kindOf(entry: string): 'file' | 'folder' | undefined {
    if (!this.#kinds.has(entry)) {
      const stat = statOf(entry);
      this.#kinds.set(entry, stat?.isFile() ? 'file' : stat?.isDirectory() ? 'folder' : undefined);
    }
    return this.#kinds.get(entry);
  }
}

export function statOf(entry: string): fs.Stats | undefined {
  try {
    return fs.statSync(entry, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
