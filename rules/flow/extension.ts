import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** A new array of the elements of `base`, and then more. */
export interface Extension {
  readonly base: ts.Expression;
  /** The added elements; a spread element stands for several. */
  readonly added: readonly ts.Expression[];
}

/** `[...base, x]` or `base.concat(x)`. */
export function asExtension(checker: Checker, expression: ts.Expression): Extension | undefined {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) {
    const [head, ...added] = node.elements;
    return added.length > 0 && ts.isSpreadElement(head) ? { base: unwrap(head.expression), added } : undefined;
  }
  const method = asMethodCall(node);
  if (method?.name !== 'concat' || method.args.length === 0 || collectionKindOf(checker, method.receiver) === 'string')
    return undefined;
  return {
    base: method.receiver,
    added: method.args.flatMap((arg) => (ts.isArrayLiteralExpression(arg) ? arg.elements : [arg])),
  };
}
