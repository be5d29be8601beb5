import ts from 'typescript';
import { mayBeMissing, typeOf } from '../../compiler/value-kinds.js';

/** The `!` that keeps the type of `xs[0]` when a call that admits `undefined` replaces it, or nothing if none is needed. */
export function presenceMark(checker: ts.TypeChecker, read: ts.Expression): string {
  const { parent } = read;
  const isHandled =
    ts.isNonNullExpression(parent) ||
    (ts.isOptionalChain(parent) && parent.expression === read) ||
    (ts.isBinaryExpression(parent) &&
      parent.left === read &&
      /^(\?\?|\|\||[!=]==?)$/.test(parent.operatorToken.getText()));
  if (isHandled || read.flags & ts.NodeFlags.JavaScriptFile) return '';
  const type = typeOf(checker, read);
  if (type.flags & ts.TypeFlags.Any) return '';
  return mayBeMissing(checker, type) ? '' : '!';
}
