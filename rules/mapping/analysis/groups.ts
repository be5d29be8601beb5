import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { isPlainAssignment } from '../../compiler/syntax/expressions.js';
import { namesAnIdentity } from '../../facts/hints.js';
import { enclosingLoops } from '../../flow/loops.js';
import { isSameValue } from '../../flow/same-value.js';
import { type EntryWrite, pathFrom } from './entry-writes.js';

/** Whether a loop that groups by a member of each element puts a new list under the key every time. */
export function restartsGroup(checker: Checker, { node, key, value, element, mindsRepeats }: EntryWrite): boolean {
  const statement = node.parent;
  if (!key || !value || !element || !ts.isArrayLiteralExpression(value) || !ts.isExpressionStatement(statement))
    return false;
  const path = pathFrom(checker, element, key);
  const field = path?.at(-1);
  if (!field || /^\d+$/.test(field) || namesAnIdentity(field)) return false;
  if (value.elements.length === 1) return !mindsRepeats && pathFrom(checker, element, value.elements[0])?.length === 0;
  const block = statement.parent;
  if (value.elements.length > 0 || !ts.isBlock(block) || block.parent !== enclosingLoops(node).at(0)) return false;
  const position = block.statements.indexOf(statement);
  const next = block.statements.at(position + 1);
  const push = next && ts.isExpressionStatement(next) ? asMethodCall(next.expression) : undefined;
  const isGuarded = block.statements.slice(0, position).some(ts.isIfStatement);
  return (
    push?.name === 'push' && !isGuarded && isPlainAssignment(node) && isSameValue(checker, push.receiver, node.left)
  );
}
