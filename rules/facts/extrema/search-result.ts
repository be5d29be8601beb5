import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { parametersOf, resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { elementsOf, type Value, valueOf } from '../../flow/origins.js';
import type { Direction } from './math-extremum.js';

/** What a search gives back, when that is a value or an element of a list and not its position. */
export interface SearchResult {
  /** The call, or the step of the loop. */
  readonly node: ts.Expression;
  readonly search: Direction | 'find';
  readonly gives: 'value' | 'element';
  /** The list that was searched, as the caller names it. */
  readonly list: ts.Expression;
  /** All that the result may be. */
  readonly values: readonly Value[];
  /** The callback that ranks the elements, if one does. For a value, it also computes it. */
  readonly selector?: ts.Expression;
}

export function listResult(
  node: ts.Expression,
  search: SearchResult['search'],
  gives: SearchResult['gives'],
  list: ts.Expression,
): SearchResult {
  return { node, search, gives, list, values: [elementsOf(list)] };
}

export function selectedResult(
  checker: Checker,
  node: ts.Expression,
  search: SearchResult['search'],
  list: ts.Expression,
  selector: ts.Expression,
): SearchResult {
  const fn = resolveFunction(checker, selector);
  const [element, position] = fn ? parametersOf(fn) : [];
  const bindings = new Map<ts.Node, Value>();
  if (element) bindings.set(element, elementsOf(list));
  if (position) bindings.set(position, { ...valueOf(list), isPosition: true });
  const values = fn ? returnedExpressions(fn).map((result) => ({ ...valueOf(result), bindings })) : [];
  return { node, search, gives: 'value', list, values, selector };
}
