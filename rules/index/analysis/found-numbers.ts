import ts from 'typescript';
import { referencesTo, resolveValue, type Variable, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { calleeOf, parameterAt, resolveFunction, soleResultOf } from '../../compiler/functions.js';
import { fallbackFor, operandsOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import { isAsync } from '../../compiler/syntax/declarations.js';
import { asBinary, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { helperFilter } from '../../facts/helper-names.js';
import { hints } from '../../facts/hints.js';
import { factsOf, guardsAt } from '../../flow/guards.js';
import { lineageOf } from '../../flow/lineage.js';
import { isSameValue } from '../../flow/same-value.js';
import { comparisonOf, holds, isComparison, isTestedForTruth } from '../../flow/tests.js';
import { isHandedOn, usesOf } from '../../flow/values.js';
import { arrayMethods } from '../../models/built-ins.js';
import { namesWhere } from '../../models/model.js';
import { isObjectRead } from './element-reads.js';
import { findsObject } from './position-evidence.js';

const elementSearches: ReadonlySet<string> = namesWhere(
  arrayMethods,
  ({ returns, seeks }) => returns === 'element' && seeks,
);

const mayFind = helperFilter([...elementSearches], hints.elementSearch);

/** The `find` or `findLast` that a call is, or that its callee does nothing but return, if a test of it can be wrong. */
export function findBehind(checker: Checker, call: ts.CallExpression): ts.CallExpression | undefined {
  if (!mayFind(call) || !mayBeMistested(checker, call)) return undefined;
  const fn = calleeOf(checker, call);
  const result = fn && !isAsync(fn) ? soleResultOf(fn) : call;
  return result && ts.isCallExpression(result) && elementSearches.has(asMethodCall(result)?.name ?? '')
    ? result
    : undefined;
}

/** Whether the result is compared with `null`, or is tested for truth while nothing shows it to be an object. It asks for no type. */
function mayBeMistested(checker: Checker, call: ts.CallExpression): boolean {
  const uses = usesOf(checker, call);
  if (uses.some(({ parent }) => asBinary(parent, '===', '!==')?.right.kind === ts.SyntaxKind.NullKeyword)) return true;
  if (!uses.some((use) => isTestedForTruth(use) || fallbackFor(use)) || uses.some(isObjectRead)) return false;
  const isInline =
    elementSearches.has(calleeNameOf(call)) && call.arguments.length === 1 && ts.isFunctionLike(call.arguments[0]);
  return !isInline || !findsObject(checker, { node: call, search: 'find' });
}

/** Whether the call is a `find` or `findLast` over numbers that can come back with 0. */
export function mayFindZero(checker: Checker, call: ts.CallExpression): boolean {
  const method = asMethodCall(call);
  if (!method || !elementSearches.has(method.name) || method.args.length === 0) return false;
  if (!['array', 'typed-array', 'iterator'].includes(collectionKindOf(checker, method.receiver))) return false;
  const results = checker.typeOf(call).present;
  if (results.length === 0 || !results.every((type) => type.is('number', 'bigint'))) return false;
  // A branded number is a handle, and handles tend to keep 0 for none.
  if (results.every((type) => type.isIntersection || type.literal)) return false;

  if (isHandle(checker, call, method.args[0])) return false;

  const { root, steps } = lineageOf(checker, method.receiver);
  const lastMapping = steps.findLastIndex(({ kind }) => kind === 'map');
  const table = resolveValue(checker, root);
  if (lastMapping === -1 && ts.isArrayLiteralExpression(table) && table.elements.length > 0) {
    if (table.elements.every((element) => numberLiteralOf(element))) return false;
  }
  const filters = steps.slice(lastMapping + 1).filter(({ kind }) => kind === 'filter');
  const predicates = [method.args[0], ...filters.flatMap(({ argument }) => argument ?? [])];
  return !predicates.some((predicate) => rejectsZero(checker, predicate));
}

/** Whether the number is only ever handed to the project's own accessors, as in `tree.type(node)`. */
function isHandle(checker: Checker, find: ts.CallExpression, predicate: ts.Expression): boolean {
  const fn = resolveFunction(checker, predicate);
  const element = fn && parameterAt(fn, 0);
  const later = usesOf(checker, find).filter((use) => !isTestedForTruth(use) && !isHandedOn(use));
  if (!element || later.length === 0) return false;
  const stores = [...referencesTo(checker, element), ...later].map((use) => {
    const call = argumentUseOf(use)?.call;
    const store = call && asMethodCall(call)?.receiver;
    return store && !checker.entityOf(call.expression)?.isBuiltIn ? store.getText() : undefined;
  });
  return stores.every((store) => store !== undefined && store === stores[0]);
}

function rejectsZero(checker: Checker, predicate: ts.Expression): boolean {
  if (predicate.getText() === 'Boolean') return true;
  const fn = resolveFunction(checker, predicate);
  const element = fn && parameterAt(fn, 0);
  const result = fn && soleResultOf(fn);
  if (!element || !result) return false;
  return factsOf(checker, result, true).some(
    ({ test, holds }) =>
      outcomeAtZero(checker, test, element) === !holds ||
      (holds && seeksTruthyValue(checker, test, element, predicate)),
  );
}

/** `x === id`, in a search that runs only where `id` is truthy. */
function seeksTruthyValue(checker: Checker, test: ts.Expression, element: Variable, search: ts.Node): boolean {
  const sought = operandsOf(test, '===', '==')?.filter((side) => variableOf(checker, side) !== element);
  return (
    sought?.length === 1 &&
    guardsAt(checker, search).some((guard) => guard.holds && isSameValue(checker, guard.test, sought[0]))
  );
}

function outcomeAtZero(checker: Checker, test: ts.Expression, element: Variable): boolean | undefined {
  if (isZeroAtZero(checker, test, element)) return false;
  if (!isComparison(test)) return undefined;
  const operand = [test.left, test.right].find((side) => isZeroAtZero(checker, side, element));
  const comparison = operand && comparisonOf(checker, operand);
  return comparison?.bound === undefined ? undefined : holds(0, comparison.relation, comparison.bound);
}

function isZeroAtZero(checker: Checker, expression: ts.Expression, element: Variable): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node)) {
    return ['%', '*', '/', '&'].includes(node.operatorToken.getText()) && isZeroAtZero(checker, node.left, element);
  }
  const method = asMethodCall(node);
  if (method?.name === 'abs' && method.args.length === 1) return isZeroAtZero(checker, method.args[0], element);
  return variableOf(checker, node) === element;
}
