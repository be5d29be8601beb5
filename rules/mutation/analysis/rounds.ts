import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { contains, isAssignment } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { factsOf, guardsAt } from '../../flow/guards.js';
import { type Mutation, mutationsAt } from '../../flow/mutations.js';
import { canReach, firstAfter, lastBefore } from '../../flow/paths.js';
import type { Place } from '../../flow/places.js';
import type { Walk } from '../../flow/walks.js';

/** Whether the walk can start another round after the node, with no `isBarrier` node between. */
export function goesOnAfter(
  checker: Checker,
  walk: Walk,
  node: ts.Node,
  isBarrier: (node: ts.Node) => boolean = () => false,
): boolean {
  const ends = (step: ts.Node): boolean => !contains(walk.loop, step) || setsStopFlag(checker, walk, node, step);
  const isFlaggedBefore = siblingsOf(node).some((sibling) => setsStopFlag(checker, walk, node, sibling));
  return (
    !isFlaggedBefore && !stopsSearch(walk, node) && canReach(node, walk.loop, (step) => ends(step) || isBarrier(step))
  );
}

/** Whether the walk and the mutation may meet different collections, as the place got another one. */
export function isReplacedBetween(checker: Checker, walk: Walk, place: Place, mutation: Mutation): boolean {
  const replaces = (node: ts.Node): boolean =>
    mutationsAt(checker, node, place).some(({ operation }) => operation === '=');
  const read = resolveValue(checker, walk.collection);
  const start =
    flowOwnerOf(read) === flowOwnerOf(mutation.node) && read.pos < mutation.node.pos ? read : walk.collection;
  const from = Math.min(start.pos, aliasReadOf(checker, walk.collection)?.pos ?? Infinity);
  const isEarlier = (node: ts.Node): boolean => node.end <= from;
  return (
    lastBefore(mutation.node, (node) => node !== mutation.node && !isEarlier(node) && replaces(node), isEarlier)
      .length > 0
  );
}

/** Whether every round that starts passes the node, and none leaves the loop. */
export function happensEveryRound(walk: Walk, node: ts.Node): boolean {
  const isOutside = (step: ts.Node): boolean => !contains(walk.loop, step);
  const leaves = (step: ts.Node): boolean =>
    !isOutside(step) &&
    (ts.isBreakStatement(step) || ts.isThrowStatement(step) || (ts.isReturnStatement(step) && !walk.method));
  return (
    !canReach(walk.loop, walk.loop, (step) => step === node || isOutside(step)) &&
    firstAfter(walk.loop, leaves, isOutside).length === 0
  );
}

function aliasReadOf(checker: Checker, collection: ts.Expression): ts.Node | undefined {
  const variable = variableOf(checker, collection);
  return variable && ts.isBindingElement(variable) ? variable : undefined;
}

function siblingsOf(node: ts.Node): ts.Expression[] {
  const block = ts.findAncestor(node, ts.isStatement)?.parent;
  return block && ts.isBlock(block)
    ? block.statements.filter(ts.isExpressionStatement).map(({ expression }) => expression)
    : [];
}

/** `done = true`, where the loop's condition or a guard of the mutation asks for `!done`. */
function setsStopFlag(checker: Checker, { loop }: Walk, mutation: ts.Node, node: ts.Node): boolean {
  if (!isAssignment(node) || !ts.isIdentifier(node.left)) return false;
  const { kind } = unwrap(node.right);
  if (kind !== ts.SyntaxKind.TrueKeyword && kind !== ts.SyntaxKind.FalseKeyword) return false;
  const flag = variableOf(checker, node.left);
  if (!flag || contains(ts.isIterationStatement(loop, false) ? loop.statement : loop, flag)) return false;
  const last = ts.isDoStatement(loop) ? factsOf(checker, loop.expression, true) : [];
  return [...guardsAt(checker, mutation), ...last].some(
    ({ test, holds }) => holds !== (kind === ts.SyntaxKind.TrueKeyword) && variableOf(checker, test) === flag,
  );
}

/** `some((x) => test && xs.splice(…))` stops at the first removal, whose result is truthy. */
function stopsSearch({ method, loop, body }: Walk, node: ts.Node): boolean {
  if (!method || (method.name !== 'some' && !method.name.startsWith('find')) || !ts.isExpression(node)) return false;
  let result = wrapped(node);
  while (
    ts.isBinaryExpression(result.parent) ||
    ts.isPrefixUnaryExpression(result.parent) ||
    ts.isConditionalExpression(result.parent)
  ) {
    result = wrapped(result.parent);
  }
  return contains(loop, result) && (result === body || ts.isReturnStatement(result.parent));
}
