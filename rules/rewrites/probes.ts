import ts from 'typescript';
import { operatorOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';

/** Whether the code asks if a member exists, so that `undefined` is an answer that it is ready for. */
export function isProbed(read: ts.Expression): boolean {
  const outer = wrapped(read);
  const { parent } = outer;
  if (ts.isTypeOfExpression(parent)) return true;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = operatorOf(parent) ?? '';
  const other = parent.left === outer ? parent.right : parent.left;
  if (/^[!=]==?$/.test(operator)) return /^(undefined|null|void 0)$/.test(other.getText());
  return parent.left === outer && (operator === '??' || operator === '||');
}
