import ts from 'typescript';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { elementTypeOf } from '../../compiler/collection-kind.js';
import { isSamePlace } from '../../flow/places.js';
import { isPureRead, isValueUnused } from '../../compiler/syntax/expressions.js';
import { isOnly, typeOf } from '../../compiler/value-kinds.js';
import { renameMethod } from './container-swap.js';
import { insertBefore } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';

/** Turns `xs.push(x)` into an insertion at the place of `x`. The order is assumed to be the natural one. */
export function insertInOrder(checker: ts.TypeChecker, append: ts.Node, array: ts.Expression): Rewrite | undefined {
  const push = ts.isCallExpression(append) ? asMethodCall(append) : undefined;
  if (push?.name !== 'push' || push.isBorrowed || push.args.length !== 1 || !isValueUnused(push.call)) return undefined;
  const { receiver, args } = push;
  const element = elementTypeOf(checker, typeOf(checker, receiver));
  const isNatural = element && (isOnly(checker, element, 'number') || isOnly(checker, element, 'string'));
  const renamed = renameMethod(push, 'splice');
  if (!isNatural || !renamed || !isPureRead(args[0]) || !isPureRead(receiver) || !isSamePlace(checker, receiver, array))
    return undefined;
  return {
    kind: 'decision',
    description: 'Insert the element at its place in ascending order.',
    edits: (library) => [
      ...renamed,
      insertBefore(args[0], `${library('upperBound')}(${receiver.getText()}, ${args[0].getText()}), 0, `),
    ],
  };
}
