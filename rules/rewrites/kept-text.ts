import ts from 'typescript';
import { hasCommentIn } from './dropped-text.js';
import type { TextEdit } from './rewrite.js';

/**
 * Edits that turn a node into the given parts: new text, and inner nodes that stay untouched, in source order.
 * `undefined` if a comment stands in the text that would go.
 */
export function keeping(node: ts.Node, parts: readonly (string | ts.Node)[]): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  let start = node.getStart();
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else {
      edits.push({ start, end: part.getStart(), text });
      start = part.end;
      text = '';
    }
  }
  edits.push({ start, end: node.end, text });
  const file = node.getSourceFile();
  if (edits.some((edit) => hasCommentIn(file, edit.start, edit.end))) return undefined;
  return edits.filter((edit) => edit.text !== file.text.slice(edit.start, edit.end));
}

/** The parts that keep an expression, in parentheses unless `.member` can follow it as it is. */
export function asReceiver(expression: ts.Expression): (string | ts.Node)[] {
  const isTight = ts.isLeftHandSideExpression(expression) && !(ts.isNewExpression(expression) && !expression.arguments);
  return isTight ? [expression] : ['(', expression, ')'];
}
