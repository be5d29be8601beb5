import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from './tables.js';

export const folderNameOf = (repo: string) => repo.replace('/', '+');

/** The git directory of `owner+name`: its `.git`, the folder itself if bare, or a bare `repo` inside it. */
export function findGitDirectory(clones: string, repo: string): string | undefined {
  const folder = path.join(clones, folderNameOf(repo));
  if (fs.existsSync(path.join(folder, '.git'))) return path.join(folder, '.git');
  return [folder, path.join(folder, 'repo')].find((place) => fs.existsSync(path.join(place, 'HEAD')));
}

export function gitDirectoryOf(clones: string, repo: string): string {
  const directory = findGitDirectory(clones, repo);
  if (!directory) throw new InputError(`${path.join(clones, folderNameOf(repo))}: no clone of ${repo}`);
  return directory;
}

export function git(directory: string, args: string[], input?: string): Buffer {
  const result = spawnSync('git', ['--git-dir', directory, ...args], { input, maxBuffer: 2 ** 30 });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new InputError(`${directory}: git ${args.join(' ')}: ${String(result.stderr).trim()}`);
  return result.stdout;
}

/** The files of one commit. */
export class Snapshot {
  readonly #blobs = new Map<string, string>();

  constructor(
    readonly directory: string,
    revision: string,
  ) {
    const listing = String(git(directory, ['ls-tree', '-r', '-z', revision]));
    for (const [, id, file] of listing.matchAll(/100\d{3} blob (\w+)\t([^\0]+)\0/g)) this.#blobs.set(file, id);
  }

  has(file: string): boolean {
    return this.#blobs.has(file);
  }

  /** The texts of those of the files that the clone holds. */
  read(files: string[]): Map<string, string> {
    const texts = new Map<string, string>();
    if (files.length === 0) return texts;
    const ids = files.map((file) => `${this.#blobs.get(file)}\n`).join('');
    const output = git(this.directory, ['cat-file', '--batch'], ids);
    let start = 0;
    for (const file of files) {
      const [header] = output.toString('latin1', start, start + 200).split('\n');
      const [, type, size] = header.split(' ');
      start += header.length + 1;
      if (type !== 'blob') continue;
      texts.set(file, output.toString('utf8', start, start + Number(size)));
      start += Number(size) + 1;
    }
    return texts;
  }
}

/** Fills the folder unless it exists. It appears whole or not at all, so several runs can share a cache. */
export function fillOnce(folder: string, fill: (draft: string) => void): void {
  if (fs.existsSync(folder)) return;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}.draft-`);
  try {
    fill(draft);
    fs.renameSync(draft, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}
