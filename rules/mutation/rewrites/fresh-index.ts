import ts from 'typescript';
import { referencesTo, type Variable, variableOf, variablesIn, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, contains, isPureRead } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { positionOf } from '../../flow/array-effects.js';
import type { Mutation } from '../../flow/mutations.js';
import type { Walk } from '../../flow/walks.js';
import { insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { isDropped } from '../analysis/dropped-values.js';
import type { SavedIndex } from '../analysis/index-staleness.js';
import type { IndexUse } from '../analysis/saved-indices.js';

/** The order of the rounds is free to change only where the removal is all that they do. */
export function descending(
  { loop, body, method, counter, collection }: Walk,
  removal: ts.CallExpression,
): Rewrite | undefined {
  const statements = ts.isBlock(body) ? body.statements : [body];
  const isOnlyEffect = statements.length === 1 && (statements[0] === removal || statements[0] === removal.parent);
  if (
    counter ||
    !isOnlyEffect ||
    !isPureRead(collection) ||
    method?.isBorrowed ||
    ts.isOptionalChain(method?.call ?? loop)
  )
    return undefined;
  const list = method ? wrapped(collection) : (loop as ts.ForOfStatement).expression;
  return {
    kind: 'decision',
    choice: 'descending',
    description: 'Remove in descending order',
    edits: () => [insertBefore(list, 'Array.from('), insertAfter(list, ').sort((a, b) => b - a)')],
  };
}

/** Repeats the search at the use, or searches for the element that was pushed. */
export function searchingAgain(
  checker: Checker,
  { variable, saving }: SavedIndex,
  use: IndexUse,
  shift: Mutation | undefined,
): Rewrite | undefined {
  const value = saving === variable && variable.initializer ? unwrap(variable.initializer) : undefined;
  const source = value && asMethodCall(asBinary(value, '-')?.left ?? value);
  const isOnlyUse = referencesTo(checker, variable).length === 1;
  const position = shift && positionOf(shift);
  if (!value || !source || source.args.length !== 1 || (position && variableOf(checker, position) === variable))
    return undefined;
  const isInSight = (other: Variable): boolean =>
    contains(value, other) ||
    (writesTo(checker, other).length === 0 && checker.declarationInScope(use.node, other.name.text) === other);
  if (!variablesIn(checker, value).every(isInSight)) return undefined;
  const choice = { kind: 'decision', choice: 'search', description: 'Find the index again' } as const;
  if (source.name !== 'push') return { ...choice, edits: () => [replace(use.index, value.getText())] };
  const statement = variable.parent.parent;
  if (
    !isOnlyUse ||
    use.kind !== 'removal' ||
    !isPureRead(source.args[0]) ||
    !ts.isVariableStatement(statement) ||
    statement.declarationList.declarations.length > 1
  )
    return undefined;
  const [list, element] = [use.collection.getText(), source.args[0].getText()];
  const pushing = replace(statement.declarationList, source.call.getText());
  // A second call must not remove another element, as `splice(-1, 1)` would.
  return isDropped(use.node) || ts.isArrowFunction(use.node.parent)
    ? {
        ...choice,
        edits: (library) => [pushing, replace(use.node, `${library('removeFirst')}(${list}, ${element})`)],
        plain: {
          description: choice.description,
          edits: () => [pushing, replace(use.index, `${list}.indexOf(${element}) >>> 0`)],
        },
      }
    : undefined;
}
