import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import {
  calleeOf,
  enclosingFunction,
  resolveFunction,
  returnedExpressions,
  soleResultOf,
} from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { asMemberAccess, contains, isAssignment } from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import type { Framed } from '../flow/frames.js';
import { guardsAt } from '../flow/guards.js';
import { lineageOf } from '../flow/lineage.js';
import { soleValueOf, storesTo } from '../flow/mentions.js';
import { canReach } from '../flow/paths.js';
import { isSamePlace, placeOf } from '../flow/places.js';
import { isComparison } from '../flow/tests.js';
import { originalValueOf } from '../flow/values.js';
import { listHolding, measuredBy } from '../flow/walks.js';
import { arrayMethods, mapMethods } from '../models/built-ins.js';
import { namesWhere } from '../models/model.js';
import { type AbsenceCause, isReturnedFunction, signOfAbsence } from './absence-signs.js';
import type { Fact } from './fact.js';
import { hints } from './hints.js';
import type { IndexSearch } from './index-searches.js';

/** "The search finds something", by the time its result is used. */
export function membershipOf(checker: Checker, search: IndexSearch, use: ts.Node): Fact<AbsenceCause> {
  if (isKnownToFind(checker, search, use)) return 'proved';
  return signOfAbsence(checker, search, search.sought && soughtValueOf(checker, search.sought.node)) ?? 'unknown';
}

function isKnownToFind(checker: Checker, search: IndexSearch, use: ts.Node): boolean {
  const { list, sought, call } = search;
  const subjects = [...(list && !list.frame ? [list.node] : []), ...call.arguments];
  const isTested = [call, use].some((node) =>
    guardsAt(checker, node).some(({ test, holds }) => testsMembership(checker, test, holds, search, subjects)),
  );
  if (isTested) return true;
  if (!list || !sought) return false;
  const value = soughtValueOf(checker, sought.node);
  return (
    isTakenFrom(checker, value, list) ||
    isAddedBefore(checker, value, list.node, call) ||
    isOwnContainer(checker, value, list.node) ||
    isInConstant(checker, value, list.node)
  );
}

const lookups: ReadonlySet<string> = new Set(
  [arrayMethods, mapMethods].flatMap((models) => [
    ...namesWhere(models, ({ seeks, notFound, positions }) => !positions && (seeks ?? notFound)),
  ]),
);

function isEqualityLookup(name: string): boolean {
  const model = arrayMethods.get(name) ?? mapMethods.get(name);
  return model?.returns === 'boolean' && model.seeks === 'equal';
}

/** Whether a truthy result of a method of this name says that something is there. */
function findsMember(name: string): boolean {
  return hints.findsMatch.test(name) || (lookups.has(name) && !hints.givesIndex.test(name) && name !== 'every');
}

function testsMembership(
  checker: Checker,
  test: ts.Expression,
  holds: boolean,
  search: IndexSearch,
  subjects: readonly ts.Expression[],
): boolean {
  const value = originalValueOf(checker, test);
  if (contains(value, search.call)) return false;
  const isSubject = (node: ts.Expression): boolean =>
    subjects.some((subject) => subject.getText() === node.getText() || isSamePlace(checker, subject, node));
  if (isComparison(value) || ts.isPrefixUnaryExpression(value)) {
    const operands = ts.isPrefixUnaryExpression(value) ? [value.operand] : [value.left, value.right];
    return operands.some((operand) => {
      const method = asMethodCall(originalValueOf(checker, measuredBy(operand) ?? operand));
      if (
        !method ||
        method.call === search.call ||
        !(lookups.has(method.name) || hints.givesIndex.test(method.name) || method.name === 'filter')
      )
        return false;
      const isSameSearch = method.args.at(0)?.getText() === search.call.arguments.at(0)?.getText();
      return isSameSearch && (!search.isOnString || isSubject(method.receiver));
    });
  }
  if (!holds) return false;
  if (ts.isBinaryExpression(value))
    return value.operatorToken.kind === ts.SyntaxKind.InKeyword && isSubject(value.left);
  if (!ts.isCallExpression(value)) return false;
  const method = asMethodCall(value);
  if (
    method &&
    (isEqualityLookup(method.name) || method.name === 'contains' || method.name === 'delete') &&
    method.args.length > 0
  ) {
    const needle = search.call.arguments.at(-1);
    const isByPredicate = needle !== undefined && resolveFunction(checker, needle) !== undefined;
    return isSubject(method.args[0]) || ((isByPredicate || search.isOnString) && isSubject(method.receiver));
  }
  if (method && findsMember(method.name)) return [method.receiver, ...method.args].some(isSubject);
  // A predicate of the project's own, such as `this.isSelected(id)`, is trusted if it looks anything up.
  const fn = value.arguments.some(isSubject) ? resolveFunction(checker, value.expression) : undefined;
  return nodesOfKind<ts.CallExpression>(fn?.body ?? value.expression, ts.SyntaxKind.CallExpression).some((inner) => {
    const name = asMethodCall(inner)?.name ?? '';
    return findsMember(name) || hints.givesIndex.test(name);
  });
}

/** For `(x) => x.id === item.id`, that is `item`; for `(x) => x === item` too. */
function soughtValueOf(checker: Checker, sought: ts.Expression): ts.Expression {
  const fn = unwrap(sought);
  const test = ts.isArrowFunction(fn) ? soleResultOf(fn) : undefined;
  if (!test || !isComparison(test)) return sought;
  const ownerOf = (side: ts.Expression): ts.Expression => asMemberAccess(side)?.object ?? side;
  const outside = [test.left, test.right].map(ownerOf).find((side) => variableOf(checker, side)?.parent !== fn);
  return outside ?? sought;
}

const pickers = namesWhere(arrayMethods, ({ returns, callback }) => returns === 'element' || callback === 'reducer');
const adders = namesWhere(arrayMethods, ({ returns, mutates }) => returns === 'length' || mutates === 'resizes');
const takers = namesWhere(
  arrayMethods,
  ({ returns, mutates }) => mutates && returns !== 'length' && mutates !== 'reorders',
);

function isTakenFrom(checker: Checker, sought: ts.Expression, list: Framed): boolean {
  const value = originalValueOf(checker, sought);
  const origin = lineageOf(checker, list.node, list.frame);
  const isRelative = (other: ts.Expression): boolean => {
    const { place, root } = lineageOf(checker, other);
    return origin.place ? place === origin.place : root === origin.root;
  };
  const holder = listHolding(checker, value) ?? destructuredFrom(checker, value);
  if (holder) return isRelative(holder) || isFilteredBy(checker, holder, list.node);
  if (!ts.isCallExpression(value)) return false;
  if (isOwnLookup(checker, value, list.node)) return true;
  const method = asMethodCall(value);
  if (method && pickers.has(method.name)) return isRelative(method.receiver);
  // `Math.max(...xs)`, `pickBest(xs)`: what is computed from the list and then looked up in it comes from it.
  return value.arguments.some((argument) => isRelative(ts.isSpreadElement(argument) ? argument.expression : argument));
}

/** A method of the same object, or a function beside the list, that returns an element of the list or nothing. */
function isOwnLookup(checker: Checker, call: ts.CallExpression, list: ts.Expression): boolean {
  const receiver = asMethodCall(call)?.receiver;
  const lookup = !receiver || receiver.kind === ts.SyntaxKind.ThisKeyword ? calleeOf(checker, call) : undefined;
  const holders = (lookup ? returnedExpressions(lookup) : [])
    .filter((result) => !isNullish(result))
    .map((result) => {
      const method = asMethodCall(originalValueOf(checker, result));
      return method?.name === 'find' ? method.receiver : listHolding(checker, result);
    });
  return holders.length > 0 && holders.every((holder) => holder && isSamePlace(checker, holder, list));
}

/** `others.filter((x) => list.includes(x))`. */
function isFilteredBy(checker: Checker, others: ts.Expression, list: ts.Expression): boolean {
  return lineageOf(checker, others).steps.some(
    ({ kind, argument }) => kind === 'filter' && argument && spellingsIn(argument, list).length > 0,
  );
}

function destructuredFrom(checker: Checker, name: ts.Expression): ts.Expression | undefined {
  const variable = variableOf(checker, name);
  const holder = variable && ts.isArrayBindingPattern(variable.parent) ? variable.parent.parent : undefined;
  return holder?.initializer;
}

/** Added earlier in this function or one round it. A returned closure does not count: it may be called twice. */
function isAddedBefore(checker: Checker, sought: ts.Expression, list: ts.Expression, call: ts.Node): boolean {
  return (storesTo(checker, list)?.calls ?? []).some((method) => {
    if (method.call.pos >= call.pos || !adders.has(method.name)) return false;
    // `list.push((byKey[key] = item))` makes the table an index of the list.
    const isIndexed = (node: ts.Expression): boolean => isAssignment(node) && isSamePlace(checker, node.left, sought);
    if (method.args.map(unwrap).some(isIndexed)) return true;
    if (!method.args.some((argument) => isSamePlace(checker, argument, sought))) return false;
    const adder = enclosingFunction(method.call);
    const remover = enclosingFunction(call);
    if (adder === remover) return canReach(method.call, call);
    return remover !== undefined && contains(adder ?? call.getSourceFile(), call) && !isReturnedFunction(remover);
  });
}

/** `node.parent.children.indexOf(node)`: the element itself says that it is in this list. */
function isOwnContainer(checker: Checker, sought: ts.Expression, list: ts.Expression): boolean {
  const element = placeOf(checker, sought);
  const container = placeOf(checker, list);
  return (
    element !== undefined &&
    container?.root === element.root &&
    container.path.length >= element.path.length + 2 &&
    element.path.every((key, depth) => key === container.path[depth])
  );
}

/** A literal table that lists every value of the sought type, or a literal text that holds the sought one. */
function isInConstant(checker: Checker, sought: ts.Expression, list: ts.Expression): boolean {
  const named = resolveValue(checker, list);
  const isDrained = storesTo(checker, named)?.calls.some(({ name }) => takers.has(name));
  const table = (isDrained ? undefined : soleValueOf(checker, named)) ?? named;
  const values = checker.typeOf(sought).alternatives;
  if (ts.isStringLiteralLike(table) || ts.isTemplateExpression(table)) {
    return values.every(({ literal }) => typeof literal === 'string' && table.getText().includes(literal));
  }
  if (!ts.isArrayLiteralExpression(table)) return false;
  const listed = new Set(table.elements.map((element) => checker.typeOf(element).literal));
  return values.every(({ literal }) => literal !== undefined && listed.has(literal));
}
