import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, parametersOf, resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { packageExportOf } from '../../compiler/imports.js';
import { memoByChecker } from '../../compiler/memo.js';
import { asFallback } from '../../compiler/syntax/branches.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, contains, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { isNullish } from '../../compiler/syntax/literals.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { stagesOf } from '../../flow/derivations.js';
import { storesTo } from '../../flow/mentions.js';
import { anyElement, elementsOf, originsOf, type Value, valueOf } from '../../flow/origins.js';
import { asReduce } from '../../flow/reducers.js';
import { knownFunctionOf } from '../../models/known-calls.js';
import { asMathExtremum, mathDirectionOf } from './math-extremum.js';
import { packageResultOf, recordResultOf } from './package-searches.js';
import { type Scan, scansIn } from './scans.js';
import { listResult, type SearchResult, selectedResult } from './search-result.js';
import { asSortedEnd } from './sorted-end.js';

/** Methods of the language that often compute an index, and are never a search for a value. */
const plainMethods =
  /^(abs|ceil|floor|round|trunc|get|charAt|charCodeAt|codePointAt|(last|find|findLast)?[iI]ndex(Of)?|push|slice|toString|toLowerCase|join)$/;

/** Whether the syntax of an expression, or of what its file stores under that name, leaves room for a search. */
export function mayHoldResult(checker: Checker, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return namesOfResultsIn(checker, node.getSourceFile()).has(node.text);
  if (ts.isCallExpression(node)) return !plainMethods.test(asMemberAccess(node.expression)?.name ?? '');
  if (ts.isBinaryExpression(node)) return asFallback(node) !== undefined && ts.isCallExpression(unwrap(node.left));
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].map(unwrap).some(ts.isCallExpression);
  if (ts.isElementAccessExpression(node)) return numberLiteralOf(node.argumentExpression) === 0;
  return ['value', 'element'].includes(asMemberAccess(node)?.name ?? '');
}

const namesOfResultsIn = memoByChecker((checker, file: ts.SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  const scans = scansByStoredValue(checker, file);
  const add = (name: ts.Node, stored: ts.Expression | undefined): void => {
    const value = stored && unwrap(stored);
    if (!value || !ts.isIdentifier(name)) return;
    if (scans.has(value) || (ts.isIdentifier(value) ? names.has(value.text) : mayHoldResult(checker, value)))
      names.add(name.text);
  };
  for (const node of nodesOfKind<ts.BinaryExpression>(file, ts.SyntaxKind.BinaryExpression)) {
    if (node.operatorToken.kind === ts.SyntaxKind.EqualsToken) add(node.left, node.right);
  }
  for (const { name, propertyName } of nodesOfKind<ts.BindingElement>(file, ts.SyntaxKind.BindingElement)) {
    if (/^(value|element)$/.test((propertyName ?? name).getText())) names.add(name.getText());
  }
  for (const node of nodesOfKind<ts.VariableDeclaration>(file, ts.SyntaxKind.VariableDeclaration))
    add(node.name, node.initializer);
  return names;
});

/** The search whose result the expression holds, through variables and through functions in any file. */
export function searchResultOf(
  checker: Checker,
  expression: ts.Expression,
  depth: number = budget.callDepth,
): SearchResult | undefined {
  const node = resolveValue(checker, expression);
  if (depth === 0) return undefined;
  if (ts.isBinaryExpression(node)) return asFallback(node) ? searchResultOf(checker, node.left, depth - 1) : undefined;
  if (ts.isConditionalExpression(node)) return commonResultOf(checker, [node.whenTrue, node.whenFalse], depth - 1);
  if (ts.isIdentifier(node)) return variableResultOf(checker, node, depth);
  const member = asMemberAccess(node);
  if (member) return recordResultOf(checker, member.object, member.name);
  if (ts.isElementAccessExpression(node)) return sortedResultOf(checker, node.expression, node);
  if (!ts.isCallExpression(node) || !mayHoldResult(checker, node)) return undefined;

  const method = asMethodCall(node);
  if (method?.name === 'find' || method?.name === 'findLast') {
    const isPredicate = method.args.length === 1 && !calleeOf(checker, node);
    if (isPredicate && !knownFunctionOf(checker, node.expression))
      return listResult(node, 'find', 'element', method.receiver);
  }
  const reduce = asReduce(checker, node);
  if (reduce) return reducedResultOf(checker, node, reduce.receiver, reduce.args[0]);
  const math = asMathExtremum(checker, node);
  if (math) {
    const isOfOneList = math.lists.length === 1 && math.fixed.length === 0;
    return isOfOneList ? listResult(node, math.direction, 'value', math.lists[0]) : undefined;
  }
  const sorted =
    method && ['at', 'pop', 'shift'].includes(method.name) && sortedResultOf(checker, method.receiver, node);
  return sorted || (packageResultOf(checker, node) ?? ownResultOf(checker, node, depth));
}

function sortedResultOf(checker: Checker, list: ts.Expression, taker: ts.Expression): SearchResult | undefined {
  const call = resolveValue(checker, list);
  const sorted = ts.isCallExpression(call) ? asSortedEnd(checker, call) : undefined;
  return sorted?.taker === taker ? listResult(taker, sorted.direction, 'element', sorted.sort.receiver) : undefined;
}

function reducedResultOf(
  checker: Checker,
  node: ts.CallExpression,
  list: ts.Expression,
  reducer: ts.Expression,
): SearchResult | undefined {
  const direction = mathDirectionOf(checker, reducer);
  if (direction) return listResult(node, direction, 'value', list);
  const keyed =
    ts.isCallExpression(reducer) && reducer.arguments.length === 1
      ? packageExportOf(checker, reducer.expression)
      : undefined;
  if (keyed?.packageName === 'ramda' && (keyed.name === 'maxBy' || keyed.name === 'minBy')) {
    return {
      ...listResult(node, keyed.name === 'maxBy' ? 'max' : 'min', 'element', list),
      selector: (reducer as ts.CallExpression).arguments[0],
    };
  }
  const fn = resolveFunction(checker, reducer);
  const scan = fn && scansIn(checker, fn.getSourceFile()).find(({ step, reduce }) => reduce && contains(fn, step));
  if (!scan || scan.holds === 'index' || !ts.isIdentifier(scan.accumulator)) return undefined;
  const bindings = new Map<ts.Node, Value>([[parametersOf(fn)[1], elementsOf(list)]]);
  return { node, search: scan.direction, gives: scan.holds, list, values: [{ ...valueOf(scan.taken), bindings }] };
}

/** The scan that each stored value belongs to: what it keeps, and what its branch saves beside that. */
const scansByStoredValue = memoByChecker((checker, file: ts.SourceFile): ReadonlyMap<ts.Node, Scan> => {
  const scans = new Map<ts.Node, Scan>();
  for (const scan of scansIn(checker, file)) {
    if (!scan.loop || scan.reduce) continue;
    const { step, decision, winsByDefault } = scan;
    const branch = decision && (winsByDefault ? decision.whenFalse : decision.whenTrue);
    const choice = decision?.condition.parent;
    for (const stored of [step, ...(choice ? [choice] : []), ...(branch ?? []).map(({ value }) => unwrap(value))]) {
      scans.set(stored, scan);
    }
  }
  return scans;
});

function variableResultOf(checker: Checker, name: ts.Identifier, depth: number): SearchResult | undefined {
  const variable = variableOf(checker, name);
  if (!variable || ts.isParameter(variable)) return undefined;
  if (ts.isBindingElement(variable)) {
    const source = ts.isObjectBindingPattern(variable.parent) ? variable.parent.parent.initializer : undefined;
    return source && recordResultOf(checker, source, (variable.propertyName ?? variable.name).getText());
  }
  const stores = storesTo(checker, name);
  if (!stores || stores.updates.length > 0 || stores.values.length === 0) return undefined;
  const scans = scansByStoredValue(checker, variable.getSourceFile());
  const stored = stores.values.map(unwrap).find((value) => scans.has(value));
  const scan = stored && scans.get(stored);
  if (!stored || !scan) return commonResultOf(checker, stores.values, depth - 1);
  const isKept = variableOf(checker, scan.accumulator) === variable;
  if (isKept && scan.holds === 'index') return undefined;
  const taken = isKept ? scan.taken : stored;
  const list = listReadBy(checker, taken);
  const gives = isKept && scan.holds === 'value' ? 'value' : 'element';
  return list && { node: scan.step, search: scan.direction, gives, list, values: [valueOf(taken)] };
}

/** The list from whose elements a value is read or computed. */
function listReadBy(checker: Checker, value: ts.Expression, isOuter = true): ts.Expression | undefined {
  const node = resolveValue(checker, value);
  if (isOuter && ts.isCallExpression(node) && node.arguments.length > 0) {
    return listReadBy(checker, node.arguments[0], false);
  }
  const part = isOuter && ts.isPropertyAccessExpression(node) ? node.expression : node;
  const trail = originsOf(checker, valueOf(part)).at(0)?.trail;
  return trail?.find(({ kind, path }) => kind === 'read' && path[0] === anyElement)?.node;
}

/** The result that all alternatives share, but for those that stand for "none". */
function commonResultOf(
  checker: Checker,
  alternatives: readonly ts.Expression[],
  depth: number,
): SearchResult | undefined {
  const real = alternatives.filter((value) => !isNullish(value) && constantNumberOf(checker, value) === undefined);
  if (real.length > budget.callDepth) return undefined;
  let first: SearchResult | undefined;
  for (const value of real) {
    const result = searchResultOf(checker, value, depth);
    if (!result) return undefined;
    first ??= result;
  }
  return first;
}

/** A function of the project counts by what its body returns, whatever its name says. */
function ownResultOf(checker: Checker, call: ts.CallExpression, depth: number): SearchResult | undefined {
  // Resolving a method needs its receiver's type, so it is done only where a list can be meant.
  const isOnOther = asMethodCall(call)?.receiver.kind !== ts.SyntaxKind.ThisKeyword && call.arguments.length === 0;
  const fn = isOnOther && !ts.isIdentifier(call.expression) ? undefined : calleeOf(checker, call);
  const inner = fn && commonResultOf(checker, returnedExpressions(fn), depth - 1);
  if (!fn || !inner || call.arguments.some(ts.isSpreadElement)) return undefined;
  const parameters = parametersOf(fn).slice(0, call.arguments.length);
  const root = stagesOf(checker, inner.list).at(-1);
  const position = parameters.findIndex((parameter) => root && variableOf(checker, root) === parameter);
  const list = position < 0 ? inner.list : call.arguments[position];
  const selector = call.arguments.find((argument) => resolveFunction(checker, argument));
  if (selector && inner.gives === 'value') return selectedResult(checker, call, inner.search, list, selector);
  const given = parameters.map((parameter, at) => [parameter, valueOf(call.arguments[at])] as const);
  const values = inner.values.map((value) => ({ ...value, bindings: new Map([...value.bindings, ...given]) }));
  return { ...inner, node: call, list, values, selector };
}
