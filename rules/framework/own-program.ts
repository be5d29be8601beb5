import path from 'node:path';
import { libraryName } from '../compiler/imports.js';
import { FileView } from '../compiler/loading/file-view.js';
import { type Notice, noticeOf } from '../compiler/loading/notice.js';
import { syntaxErrorsOf } from '../compiler/loading/parsing.js';
import { isComponent, isDeclarationFile, isSourceFile } from '../compiler/loading/paths.js';
import { Workspace } from '../compiler/loading/workspace.js';
import type { LintedScript } from './linted-script.js';

const said = new Set<string>();
const workspace = new Workspace(warnOnce);

/** The linted text in a program of the plugin's own, for a host that gives none. */
export function scriptInOwnProgram(filename: string, linted: string, isBlock: boolean): LintedScript | undefined {
  if (isDeclarationFile(filename) || filename.endsWith('.astro')) return undefined;
  // Such as `<text>`, for standard input.
  const file = isSourceFile(filename) ? filename : `${filename}.js`;
  const text = isBlock && isComponent(file) ? componentAround(file, linted) : linted;
  const { program, sourceFile } = workspace.open(file, text);
  if (!sourceFile) return undefined;
  const [error] = syntaxErrorsOf(sourceFile);
  if (error) {
    warnOnce(noticeOf(error, file, 'not checked, as TypeScript cannot parse it'));
    return undefined;
  }
  const shift = text.indexOf(linted);
  const rangeOfSpan: LintedScript['rangeOfSpan'] = (start, end) =>
    shift <= start && end <= shift + linted.length ? [start - shift, end - shift] : undefined;
  return { program, sourceFile, linesBefore: sourceFile.getLineAndCharacterOfPosition(shift).line, rangeOfSpan };
}

/** oxlint hands over one script block at a time. */
function componentAround(file: string, block: string): string {
  const saved = new FileView().readFile(file);
  return saved?.includes(block) ? saved : `<script lang="ts">${block}</script>`;
}

/** Once for each kind of notice, which its first words tell. A lint result has no place for them. */
function warnOnce({ file, text }: Notice): void {
  const kind = text.split(' ', 2).join(' ');
  if (!said.has(kind)) process.stderr.write(`${libraryName}: ${path.relative('.', file)}: ${text}\n`);
  said.add(kind);
}
