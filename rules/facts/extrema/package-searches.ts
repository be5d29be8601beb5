import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { resolveFunction } from '../../compiler/functions.js';
import { globalNameOf, libraryName, packageExportOf } from '../../compiler/imports.js';
import { listResult, type SearchResult, selectedResult } from './search-result.js';

const packages = /^(lodash(-es|\.\w+)?|underscore|es-toolkit|d3|d3-array|simple-statistics|radash|radashi)$/;

function exportCalledBy(checker: Checker, call: ts.CallExpression): { owner: string; name: string } | undefined {
  const imported = packageExportOf(checker, call.expression);
  if (imported) return { owner: imported.packageName, name: imported.name.replace(/^(lodash|_)\./, '') };
  const [global, name] = globalNameOf(checker, call.expression)?.split('.') ?? [];
  return name && (global === '_' || global === 'd3') ? { owner: global === '_' ? 'lodash' : 'd3', name } : undefined;
}

/** A search by our library, lodash, d3 or their like. */
export function packageResultOf(checker: Checker, call: ts.CallExpression): SearchResult | undefined {
  const { owner, name } = exportCalledBy(checker, call) ?? { owner: '', name: '' };
  const [, stem, suffix] = /^(max|min|greatest|least|find)(by|of)?$/.exec(name.toLowerCase()) ?? [];
  if (!stem || (owner !== libraryName && !packages.test(owner)) || call.arguments.length === 0) return undefined;
  const [list] = call.arguments;
  const search = stem === 'find' ? stem : stem === 'max' || stem === 'greatest' ? 'max' : 'min';
  const second = call.arguments.at(1);
  // d3's `max` gives what its accessor returns; `max` of Underscore and Radash gives the element.
  const selects = suffix === 'of' || (owner.startsWith('d3') && stem === search);
  if (selects && second) return selectedResult(checker, call, search, list, second);
  const isValue = stem === search && !suffix && search !== 'find' && (!second || owner === libraryName);
  return listResult(call, search, isValue ? 'value' : 'element', list);
}

/** The `value` or `element` of our `findMax` and `findMin`. */
export function recordResultOf(checker: Checker, record: ts.Expression, key: string): SearchResult | undefined {
  const call = key === 'value' || key === 'element' ? resolveValue(checker, record) : undefined;
  if (!call || !ts.isCallExpression(call) || call.arguments.length === 0) return undefined;
  const called = exportCalledBy(checker, call);
  if (called?.owner !== libraryName || (called.name !== 'findMax' && called.name !== 'findMin')) return undefined;
  const search = called.name === 'findMax' ? 'max' : 'min';
  const [list, selector] = call.arguments;
  return key === 'value' && call.arguments.length > 1 && resolveFunction(checker, selector)
    ? selectedResult(checker, call, search, list, selector)
    : listResult(call, search, key === 'value' ? 'value' : 'element', list);
}
