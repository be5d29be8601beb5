import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf } from '../../compiler/functions.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';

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
