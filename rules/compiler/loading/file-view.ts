import fs from 'node:fs';
import path from 'node:path';
import { decode } from './encoding.js';
import { absolute, foldersUpFrom } from './paths.js';

/** Contents that stand in for the disk's, such as git's index. `null` hides a file. */
export type Overlay = ReadonlyMap<string, Uint8Array | null>;

export type EntryKind = 'file' | 'folder' | undefined;

/** The names in a folder, sorted. */
export interface Listing {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

/** The disk, seen through an overlay. Loading reads only through `bytesOf`, `kindOf`, `listingOf` and `realPathOf`. */
export class FileView {
  /** For each folder, the names that the overlay puts into it. */
  readonly #added = new Map<string, Set<string>>();
  readonly #kinds = new Map<string, EntryKind>();
  readonly #listings = new Map<string, Listing>();
  readonly #realPaths = new Map<string, string>();

  constructor(readonly overlay: Overlay = new Map()) {
    for (const [file, bytes] of overlay) {
      for (const entry of bytes === null ? [] : foldersUpFrom(file).slice(0, -1)) {
        const folder = path.dirname(entry);
        this.#added.set(folder, (this.#added.get(folder) ?? new Set<string>()).add(path.basename(entry)));
      }
    }
  }

  readonly fileExists = (file: string): boolean => this.kindOf(file) === 'file';

  readonly directoryExists = (folder: string): boolean => this.kindOf(folder) === 'folder';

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

  kindOf(entry: string): EntryKind {
    if (this.overlay.has(entry)) return this.overlay.get(entry) === null ? undefined : 'file';
    if (this.#added.has(entry)) return 'folder';
    if (!this.#kinds.has(entry)) this.#kinds.set(entry, kindAmong(statOf(entry)));
    return this.#kinds.get(entry);
  }

  listingOf(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (!listing) this.#listings.set(folder, (listing = this.#list(folder)));
    return listing;
  }

  realPathOf(entry: string): string {
    let real = this.#realPaths.get(entry);
    if (real === undefined) {
      try {
        real = absolute(fs.realpathSync.native(entry));
      } catch {
        real = entry;
      }
      this.#realPaths.set(entry, real);
    }
    return real;
  }

  #list(folder: string): Listing {
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    const names = new Set(this.#added.get(folder));
    for (const entry of entriesOf(folder)) {
      names.add(entry.name);
      if (!entry.isSymbolicLink()) this.#kinds.set(prefix + entry.name, kindAmong(entry));
    }
    const sorted = [...names].sort();
    return {
      files: sorted.filter((name) => this.fileExists(prefix + name)),
      directories: sorted.filter((name) => this.directoryExists(prefix + name)),
    };
  }
}

export function statOf(entry: string): fs.Stats | undefined {
  try {
    return fs.statSync(entry, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function kindAmong(entry: fs.Stats | fs.Dirent | undefined): EntryKind {
  return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
}
