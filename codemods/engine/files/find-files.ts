import fs from 'node:fs';
import { statOf } from '../../../rules/compiler/loading/file-view.js';
import { absolute, isDeclarationFile, isInside, isSourceFile } from '../../../rules/compiler/loading/paths.js';
import { causeOf, type Notice } from '../results.js';
import { Exclusions, type ExclusionSources } from './exclusions.js';
import type { Provenance } from './generated.js';
import { GitIgnore } from './git-ignore.js';

export interface FoundFiles {
  /** Real paths, each once, with the path on the command line that led to it. */
  readonly files: Map<string, string>;
  /** What was left out by default. */
  readonly leftOut: Map<string, Provenance>;
  readonly notices: Notice[];
}

/** The source files at or below the paths. What the user points at is taken even if git or a config ignores it. */
export function findFiles(paths: readonly string[], sources: ExclusionSources): FoundFiles {
  const found: FoundFiles = { files: new Map(), leftOut: new Map(), notices: [] };
  for (const given of paths) {
    const start = absolute(sources.cwd, given);
    const stat = statOf(start);
    const root = realPathOf(start);
    if (!stat) found.notices.push(missing(start));
    else if (stat.isDirectory()) {
      if (addFolder(root, sources, found) > 0) continue;
      found.notices.push({ level: 'skip', file: start, text: 'no JavaScript or TypeScript source files here' });
    } else if (!new Exclusions(root, sources).isIgnoredByFlag(start)) {
      const text = isDeclarationFile(root) ? 'a declaration file holds no code' : 'not a JavaScript or TypeScript file';
      if (stat.isFile() && isSourceFile(root)) found.files.set(root, root);
      else found.notices.push({ level: 'skip', file: start, text });
    }
  }
  for (const file of found.files.keys()) found.leftOut.delete(file);
  return found;
}

/** Those of git's files that lie at or below the paths. A path only narrows the choice, as a hook runner names them all. */
export function selectFiles(
  candidates: Iterable<string>,
  paths: readonly string[],
  sources: ExclusionSources,
): FoundFiles {
  const { cwd, view } = sources;
  const roots = paths.map((given) => realPathOf(absolute(cwd, given)));
  const notices = roots.filter((root) => !view.fileExists(root) && !view.directoryExists(root)).map(missing);
  const found: FoundFiles = { files: new Map(), leftOut: new Map(), notices };
  const scopes = roots.map((root) => ({
    root,
    exclusions: new Exclusions(view.fileExists(root) ? cwd : root, sources),
  }));
  for (const file of candidates) {
    const { exclusions } = (isSourceFile(file) && scopes.find(({ root }) => isInside(root, file))) || {};
    if (!exclusions) continue;
    const exclusion = exclusions.ofTrackedFile(file);
    if (!exclusion) found.files.set(file, exclusions.root);
    else if (exclusion !== 'ignored') found.leftOut.set(file, exclusion);
  }
  return found;
}

/** Returns how many source files it met. */
function addFolder(root: string, sources: ExclusionSources, { files, leftOut, notices }: FoundFiles): number {
  const atRoot = GitIgnore.at(root);
  const exclusions = new Exclusions(root, sources, atRoot.isOverruled);
  let count = 0;
  const walk = (folder: string, git: GitIgnore, provenance?: Provenance): void => {
    for (const entry of entriesOf(folder, provenance ? [] : notices)) {
      const file = absolute(folder, entry.name);
      if (entry.isDirectory()) {
        const exclusion =
          provenance && entry.name !== 'node_modules' ? provenance : exclusions.ofFolder(file, git.isTracked);
        if (exclusion === 'ignored') continue;
        const inner = git.enter(file);
        if (inner) walk(file, inner, exclusion);
      } else if (isSourceFile(file) && !git.ignoresFile(file) && (entry.isFile() || statOf(file)?.isFile())) {
        const real = entry.isSymbolicLink() ? realPathOf(file) : file;
        const exclusion = provenance ?? exclusions.ofFile(file);
        if (exclusion === 'ignored' || !isSourceFile(real)) continue;
        if (exclusion) leftOut.set(real, exclusion);
        else if (!files.has(real)) files.set(real, root);
        count++;
      }
    }
  };
  walk(root, atRoot);
  return count;
}

function entriesOf(folder: string, notices: Notice[]): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    notices.push({ level: 'error', file: folder, text: `cannot be read: ${causeOf(error)}` });
    return [];
  }
}

function realPathOf(entry: string): string {
  return statOf(entry) ? absolute(fs.realpathSync(entry)) : entry;
}

function missing(file: string): Notice {
  return { level: 'error', file, text: 'no such file or folder' };
}
