import ts from 'typescript';
import { isVariable, resolveValue, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess, isAssignment, writerOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { guardsAt } from '../../flow/guards.js';
import { iterationCallOf } from '../../flow/loops.js';
import { type Mutation, mutationsAt } from '../../flow/mutations.js';
import { lastBefore } from '../../flow/paths.js';
import { dependsOn, isSamePlace, type Place, placeOf } from '../../flow/places.js';
import { invalidationBy } from '../../models/containers.js';
import { cursorContract } from '../../models/invalidation-table.js';
import { asTokenSource, initialValueOf, ownerOfCursor, type TokenUse } from './token-uses.js';

/** The change to the container that can come between the making of a token and this use. */
export function invalidationBefore(checker: Checker, use: TokenUse): Mutation | undefined {
  const owner = placeOf(checker, use.owner);
  const holder = holderOf(checker, use.token);
  if (!owner || !holder) return undefined;
  const changeAt = (node: ts.Node): Mutation | undefined =>
    renews(checker, node, holder, use)
      ? undefined
      : changesAt(checker, node, owner).find((change) => invalidates(checker, change, use));
  const changes = lastBefore(
    use.node,
    (node) => changeAt(node) !== undefined,
    (node) => renews(checker, node, holder, use),
  );
  return changes.length > 0 ? changeAt(changes[0]) : undefined;
}

/** The other container that the token came from. */
export function foreignOwnerOf(checker: Checker, use: TokenUse): ts.Expression | undefined {
  const sources = sourcesOf(checker, use);
  const owner = placeOf(checker, use.owner);
  if (!owner || !hasOwnIdentity(checker, owner)) return undefined;
  return sources.find(({ receiver }) => {
    const other = placeOf(checker, receiver);
    if (!other || other === owner || !hasOwnIdentity(checker, other)) return false;
    // `a === b` somewhere above means that the two may well be one.
    return !guardsAt(checker, use.node).some(
      ({ test }) =>
        ts.isBinaryExpression(test) && [test.left, test.right].some((side) => placeOf(checker, side) === other),
    );
  })?.receiver;
}

/** The calls that can have made the token. */
export function sourcesOf(checker: Checker, { token, node }: TokenUse): MethodCall[] {
  const value = resolveValue(checker, token);
  const direct = asTokenSource(checker, value);
  if (direct) return [direct];
  const holder = placeOf(checker, value);
  if (!holder) return [];
  const valueAt = (step: ts.Node): ts.Expression | undefined => {
    if (step === holder.root && isVariable(step)) return initialValueOf(step) ?? token;
    return isAssignment(step) && placeOf(checker, step.left) === holder ? step.right : undefined;
  };
  const sources = lastBefore(node, (step) => valueAt(step) !== undefined).map((step) =>
    asTokenSource(checker, valueAt(step) ?? token),
  );
  const [first] = sources;
  // With sources on several containers, the branches may well match those of the use.
  return first && sources.every((source) => source && isSamePlace(checker, source.receiver, first.receiver))
    ? (sources as MethodCall[])
    : [];
}

/** A parameter, a field or a fresh object; not a variable that may be given one of the others. */
function hasOwnIdentity(checker: Checker, { root, path, isThis }: Place): boolean {
  if (path.some((key) => typeof key !== 'string')) return false;
  if (isThis) return true;
  if (!isVariable(root) || writesTo(checker, root).length > 0) return false;
  if (ts.isParameter(root)) return root.initializer === undefined;
  const value = path.length === 0 && root.initializer ? unwrap(root.initializer) : undefined;
  return (
    value !== undefined &&
    (ts.isNewExpression(value) ||
      /^(clone|from\w*|union|intersection|difference)$/.test(asMethodCall(value)?.name ?? ''))
  );
}

/** Where the token has been kept since it was made: its own place, or the list that a loop takes it from. */
function holderOf(checker: Checker, token: ts.Expression): Place | undefined {
  const value = resolveValue(checker, token);
  if (ts.isElementAccessExpression(value) && !asTokenSource(checker, value)) return placeOf(checker, value.expression);
  const variable = variableOf(checker, value);
  const loop = variable?.parent.parent;
  const list =
    variable && ts.isParameter(variable)
      ? iterationCallOf(variable.parent)?.receiver
      : loop && ts.isForOfStatement(loop)
        ? loop.expression
        : undefined;
  return (list && placeOf(checker, list)) ?? placeOf(checker, token);
}

/** Whether the node gives the holder a fresh token, or asks whether it is still good. */
function renews(checker: Checker, node: ts.Node, holder: Place, use: TokenUse): boolean {
  if (node === holder.root) return true;
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return false;
  if (isVariable(node)) return holder.path.some((key) => typeof key !== 'string' && key.root === node);
  if (isAssignment(node) && writesThroughPattern(checker, node.left, holder)) return true;
  const method = ts.isCallExpression(node) ? asMethodCall(node) : undefined;
  if (method && asksValidity(checker, method, use)) return true;
  const renewing = ['=', '[]=', 'push', 'set', ...cursorContract.leavesCursorFresh];
  return mutationsAt(checker, node, holder).some(({ operation }) => renewing.includes(operation));
}

function writesThroughPattern(checker: Checker, pattern: ts.Node, holder: Place): boolean {
  if (!ts.isIdentifier(pattern))
    return ts.forEachChild(pattern, (part) => writesThroughPattern(checker, part, holder)) ?? false;
  const place = writerOf(pattern) && placeOf(checker, pattern);
  return place !== undefined && dependsOn(holder, place);
}

function asksValidity(checker: Checker, { name, receiver, args }: MethodCall, { token, container }: TokenUse): boolean {
  return container.contract.asksValidity.includes(name) && isSamePlace(checker, args.at(0) ?? receiver, token);
}

function changesAt(checker: Checker, node: ts.Node, owner: Place): readonly Mutation[] {
  const method = ts.isCallExpression(node) ? asMethodCall(node) : undefined;
  const viaCursor =
    method?.name === 'delete' && method.args.length === 0 ? ownerOfCursor(checker, method.receiver) : undefined;
  if (viaCursor && placeOf(checker, viaCursor) === owner)
    return [{ node, source: node, operation: 'deleteAt', args: [] }];
  return mutationsAt(checker, node, owner);
}

function invalidates(checker: Checker, change: Mutation, use: TokenUse): boolean {
  const { operation, args, node } = change;
  const key = args.at(0);
  if (operation === 'eraseElementByIterator' && key && isSamePlace(checker, key, use.token))
    return missesEntryAfterErase(use, node);
  const invalidation = invalidationBy(use.container, operation);
  if (invalidation !== 'when it adds or removes') return invalidation === 'always';
  if (guardsAt(checker, use.node).some(({ test, holds }) => test === node && !holds)) return false;
  return !key || operation.startsWith('delete') || !isPresentKey(checker, key, change, use);
}

/** js-sdsl moves the erased iterator on, so it is good only where the code then tests it for the end. */
function missesEntryAfterErase(use: TokenUse, erase: ts.Node): boolean {
  const testsEnd = (node: ts.Node): boolean => ts.isIdentifier(node) && methodCalledOn(node)?.name === 'equals';
  return lastBefore(use.node, (node) => node === erase, testsEnd).length > 0;
}

/** Whether the container evidently has the key, so that `set` only replaces its value. */
function isPresentKey(checker: Checker, key: ts.Expression, change: Mutation, use: TokenUse): boolean {
  const isSameKey = (other: ts.Expression | undefined): boolean =>
    other !== undefined &&
    (isSamePlace(checker, key, other) || (ts.isLiteralExpression(key) && key.getText() === other.getText()));
  const value = resolveValue(checker, key);
  const read = asMethodCall(value);
  if (read?.name === 'keyAt' && isSamePlace(checker, read.receiver, use.owner)) return true;
  const member = asMemberAccess(value);
  if (member?.name === 'key' && ownerOfCursor(checker, member.object)) return true;

  const provesKey = (method: MethodCall | undefined, names: RegExp): boolean =>
    method !== undefined &&
    names.test(method.name) &&
    isSamePlace(checker, method.receiver, use.owner) &&
    isSameKey(method.args.at(0));
  return (
    sourcesOf(checker, use).some((source) => provesKey(source, /^(tokenOf|insert)$/)) ||
    guardsAt(checker, change.node).some(({ test, holds }) => holds && provesKey(asMethodCall(test), /^has$/)) ||
    lastBefore(
      change.node,
      (node) =>
        node !== change.node && ts.isCallExpression(node) && provesKey(asMethodCall(node), /^(set|add|insert)$/),
    ).length > 0 ||
    literalKeysOf(checker, use.owner).some(isSameKey)
  );
}

/** The keys in `new SortedMap([[1, 'a'], …])` or `new SortedSet([1, …])`. */
function literalKeysOf(checker: Checker, owner: ts.Expression): ts.Expression[] {
  const creation = resolveValue(checker, owner);
  const entries = ts.isNewExpression(creation) ? creation.arguments?.at(0) : undefined;
  if (!entries || !ts.isArrayLiteralExpression(entries)) return [];
  return entries.elements.flatMap((entry) =>
    ts.isArrayLiteralExpression(entry) ? entry.elements.slice(0, 1) : [entry],
  );
}
