import fs from 'node:fs';
import { absolute, foldersUpFrom } from '../../../rules/compiler/loading/paths.js';

/** Code hosts want paths from the top of the repository, wherever the command ran. */
export function repositoryRootOf(cwd: string): string {
  return foldersUpFrom(cwd).find((folder) => fs.existsSync(absolute(folder, '.git'))) ?? cwd;
}
