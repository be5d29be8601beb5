import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall, calleeNameOf, type MethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, contains, nameOf, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { type PlaceInCallee, placesInCallee } from '../../flow/call-places.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { isSamePlace, placeOf } from '../../flow/places.js';
import { isSameValue } from '../../flow/same-value.js';
import { originalValueOf } from '../../flow/values.js';
import type { Walk } from '../../flow/walks.js';
import { listsWithoutForEach, liveListByMember, removersByList } from '../../models/dom.js';

const allRemovers: ReadonlySet<string> = new Set([...removersByList.values()].flat());

/** The calls in a walk that take an entry out of a list which the platform keeps up to date. */
export function liveListRemovals(checker: Checker, walk: Walk): ts.CallExpression[] {
  return [...directRemovals(checker, walk), ...removalsByHelper(checker, walk)];
}

/** The calls that hand the list's owner to a function which removes from it, as `drop(element, name)` may. */
function removalsByHelper(checker: Checker, walk: Walk): ts.CallExpression[] {
  const member = asMemberAccess(originalValueOf(checker, walk.collection));
  const owner = member && /^(attributes|childNodes)$/.test(member.name) ? placeOf(checker, member.object) : undefined;
  const list = owner && liveListNameOf(checker, walk.collection);
  if (!owner || !list || ts.isForInStatement(walk.loop)) return [];
  const remover = list === 'NodeList' ? /^removeChild$/ : /^removeAttribute/;
  const removes = ({ callee, place }: PlaceInCallee): boolean => {
    const calls = nodesOfKind(callee.body, ts.SyntaxKind.CallExpression)
      .flatMap((node) => asMethodCall(node) ?? [])
      .filter(({ receiver }) => placeOf(checker, receiver) === place);
    return (
      calls.some(({ name }) => remover.test(name)) && !calls.some(({ name }) => /^(set|insert|replace)/.test(name))
    );
  };
  return nodesOfKind<ts.CallExpression>(walk.body, ts.SyntaxKind.CallExpression).filter(
    (call) => flowOwnerOf(call) === flowOwnerOf(walk.body) && placesInCallee(checker, call, owner).some(removes),
  );
}

function directRemovals(checker: Checker, walk: Walk): ts.CallExpression[] {
  const calls = nodesOfKind(walk.body, ts.SyntaxKind.CallExpression).flatMap((node) => {
    const method = asMethodCall(node);
    return method && allRemovers.has(method.name) && flowOwnerOf(node) === flowOwnerOf(walk.body) ? [method] : [];
  });
  const list = calls.length > 0 ? liveListNameOf(checker, walk.collection) : undefined;
  const removers = list && removersByList.get(list);
  if (list && !hasWalkingMethod(list, walk)) return [];
  // `for…in` lists the keys before its first round.
  if (!removers || (list === 'Storage' && ts.isForInStatement(walk.loop))) return [];
  return calls
    .filter((method) => removers.includes(method.name) && removesFrom(checker, walk, list, method))
    .filter((method) => !calls.some((other) => other !== method && fillsGap(checker, walk, other, method)))
    .map(({ call }) => call);
}

/** What has a method that the platform's list lacks is some library's array under the same name. */
function hasWalkingMethod(list: string, { method }: Walk): boolean {
  return !method || method.isBorrowed || (method.name === 'forEach' && !listsWithoutForEach.has(list));
}

/** A node that was just inserted beside the removed one takes its position. */
function fillsGap(
  checker: Checker,
  walk: Walk,
  { call, name, receiver, args }: MethodCall,
  removal: MethodCall,
): boolean {
  const anchor = name === 'insertBefore' ? args.at(1) : name === 'before' || name === 'after' ? receiver : undefined;
  if (!anchor || !contains(removal.call.parent.parent, call) || call.pos > removal.call.pos) return false;
  const sibling = asMemberAccess(anchor);
  const isBeside = isCurrentElement(checker, walk, sibling?.name === 'nextSibling' ? sibling.object : anchor);
  return isBeside && !/^getElementsBy/.test(asMethodCall(originalValueOf(checker, walk.collection))?.name ?? '');
}

function liveListNameOf(checker: Checker, collection: ts.Expression): string | undefined {
  const type = checker.typeOf(collection).nonNull;
  const value = originalValueOf(checker, collection);
  const named = liveListByMember.get((ts.isCallExpression(value) ? calleeNameOf(value) : nameOf(value)) ?? '');
  if (type.isAny) return ts.isIdentifier(value) && named !== 'Storage' ? undefined : named;
  const name = type.ancestry.find((symbol) => symbol.isBuiltIn && removersByList.has(symbol.name))?.name;
  // `querySelectorAll` gives a snapshot of the same type.
  return name === 'NodeList' ? named : name;
}

function removesFrom(checker: Checker, walk: Walk, list: string, { receiver, name, args }: MethodCall): boolean {
  const source = originalValueOf(checker, walk.collection);
  const owner = asMemberAccess(source)?.object;
  const isOnList = isSamePlace(checker, receiver, walk.collection);
  const isOnOwner = owner !== undefined && isSamePlace(checker, receiver, owner);
  if (list !== 'HTMLCollectionBase' && list !== 'NodeList') return isOnList || isOnOwner;

  const first = args.at(0);
  if (name === 'deleteRow' || name === 'deleteCell')
    return isOnOwner && nameOf(source) === (name === 'deleteRow' ? 'rows' : 'cells');
  if (name === 'remove') {
    // Without a type, anybody's `rows` or `options` may hold things that have a `remove`.
    const isSure =
      !checker.typeOf(walk.collection).isAny || !['rows', 'cells', 'options'].includes(nameOf(source) ?? '');
    if (!first) return isSure && isCurrentElement(checker, walk, receiver);
    if (isOnList || isOnOwner) return true;
    // An element leaves `getElementsByClassName('x')` when it loses the class.
    const query = asMethodCall(source);
    const classes = asMemberAccess(receiver);
    const isQueriedClass =
      query?.name === 'getElementsByClassName' &&
      query.args.at(0)?.getText().slice(1, -1) === first.getText().slice(1, -1);
    return isQueriedClass && classes?.name === 'classList' && isCurrentElement(checker, walk, classes.object);
  }
  // Moving an element takes it from its parent's children, but not from a query over the document.
  return (
    first !== undefined &&
    isCurrentElement(checker, walk, first) &&
    (name === 'removeChild' ||
      (owner !== undefined &&
        (!checker.typeOf(walk.collection).isAny || nameOf(source) === 'childNodes' || name === 'appendChild')))
  );
}

function isCurrentElement(checker: Checker, walk: Walk, expression: ts.Expression): boolean {
  const value = originalValueOf(checker, expression);
  if (walk.item) return variableOf(checker, value) === walk.item.parent;
  const lookup = asMethodCall(value);
  const [list, index] = ts.isElementAccessExpression(value)
    ? [value.expression, value.argumentExpression]
    : [lookup?.receiver, lookup?.name === 'item' ? lookup.args.at(0) : undefined];
  if (!list || !index) return false;
  const isSameList = isSamePlace(checker, list, walk.collection) || isSameValue(checker, list, walk.collection);
  return (
    isSameList && (variableOf(checker, index) === walk.counter || (walk.seesLength && numberLiteralOf(index) === 0))
  );
}
