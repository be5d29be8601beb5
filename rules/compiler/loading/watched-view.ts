import path from 'node:path';
import { type EntryKind, FileView, type Listing, statOf } from './file-view.js';
import { isDeclarationFile, isSourceFile } from './paths.js';

export interface Changes {
  /** Source files whose content may differ. */
  readonly edited: readonly string[];
  /** Whether files came or went, or settings or packages changed. The view is then out of date. */
  readonly isReshaped: boolean;
}

interface WatchedFolder {
  stamp: string;
  readonly kinds: Map<string, EntryKind>;
  names?: string;
}

/** A view that can tell what has changed among the things that it was asked for. It polls, and holds no handles. */
export class WatchedView extends FileView {
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, WatchedFolder>();

  override bytesOf(file: string): Uint8Array {
    // An install changes node_modules itself, which stands for the thousands of files in it.
    const watched = installRootOf(file) ?? file;
    if (!this.#files.has(watched)) this.#files.set(watched, stampOf(watched));
    return super.bytesOf(file);
  }

  override kindOf(entry: string): EntryKind {
    const root = installRootOf(entry);
    if (root && !this.#files.has(root)) this.#files.set(root, stampOf(root));
    const folder = root || isScratch(entry) ? undefined : this.#folder(path.dirname(entry));
    const kind = super.kindOf(entry);
    if (!folder?.kinds.has(entry)) folder?.kinds.set(entry, kind);
    return kind;
  }

  override listingOf(folder: string): Listing {
    const watched = installRootOf(folder) ? undefined : this.#folder(folder);
    const listing = super.listingOf(folder);
    if (watched) watched.names = namesIn(listing);
    return listing;
  }

  /** Since the last call. */
  takeChanges(): Changes {
    const changed: string[] = [];
    for (const [file, old] of this.#files) {
      const stamp = stampOf(file);
      if (stamp !== old) changed.push(file);
      this.#files.set(file, stamp);
    }
    const edited = changed.filter(holdsCode);
    let isReshaped = edited.length < changed.length;
    const now = new FileView();
    for (const [folder, watched] of this.#folders) {
      const stamp = stampOf(folder);
      if (stamp === watched.stamp) continue;
      // Saving through a temporary file touches the folder and changes nothing in it.
      watched.stamp = stamp;
      isReshaped ||=
        [...watched.kinds].some(([entry, kind]) => now.kindOf(entry) !== kind) ||
        (watched.names !== undefined && watched.names !== namesIn(now.listingOf(folder)));
    }
    return { edited, isReshaped };
  }

  #folder(folder: string): WatchedFolder {
    let watched = this.#folders.get(folder);
    if (!watched) this.#folders.set(folder, (watched = { stamp: stampOf(folder), kinds: new Map() }));
    return watched;
  }
}

/** Differs once the file or folder has been written. */
export function stampOf(entry: string): string {
  const stat = statOf(entry);
  return stat ? `${stat.ctimeMs} ${stat.size} ${stat.ino}` : '';
}

function installRootOf(entry: string): string | undefined {
  const index = entry.indexOf('/node_modules/');
  return index < 0 ? undefined : entry.slice(0, index + '/node_modules'.length);
}

function holdsCode(file: string): boolean {
  return isSourceFile(file) || isDeclarationFile(file);
}

/** An editor's swap, lock or backup file. */
function isScratch(entry: string): boolean {
  return /(\.sw.|\.tmp|[~#])$|\/\.#[^/]*$/.test(entry);
}

function namesIn({ files, directories }: Listing): string {
  return [...files.filter(holdsCode), ...directories].join('/');
}
