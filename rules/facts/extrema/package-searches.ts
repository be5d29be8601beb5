import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { resolveFunction } from '../../compiler/functions.js';
import { libraryName, packageExportOf } from '../../compiler/imports.js';
import { asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import { asKnownCall, knownFunctionOf } from '../../models/known-calls.js';
import { lodash } from '../../models/packages.js';
import { mathDirectionOf } from './math-extremum.js';
import { listResult, type SearchResult, selectedResult } from './search-result.js';

/** A search by our library, lodash, d3 or their like. */
export function packageResultOf(checker: Checker, node: ts.CallExpression): SearchResult | undefined {
  const call = asKnownCall(
    checker,
    node,
    ({ seeks, returns }) => seeks && (returns === 'value' || returns === 'element'),
  );
  if (!call) return chainedResultOf(checker, node);
  if (call.method) return undefined;
  const { model, collection, callback } = call;
  const search = model.seeks === 'max' || model.seeks === 'min' ? model.seeks : 'find';
  if (model.returns === 'value' && callback) return selectedResult(checker, node, search, collection, callback);
  const result = listResult(
    node,
    search,
    model.returns === 'value' || (search !== 'find' && !callback) ? 'value' : 'element',
    collection,
  );
  return search === 'find' ? result : { ...result, selector: callback };
}

/** The `value` or `element` of our `findMax` and `findMin`. */
export function recordResultOf(checker: Checker, record: ts.Expression, key: string): SearchResult | undefined {
  const call = key === 'value' || key === 'element' ? resolveValue(checker, record) : undefined;
  if (!call || !ts.isCallExpression(call) || call.arguments.length === 0) return undefined;
  const called = knownFunctionOf(checker, call.expression);
  if (called?.owner !== libraryName || (called.name !== 'findMax' && called.name !== 'findMin')) return undefined;
  const search = called.name === 'findMax' ? 'max' : 'min';
  const [list, selector] = call.arguments;
  return key === 'value' && call.arguments.length > 1 && resolveFunction(checker, selector)
    ? selectedResult(checker, call, search, list, selector)
    : listResult(call, search, key === 'value' ? 'value' : 'element', list);
}

/** `_(xs).max()`, `_.chain(xs).max().value()` and ramda's `apply(Math.max, xs)`. */
function chainedResultOf(checker: Checker, node: ts.CallExpression): SearchResult | undefined {
  const outer = asMethodCall(node);
  const method = outer?.name === 'value' ? asMethodCall(outer.receiver) : outer;
  const seeks = method?.args.length === 0 ? lodash.get(method.name)?.seeks : undefined;
  const start = method?.receiver;
  if ((seeks === 'max' || seeks === 'min') && start && ts.isCallExpression(start) && start.arguments.length === 1) {
    const isChain =
      packageExportOf(checker, start.expression)?.packageName.startsWith('lodash') &&
      /^(_|lodash|chain)$/.test(calleeNameOf(start));
    return isChain ? listResult(node, seeks, 'value', start.arguments[0]) : undefined;
  }
  const isApplied =
    calleeNameOf(node) === 'apply' &&
    node.arguments.length === 2 &&
    packageExportOf(checker, node.expression)?.packageName === 'ramda';
  const direction = isApplied ? mathDirectionOf(checker, node.arguments[0]) : undefined;
  return direction && listResult(node, direction, 'value', node.arguments[1]);
}
