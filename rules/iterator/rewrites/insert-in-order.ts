import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { isPureRead, isValueUnused } from '../../compiler/syntax/expressions.js';
import { isSamePlace } from '../../flow/places.js';
import { insertBefore } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { renameMethod } from './container-swap.js';

/** Turns `xs.push(x)` into an insertion at the place of `x`. The order is assumed to be the natural one. */
export function insertInOrder(checker: Checker, append: ts.Node, array: ts.Expression): Rewrite | undefined {
  const push = ts.isCallExpression(append) ? asMethodCall(append) : undefined;
  if (push?.name !== 'push' || push.isBorrowed || push.args.length !== 1 || !isValueUnused(push.call)) return undefined;
  const { receiver, args } = push;
  const element = checker.typeOf(receiver).element;
  const isNatural = element && (element.is('number') || element.is('string'));
  const renamed = renameMethod(push, 'splice');
  if (!isNatural || !renamed || !isPureRead(args[0]) || !isPureRead(receiver) || !isSamePlace(checker, receiver, array))
    return undefined;
  return {
    kind: 'decision',
    choice: 'insert-in-order',
    description: 'Insert the element at its place in ascending order.',
    edits: (library) => [
      ...renamed,
      insertBefore(args[0], `${library('upperBound')}(${receiver.getText()}, ${args[0].getText()}), 0, `),
    ],
  };
}
