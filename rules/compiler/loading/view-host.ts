import ts from 'typescript';
import type { FileView, Listing } from './file-view.js';

/** What `ts.sys.readDirectory` runs on. It is not declared, but every supported version exports it. */
type MatchFiles = (
  folder: string,
  extensions: readonly string[] | undefined,
  excludes: readonly string[] | undefined,
  includes: readonly string[] | undefined,
  isCaseSensitive: boolean,
  currentFolder: string,
  depth: number | undefined,
  listingOf: (folder: string) => Listing,
  realPathOf: (entry: string) => string,
) => string[];

export type ViewHost = Required<
  Pick<
    ts.CompilerHost,
    | 'fileExists'
    | 'directoryExists'
    | 'readFile'
    | 'realpath'
    | 'getDirectories'
    | 'readDirectory'
    | 'getCurrentDirectory'
  >
>;

/** Lets TypeScript see the disk through a view. */
export function hostOf(view: FileView, folder: string): ViewHost {
  const { matchFiles } = ts as unknown as { matchFiles: MatchFiles };
  const isCaseSensitive = ts.sys.useCaseSensitiveFileNames;
  const realpath = (entry: string): string => view.realPathOf(entry);
  return {
    fileExists: view.fileExists,
    directoryExists: view.directoryExists,
    readFile: view.readFile,
    realpath,
    getCurrentDirectory: () => folder,
    getDirectories: (parent) => [...view.listingOf(parent).directories],
    readDirectory: (root, extensions, excludes, includes, depth) =>
      matchFiles(
        root,
        extensions,
        excludes,
        includes,
        isCaseSensitive,
        folder,
        depth,
        (inner) => view.listingOf(inner),
        realpath,
      ),
  };
}
