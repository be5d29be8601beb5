import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import { privateArrayOf } from '../../facts/private-array.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import {
  editsOfUses,
  isCopiedOut,
  isEnumerable,
  renameMethod,
  swapDeclaration,
  swapEndRead,
  swapLength,
  swapPush,
} from './container-swap.js';

/** Makes a local variable or private field a `Queue`, if a queue can do all that is asked of it. */
export function arrayToQueue(checker: Checker, expression: ts.Expression): Rewrite | undefined {
  const array = privateArrayOf(checker, expression);
  const declare = array && swapDeclaration(array);
  const edits = declare && editsOfUses(array.uses, (use) => editsOfUse(checker, use));
  if (!declare || !edits) return undefined;
  return {
    kind: isEnumerable(array) ? 'decision' : 'equivalent',
    choice: 'queue',
    description: `Make \`${array.declaration.name.getText()}\` a \`Queue\`.`,
    edits: (library) => [...declare(library('Queue')), ...edits],
  };
}

function editsOfUse(checker: Checker, use: ts.Expression): TextEdit[] | undefined {
  const method = methodCalledOn(use);
  if (method?.name === 'shift' && method.args.length === 0) return renameMethod(method, 'popFirst');
  if (method?.name === 'push') return swapPush(checker, method, 'pushLast');
  if ((method?.name === 'includes' && method.args.length === 1) || isCopiedOut(checker, use)) return [];
  const end = swapEndRead(checker, use);
  return end ? [end.edit] : swapLength(use);
}
