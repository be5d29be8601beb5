import ts from 'typescript';
import { fileTextOf } from '../compiler/loading/file-text.js';
import type { TextEdit } from './rewrite.js';

export function replace(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

export function insertBefore(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.getStart(), text };
}

export function insertAfter(node: ts.Node, text: string): TextEdit {
  return { start: node.end, end: node.end, text };
}

/** Removes a statement, with its line if nothing else stands there. */
export function removeStatement(statement: ts.Statement): TextEdit {
  if (!('statements' in statement.parent)) return replace(statement, '{}');
  const text = fileTextOf(statement.getSourceFile());
  const start = statement.getStart();
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const restOfLine = /^[ \t]*\r?\n/.exec(text.slice(statement.end, statement.end + 200));
  return restOfLine && text.slice(lineStart, start).trim() === ''
    ? { start: lineStart, end: statement.end + restOfLine[0].length, text: '' }
    : replace(statement, '');
}

/** Insertions at one offset keep their order, and come before a replacement that starts there. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < copied) throw new RangeError(`Edits overlap at offset ${edit.start}.`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** The text of an expression, in parentheses unless `.member` or an operator can follow it as it is. */
export function asOperand(expression: ts.Expression): string {
  const isTight =
    ts.isLeftHandSideExpression(expression) &&
    !ts.isNumericLiteral(expression) &&
    !ts.isObjectLiteralExpression(expression) &&
    !ts.isFunctionExpression(expression) &&
    !(ts.isNewExpression(expression) && !expression.arguments);
  return isTight ? expression.getText() : `(${expression.getText()})`;
}
