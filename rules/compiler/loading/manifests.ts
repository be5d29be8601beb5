import type { FileView } from './file-view.js';
import { absolute, foldersUpFrom } from './paths.js';

export type Manifest = Partial<
  Record<`${'dependencies' | `${'dev' | 'peer'}Dependencies`}`, Record<string, string>>
> & {
  readonly name?: string;
  readonly version?: string;
  readonly imports?: unknown;
  readonly exports?: unknown;
  readonly packageManager?: string;
};

/** The folder's package.json, if it has one that parses. */
export function manifestAt(folder: string, view: FileView): Manifest | undefined {
  const file = absolute(folder, 'package.json');
  try {
    return view.fileExists(file) ? { ...(JSON.parse(view.readFile(file) ?? '') as Manifest) } : undefined;
  } catch {
    return undefined;
  }
}

/** Where the package is installed for code in this folder. */
export function installedFolderOf(name: string, folder: string, view: FileView): string | undefined {
  return foldersUpFrom(folder)
    .map((above) => absolute(above, 'node_modules', name))
    .find(view.directoryExists);
}
