import { expand } from 'brace-expansion';
import ignore, { type Ignore } from 'ignore';
import { isInside } from '../../../rules/compiler/loading/paths.js';

/** Patterns in the syntax of `.gitignore`, relative to a folder. A folder's path is tested with a slash at its end. */
export class Patterns {
  readonly #matcher: Ignore;

  constructor(
    readonly folder: string,
    lines: string | readonly string[],
  ) {
    this.#matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(
      typeof lines === 'string' ? lines.normalize() : lines.map((line) => line.normalize()),
    );
  }

  /** Patterns of a flag or a config, where people also write `./src` and `*.{ts,js}`. */
  static ofGlobs(folder: string, globs: readonly string[]): Patterns {
    const lines = globs.flatMap((glob) => (glob.includes('{') ? expand(glob) : glob));
    return new Patterns(
      folder,
      lines.map((line) => line.replace(/^(!?)\.\//, '$1/')),
    );
  }

  /** True if a pattern matches, false if one with `!` takes that back, and otherwise `undefined`. */
  verdictOn(entry: string): boolean | undefined {
    const inner = isInside(this.folder, entry) ? entry.slice(this.folder.length).replace(/^\//, '') : '';
    if (inner === '') return undefined;
    // macOS may spell a name with combining accents.
    const { ignored, unignored } = this.#matcher.test(inner.normalize());
    return ignored || unignored ? ignored : undefined;
  }
}

/** The last list with an opinion decides. */
export function verdictOf(lists: readonly Patterns[], entry: string): boolean | undefined {
  return lists.reduceRight<boolean | undefined>((verdict, list) => verdict ?? list.verdictOn(entry), undefined);
}

/** `build/*` leaves the folder itself in and takes all of its files out. */
export function matchesAllOf(lists: readonly Patterns[], folder: string): boolean {
  return [`${folder}/`, `${folder}/any`].some((entry) => verdictOf(lists, entry));
}
