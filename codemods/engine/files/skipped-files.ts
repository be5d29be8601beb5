import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { foldersUpFrom } from '../../../rules/compiler/loading/paths.js';
import type { CheckedFile, Results } from '../results.js';
import type { FoundFiles } from './find-files.js';
import { lineCountOf } from './lines.js';

export interface SkippedFile {
  readonly reason: string;
  readonly lines: number;
}

/** The source files that a run met and did not check. */
export function skippedFilesOf(
  { files, leftOut }: FoundFiles,
  results: Results<CheckedFile>,
  view: FileView,
): SkippedFile[] {
  const checked = new Set(results.files.map(({ file }) => file));
  const notices = new Map(results.notices.map((notice) => [notice.file, notice]));
  const excluded = new Set(results.excluded);
  const reasonOf = (file: string): string => {
    if (excluded.has(file)) return 'excluded by a tsconfig';
    // One notice may speak for many files of a folder.
    const [notice] = foldersUpFrom(file).flatMap((entry) => notices.get(entry) ?? []);
    return notice?.level === 'skip' ? notice.text.replace(/^\d+ files /, '') : 'with an error';
  };
  return [...leftOut.keys(), ...files.keys()]
    .filter((file) => !checked.has(file))
    .map((file) => ({ reason: leftOut.get(file) ?? reasonOf(file), lines: lineCountOf(view.readFile(file) ?? '') }));
}
