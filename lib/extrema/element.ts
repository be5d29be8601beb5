import { assertFunction } from '../arguments.js';
import type { SortKey } from '../order/comparator.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { emptyResult, type ExtremumOptions, type NaNOptions, nanPolicyOf, type Selector } from './options.js';
import { createReferee, type Direction } from './referee.js';
import { scanSelected } from './scan.js';

/** The element with the greatest key. When NaN propagates, that is the element whose key is NaN. O(n). */
export function maxBy<T, E = never>(
  elements: Finite<T>,
  key: Selector<T, SortKey>,
  options?: ExtremumOptions<E>,
): T | E {
  return extremeElement(1, elements, key, options);
}

/** The element with the least key. When NaN propagates, that is the element whose key is NaN. O(n). */
export function minBy<T, E = never>(
  elements: Finite<T>,
  key: Selector<T, SortKey>,
  options?: ExtremumOptions<E>,
): T | E {
  return extremeElement(-1, elements, key, options);
}

/** Every element that ties for the greatest key, in input order; none for empty input. O(n). */
export function allMaxBy<T>(elements: Finite<T>, key: Selector<T, SortKey>, options?: NaNOptions): T[] {
  return extremeElements(1, elements, key, options);
}

/** Every element that ties for the least key, in input order; none for empty input. O(n). */
export function allMinBy<T>(elements: Finite<T>, key: Selector<T, SortKey>, options?: NaNOptions): T[] {
  return extremeElements(-1, elements, key, options);
}

function extremeElement<T, E>(
  direction: Direction,
  elements: Finite<T>,
  key: Selector<T, SortKey>,
  options: ExtremumOptions<E> | undefined,
): T | E {
  assertFunction(key, 'The key');
  const contest = scanSelected(direction, elements, key, options);
  return contest.value === undefined ? emptyResult(options) : (contest.element as T);
}

function extremeElements<T>(
  direction: Direction,
  elements: Finite<T>,
  key: Selector<T, SortKey>,
  options: NaNOptions | undefined,
): T[] {
  assertFunction(key, 'The key');
  assertFinite(elements);
  const referee = createReferee(direction, { nan: nanPolicyOf(options) });
  let leaders: T[] = [];
  walk(elements, (element, index) => {
    const outcome = referee(key(element, index), index);
    if (outcome > 0) leaders = [element];
    else if (outcome === 0) leaders.push(element);
  });
  return leaders;
}
