import path from 'node:path';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { absolute, foldersUpFrom, isComponent, isInside, isJavaScript } from '../../../rules/compiler/loading/paths.js';
import type { Notice } from '../results.js';

const reason = 'written in Flow, which TypeScript cannot read';

/** The notice for a file that does not parse, if Flow explains that. */
export function flowNoticeOf(file: string, text: string, view: FileView): Notice | undefined {
  if (!isJavaScript(file) && !isComponent(file)) return undefined;
  const isFlow =
    /(\/\/|\/\*|^\s*\*).*@(no)?flow\b/m.test(text) ||
    (isJavaScript(file) && /^import type(of)? [\w{*]/m.test(text)) ||
    foldersUpFrom(path.dirname(file)).some((folder) => view.fileExists(absolute(folder, '.flowconfig')));
  return isFlow ? { level: 'skip', file, text: reason } : undefined;
}

/** Puts one notice in place of those for several Flow files. */
export function withFlowSummarised(notices: readonly Notice[]): Notice[] {
  const files = notices.filter(({ text }) => text === reason).map(({ file }) => file);
  if (files.length < 2) return [...notices];
  const [folder = files[0]] = foldersUpFrom(files[0]).filter((above) => files.every((file) => isInside(above, file)));
  const summary: Notice = { level: 'skip', file: folder, text: `${files.length} files ${reason}` };
  return [...notices.filter(({ text }) => text !== reason), summary];
}
