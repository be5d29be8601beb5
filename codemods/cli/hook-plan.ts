import fs from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { absolute, isInside, relative } from '../../rules/compiler/loading/paths.js';
import { Git } from '../engine/git/run-git.js';

/** A new file to write, or what to tell the user where there is nothing to write. */
export type HookPlan = { readonly file: string; readonly text: string } | { readonly advice: string };

/** These tools write git's hook themselves, from their own settings. */
const managerFiles = [
  'lefthook.yml',
  'lefthook.yaml',
  '.lefthook.yml',
  'lefthook.toml',
  '.pre-commit-config.yaml',
  '.simple-git-hooks.json',
];
const managerKey = /"(simple-git-hooks|husky|gitHooks)"\s*:\s*\{/;

/** Where this project's pre-commit hook belongs. */
export function hookPlanOf(cwd: string, isInstalled: boolean): HookPlan {
  const git = new Git(cwd, { followsHook: false });
  const top = git.ask('rev-parse', '--show-toplevel');
  if (top === undefined) return { advice: 'none, as this is not a git repository' };
  const root = absolute(top);
  const { fileExists, directoryExists, readFile } = new FileView();
  const folders = [cwd, root];
  const usesPlugAndPlay = folders.some((folder) => fileExists(absolute(folder, '.pnp.cjs')));
  const command = commandOf(relative(root, cwd), usesPlugAndPlay);
  const addTo = (file: string): HookPlan => ({
    advice: readFile(file)?.includes(`${manifest.name} check`)
      ? `kept ${relative(cwd, file)}`
      : `left ${relative(cwd, file)} as it is. Make it run this before each commit:\n${command}`,
  });

  const managed = [
    ...folders.flatMap((folder) => managerFiles.map((name) => absolute(folder, name))).filter(fileExists),
    ...folders
      .map((folder) => absolute(folder, 'package.json'))
      .filter((file) => managerKey.test(readFile(file) ?? '')),
  ];
  if (managed.length > 0) return addTo(managed[0]);
  const husky = folders.map((folder) => absolute(folder, '.husky')).find(directoryExists);
  const hooks = husky ?? absolute(cwd, git.ask('rev-parse', '--git-path', 'hooks') ?? '');
  const file = absolute(hooks, 'pre-commit');
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return addTo(file);
  const ownFolders = [root, absolute(cwd, git.ask('rev-parse', '--git-common-dir') ?? '')];
  if (!ownFolders.some((folder) => isInside(folder, hooks))) {
    return { advice: `none, as other repositories may share ${hooks}. The command for a hook is:\n${command}` };
  }
  // A hook that cannot find the command would block every commit.
  if (!isInstalled && !usesPlugAndPlay)
    return { advice: `none yet: install ${manifest.name} in this project, then run init again` };
  return { file, text: `#!/bin/sh\n${command}\n` };
}

/** Git runs a hook at the top of the repository. */
function commandOf(folder: string, usesPlugAndPlay: boolean): string {
  const command = `${usesPlugAndPlay ? 'yarn' : 'npx --no-install'} ${manifest.name} check --staged --since HEAD --cache`;
  return folder === '.' ? command : `(cd './${folder.replaceAll("'", String.raw`'\''`)}' && ${command})`;
}
