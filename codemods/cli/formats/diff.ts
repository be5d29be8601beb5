import { structuredPatch } from 'diff';
import { relative } from '../../../rules/compiler/loading/paths.js';
import type { MigratedFile } from '../../engine/rewriting/outcomes.js';
import { coloursOf, printable, type Terminal } from '../terminal.js';

/** A unified diff that `git apply` takes, unless it goes to a terminal or the file is UTF-16. */
export function diffOf({ file, before, after, encoding }: MigratedFile, terminal: Terminal): string {
  if (before === after) return '';
  const { bold, cyan, green, red } = coloursOf(terminal.stdout, terminal);
  const mark = encoding === 'utf-8-bom' ? '\uFEFF' : '';
  const { hunks } = structuredPatch('', '', mark + before, mark + after, '', '', { context: 3 });
  const name = relative(terminal.cwd, file);
  const header = (side: string): string =>
    /["\\\t\n]/.test(name) ? JSON.stringify(`${side}/${name}`) : `${side}/${name}${name.includes(' ') ? '\t' : ''}`;
  const shown = (line: string): string => (terminal.stdout.isTTY ? printable(line.replace(/\r$/, '')) : line);
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines: changes }) => [
    cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
    ...changes.map(shown).map((line) => (line.startsWith('+') ? green(line) : line.startsWith('-') ? red(line) : line)),
  ]);
  return [bold(shown(`--- ${header('a')}`)), bold(shown(`+++ ${header('b')}`)), ...lines, ''].join('\n');
}
