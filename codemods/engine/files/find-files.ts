import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { statOf } from '../../../rules/compiler/loading/file-view.js';
import {
  absolute,
  foldersUpFrom,
  isDeclarationFile,
  isInside,
  isSourceFile,
  relative,
} from '../../../rules/compiler/loading/paths.js';
import { causeOf, type Notice } from '../results.js';

export interface FoundFiles {
  /** Real paths, each once, with the path on the command line that led to it. */
  readonly files: ReadonlyMap<string, string>;
  readonly notices: Notice[];
}

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

const neverEntered = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn', '.yarn']);
const component = /^$/;

/** The source files at or below the paths. What the user points at is taken even if git ignores it. */
export function findFiles(cwd: string, paths: readonly string[], ignorePatterns: readonly string[]): FoundFiles {
  const files = new Map<string, string>();
  const notices: Notice[] = [];
  const isExcluded = exclusionOf(cwd, ignorePatterns);

  for (const given of paths) {
    const start = absolute(cwd, given);
    const stat = statOf(start);
    if (!stat) {
      notices.push({ level: 'error', file: start, text: 'no such file or folder' });
      continue;
    }
    const root = absolute(fs.realpathSync(start));
    if (!stat.isDirectory()) {
      if (isExcluded(start)) continue;
      if (stat.isFile() && isSourceFile(root)) files.set(root, root);
      else notices.push({ level: 'skip', file: start, text: whyNotSource(root) });
      continue;
    }
    let sources = 0;
    let components = 0;
    const walk = (folder: string, inherited: readonly IgnoreFile[]): void => {
      const ignoreFiles = [...inherited, ...ignoreFileAt(folder, '.gitignore')];
      for (const entry of entriesOf(folder, notices)) {
        const file = absolute(folder, entry.name);
        const asPattern = entry.isDirectory() ? `${file}/` : file;
        const isWanted = entry.isDirectory()
          ? !neverEntered.has(entry.name)
          : isSourceFile(file) || component.test(file);
        if (!isWanted || isIgnored(ignoreFiles, asPattern) || isExcluded(asPattern)) continue;
        if (entry.isDirectory()) walk(file, ignoreFiles);
        else if (component.test(file)) components++;
        else if (entry.isFile() || statOf(file)?.isFile()) {
          const real = entry.isSymbolicLink() ? absolute(fs.realpathSync(file)) : file;
          if (!isSourceFile(real)) continue;
          if (!files.has(real)) files.set(real, root);
          sources++;
        }
      }
    };
    walk(root, ignoreFilesAbove(root));
    if (components > 0) {
      const text = `${components} Vue or Svelte file(s) here; the ESLint plugin checks their script blocks`;
      notices.push({ level: 'skip', file: start, text });
    } else if (sources === 0) {
      notices.push({ level: 'skip', file: start, text: 'no JavaScript or TypeScript source files here' });
    }
  }
  return { files, notices };
}

/** Tests paths against patterns in the syntax of `.gitignore`, relative to `cwd`. */
export function exclusionOf(cwd: string, patterns: readonly string[]): (file: string) => boolean {
  const given = [{ folder: cwd, patterns: matcherOf(patterns.map((pattern) => pattern.replace(/^\.\//, '/'))) }];
  return (file) => patterns.length > 0 && isIgnored(given, file);
}

function whyNotSource(file: string): string {
  if (component.test(file))
    return 'the command does not read Vue or Svelte files; the ESLint plugin checks their script blocks';
  return isDeclarationFile(file) ? 'a declaration file holds no code' : 'not a JavaScript or TypeScript file';
}

function entriesOf(folder: string, notices: Notice[]): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    notices.push({ level: 'error', file: folder, text: `cannot be read: ${causeOf(error)}` });
    return [];
  }
}

/** The repository's ignore files above a folder. None apply inside a folder that they exclude, or an installed package. */
function ignoreFilesAbove(folder: string): IgnoreFile[] {
  const folders = foldersUpFrom(folder);
  const top = folders.findIndex((candidate) => fs.existsSync(path.join(candidate, '.git')));
  if (top < 0 || relative(folders[top], folder).split('/').includes('node_modules')) return [];
  const above = folders.slice(1, top + 1).reverse();
  const ignoreFiles = [
    ...ignoreFileAt(folders[top], '.git/info/exclude'),
    ...above.flatMap((parent) => ignoreFileAt(parent, '.gitignore')),
  ];
  // `build/*` leaves the folder itself in and takes all of its files out.
  return isIgnored(ignoreFiles, `${folder}/`) || isIgnored(ignoreFiles, `${folder}/any`) ? [] : ignoreFiles;
}

function ignoreFileAt(folder: string, name: string): IgnoreFile[] {
  const file = path.join(folder, name);
  return statOf(file)?.isFile() ? [{ folder, patterns: matcherOf(fs.readFileSync(file, 'utf8')) }] : [];
}

function matcherOf(patterns: string | readonly string[]): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}

/** The nearest ignore file with an opinion decides. A folder's path ends with a slash. */
function isIgnored(ignoreFiles: readonly IgnoreFile[], file: string): boolean {
  for (const { folder, patterns } of [...ignoreFiles].reverse()) {
    const inner = isInside(folder, file) ? file.slice(folder.length).replace(/^\//, '') : '';
    const verdict = inner === '' ? undefined : patterns.test(inner);
    if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
  }
  return false;
}
