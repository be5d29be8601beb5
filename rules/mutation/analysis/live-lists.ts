import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { isSamePlace } from '../../flow/places.js';
import type { Walk } from '../../flow/walks.js';
import { removersByList } from '../../models/dom.js';

const allRemovers: ReadonlySet<string> = new Set([...removersByList.values()].flat());

/** The calls in a walk that take an entry out of a list which the platform keeps up to date. */
export function liveListRemovals(checker: Checker, walk: Walk): ts.CallExpression[] {
  const calls = nodesOfKind(walk.body, ts.SyntaxKind.CallExpression).flatMap((node) => {
    const method = asMethodCall(node);
    return method && allRemovers.has(method.name) && flowOwnerOf(node) === flowOwnerOf(walk.body) ? [method] : [];
  });
  const list = calls.length > 0 ? liveListNameOf(checker, walk.collection) : undefined;
  const removers = list && removersByList.get(list);
  if (!removers) return [];
  return calls
    .filter((method) => removers.includes(method.name) && removesFrom(checker, walk, list, method))
    .map(({ call }) => call);
}

function liveListNameOf(checker: Checker, collection: ts.Expression): string | undefined {
  const type = checker.typeOf(collection).nonNull;
  const value = resolveValue(checker, collection);
  const member = asMemberAccess(value)?.name;
  const query = asMethodCall(value)?.name ?? '';
  if (type.isAny) {
    // In untyped code these names are the DOM's alone; `children` is anyone's.
    if (member === 'searchParams') return 'URLSearchParams';
    return member === 'childNodes' || query.startsWith('getElementsBy') ? 'NodeList' : undefined;
  }
  const name = type.ancestry.find((symbol) => symbol.isBuiltIn && removersByList.has(symbol.name))?.name;
  // `querySelectorAll` gives a snapshot of the same type.
  return name === 'NodeList' && member !== 'childNodes' && query !== 'getElementsByName' ? undefined : name;
}

function removesFrom(checker: Checker, walk: Walk, list: string, { receiver, name, args }: MethodCall): boolean {
  const source = resolveValue(checker, walk.collection);
  const owner = asMemberAccess(source)?.object;
  const isOnList = isSamePlace(checker, receiver, walk.collection);
  const isOnOwner = owner !== undefined && isSamePlace(checker, receiver, owner);
  if (list !== 'HTMLCollectionBase' && list !== 'NodeList') return isOnList || isOnOwner;

  const first = args.at(0);
  if (name === 'remove') {
    if (!first) return isCurrentElement(checker, walk, receiver);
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
    first !== undefined && isCurrentElement(checker, walk, first) && (name === 'removeChild' || owner !== undefined)
  );
}

function isCurrentElement(checker: Checker, walk: Walk, expression: ts.Expression): boolean {
  const value = resolveValue(checker, expression);
  if (walk.item) return variableOf(checker, value) === walk.item.parent;
  const lookup = asMethodCall(value);
  const [list, index] = ts.isElementAccessExpression(value)
    ? [value.expression, value.argumentExpression]
    : [lookup?.receiver, lookup?.name === 'item' ? lookup.args.at(0) : undefined];
  if (!list || !index) return false;
  const isSameList =
    isSamePlace(checker, list, walk.collection) || unwrap(list).getText() === walk.collection.getText();
  return (
    isSameList && (variableOf(checker, index) === walk.counter || (walk.seesLength && numberLiteralOf(index) === 0))
  );
}
