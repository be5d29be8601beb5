import ts from 'typescript';
import { isVariable, variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, mayBeArray } from '../../compiler/collection-kind.js';
import { calleeOf, enclosingFunction, type FunctionWithBody, isFunctionWithBody } from '../../compiler/functions.js';
import { addTo, memoByChecker } from '../../compiler/memo.js';
import { asFallback, branchesOf } from '../../compiler/syntax/branches.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, contains, isAssignment, nameOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../../facts/hints.js';
import { changeAt } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { valuesStoredIn } from '../../flow/mentions.js';
import { lastBefore } from '../../flow/paths.js';
import { placeOf } from '../../flow/places.js';
import { isSameValue } from '../../flow/same-value.js';
import { originalValueOf, possibleValuesOf } from '../../flow/values.js';
import { asForwardWalk, listVisitedBy, type Walk } from '../../flow/walks.js';
import { arrayMethods } from '../../models/built-ins.js';
import { advancesAfter, listRemovedFromByName } from './array-disturbances.js';
import { isDropped } from './dropped-values.js';
import { nameOfFunction } from './list-owners.js';

/** A forward loop that runs code which the elements of its list bring along. */
export interface Dispatch {
  readonly list: ts.Expression;
  readonly loop: ts.Node;
  /** Missing for `each(list, callback)`. */
  readonly walk: Walk | undefined;
}

export function asDispatch(checker: Checker, loop: ts.Node): Dispatch | undefined {
  if (removalsByStore(checker, loop.getSourceFile()).size === 0) return undefined;
  const walk = asForwardWalk(checker, loop);
  if (walk?.method && arrayMethods.get(walk.method.name)?.callback === 'reducer') return undefined;
  const list = walk?.collection ?? listVisitedBy(loop);
  const store = list && storeOf(checker, list);
  if (!list || !store || !removalsByStore(checker, loop.getSourceFile()).has(store.key)) return undefined;
  const key = walk?.counter ?? (walk?.view === 'keys' ? walk.item?.parent : undefined);
  const item = walk ? walk.element : (loop as ts.ArrowFunction).parameters.at(0)?.name;
  const isElement = (node: ts.Expression): boolean =>
    ts.isElementAccessExpression(node)
      ? key !== undefined &&
        variableOf(checker, node.argumentExpression) === key &&
        isSameValue(checker, node.expression, list)
      : item !== undefined && contains(item, variableOf(checker, node)?.name ?? loop);
  const isListeners =
    hints.listenersWord.test(headWordOf(store.name)) || hints.listenersWord.test(headWordOf(nameOf(list) ?? ''));
  const callsOut = (call: ts.CallExpression): boolean => {
    const method = asMethodCall(call);
    const isDetached = !method || method.name === 'call' || method.name === 'apply';
    const callee = originalValueOf(checker, method && isDetached ? method.receiver : call.expression);
    if (isElement(callee)) return true;
    const isMember = ts.isPropertyAccessExpression(callee) || ts.isElementAccessExpression(callee);
    return (
      isMember &&
      isElement(originalValueOf(checker, callee.expression)) &&
      (isDetached || (isListeners && isDropped(call) && !calleeOf(checker, call)))
    );
  };
  const body = walk?.body ?? (loop as ts.ArrowFunction).body;
  const call = nodesOfKind<ts.CallExpression>(body, ts.SyntaxKind.CallExpression).find(
    (node) => flowOwnerOf(node) === flowOwnerOf(body) && callsOut(node),
  );
  if (!call || (walk && !advancesAfter(checker, walk, call)) || !mayBeArray(collectionKindOf(checker, list)))
    return undefined;
  return isDetachedFirst(checker, list) ? undefined : { list, loop, walk };
}

/** `const run = this.listeners; this.listeners = []` leaves nobody a way to the walked array. */
function isDetachedFirst(checker: Checker, list: ts.Expression): boolean {
  const read = originalValueOf(checker, list);
  const place = read === list ? undefined : placeOf(checker, read);
  const replaces = (node: ts.Node): boolean =>
    isAssignment(node) && node.pos >= read.end && placeOf(checker, node.left) === place;
  return place !== undefined && lastBefore(list, replaces).length > 0;
}

/**
 * The member or variable that keeps a list, and how many keys deep. It goes by name, since each method of an emitter
 * has its own name for the event, and in old code its own idea of `this`.
 */
function storeOf(checker: Checker, list: ts.Expression): { name: string; key: string } | undefined {
  let node = unwrap(list);
  let keys = 0;
  for (let depth = 0; depth < budget.aliasDepth; depth++) {
    // `this[key]` is a field with a hidden name.
    if (ts.isElementAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword && keys > 0) {
      const field = node.argumentExpression.getText();
      return { name: field, key: `${field} ${keys}` };
    }
    const lookup = asMethodCall(node);
    const table = ts.isElementAccessExpression(node)
      ? node.expression
      : lookup?.name === 'get'
        ? lookup.receiver
        : undefined;
    const variable = variableOf(checker, node);
    const held =
      variable && flowOwnerOf(variable) === flowOwnerOf(list) ? possibleValuesOf(checker, node).at(0) : undefined;
    const next = table ?? asFallback(node)?.left ?? asBinary(node, '&&')?.right ?? asBinary(node, '=')?.left ?? held;
    if (table) keys++;
    // A table that a call gives is known by the variable that holds it.
    if (!next || (keys > 0 && held && ts.isCallExpression(held))) break;
    node = unwrap(next);
  }
  const name = nameOf(node);
  const variable = variableOf(checker, node);
  const isPassed =
    keys === 0 &&
    variable !== undefined &&
    flowOwnerOf(variable) === flowOwnerOf(list) &&
    !ts.isSourceFile(flowOwnerOf(list));
  return name === undefined || isPassed ? undefined : { name, key: `${name} ${keys}` };
}

const removalsByStore = memoByChecker((checker, file: ts.SourceFile): ReadonlyMap<string, ts.CallExpression[]> => {
  const removals = new Map<string, ts.CallExpression[]>();
  for (const call of nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression)) {
    const change = changeAt(checker, call);
    const removes = change?.effect === 'removes' && change.args.length > 0;
    const list = removes ? change.target : change ? undefined : listRemovedFromByName(call);
    const choice = list && originalValueOf(checker, list);
    for (const one of choice && ts.isConditionalExpression(choice) ? branchesOf(choice) : [list]) {
      const store = one && storeOf(checker, one);
      if (store) addTo(removals, store.key, call);
    }
  }
  return removals;
});

/** A removal in place from the same list, in another function than the loop's. */
export function unsubscriptionFrom(checker: Checker, { list, loop }: Dispatch): ts.CallExpression | undefined {
  const removals = removalsByStore(checker, list.getSourceFile()).get(storeOf(checker, list)?.key ?? '') ?? [];
  const classOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isClassLike);
  return removals.find((removal) => flowOwnerOf(removal) !== flowOwnerOf(loop) && classOf(removal) === classOf(loop));
}

/** A call of the removing function during a dispatch: from the loop, or from the very listener that it removes, as `once` makes. */
export function selfRemovalBy(checker: Checker, { loop }: Dispatch, removal: ts.Node): ts.Node | undefined {
  const remover = flowOwnerOf(removal);
  const calls = callsByNameOf(remover);
  const removesOwnFunction = (call: ts.CallExpression): boolean =>
    call.arguments.some((argument) => {
      const listener = ts.isIdentifier(argument) ? checker.declarationOf(argument) : undefined;
      return listener !== undefined && contains(listener, call);
    });
  const sought = soughtListenersOf(checker, removal);
  const isInSought = (node: ts.Node): boolean => sought.some((fn) => contains(fn, node));
  const direct =
    calls.find((call) => contains(loop, call) || removesOwnFunction(call) || isInSought(call)) ??
    [removal].find(isInSought);
  // `const stop = on(() => stop())`, where `on` hands out a function that removes.
  const subscribers = [remover, ...calls.map(flowOwnerOf)].flatMap((fn) => enclosingFunction(fn) ?? []);
  return direct ?? subscribers.flatMap(callsByNameOf).flatMap(usesOfOwnResult).at(0);
}

/** The functions that `list.splice(list.indexOf(listener), 1)` may look for. */
function soughtListenersOf(checker: Checker, removal: ts.Node): ts.Node[] {
  const position = asMethodCall(removal)?.args.at(0);
  const sought = position && asMethodCall(originalValueOf(checker, position))?.args.at(0);
  if (!sought || !ts.isIdentifier(sought)) return [];
  return [checker.declarationOf(sought), ...valuesStoredIn(checker, sought)].filter(
    (node): node is FunctionWithBody => node !== undefined && isFunctionWithBody(node),
  );
}

function callsByNameOf(fn: ts.Node): ts.CallExpression[] {
  if (!isFunctionWithBody(fn)) return [];
  // `a.off = a.removeListener = function …` has several names.
  const names = [nameOfFunction(fn)?.getText()];
  for (let node = fn.parent; isAssignment(node); node = node.parent) names.push(nameOf(node.left));
  return names
    .flatMap((name) => (name ? identifiersNamed(fn.getSourceFile(), name) : []))
    .map(({ parent }) => (ts.isPropertyAccessExpression(parent) ? parent.parent : parent))
    .filter(ts.isCallExpression);
}

/** Where the arguments of a call name the variable that takes its result. */
function usesOfOwnResult(call: ts.CallExpression): readonly ts.Node[] {
  const { parent } = call;
  return isVariable(parent) ? identifiersNamed(call, parent.name.text) : [];
}
