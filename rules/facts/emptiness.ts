import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import type { Entity } from '../compiler/entity.js';
import {
  calleeOf,
  enclosingFunction,
  resolveFunction,
  returnedExpressions,
  soleResultOf,
} from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { asFallback, branchesOf, operandsOf, statementsOf } from '../compiler/syntax/branches.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess, contains, isPureRead, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isEmptyCollection } from '../flow/creations.js';
import { derivationOf, keepsSize, stagesOf } from '../flow/derivations.js';
import { flowOwnerOf } from '../flow/graph.js';
import { guardsAt } from '../flow/guards.js';
import { enclosingLoops, iterationCallOf } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { mutationsAt } from '../flow/mutations.js';
import { alwaysPasses, lastBefore } from '../flow/paths.js';
import { isSamePlace, placeOf } from '../flow/places.js';
import { isSameValue } from '../flow/same-value.js';
import { comparisonOf, holds, isComparison } from '../flow/tests.js';
import { deriverOf } from './derived-state.js';
import { type Fact, isRefuted } from './fact.js';
import { nanTestsIn } from './screening.js';
import { isMatchKnown, isSizeKnown } from './size-guards.js';

/** "The list has elements." It counts as proved also where a test of its size shows that the author thought of it. */
export type Emptiness = Fact<'filtered' | 'startsEmpty'>;

export function emptinessOf(checker: Checker, list: ts.Expression, depth: number = budget.callDepth): Emptiness {
  const lineage = stagesOf(checker, list, keepsSize);
  const root = lineage[lineage.length - 1];
  const stores = storesTo(checker, root);
  // A guard says nothing of a list that has been replaced since.
  const latest = stores?.values.findLast(
    (value) => value.end <= root.pos && ts.isBinaryExpression(value.parent) && runsBefore(value, root),
  );
  const since = latest?.end ?? 0;
  if (lineage.some((link) => hasElements(checker, link) || isSizeKnown(checker, link, list, since))) return 'proved';
  if (stores?.values.length && stores.values.every((value) => hasElements(checker, unwrap(value)))) return 'proved';
  const isJustFilled = (link: ts.Expression): boolean =>
    storesTo(checker, link)?.elements.some(
      (element) => element.pos >= since && ts.isBinaryExpression(element.parent) && runsBefore(element, list),
    ) ?? false;
  if (lineage.some(isJustFilled)) return 'proved';
  const given = asFallback(root) ? branchesOf(root)[0] : undefined;
  if (given && isFallbackMeasured(checker, given, list)) return 'proved';
  if (depth === 0) return 'unknown';
  const of = (other: ts.Expression): Emptiness => emptinessOf(checker, other, depth - 1);
  if (latest) return stores?.elements.length ? 'unknown' : of(latest);

  const step = derivationOf(checker, root);
  if (step?.kind === 'filter') {
    if (step.argument && dropsOnlyGaps(checker, step.argument)) return 'unknown';
    return isMatchKnown(checker, step.source, root, list) ? 'proved' : { cause: 'filtered', node: root };
  }
  if (ts.isBinaryExpression(root) || ts.isConditionalExpression(root)) {
    const branches = ts.isBinaryExpression(root) ? [root.right] : [root.whenTrue, root.whenFalse];
    return branches.map(of).find(isRefuted) ?? 'unknown';
  }
  if (dropsElements(checker, root)) return { cause: 'filtered', node: root };
  const deriver = lineage.map((link) => deriverOf(checker, link)).find(Boolean);
  if (deriver || ts.isCallExpression(root)) {
    const callee = ts.isCallExpression(root) ? (deriver ?? calleeOf(checker, root)) : deriver;
    const result = callee && soleResultOf(callee);
    return result ? of(result) : 'unknown';
  }
  const start = [...lineage, ...(stores?.values.slice(0, 1) ?? []), ...stateStartOf(checker, root)].find((link) =>
    isEmptyCollection(checker, link),
  );
  if (!start) return 'unknown';
  const holder = lineage.findLast((link) => storesTo(checker, link) !== undefined);
  return holder && !mayStayEmpty(checker, holder, start) ? 'unknown' : { cause: 'startsEmpty', node: start };
}

/** `(xs ?? []).length > 0` on the way to the use. */
function isFallbackMeasured(checker: Checker, given: ts.Expression, use: ts.Node): boolean {
  return guardsAt(checker, use).some(({ test }) => {
    const size = asMemberAccess(isComparison(test) ? test.left : test);
    return size?.name === 'length' && isSameValue(checker, branchesOf(size.object)[0], given);
  });
}

/** `xs.flatMap((x) => (test ? [x] : []))`. */
function dropsElements(checker: Checker, list: ts.Expression): boolean {
  const method = asMethodCall(list);
  const callback = method?.name === 'flatMap' && method.args.length > 0 && resolveFunction(checker, method.args[0]);
  return (callback ? returnedExpressions(callback) : []).map(unwrap).some((result) => {
    const branches = ts.isConditionalExpression(result) ? [result.whenTrue, result.whenFalse] : [result];
    return branches.some((branch) => isEmptyCollection(checker, branch));
  });
}

function runsBefore(earlier: ts.Node, later: ts.Node): boolean {
  return (
    enclosingFunction(earlier) === enclosingFunction(later) &&
    alwaysPasses(later, (node) => node === earlier.parent) === true
  );
}

function hasElements(checker: Checker, list: ts.Expression): boolean {
  if (ts.isArrayLiteralExpression(list)) return !list.elements.every(ts.isSpreadElement);
  const method = asMethodCall(list);
  if (method?.name === 'split') return true;
  if (method?.name === 'concat') {
    const isFilled = (part: ts.Expression): boolean =>
      numberLiteralOf(part) !== undefined || hasElements(checker, part);
    return [method.receiver, ...method.args].some(isFilled);
  }
  const types = checker.typeOf(list).present;
  const isRequired = (member: Entity | undefined): boolean => member?.isOptional === false;
  const { parent } = wrapped(list);
  if (ts.isCallExpression(parent) && globalNameOf(checker, parent.expression)?.startsWith('Object.')) {
    return collectionKindOf(checker, list) === 'other' && types.every((type) => type.members.some(isRequired));
  }
  return types.length > 0 && types.every((type) => isRequired(type.member('0')));
}

/** The first value of `const [list, setList] = useState([])`. */
function stateStartOf(checker: Checker, list: ts.Expression): ts.Expression[] {
  const variable = variableOf(checker, list);
  const pattern = variable && ts.isArrayBindingPattern(variable.parent) ? variable.parent : undefined;
  const call = pattern?.elements[0] === variable ? pattern?.parent.initializer : undefined;
  if (!call || !ts.isCallExpression(call)) return [];
  const name = asMemberAccess(call.expression)?.name ?? call.expression.getText();
  return name === 'useState' ? call.arguments.slice(0, 1) : [];
}

/** Whether a collection that starts empty can still be so at this mention, on the evidence of its own file. */
function mayStayEmpty(checker: Checker, holder: ts.Expression, start: ts.Expression): boolean {
  const stores = storesTo(checker, holder);
  if (!stores) return false;
  const owner = enclosingFunction(holder);
  const fills = [...stores.elements, ...stores.values.filter((value) => unwrap(value) !== unwrap(start))];
  const isInConstructor = (node: ts.Node): boolean => ts.findAncestor(node, ts.isConstructorDeclaration) !== undefined;
  if (fills.some(isInConstructor)) return false;
  const earlier = fills.filter((fill) => fill.pos < holder.pos && (!owner || contains(owner, fill)));
  const isConditional = (fill: ts.Node): boolean => {
    const branch = ts.findAncestor(fill, ts.isIfStatement);
    const loop = enclosingLoops(fill).at(0);
    // A counted loop's own bound passes over no element.
    const body = loop && ts.isForStatement(loop) ? loop.statement : loop;
    const isSkippable =
      body !== undefined && guardsAt(checker, fill).some(({ test }) => contains(body, test) && skipsRound(test, fill));
    const hasElse = branch?.elseStatement !== undefined && fills.filter((other) => contains(branch, other)).length > 1;
    return isSkippable && !hasElse && !contains(body, holder);
  };
  const isHandedOver = (mention: ts.Expression): boolean => {
    const { parent } = wrapped(mention);
    const isArgument = ts.isCallExpression(parent) && !methodCalledOn(mention) && !derivationOf(checker, parent);
    return isArgument && mention.pos < holder.pos && (!owner || contains(owner, mention));
  };
  return earlier.every(isConditional) && !stores.mentions.some(isHandedOver);
}

/** Whether a failed test only passes over the node, where `return` or `throw` would end the function. */
function skipsRound(test: ts.Expression, node: ts.Node): boolean {
  const branch = ts.findAncestor(test, ts.isIfStatement);
  if (!branch || contains(branch, node)) return true;
  const exit = statementsOf(branch.thenStatement).at(-1);
  const owner = enclosingFunction(branch);
  const endsCallback =
    exit !== undefined && ts.isReturnStatement(exit) && owner !== undefined && iterationCallOf(owner) !== undefined;
  return endsCallback || (exit !== undefined && ts.isContinueStatement(exit));
}

/** A filter against `undefined` or NaN cleans a list up, and does not expect to drop it all. */
function dropsOnlyGaps(checker: Checker, predicate: ts.Expression): boolean {
  const fn = resolveFunction(checker, predicate);
  const test = fn ? soleResultOf(fn) : predicate;
  if (!test) return false;
  const [left, right] = operandsOf(test, '===', '==') ?? [test, test];
  const keepsNumbers = ts.isTypeOfExpression(left) && ts.isStringLiteralLike(right) && right.text === 'number';
  return keepsNumbers || nanTestsIn(test).length > 0 || (operandsOf(test, '!==', '!=')?.some(isNullish) ?? false);
}

/** Whether the list has elements beyond doubt, so that a rewrite may count on it. */
export function isSurelyFilled(checker: Checker, list: ts.Expression): boolean {
  return stagesOf(checker, list, keepsSize).some((stage) => {
    if (!isPureRead(stage))
      return ts.isArrayLiteralExpression(stage) && !stage.elements.every(ts.isSpreadElement) && contains(list, stage);
    const place = placeOf(checker, stage);
    const guard = guardsAt(checker, list).find(({ test, holds }) => admitsNoZero(checker, test, holds, stage));
    if (!place || !guard || flowOwnerOf(guard.test) !== flowOwnerOf(list) || enclosingLoops(list).length > 0)
      return false;
    const mayShrink = (node: ts.Node): boolean =>
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      mutationsAt(checker, node, place).some(
        ({ model, operation }) => !model || (model.mutates && operation !== 'push'),
      );
    return lastBefore(unwrap(list), mayShrink, (node) => node === guard.test).length === 0;
  });
}

/** `xs.length`, `xs.length > 0`, or `xs.length === 0` that failed. */
function admitsNoZero(checker: Checker, test: ts.Expression, outcome: boolean, list: ts.Expression): boolean {
  const count = isComparison(test) ? test.left : test;
  const size = asMemberAccess(count);
  if ((size?.name !== 'length' && size?.name !== 'size') || !isSamePlace(checker, size.object, list)) return false;
  const comparison = count === test ? undefined : comparisonOf(checker, count);
  return comparison
    ? comparison.bound !== undefined && holds(0, comparison.relation, comparison.bound) !== outcome
    : outcome;
}
