import ts from 'typescript';
import { methodCalledOn } from './calls.js';
import { asMemberAccess, numberLiteralOf, writerOf } from './expressions.js';
import { unwrap, wrapped } from './wrappers.js';

/** A read of one element of an array. */
export interface ElementRead {
  /** The whole read, from the array to its last bracket. */
  readonly node: ts.Expression;
  readonly position: 'first' | 'last' | 'other';
}

/** `xs[i]` or `xs.at(i)`, where `xs` is the expression. `xs[ys.length - 1]` is the last if `isSameSize(ys)`. Syntax only. */
export function elementReadOf(
  array: ts.Expression,
  isSameSize: (other: ts.Expression) => boolean,
): ElementRead | undefined {
  const outer = wrapped(array);
  const { parent } = outer;
  const method = methodCalledOn(array);
  if (method) {
    if (method.name !== 'at' || method.args.length !== 1) return undefined;
    const index = numberLiteralOf(method.args[0]);
    return { node: method.call, position: index === 0 ? 'first' : index === -1 ? 'last' : 'other' };
  }
  if (!ts.isElementAccessExpression(parent) || parent.expression !== outer) return undefined;
  if (writerOf(parent) || ts.isDeleteExpression(parent.parent)) return undefined;
  const index = unwrap(parent.argumentExpression);
  if (ts.isStringLiteralLike(index)) return undefined;
  if (numberLiteralOf(index) === 0) return { node: parent, position: 'first' };
  const isOneLess =
    ts.isBinaryExpression(index) &&
    index.operatorToken.kind === ts.SyntaxKind.MinusToken &&
    numberLiteralOf(index.right) === 1;
  const count = isOneLess ? asMemberAccess(index.left) : undefined;
  const isLast = count !== undefined && (count.name === 'length' || count.name === 'size') && isSameSize(count.object);
  return { node: parent, position: isLast ? 'last' : 'other' };
}

/** The `xs.length` of which the expression is the `xs`. */
export function lengthReadOf(array: ts.Expression): ts.PropertyAccessExpression | undefined {
  const { parent } = wrapped(array);
  return ts.isPropertyAccessExpression(parent) && parent.name.text === 'length' ? parent : undefined;
}
