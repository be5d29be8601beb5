import ts from 'typescript';
import { isVariable, referencesTo, resolveValue, type Variable } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { returnedExpressions } from '../../compiler/functions.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { argumentUseOf, asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import { asBinary, asMemberAccess, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { placesInCallee } from '../../flow/call-places.js';
import { usesOfFunction } from '../../flow/callers.js';
import { derivationOf } from '../../flow/derivations.js';
import { type Place, placeOf } from '../../flow/places.js';
import { asKnownCall } from '../../models/known-calls.js';

export interface IndexUse {
  /** The element access or call. */
  readonly node: ts.ElementAccessExpression | ts.CallExpression;
  readonly index: ts.Identifier;
  readonly collection: ts.Expression;
  readonly kind: 'access' | 'removal' | 'insertion';
  /** An insertion at `index + 1`, which is meant to land behind that element. */
  readonly isBeside?: boolean;
}

/** Whether the expression has a shape that can give an index: a cheap test before any lookup. */
export function mayGiveIndex(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.MinusToken && numberLiteralOf(node.right) === 1;
  return ts.isCallExpression(node) || asMemberAccess(node)?.name === 'length';
}

/** Where a variable picks out one element of an array. */
export function indexUsesOf(checker: Checker, variable: Variable): IndexUse[] {
  return referencesTo(checker, variable).flatMap((index) => asIndexUse(index) ?? []);
}

export function asIndexUse(index: ts.Identifier): IndexUse | undefined {
  const outer = wrapped(index);
  const node = outer.parent;
  const next = asBinary(node, '+');
  const insertion =
    next && numberLiteralOf(next.right) === 1 && ts.isCallExpression(next.parent)
      ? asMethodCall(next.parent)
      : undefined;
  if (
    insertion?.name === 'splice' &&
    insertion.args[0] === next &&
    insertion.args.length > 2 &&
    numberLiteralOf(insertion.args[1]) === 0
  )
    return { node: insertion.call, index, collection: insertion.receiver, kind: 'insertion', isBeside: true };
  if (ts.isElementAccessExpression(node) && node.argumentExpression === outer) {
    return { node, index, collection: unwrap(node.expression), kind: 'access' };
  }
  const method = ts.isCallExpression(node) ? asMethodCall(node) : undefined;
  if (method?.args[0] !== outer) return undefined;
  const use = { node: method.call, index, collection: method.receiver };
  if (method.name === 'at' || method.name === 'with') return { ...use, kind: 'access' };
  if (method.name !== 'splice' || method.args.length < 2) return undefined;
  return { ...use, kind: numberLiteralOf(method.args[1]) === 0 ? 'insertion' : 'removal' };
}

/** How the expression gives the index of one element of the array at `place`: by a search, or as its end. */
export function indexSourceOf(
  checker: Checker,
  expression: ts.Expression,
  place: Place,
  depth: number = budget.callDepth,
): 'search' | 'last' | 'next' | undefined {
  const node = unwrap(expression);
  const isEnd = (end: ts.Expression): boolean => {
    const member = asMemberAccess(end);
    const push = asMethodCall(end);
    const array = member?.name === 'length' ? member.object : push?.name === 'push' ? push.receiver : undefined;
    return array !== undefined && placeOf(checker, array) === place;
  };
  if (ts.isBinaryExpression(node)) return mayGiveIndex(node) && isEnd(node.left) ? 'last' : undefined;
  if (!ts.isCallExpression(node)) return isEnd(node) ? 'next' : undefined;

  const search = asKnownCall(checker, node, ({ returns, seeks }) => returns === 'index' && seeks !== 'bound');
  const mapping = search && derivationOf(checker, search.collection);
  if (search && placeOf(checker, mapping?.kind === 'map' ? mapping.source : search.collection) === place)
    return 'search';
  if (depth === 0) return undefined;
  for (const { callee, place: inner } of placesInCallee(checker, node, place)) {
    const results = returnedExpressions(callee).filter((result) => numberLiteralOf(result) !== -1);
    const sources = results.map((result) => indexSourceOf(checker, resolveValue(checker, result), inner, depth - 1));
    if (sources.length > 0 && !sources.includes(undefined)) return sources[0];
  }
  return undefined;
}

/** Whether a function is kept for later: returned, stored in a member, or handed to a timer, promise or event source. */
export function runsLater(checker: Checker, value: ts.Node, depth = 3): boolean {
  if (depth === 0) return false;

  if (ts.isMethodDeclaration(value)) return runsLater(checker, value.parent, depth);
  const isKept = (use: ts.Node): boolean => runsLater(checker, use, depth - 1);
  if (ts.isFunctionDeclaration(value)) return usesOfFunction(checker, value).some(isKept);
  if (!ts.isExpression(value)) return false;
  const outer = wrapped(value);
  const { parent } = outer;
  if (ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === outer)) return true;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return runsLater(checker, parent.parent, depth);
  if (ts.isArrayLiteralExpression(parent)) return runsLater(checker, parent, depth);
  if (ts.isVariableDeclaration(parent)) return isVariable(parent) && referencesTo(checker, parent).some(isKept);
  if (ts.isBinaryExpression(parent)) return parent.right === outer && ts.isPropertyAccessExpression(parent.left);
  const call = argumentUseOf(outer)?.call;
  if (call && ts.isNewExpression(call))
    return ts.isReturnStatement(call.parent) && call.expression.getText() !== 'Promise';
  return call !== undefined && hints.defers.test(calleeNameOf(call));
}

const indexNamesIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const candidates = [
    ...nodesOfKind<ts.ElementAccessExpression>(file, ts.SyntaxKind.ElementAccessExpression).map(
      (node) => node.argumentExpression,
    ),
    ...nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression).flatMap((node) => node.arguments.at(0) ?? []),
  ];
  return new Set(
    candidates
      .map((node) => unwrap(asBinary(node, '+')?.left ?? node))
      .flatMap((node) => (ts.isIdentifier(node) && asIndexUse(node) ? [node.text] : [])),
  );
});

/** Whether a name of this spelling serves as an index anywhere in its file: a cheap test before any lookup. */
export function isUsedAsIndex(name: ts.Identifier): boolean {
  return indexNamesIn(name.getSourceFile()).has(name.text);
}
