import fs from 'node:fs';
import { type Overlay, statOf } from '../../../rules/compiler/loading/file-view.js';
import { absolute, isInside, relative } from '../../../rules/compiler/loading/paths.js';
import { isRepositoryRoot } from './repository-root.js';
import { Git, GitError } from './run-git.js';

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
  /** The files that it had and that are gone, as far as git does not know where to. */
  readonly deleted: readonly string[];
  /** The path that a file had then, if it existed. */
  pathOf(file: string): string | undefined;
}

const affectsAnalysis = /\.([cm]?[jt]s|[jt]sx|vue|svelte|json[cl]?)$/;

export class Repository {
  readonly root: string;
  readonly #git: Git;

  constructor(cwd: string, { followsHook = true } = {}) {
    this.#git = new Git(cwd, { followsHook });
    this.root = absolute(
      this.#git
        .output(['rev-parse', '--show-toplevel'])
        .toString()
        .replace(/\r?\n$/, ''),
    );
  }

  /** The files that the next commit changes: the regular ones that it holds, and those that it deletes. */
  staged(): { readonly present: string[]; readonly deleted: string[] } {
    const changes = this.#changes(['--cached', '--no-renames']);
    return {
      present: changes.filter(({ status, isRegular }) => isRegular && status !== 'U').map(({ file }) => file),
      deleted: changes.filter(({ status }) => status === 'D').map(({ file }) => file),
    };
  }

  /** The files of the index that the analysis may read. */
  trackedFiles(): string[] {
    const names = this.#git.fields(['ls-files', '-z', '--full-name', '--', ':/']);
    return [...new Set(names)].filter((name) => affectsAnalysis.test(name)).map((name) => absolute(this.root, name));
  }

  /** Turns the work tree into the index. Untracked files stay visible, as generated code is among them. */
  indexOverlay(): Overlay {
    return this.#overlayOf(this.#changes(['--no-renames']).filter(({ status }) => status !== 'U'));
  }

  /**
   * Where the current branch left `ref`, so that later work on `ref` does not count. The first commit has no past, and
   * a merge has one for each parent.
   */
  since(ref: string): Past[] {
    const git = this.#git;
    const head = git.commitOf('HEAD');
    if (!head && (ref === 'HEAD' || ref === '@')) return [];
    const commit = git.commitOf(ref);
    if (!commit) throw new GitError(`git knows no commit "${ref}".${this.#shallowAdvice()}`);
    const merged = this.#mergeHeads();
    if (commit === head) return [head, ...merged].map((parent) => this.#at(parent));
    const base = head && git.ask('merge-base', commit, head, ...merged);
    const advice = head && !base ? this.#shallowAdvice() : '';
    if (advice) throw new GitError(`git cannot find where this branch left "${ref}".${advice}`);
    return [this.#at(base ?? commit)];
  }

  #at(commit: string): Past {
    const changes = this.#changes(['--find-renames', commit]);
    const renamed = new Map(changes.map(({ file, oldFile }) => [file, oldFile]));
    const existed = new Set<string>();
    const submodules = new Map<string, Past>();
    for (const entry of this.#git.fields(['ls-tree', '-r', '-z', '--full-tree', commit])) {
      const [, type, id, name] = /^\d+ (\w+) (\w+)\t(.*)$/s.exec(entry) ?? [];
      const file = absolute(this.root, name);
      if (type === 'blob') existed.add(file);
      else if (isRepositoryRoot(file)) submodules.set(file, this.#submoduleAt(file, id));
    }
    const inner = [...submodules.values()];
    return {
      overlay: new Map([this.#overlayOf(changes), ...inner.map(({ overlay }) => overlay)].flatMap((part) => [...part])),
      deleted: [
        ...changes.filter(({ status }) => status === 'D').map(({ file }) => file),
        ...inner.flatMap(({ deleted }) => deleted),
      ],
      pathOf(file): string | undefined {
        for (const [folder, past] of submodules) if (isInside(folder, file)) return past.pathOf(file);
        return [renamed.get(file) ?? file].find((old) => existed.has(old));
      },
    };
  }

  /** A missing commit matters only once a file of the submodule has a finding. */
  #submoduleAt(folder: string, commit: string): Past {
    const submodule = new Repository(folder, { followsHook: false });
    if (submodule.#git.commitOf(commit)) return submodule.#at(commit);
    const pathOf = (): never => {
      const name = relative(this.root, folder);
      throw new GitError(
        `the submodule ${name} lacks its earlier commit. In that folder, run: git fetch origin ${commit}`,
      );
    };
    return { overlay: new Map(), deleted: [], pathOf };
  }

  #mergeHeads(): string[] {
    const file = absolute(this.#git.cwd, this.#git.ask('rev-parse', '--git-path', 'MERGE_HEAD') ?? '');
    return (statOf(file)?.isFile() && fs.readFileSync(file, 'utf8').match(/^[0-9a-f]{40,}$/gm)) || [];
  }

  #shallowAdvice(): string {
    return this.#git.ask('rev-parse', '--is-shallow-repository') === 'true'
      ? ' This clone is shallow: fetch that branch, and deepen the clone with "git fetch --deepen=100" or "git fetch --unshallow". In GitHub Actions, set "fetch-depth: 0".'
      : '';
  }

  #changes(args: readonly string[]): Change[] {
    const fields = this.#git.fields(['diff', '--raw', '-z', '--no-abbrev', '--no-relative', ...args, '--']);
    const changes: Change[] = [];
    for (let index = 0; index < fields.length;) {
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
    const output = this.#git.output(['cat-file', '--batch'], stored.map(({ oldBlob }) => `${oldBlob}\n`).join(''));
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
}
