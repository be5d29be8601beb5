import { assertFunction } from '../arguments.js';
import { assertOptions } from '../option-names.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { isSortedView } from '../sorted/is-sorted-view.js';
import { type Comparator, signOf, type SortKey } from './comparator.js';
import { isSortedOptionNames } from './option-names.js';
import { compareKeys } from './total-order.js';

export interface IsSortedOptions<T> {
  /** Also require that no two neighbours tie. */
  readonly strict?: boolean;
  /** Defaults to a sorted view's own order, and otherwise to that of `by`: ascending, then NaN, then missing values. */
  readonly order?: Comparator<T>;
}

/** Whether `holds(previous, next)` for each pair of neighbours. True for fewer than two elements. O(n). */
export function allAdjacent<T>(elements: Finite<T>, holds: (previous: T, next: T) => boolean): boolean {
  assertFinite(elements);
  assertFunction(holds, 'The predicate');
  let started = false;
  let previous: T | undefined;
  for (const element of elements) {
    if (started && !holds(previous as T, element)) return false;
    started = true;
    previous = element;
  }
  return true;
}

/** Whether no element comes before its predecessor. O(n), or O(1) for a sorted view that is asked about its own order. */
export function isSorted<T extends SortKey>(elements: Finite<T>, options?: IsSortedOptions<T>): boolean;
export function isSorted<T>(elements: Finite<T> & { readonly sorted: true }, options?: IsSortedOptions<T>): boolean;
export function isSorted<T>(elements: Finite<T>, options: IsSortedOptions<T> & { order: Comparator<T> }): boolean;
export function isSorted<T>(elements: Finite<T>, options?: IsSortedOptions<T>): boolean {
  assertOptions(options, isSortedOptionNames);
  const ownOrder = isSortedView(elements) ? elements.order : undefined;
  const order = options?.order ?? ownOrder ?? compareKeys;
  assertFunction(order, 'The order');
  if (order === ownOrder && !options?.strict) return true;
  return allAdjacent(
    elements,
    options?.strict ? (a, b) => signOf(order, a, b) < 0 : (a, b) => signOf(order, a, b) <= 0,
  );
}
