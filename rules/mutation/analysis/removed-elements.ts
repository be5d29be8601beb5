import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf } from '../../compiler/functions.js';
import { asMemberAccess, contains } from '../../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { positionOf } from '../../flow/array-effects.js';
import type { Mutation } from '../../flow/mutations.js';
import type { Walk } from '../../flow/walks.js';

/** Whether a removal by search is told about the element in hand, and about no other element that it leads to. */
export function seeksCurrentElement(checker: Checker, { item, body }: Walk, mutation: Mutation): boolean {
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
  const element = checker.typeOf(item).nonNull;
  const leadsToAnother = (mention: ts.Identifier): boolean => {
    const { parent } = wrapped(mention);
    const read = ts.isPropertyAccessExpression(parent) ? parent : ts.isIdentifier(item) ? undefined : mention;
    if (!read || (ts.isCallExpression(read.parent) && read.parent.expression === read)) return false;
    // Without types, `indexOf(x.next)` shows it: the list holds what is sought.
    if (element.isAny) return position !== undefined && wrapped(read).parent === request;
    return checker.typeOf(read).nonNull === element;
  };
  return mentions.length > 0 && !mentions.some(leadsToAnother);
}

/** Whether the code calls a function that mentions the collection by its name, at any depth. */
export function callsReaderOf(
  checker: Checker,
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
