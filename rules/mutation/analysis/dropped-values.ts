import ts from 'typescript';
import { asBinary, isValueUnused } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { iterationCallOf } from '../../flow/loops.js';

/** Whether the value goes nowhere, also as an arm of a conditional statement or as the result of a `forEach` callback. */
export function isDropped(expression: ts.Expression): boolean {
  const outer = wrapped(expression);
  const { parent } = outer;
  if (ts.isConditionalExpression(parent)) return parent.condition !== outer && isDropped(parent);
  if (asBinary(parent, '&&', '||', '??', ',')?.right === outer) return isDropped(parent as ts.Expression);
  if (ts.isArrowFunction(parent)) return iterationCallOf(parent)?.name === 'forEach';
  return isValueUnused(outer);
}
