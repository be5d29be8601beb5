import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { resolveFunction } from '../../compiler/functions.js';
import { libraryName } from '../../compiler/imports.js';
import { asKnownCall, knownFunctionOf } from '../../models/known-calls.js';
import { listResult, type SearchResult, selectedResult } from './search-result.js';

/** A search by our library, lodash, d3 or their like. */
export function packageResultOf(checker: Checker, node: ts.CallExpression): SearchResult | undefined {
  const call = asKnownCall(
    checker,
    node,
    ({ seeks, returns }) => seeks && (returns === 'value' || returns === 'element'),
  );
  if (!call || call.method) return undefined;
  const { model, collection, callback } = call;
  const search = model.seeks === 'max' || model.seeks === 'min' ? model.seeks : 'find';
  if (model.returns === 'value' && callback) return selectedResult(checker, node, search, collection, callback);
  return listResult(
    node,
    search,
    model.returns === 'value' || (search !== 'find' && !callback) ? 'value' : 'element',
    collection,
  );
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
