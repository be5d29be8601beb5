import { spawnSync } from 'node:child_process';
import type { Overlay } from '../../../rules/compiler/loading/file-view.js';
import { absolute } from '../../../rules/compiler/loading/paths.js';
import { causeOf } from '../results.js';

export class GitError extends Error {}

interface Change {
  readonly status: string;
  readonly file: string;
  /** The older side: its path, and its blob if it is a regular file. */
  readonly oldFile: string;
  readonly oldBlob: string | undefined;
  readonly isRegular: boolean;
}

/** The project at an earlier commit. */
export interface Past {
  readonly overlay: Overlay;
  /** The path that a file had then, if it existed. */
  pathOf(file: string): string | undefined;
}

const affectsAnalysis = /\.([cm]?[jt]s|[jt]sx|json|vue|svelte)$/;

/** A hook in a linked work tree gets GIT_DIR alone, which makes git take any current folder for the top. */
function environment(): NodeJS.ProcessEnv {
  return process.env.GIT_WORK_TREE ? process.env : { ...process.env, GIT_DIR: undefined };
}

export class Repository {
  readonly root: string;

  constructor(readonly cwd: string) {
    this.root = absolute(
      this.#git(['rev-parse', '--show-toplevel'])
        .toString()
        .replace(/\r?\n$/, ''),
    );
  }

  /** The regular files that the next commit adds or changes. */
  stagedFiles(): string[] {
    const changes = this.#changes(['--cached', '--no-renames']);
    return changes.filter(({ status, isRegular }) => isRegular && status !== 'U').map(({ file }) => file);
  }

  /** Turns the work tree into the index. Untracked files stay visible, as generated code is among them. */
  indexOverlay(): Overlay {
    return this.#overlayOf(this.#changes(['--no-renames']).filter(({ status }) => status !== 'U'));
  }

  /** The commit where the current branch left `ref`, so that later work on `ref` does not count. */
  since(ref: string): Past {
    const commit = this.#tryGit(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
    if (!commit) throw new GitError(`git knows no commit "${ref}". In a shallow clone, fetch it first.`);
    const base = this.#tryGit(['merge-base', commit, 'HEAD']) ?? commit;
    const changes = this.#changes(['--find-renames', base]);
    const renamed = new Map(changes.map(({ file, oldFile }) => [file, oldFile]));
    const names = this.#git(['ls-tree', '-r', '-z', '--name-only', '--full-tree', base]).toString().split('\0');
    const existed = new Set(names.map((name) => absolute(this.root, name)));
    return {
      overlay: this.#overlayOf(changes),
      pathOf: (file) => [renamed.get(file) ?? file].find((old) => existed.has(old)),
    };
  }

  #changes(args: readonly string[]): Change[] {
    const output = this.#git(['diff', '--raw', '-z', '--no-abbrev', '--no-relative', ...args, '--']);
    const fields = output.toString().split('\0');
    const changes: Change[] = [];
    for (let index = 0; index < fields.length - 1;) {
      const [oldMode, mode, oldBlob, , [status]] = fields[index++].slice(1).split(' ');
      const oldFile = absolute(this.root, fields[index++]);
      const file = status === 'R' || status === 'C' ? absolute(this.root, fields[index++]) : oldFile;
      const isRegular = mode.startsWith('100');
      changes.push({ status, file, oldFile, oldBlob: oldMode.startsWith('100') ? oldBlob : undefined, isRegular });
    }
    return changes.filter(({ file }) => affectsAnalysis.test(file));
  }

  #overlayOf(changes: readonly Change[]): Overlay {
    const overlay = new Map<string, Uint8Array | null>();
    for (const { status, file } of changes) if (status === 'A' || status === 'R') overlay.set(file, null);
    const stored = changes.filter(({ oldBlob }) => oldBlob !== undefined);
    if (stored.length === 0) return overlay;
    const output = this.#git(['cat-file', '--batch'], stored.map(({ oldBlob }) => `${oldBlob}\n`).join(''));
    let offset = 0;
    for (const { oldFile } of stored) {
      const start = output.indexOf('\n', offset) + 1;
      const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new GitError(`git does not have the stored content of ${oldFile}.`);
      overlay.set(oldFile, output.subarray(start, start + size));
      offset = start + size + 1;
    }
    return overlay;
  }

  #tryGit(args: readonly string[]): string | undefined {
    const { status, stdout } = spawnSync('git', args, { cwd: this.cwd, env: environment(), encoding: 'utf8' });
    return status === 0 ? stdout.trim() : undefined;
  }

  #git(args: readonly string[], input?: string): Buffer {
    const { error, status, stdout, stderr } = spawnSync('git', args, {
      cwd: this.cwd,
      env: environment(),
      input,
      maxBuffer: Infinity,
    });
    if (error) throw new GitError(`git could not be run: ${causeOf(error)}`);
    if (status !== 0) throw new GitError(`git: ${causeOf(stderr.toString()).replace(/^fatal: /, '')}`);
    return stdout;
  }
}
