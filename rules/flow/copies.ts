import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** An expression that makes a new array of exactly the elements of `source`. */
export interface Copy {
  readonly node: ts.Expression;
  /** As written, with its wrappers. */
  readonly source: ts.Expression;
}

/** `[...source]` or `Array.from(source)`. */
export function asCopy(checker: Checker, expression: ts.Expression): Copy | undefined {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) {
    const only = node.elements.length === 1 ? node.elements[0] : undefined;
    return only && ts.isSpreadElement(only) ? { node, source: only.expression } : undefined;
  }
  const call = asMethodCall(node);
  if (call?.name !== 'from' || call.args.length !== 1 || ts.isSpreadElement(call.args[0])) return undefined;
  return globalNameOf(checker, call.call.expression) === 'Array.from' ? { node, source: call.args[0] } : undefined;
}
