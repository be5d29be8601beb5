import ts from 'typescript';
import { referencesTo, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { asMemberAccess, contains, isAssignment, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { movesElements } from '../flow/derivations.js';
import type { Framed } from '../flow/frames.js';
import { flowOwnerOf } from '../flow/graph.js';
import { guardsAt } from '../flow/guards.js';
import { isKeyed } from '../flow/kinds.js';
import { type Lineage, lineageOf, type LineageStep } from '../flow/lineage.js';
import { enclosingLoops } from '../flow/loops.js';
import { writersOf } from '../flow/mentions.js';
import { isSamePlace } from '../flow/places.js';
import { addressesOne, type PositionUse, positionUsesAmong, selectionsAmong } from '../flow/position-uses.js';
import { isComparison } from '../flow/tests.js';
import { usesOf } from '../flow/values.js';
import { asWalk, type Walk } from '../flow/walks.js';
import { indexSearchAt, possibleSearchesIn } from './index-searches.js';

/** How two lists from one source came to disagree on positions. */
export interface Divergence {
  /** `keys`: the keys and the values of one object. `merge`: a Set of mapped values and their source. */
  readonly topic: 'keys' | 'merge' | 'positions';
  readonly cause: LineageStep;
  readonly lineages: readonly [Lineage, Lineage];
}

/** An index that counts positions in one list and addresses another, where elements stand elsewhere. */
export interface Misalignment extends Divergence {
  readonly counted: Framed;
  readonly use: PositionUse;
}

export const misalignmentsIn = memoByChecker((checker, file: ts.SourceFile): readonly Misalignment[] => {
  const { ForStatement, ForOfStatement, ArrowFunction, FunctionExpression } = ts.SyntaxKind;
  const fromSearches = possibleSearchesIn(checker, file).flatMap((call) => {
    const uses = usesOf(checker, call);
    const searched = asMethodCall(call)?.receiver.getText();
    const elsewhere = [...positionUsesAmong(checker, uses), ...selectionsAmong(checker, uses)].filter(
      (use) => use.frame ?? use.list.getText() !== searched,
    );
    const list = elsewhere.length > 0 ? indexSearchAt(checker, call)?.list : undefined;
    return list ? misaligned(checker, list, elsewhere) : [];
  });
  const fromLoops = [ForStatement, ForOfStatement, ArrowFunction, FunctionExpression]
    .flatMap((kind) => nodesOfKind(file, kind))
    .flatMap((loop) => {
      const walk = asWalk(checker, loop);
      return walk ? misalignedIn(checker, walk) : [];
    });
  return [...fromSearches.filter((found) => !isRank(found)), ...fromLoops];
});

/** Why two lists that come from one source are out of step, if they are. */
export function divergenceOf(a: Lineage, b: Lineage): Divergence | undefined {
  if (a.place ? a.place !== b.place : a.root !== b.root) return undefined;
  const [movesOfA, movesOfB] = [a, b].map(({ steps }) => steps.filter(movesElements));
  const text = (step: LineageStep | undefined): string => `${step?.kind} ${step?.argument?.getText()}`;
  const isViews = isKeysAndValues(a, b) || isKeysAndValues(b, a);
  // One comparator puts keys and values in unrelated orders.
  const agree = (x: LineageStep, y: LineageStep | undefined): boolean =>
    x.node === y?.node || (text(x) === text(y) && !(isViews && x.kind === 'sort'));
  let shared = 0;
  while (shared < movesOfA.length && agree(movesOfA[shared], movesOfB.at(shared))) shared++;
  const causes = [movesOfA.at(shared), movesOfB.at(shared)].filter((step) => step !== undefined);
  const cause = causes.at(0);
  if (!cause) return undefined;
  if (causes.length === 2) {
    // Two different moves may well be meant to match, unless the keys were ordered by their own text.
    const keysMove = causes[viewOf(a) === 'keys' ? 0 : 1];
    if (!isViews || keysMove.kind !== 'sort' || keysMove.argument) return undefined;
  }
  const { steps } = movesOfA.includes(cause) ? a : b;
  const isMerge = cause.kind === 'dedupe' && steps.some(({ kind }, at) => kind === 'map' && at < steps.indexOf(cause));
  return { topic: isViews ? 'keys' : isMerge ? 'merge' : 'positions', cause, lineages: [a, b] };
}

/** Which side of an object or a Map the list comes from. */
export function viewOf({ steps }: Lineage): 'keys' | 'values' | undefined {
  const kind = steps.at(0)?.kind;
  return kind === 'keys' || kind === 'values' ? kind : undefined;
}

function isKeysAndValues(keys: Lineage, values: Lineage): boolean {
  return viewOf(keys) === 'keys' && viewOf(values) === 'values';
}

function misaligned(checker: Checker, counted: Framed, uses: readonly PositionUse[]): Misalignment[] {
  return uses.flatMap((use) => {
    if (!counted.frame && !use.frame && use.list.getText() === counted.node.getText()) return [];
    const from = lineageOf(checker, counted.node, counted.frame);
    const divergence = divergenceOf(from, lineageOf(checker, use.list, use.frame));
    if (!divergence || !isList(checker, use.list) || isRealigned(checker, divergence, use)) return [];
    return [{ ...divergence, counted, use }];
  });
}

function isList(checker: Checker, list: ts.Expression): boolean {
  return ['array', 'typed-array', 'string', 'untyped'].includes(collectionKindOf(checker, list));
}

/** Whether the source was replaced after the copy was taken, or the two were found to be equally long. */
function isRealigned(checker: Checker, { cause, lineages }: Divergence, { node }: PositionUse): boolean {
  const isReplaced = writersOf(checker, lineages[0].root).some(
    (writer) => writer.end >= cause.node.end && writer.end <= node.pos && flowOwnerOf(writer) === flowOwnerOf(node),
  );
  const isSize = (side: ts.Expression): boolean => /^(length|size)$/.test(asMemberAccess(side)?.name ?? '');
  const comparesSizes = (test: ts.Expression): boolean => isComparison(test) && isSize(test.left) && isSize(test.right);
  return isReplaced || (!isReordering(cause) && guardsAt(checker, node).some(({ test }) => comparesSizes(test)));
}

function isReordering({ kind }: LineageStep): boolean {
  return kind === 'sort' || kind === 'reverse';
}

/** A position in sorted order is the right place to insert at, and so is the old position of a move's target. */
function isRank({ cause, use, lineages }: Misalignment): boolean {
  const isMove = cause.kind === 'filter' && lineages[1].steps.includes(cause);
  return (cause.kind === 'sort' || isMove) && inserts(use);
}

/** `xs.splice(at, 0, x)`, or either half of `[...xs.slice(0, at), x, ...xs.slice(at)]`. */
function inserts({ method, node: { parent } }: PositionUse): boolean {
  if (method?.name !== 'slice')
    return /^(splice|toSpliced)$/.test(method?.name ?? '') && method?.args.at(1)?.getText() === '0';
  return ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent) && parent.parent.elements.length > 2;
}

function misalignedIn(checker: Checker, walk: Walk): Misalignment[] {
  const { loop, list, index } = walk;
  if (!index || !ts.isIdentifier(index)) return [];
  const isOwnIndex = ({ parent }: ts.Node): boolean =>
    ts.isElementAccessExpression(parent) && parent.expression.getText() === list.getText();
  const mayAddress = ({ parent }: ts.Node): boolean =>
    ts.isElementAccessExpression(parent) || ts.isCallExpression(parent) || parent === loop;
  const names = identifiersNamed(loop, index.text).map(wrapped);
  if (!names.some((name) => mayAddress(name) && !isOwnIndex(name))) return [];
  const counter = variableOf(checker, index);
  if (!counter) return [];
  const reads = ts.isForStatement(loop)
    ? names.filter((name) => variableOf(checker, name) === counter)
    : referencesTo(checker, counter).map(wrapped);
  const uses = positionUsesAmong(checker, reads);
  const found = misaligned(checker, { node: list, frame: undefined }, uses);
  if (found.length === 0 || (!ts.isForStatement(loop) && isKeyed(collectionKindOf(checker, list)))) return [];
  const element = walk.element && ts.isIdentifier(walk.element) ? variableOf(checker, walk.element) : undefined;
  const readsOwnElement = element
    ? referencesTo(checker, element).length > 0
    : walk.element !== undefined || uses.some((use) => !use.frame && isSamePlace(checker, use.list, list));
  // A loop that compares the two lists knows that they differ.
  if (found.some(({ use }) => isComparedWithElement(checker, use, walk))) return [];
  return found.filter((misalignment) => isMistakenPairing(misalignment, readsOwnElement));
}

function isMistakenPairing({ cause, topic, use, lineages }: Misalignment, readsOwnElement: boolean): boolean {
  if (!lineages.every(({ isCertain }) => isCertain)) return false;
  // Writing one list over the other is how a result is copied back.
  if (isReordering(cause) && (namesSlot(use) || use.access === 'write' || isPutBack(use, lineages[1]))) return false;
  if (use.access === 'write' && !hasMapping(lineages[1]) && isStoredWhole(use)) return false;
  // `xs.slice(1).map((x, i) => x - xs[i])` pairs neighbours.
  if (cause.kind === 'shift') return use.access === 'update' || use.method?.name === 'splice';
  if (use.method && !addressesOne(use.method.name)) return false;
  if (!isReordering(cause)) return readsOwnElement || lineages[0].steps.includes(cause);
  // A list beside its own reordering shows what moved where; a column beside a reordered one is a mix-up.
  return (
    readsOwnElement &&
    (topic === 'keys' || use.access !== 'read' || lineages.some(hasMapping) || isShownAsOneRecord(use))
  );
}

/** `slots[i]` in `xs[slots[i]]`, in a loop that writes there: the slots stay while the elements change places. */
function namesSlot({ node }: PositionUse): boolean {
  const slot = node.parent;
  const body = enclosingLoops(node).at(0);
  if (!body || !ts.isElementAccessExpression(slot) || slot.argumentExpression !== node) return false;
  return nodesOfKind<ts.ElementAccessExpression>(body, slot.kind).some(
    (other) => writerOf(other) && other.getText() === slot.getText(),
  );
}

/** `xs[slots[i]] = sorted[i]`, where the sorted elements were gathered from `xs`. */
function isPutBack({ node: { parent } }: PositionUse, { steps }: Lineage): boolean {
  const target = isAssignment(parent) && ts.isElementAccessExpression(parent.left) ? parent.left.expression : undefined;
  return target !== undefined && steps.some(({ argument }) => argument?.getText().includes(`${target.getText()}[`));
}

/** A member of the other list's element goes into a text or an object that the loop makes for its own element. */
function isShownAsOneRecord({ node }: PositionUse): boolean {
  const member = wrapped(node).parent;
  if (!ts.isPropertyAccessExpression(member)) return false;
  const { parent } = member;
  return ts.isTemplateSpan(parent) || (ts.isPropertyAssignment(parent) && parent.name.getText() === member.name.text);
}

function hasMapping({ steps }: Lineage): boolean {
  return steps.some(({ kind }) => kind === 'map');
}

/** `source[i] = element`, as in compaction. */
function isStoredWhole({ node }: PositionUse): boolean {
  const writer = writerOf(node);
  const value = writer && ts.isBinaryExpression(writer) ? unwrap(writer.right) : undefined;
  return value !== undefined && (ts.isIdentifier(value) || ts.isElementAccessExpression(value));
}

function isConversion(checker: Checker, node: ts.Node): node is ts.CallExpression & { isConversion: true } {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return false;
  return /^(String|Number)$/.test(globalNameOf(checker, node.expression) ?? '');
}

/** `whole.name` or `whole[1]`. */
function isPartOf(node: ts.Node, whole: ts.Node): node is ts.AccessExpression {
  return (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) && node.expression === whole;
}

function isComparedWithElement(checker: Checker, { node }: PositionUse, { element, list }: Walk): boolean {
  const isOwn = (side: ts.Expression): boolean => {
    const inner = unwrap(side);
    if (ts.isPropertyAccessExpression(inner)) return isOwn(inner.expression);
    if (isConversion(checker, inner)) return isOwn(inner.arguments[0]);
    if (ts.isElementAccessExpression(inner)) return isSamePlace(checker, inner.expression, list);
    const variable = variableOf(checker, inner);
    return variable !== undefined && element !== undefined && contains(element, variable.name);
  };
  return usesOf(checker, node).some((use) => {
    let side = use;
    while (isPartOf(side.parent, side) || isConversion(checker, side.parent)) side = wrapped(side.parent);
    const { parent } = side;
    return isComparison(parent) && isOwn(parent.left === side ? parent.right : parent.left);
  });
}
