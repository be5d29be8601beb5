import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';

/** The `!` that keeps the type of `xs[0]` when a call that admits `undefined` replaces it, or nothing if none is needed. */
export function presenceMark(checker: Checker, read: ts.Expression): string {
  const { parent } = read;
  const isHandled =
    ts.isNonNullExpression(parent) ||
    (ts.isOptionalChain(parent) && parent.expression === read) ||
    (ts.isBinaryExpression(parent) &&
      parent.left === read &&
      /^(\?\?|\|\||[!=]==?)$/.test(parent.operatorToken.getText()));
  if (isHandled || isInJavaScript(read)) return '';
  const type = checker.typeOf(read);
  if (type.isAny) return '';
  return type.mayBeMissing ? '' : '!';
}
