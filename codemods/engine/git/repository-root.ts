import fs from 'node:fs';
import path from 'node:path';
import { absolute, foldersUpFrom } from '../../../rules/compiler/loading/paths.js';

export function isRepositoryRoot(folder: string): boolean {
  return fs.existsSync(absolute(folder, '.git'));
}

/** The top of the repository, wherever the command ran. Outside one, the folder itself. */
export function repositoryRootOf(cwd: string): string {
  return foldersUpFrom(cwd).find(isRepositoryRoot) ?? cwd;
}

/** The next folder in which to look for a config or a baseline. Another repository's files do not count. */
export function parentInProject(folder: string): string | undefined {
  const parent = path.dirname(folder);
  return parent === folder || isRepositoryRoot(folder) ? undefined : parent;
}
