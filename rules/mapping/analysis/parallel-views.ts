import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { addTo } from '../../compiler/memo.js';
import { asMethodCall, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { type Divergence, divergenceOf, viewOf } from '../../facts/alignment.js';
import { lineageOf } from '../../flow/lineage.js';
import { usesOf } from '../../flow/values.js';

/** The keys and the values of one object, in different orders, handed on side by side. */
export interface ParallelViews extends Divergence {
  readonly keys: ts.Expression;
  readonly values: ts.Expression;
}

export function parallelViewsIn(checker: Checker, file: ts.SourceFile): ParallelViews[] {
  const views = nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression).filter((call) =>
    /^(keys|values)$/.test(asMethodCall(call)?.name ?? ''),
  );
  if (new Set(views.map(calleeNameOf)).size < 2) return [];
  const byPartner = new Map<ts.Node, ts.Expression[]>();
  for (const list of views.flatMap((view) => listsMadeFrom(checker, view))) {
    const partner = groupOf(list);
    if (partner) addTo(byPartner, partner, list);
  }
  return [...byPartner.values()].flatMap((lists) => {
    const side = (view: string): ts.Expression[] =>
      lists.length > 1 ? lists.filter((list) => viewOf(lineageOf(checker, list)) === view) : [];
    return side('values').flatMap((values) => {
      const found = side('keys').map((keys) => ({
        keys,
        divergence: divergenceOf(lineageOf(checker, keys), lineageOf(checker, values)),
      }));
      const first = found.at(0);
      const isReordered = ({ divergence }: (typeof found)[number]): boolean =>
        divergence !== undefined && /^(sort|reverse)$/.test(divergence.cause.kind);
      // Two lists that are each sorted are two summaries, not columns.
      const isSummary = first?.divergence?.lineages.every(({ steps }) => steps.some(({ kind }) => kind === 'sort'));
      return first?.divergence && found.every(isReordered) && !isSummary
        ? [{ ...first.divergence, keys: first.keys, values }]
        : [];
    });
  });
}

/** The view and each list that is made from it by spreads and list methods, where they are used. */
function listsMadeFrom(checker: Checker, view: ts.Expression): ts.Expression[] {
  const lists = new Set(usesOf(checker, view));
  for (const list of lists) {
    const { parent } = list;
    const method = methodCalledOn(list);
    const isCopied = ts.isCallExpression(parent) && parent.expression.getText() === 'Array.from';
    const isSpread = ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent);
    const isKept = method && /^(map|sort|toSorted|reverse|toReversed|slice|toArray)$/.test(method.name);
    const next = isKept ? method.call : isCopied ? parent : isSpread ? parent.parent : undefined;
    if (next) for (const use of usesOf(checker, next)) lists.add(use);
  }
  return [...lists];
}

/** What puts lists side by side: one literal, one call or one element, or joins in one function. */
function groupOf(list: ts.Expression): ts.Node | undefined {
  if (methodCalledOn(list)?.name === 'join') return enclosingFunction(list) ?? list.getSourceFile();
  let group: ts.Node | undefined;
  for (let node: ts.Node = list.parent; ; node = node.parent) {
    if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isJsxAttributes(node))
      group = node;
    else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const callee = unwrap(node.expression).getText();
      return /^(console\.|Array\.from$)/.test(callee) ? group : node;
    } else if (!isMemberOfLiteral(node)) return group;
  }
}

function isMemberOfLiteral(node: ts.Node): boolean {
  return (
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isJsxExpression(node) ||
    ts.isJsxAttribute(node)
  );
}
