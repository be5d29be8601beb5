import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../../../rules/compiler/loading/file-view.js';
import { absolute, foldersUpFrom, relative } from '../../../rules/compiler/loading/paths.js';
import { ignoreSettingsOf } from '../git/ignore-settings.js';
import { isRepositoryRoot } from '../git/repository-root.js';
import { matchesAllOf, Patterns, verdictOf } from './patterns.js';

/** What git ignores in one folder. Outside a repository, `.gitignore` files count all the same. */
export class GitIgnore {
  private constructor(
    private readonly lists: readonly Patterns[],
    /** Tracked files, and the folders that hold any. */
    private readonly tracked: ReadonlySet<string>,
    /** Whether a pattern matches this folder, which is then entered only for its tracked files. */
    private readonly isMatched = false,
    /** Whether the folder that the user named is itself ignored or installed. The patterns above it then do not apply. */
    readonly isOverruled = false,
  ) {}

  static at(folder: string): GitIgnore {
    const folders = foldersUpFrom(folder);
    const top = folders.findIndex(isRepositoryRoot);
    const own = patternsAt(folder);
    if (top < 0) return new GitIgnore(own, new Set());
    if (relative(folders[top], folder).split('/').includes('node_modules'))
      return new GitIgnore(own, new Set(), false, true);
    const { excludeFiles, trackedFiles } = ignoreSettingsOf(folder);
    const tracked = new Set<string>();
    for (let entry of trackedFiles) for (; !tracked.has(entry); entry = path.dirname(entry)) tracked.add(entry);
    const above = [
      ...excludeFiles.flatMap((file) => patternsAt(folders[top], file)),
      ...folders
        .slice(1, top + 1)
        .reverse()
        .flatMap((parent) => patternsAt(parent)),
    ];
    const isOverruled = matchesAllOf(above, folder);
    return new GitIgnore(isOverruled ? own : [...above, ...own], tracked, false, isOverruled);
  }

  readonly isTracked = (entry: string): boolean => this.tracked.has(entry);

  ignoresFile(file: string): boolean {
    return !this.tracked.has(file) && (this.isMatched || verdictOf(this.lists, file) === true);
  }

  /** The state in a folder of this one, unless git ignores all of it. */
  enter(folder: string): GitIgnore | undefined {
    const isMatched = this.isMatched || verdictOf(this.lists, `${folder}/`) === true;
    if (isMatched && !this.tracked.has(folder)) return undefined;
    if (isRepositoryRoot(folder)) return GitIgnore.at(folder);
    return new GitIgnore([...this.lists, ...patternsAt(folder)], this.tracked, isMatched);
  }
}

function patternsAt(folder: string, file = absolute(folder, '.gitignore')): Patterns[] {
  return statOf(file)?.isFile() ? [new Patterns(folder, fs.readFileSync(file, 'utf8'))] : [];
}
