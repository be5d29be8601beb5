import ts from 'typescript';
import { positionOf } from '../../flow/array-effects.js';
import { resolveValue } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import { calleeOf } from '../../compiler/functions.js';
import type { Mutation } from '../../flow/mutations.js';
import { identifiersIn, identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { asMemberAccess, contains } from '../../compiler/syntax/expressions.js';
import { typeOf } from '../../compiler/value-kinds.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import type { Walk } from '../../flow/old-walks.js';

/** Whether a removal by search is told about the element in hand, and about no other element that it leads to. */
export function seeksCurrentElement(checker: ts.TypeChecker, { item, body }: Walk, mutation: Mutation): boolean {
  if (!item) return false;
  const position = mutation.node === mutation.source ? positionOf(mutation) : undefined;
  const request = position ? resolveValue(checker, position) : mutation.node;
  const names = identifiersIn(item);
  const mentionsIn = (scope: ts.Node): ts.Identifier[] => names.flatMap(({ text }) => identifiersNamed(scope, text));
  const viaLocals = identifiersIn(request).flatMap((name) => {
    const value = resolveValue(checker, name);
    return value !== name && contains(body, value) ? mentionsIn(value) : [];
  });
  const mentions = [...mentionsIn(request), ...viaLocals];
  const element = checker.getNonNullableType(typeOf(checker, item));
  const leadsToAnother = (mention: ts.Identifier): boolean => {
    const { parent } = wrapped(mention);
    const read = ts.isPropertyAccessExpression(parent) ? parent : ts.isIdentifier(item) ? undefined : mention;
    if (!read || (ts.isCallExpression(read.parent) && read.parent.expression === read)) return false;
    // Without types, `indexOf(x.next)` shows it: the list holds what is sought.
    if (element.flags & ts.TypeFlags.Any) return position !== undefined && wrapped(read).parent === request;
    return checker.getNonNullableType(typeOf(checker, read)) === element;
  };
  return mentions.length > 0 && !mentions.some(leadsToAnother);
}

/** Whether the code calls a function that mentions the collection by its name, at any depth. */
export function callsReaderOf(
  checker: ts.TypeChecker,
  code: ts.Node,
  collection: ts.Expression,
  seen = new Set<ts.Node>(),
): boolean {
  const names = [collection, resolveValue(checker, collection)].map(
    (node) => asMemberAccess(node)?.name ?? node.getText(),
  );
  return nodesOfKind<ts.CallExpression>(code, ts.SyntaxKind.CallExpression).some((call) => {
    const body = calleeOf(checker, call)?.body;
    if (!body || seen.has(body)) return false;
    if (seen.add(body).size > budget.aliasDepth) return true;
    return (
      names.some((name) => identifiersNamed(body, name).length > 0) || callsReaderOf(checker, body, collection, seen)
    );
  });
}
