import path from 'node:path';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { foldersUpFrom, isInside } from '../../../rules/compiler/loading/paths.js';
import type { Configs } from '../settings/configs.js';
import { type Provenance, provenanceOfFile, provenanceOfFolder } from './generated.js';
import { matchesAllOf, Patterns, verdictOf } from './patterns.js';

/** What is `ignored` was never the user's to check, or the user said so. The summary counts only the rest. */
export type Exclusion = Provenance | 'ignored';

export interface ExclusionSources {
  readonly cwd: string;
  readonly ignorePatterns: readonly string[];
  readonly configs: Configs;
  readonly view: FileView;
}

const neverEntered = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn', '.yarn']);

/** What the flags, the configs and the defaults leave out below one path of the command line. */
export class Exclusions {
  readonly #flags: Patterns;
  /** Who names a folder of generated code wants its files checked. */
  readonly #wantsGenerated: boolean;

  constructor(
    readonly root: string,
    readonly sources: ExclusionSources,
    isIgnoredByGit = false,
  ) {
    const { cwd, ignorePatterns } = sources;
    this.#flags = Patterns.ofGlobs(cwd, ignorePatterns);
    const named = foldersUpFrom(root).filter((folder) => !isInside(folder, cwd));
    this.#wantsGenerated =
      isIgnoredByGit ||
      root.includes('/node_modules/') ||
      named.some((folder) => provenanceOfFolder(folder, cwd, () => false) !== undefined);
  }

  isIgnoredByFlag(entry: string): boolean {
    return this.#flags.verdictOn(entry) === true;
  }

  /** For a folder whose parent is not left out. */
  ofFolder(folder: string, isTracked: (folder: string) => boolean): Exclusion | undefined {
    if (neverEntered.has(path.basename(folder))) return 'ignored';
    return this.#decide(`${folder}/`, () => provenanceOfFolder(folder, this.sources.cwd, isTracked));
  }

  /** For a file whose folder is not left out. */
  ofFile(file: string): Exclusion | undefined {
    return this.#decide(file, () => provenanceOfFile(file, this.sources.view.readFile));
  }

  /** For a file of git's index, at any depth. */
  ofTrackedFile(file: string): Exclusion | undefined {
    const folders = foldersUpFrom(path.dirname(file)).filter((folder) => !isInside(folder, this.root));
    const ofFolders = folders.reduceRight<Exclusion | undefined>(
      (exclusion, folder) => exclusion ?? this.ofFolder(folder, () => true),
      undefined,
    );
    return ofFolders ?? this.ofFile(file);
  }

  #decide(entry: string, byDefault: () => Provenance | undefined): Exclusion | undefined {
    const configured = this.sources.configs
      .above(path.dirname(entry))
      .map(({ ignore }) => ignore)
      .filter((patterns) => !matchesAllOf([patterns], this.root));
    const verdict = verdictOf([...configured, this.#flags], entry);
    if (verdict !== undefined) return verdict ? 'ignored' : undefined;
    return this.#wantsGenerated ? undefined : byDefault();
  }
}
