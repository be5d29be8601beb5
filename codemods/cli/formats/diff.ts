import { structuredPatch } from 'diff';
import { relative } from '../../../rules/compiler/loading/paths.js';
import type { MigratedFile } from '../../engine/rewriting/outcomes.js';
import { coloursOf, printable, type Terminal } from '../terminal.js';

/** A unified diff that `git apply` takes, unless it goes to a terminal or the file is UTF-16. */
export function diffOf({ file, before, after, encoding }: MigratedFile, terminal: Terminal): string {
  if (before === after) return '';
  const { bold } = coloursOf(terminal.stdout, terminal);
  const mark = encoding === 'utf-8-bom' ? '\uFEFF' : '';
  const name = relative(terminal.cwd, file);
  const header = (side: string): string =>
    /["\\\t\n]/.test(name) ? JSON.stringify(`${side}/${name}`) : `${side}/${name}${name.includes(' ') ? '\t' : ''}`;
  const headers = [`--- ${header('a')}`, `+++ ${header('b')}`].map((line) => bold(shown(line, terminal)));
  return [...headers, ...hunksOf(mark + before, mark + after, 3, terminal), ''].join('\n');
}

/** The lines of a diff below its header, with so many lines of context. */
export function hunksOf(before: string, after: string, context: number, terminal: Terminal): string[] {
  const { cyan, green, red } = coloursOf(terminal.stdout, terminal);
  const { hunks } = structuredPatch('', '', before, after, '', '', { context });
  return hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    cyan(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
    ...lines
      .map((line) => shown(line, terminal))
      .map((line) => (line.startsWith('+') ? green(line) : line.startsWith('-') ? red(line) : line)),
  ]);
}

function shown(line: string, { stdout }: Terminal): string {
  return stdout.isTTY ? printable(line.replace(/\r$/, '')) : line;
}
