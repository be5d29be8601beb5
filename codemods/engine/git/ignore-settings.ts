import os from 'node:os';
import { absolute } from '../../../rules/compiler/loading/paths.js';
import { repositoryRootOf } from './repository-root.js';
import { Git } from './run-git.js';

export interface IgnoreSettings {
  /** The lists of patterns besides `.gitignore` files, the weakest first. They need not exist. */
  readonly excludeFiles: readonly string[];
  readonly trackedFiles: readonly string[];
}

/** What only git knows about the files of a folder. Where git cannot be run, the usual places are assumed. */
export function ignoreSettingsOf(folder: string): IgnoreSettings {
  const git = new Git(folder, { followsHook: false });
  const root = repositoryRootOf(folder);
  const usual = absolute(process.env.XDG_CONFIG_HOME || absolute(os.homedir(), '.config'), 'git/ignore');
  return {
    excludeFiles: [
      absolute(root, git.ask('config', '--path', 'core.excludesFile') ?? usual),
      absolute(folder, git.ask('rev-parse', '--git-path', 'info/exclude') ?? absolute(root, '.git/info/exclude')),
    ],
    trackedFiles: (git.ask('ls-files', '-z')?.split('\0').slice(0, -1) ?? []).map((name) => absolute(folder, name)),
  };
}
