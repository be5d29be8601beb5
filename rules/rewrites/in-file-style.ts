import ts from 'typescript';
import { applyEdits } from './edits.js';
import { lineEndAt, quoted, semicolonOf } from './file-style.js';
import type { TextEdit } from './rewrite.js';

/** A line that starts so continues the one before it. */
const continuing = /^[([`+\-/]/;

/** The edits with the file's quotes, line ends and semicolons. Text that they copy from the file stays as it is. */
export function inFileStyle(file: ts.SourceFile, edits: readonly TextEdit[]): TextEdit[] {
  const styled = edits.map((edit) => ({ ...edit, text: restyled(file, edit) }));
  const starts = new Set(styled.map(({ start }) => start));
  const guarded = [...starts].filter((start) => needsLeadingSemicolon(file, start, styled));
  return [...guarded.map((start) => ({ start, end: start, text: ';' })), ...styled];
}

function restyled(file: ts.SourceFile, { start, end, text }: TextEdit): string {
  const isOurs = (part: string): boolean => !file.text.includes(part);
  const requoted = text.replace(/(?<![\w'"`\\])(['"])([\w-]+)\1(?![\w'"`])/g, (literal, _, word: string) =>
    isOurs(literal) ? quoted(file, word) : literal,
  );
  const ended = semicolonOf(file)
    ? requoted
    : requoted.replace(/^[ \t]*(\S.*);(?=\r?\n\s*[\w}])/gm, (line, code: string) =>
        isOurs(`${code};`) ? line.slice(0, -1) : line,
      );
  // A statement that is put before another must not run into it.
  const isOpen = /[^\s;{}]\r?\n[ \t]*$/.test(ended) && !/\/[/*].*\s*$/.test(ended);
  const runsOn = isOpen && statementAt(file, end) !== undefined && continuing.test(file.text[end]);
  const closed = runsOn ? `${ended};` : ended;
  return /(?<!\r)\n/.test(file.text) ? closed : closed.replace(/\r?\n/g, lineEndAt(file, start));
}

function needsLeadingSemicolon(file: ts.SourceFile, start: number, edits: readonly TextEdit[]): boolean {
  const statement = statementAt(file, start);
  if (!statement) return false;
  const following = edits
    .filter((edit) => edit.start >= start)
    .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  if (!continuing.test(applyEdits(file.text.slice(start), following)) || continuing.test(file.text[start]))
    return false;
  const previous = file.text[statement.pos - 1] as string | undefined;
  // Where semicolons are left out, formatters guard every such line, needed or not.
  if (!semicolonOf(file)) return previous !== ';' || statement.pos < start;
  const siblings = (statement.parent as ts.Block).statements;
  const before = siblings[siblings.indexOf(statement) - 1] as ts.Statement | undefined;
  const endsInBlock =
    previous === '}' && before && !ts.isExpressionStatement(before) && !ts.isVariableStatement(before);
  return before !== undefined && previous !== ';' && !endsInBlock;
}

/** The statement that starts at the position, unless it is the whole body of an `if` or a loop. */
function statementAt(parent: ts.Node, position: number): ts.Statement | undefined {
  const child = ts.forEachChild(parent, (node) => (position < node.end ? node : undefined));
  if (!child) return undefined;
  return 'statements' in parent && child.getStart() === position
    ? (child as ts.Statement)
    : statementAt(child, position);
}
