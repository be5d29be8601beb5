import ts from 'typescript';
import { constantValueOf, referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isArrayLike } from '../../compiler/collection-kind.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import type { Change } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { kindOf } from '../../flow/kinds.js';
import { isTestedForTruth } from '../../flow/tests.js';
import { asOperand, insertAfter, insertBefore } from '../../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import { isDropped } from '../analysis/dropped-values.js';

/** Copies the collection where the change would otherwise reach its owner, if the code then still sees the change. */
export function changingACopy(checker: Checker, change: Change): Rewrite | undefined {
  const edits = editsFor(checker, change);
  return edits && { kind: 'decision', choice: 'copy', description: 'Change a copy', edits: () => edits };
}

function editsFor(checker: Checker, { node, target, effect, givesTarget }: Change): TextEdit[] | undefined {
  const isResultUsed = givesTarget && !isDropped(node as ts.Expression);
  if (effect === 'members' && isResultUsed) return [insertBefore(wrapped(target), '{}, ')];
  const alias = isResultUsed ? undefined : variableOf(checker, target);
  const value = alias && constantValueOf(checker, target);
  if (!isResultUsed && (!alias || !value || flowOwnerOf(alias) !== flowOwnerOf(node))) return undefined;
  // A variable that is tested may be missing where it is declared.
  if (alias && referencesTo(checker, alias).some(isTestedForTruth)) return undefined;
  const copied = wrapped(value ?? target);
  const kind = kindOf(checker, target);
  const around = (before: string, after: string): TextEdit[] => [
    insertBefore(copied, before),
    insertAfter(copied, after),
  ];
  if (kind === 'map' || kind === 'set') return around(kind === 'map' ? 'new Map(' : 'new Set(', ')');
  if (effect === 'members' || (!ts.isCallExpression(node) && !isArrayLike(kind))) return around('{ ...', ' }');
  const isOptional = (copied.parent as Partial<ts.PropertyAccessExpression>).questionDotToken !== undefined;
  const slice = isOptional ? '?.slice()' : '.slice()';
  return asOperand(copied) === copied.getText() ? [insertAfter(copied, slice)] : around('(', `)${slice}`);
}
