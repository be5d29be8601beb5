import fs from 'node:fs';
import path from 'node:path';
import { FileView } from '../../../rules/compiler/loading/file-view.js';
import { type Manifest, manifestAt as manifestIn } from '../../../rules/compiler/loading/manifests.js';
import { libraryName } from '../../../rules/compiler/imports.js';
import { absolute, foldersUpFrom, relative } from '../../../rules/compiler/loading/paths.js';
import type { MigratedFile } from './outcomes.js';

export interface InstallAdvice {
  readonly command: string;
  readonly reason: string;
}

const lockFiles = {
  pnpm: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
};

/** One command for each workspace whose changed files import the library without depending on it. */
export function installAdvice(files: readonly MigratedFile[], cwd: string): InstallAdvice[] {
  const importsLibrary = new RegExp(`["']${libraryName}["']`);
  const workspaces = files
    .filter(({ before, after }) => before !== after && importsLibrary.test(after))
    .map(({ file }) => foldersUpFrom(path.dirname(file)).find(isWorkspace) ?? fallbackFor(file, cwd));
  return [...new Set(workspaces)].flatMap((folder) => {
    const manifest = manifestAt(folder);
    const isInstalled = foldersUpFrom(folder).some(
      (above) => has(above, `node_modules/${libraryName}`) || has(above, '.pnp.cjs'),
    );
    const isDeclared = libraryName in { ...manifest?.dependencies, ...manifest?.peerDependencies };
    const isForDevelopment = libraryName in { ...manifest?.devDependencies };
    if ((isInstalled && isDeclared) || manifest?.name === libraryName) return [];
    const where = relative(cwd, folder);
    const add = addCommand(folder, isForDevelopment);
    const reason = isForDevelopment ? 'only a development dependency' : 'not among the dependencies';
    return [
      {
        command: where === '.' ? add : `cd ${shellWord(where)} && ${add}`,
        reason: isInstalled ? reason : 'not installed',
      },
    ];
  });
}

/** A package.json that only sets the module type marks no workspace. */
function isWorkspace(folder: string): boolean {
  const manifest = manifestAt(folder);
  return manifest !== undefined && Object.keys(manifest).join() !== 'type';
}

function fallbackFor(file: string, cwd: string): string {
  const folders = foldersUpFrom(path.dirname(file));
  return folders.find((folder) => has(folder, 'package.json')) ?? (folders.includes(cwd) ? cwd : folders[0]);
}

function addCommand(folder: string, isForDevelopment: boolean): string {
  const manager = foldersUpFrom(folder).map(managerAt).find(Boolean) ?? 'npm';
  const asDependency = isForDevelopment ? ' --save-prod' : '';
  if (manager === 'npm') return `npm install${asDependency} ${libraryName}`;
  if (manager === 'pnpm')
    return `pnpm add${has(folder, 'pnpm-workspace.yaml') ? ' -w' : ''}${asDependency} ${libraryName}`;
  return `${isForDevelopment ? `${manager} remove ${libraryName} && ` : ''}${manager} add ${libraryName}`;
}

function managerAt(folder: string): string | undefined {
  const declared = /^(npm|pnpm|yarn|bun)@/.exec(String(manifestAt(folder)?.packageManager))?.[1];
  const locked = Object.entries(lockFiles).find(([, names]) => names.some((name) => has(folder, name)))?.[0];
  return declared ?? locked ?? (has(folder, 'package-lock.json') ? 'npm' : undefined);
}

function manifestAt(folder: string): Manifest | undefined {
  return manifestIn(folder, new FileView());
}

function has(folder: string, name: string): boolean {
  return fs.existsSync(absolute(folder, name));
}

export function shellWord(word: string): string {
  const operand = word.startsWith('-') ? `./${word}` : word;
  return /^[\w@./-]+$/.test(operand) ? operand : `'${operand.replaceAll("'", String.raw`'\''`)}'`;
}
