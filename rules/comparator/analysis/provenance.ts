import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { enclosingFunction, resolveFunction } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';

const methodsThatKeepElements = new Set(['filter', 'slice', 'reverse', 'toReversed', 'sort', 'toSorted']);

/** The expressions that a list's elements pass through unchanged, from the list back to where they come from. */
export function stagesOf(checker: Checker, list: ts.Expression): ts.Expression[] {
  const stages: ts.Expression[] = [];
  let next: ts.Expression | undefined = list;
  while (next && stages.length < budget.aliasDepth) {
    const stage = resolveValue(checker, next);
    stages.push(stage);
    next = inputOf(checker, stage);
  }
  return stages;
}

function inputOf(checker: Checker, stage: ts.Expression): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(stage)) {
    const only = stage.elements.length === 1 ? stage.elements[0] : undefined;
    return only && ts.isSpreadElement(only) ? only.expression : undefined;
  }
  if (!ts.isCallExpression(stage) && !ts.isNewExpression(stage)) return undefined;
  const name = globalNameOf(checker, stage.expression);
  if (name === 'Array.from' || name === 'Set') return stage.arguments?.length === 1 ? stage.arguments[0] : undefined;
  const call = asMethodCall(stage);
  return call && methodsThatKeepElements.has(call.name) ? call.receiver : undefined;
}

export function originOfElements(checker: Checker, list: ts.Expression): ts.Expression {
  return stagesOf(checker, list).at(-1) ?? list;
}

export function isFiltered(checker: Checker, list: ts.Expression): boolean {
  return stagesOf(checker, list).some((stage) => asMethodCall(stage)?.name === 'filter');
}

/** Whether the elements are the entries of a map or an object, no two of which share a key. */
export function holdsEntries(checker: Checker, list: ts.Expression): boolean {
  const origin = originOfElements(checker, list);
  if (ts.isCallExpression(origin) && globalNameOf(checker, origin.expression) === 'Object.entries') return true;
  return asMethodCall(origin)?.name === 'entries' || collectionKindOf(checker, origin) === 'map';
}

/** Whether code that leads up to the comparator's use looks at, filters by or fills in the member of this name. */
export function isMemberSeenTo(
  checker: Checker,
  use: ts.Expression,
  list: ts.Expression | undefined,
  name: string,
): boolean {
  const owner = enclosingFunction(use);
  const comparator = resolveFunction(checker, use);
  const isEarlier = (mention: ts.Node): boolean =>
    mention.end <= use.pos && !(comparator && contains(comparator, mention));
  if (owner && mentionsOf(owner.body, name).some(isEarlier)) return true;
  return (list ? stagesOf(checker, list) : []).some(
    (stage) =>
      ts.isCallExpression(stage) &&
      [stage.expression, ...stage.arguments].some((part) => {
        const fn = resolveFunction(checker, part);
        return fn !== undefined && mentionsOf(fn, name).length > 0;
      }),
  );
}

function mentionsOf(scope: ts.Node, name: string): ts.Node[] {
  return identifiersNamed(scope, name).filter(({ parent }) => {
    if (ts.isPropertyAccessExpression(parent) || ts.isBindingElement(parent)) return true;
    // One element of a literal list says nothing of the others.
    return ts.isObjectLiteralElement(parent) && !ts.isArrayLiteralExpression(parent.parent.parent);
  });
}
