import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { enclosingFunction, resolveFunction } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { derivationOf, keepsElements, stagesOf } from '../../flow/derivations.js';

export function originOfElements(checker: Checker, list: ts.Expression): ts.Expression {
  return stagesOf(checker, list, keepsElements).at(-1) ?? list;
}

export function isFiltered(checker: Checker, list: ts.Expression): boolean {
  return stagesOf(checker, list, keepsElements).some((stage) => derivationOf(checker, stage)?.kind === 'filter');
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
  for (const mention of owner ? readsOfMember(owner.body)(name) : []) {
    if (mention.end > use.pos) break;
    if (!comparator || !contains(comparator, mention)) return true;
  }
  return (list ? stagesOf(checker, list, keepsElements) : []).some(
    (stage) =>
      ts.isCallExpression(stage) &&
      [stage.expression, ...stage.arguments].some((part) => {
        const fn = resolveFunction(checker, part);
        return fn !== undefined && readsOfMember(fn)(name).length > 0;
      }),
  );
}

/** Kept by scope and name, since each sort of a function asks. */
const readsOfMember = memoBySyntax((scope: ts.Node) => {
  const known = new Map<string, readonly ts.Node[]>();
  return (name: string): readonly ts.Node[] => {
    const reads = known.get(name) ?? identifiersNamed(scope, name).filter(isMemberRead);
    known.set(name, reads);
    return reads;
  };
});

function isMemberRead({ parent }: ts.Identifier): boolean {
  if (ts.isPropertyAccessExpression(parent) || ts.isBindingElement(parent)) return true;
  // One element of a literal list says nothing of the others.
  return ts.isObjectLiteralElement(parent) && !ts.isArrayLiteralExpression(parent.parent.parent);
}
