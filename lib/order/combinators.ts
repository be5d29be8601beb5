import { assertFunction } from '../arguments.js';
import { ComparatorError } from '../errors.js';
import { show } from '../show.js';
import { type Comparator, type KeyedComparator, keyedParts, type SortKey } from './comparator.js';
import { compareKeys } from './total-order.js';

/**
 * Orders elements by a key, ascending. NaN and invalid dates come after every other value, and `null` and
 * `undefined` after those. `-0` ties with `0`. Calls `key` twice per comparison; `sortBy` calls it once per element.
 */
export function by<T>(key: (element: T) => SortKey): Comparator<T>;
/** Orders elements by a key, in the given order of keys. */
export function by<T, K>(key: (element: T) => K, order: Comparator<K>): Comparator<T>;
export function by<T, K>(key: (element: T) => K, order: Comparator<K> = compareKeys): Comparator<T> {
  assertFunction(key, 'The key');
  assertFunction(order, 'The order');
  const comparator: KeyedComparator<T, K> = (a, b) => order(key(a), key(b));
  comparator[keyedParts] = { key, order };
  return comparator;
}

/** The mirror image of an order: what came last, NaN and missing keys included, comes first. Ties stay ties. */
export function reversed<T>(order: Comparator<T>): Comparator<T> {
  assertFunction(order, 'The order');
  return (a, b) => order(b, a);
}

/** Puts `null` and `undefined`, which tie, before every other value. Only the others reach `order`. */
export function missingFirst<T>(order: Comparator<T>): Comparator<T | null | undefined> {
  return withMissing(-1, order);
}

/** Puts `null` and `undefined`, which tie, after every other value. Only the others reach `order`. */
export function missingLast<T>(order: Comparator<T>): Comparator<T | null | undefined> {
  return withMissing(1, order);
}

function withMissing<T>(side: 1 | -1, order: Comparator<T>): Comparator<T | null | undefined> {
  assertFunction(order, 'The order');
  return (a, b) => {
    if (a === null || a === undefined) return b === null || b === undefined ? 0 : side;
    return b === null || b === undefined ? -side : order(a, b);
  };
}

/** Orders by `first`, and breaks its ties with each later order in turn. */
export function thenBy<T>(first: Comparator<T>, ...tieBreakers: Comparator<T>[]): Comparator<T> {
  assertFunction(first, 'The order');
  return tieBreakers.reduce((earlier, later) => {
    assertFunction(later, 'The order');
    return (a, b) => {
      // Not `||`: that would hide a false or a NaN from the containers that reject them.
      const sign = earlier(a, b);
      return sign === 0 ? later(a, b) : sign;
    };
  }, first);
}

/**
 * The order of a strict "comes before" predicate, such as `(a, b) => a < b`.
 * Throws `ComparatorError` at a pair for which the predicate holds both ways, as `<=` does on a tie.
 */
export function fromLessThan<T>(isLess: (a: T, b: T) => boolean): Comparator<T> {
  assertFunction(isLess, 'The predicate');
  return (a, b) => {
    const before = isLess(a, b);
    const after = isLess(b, a);
    if (before && after) {
      throw new ComparatorError(
        `The predicate puts ${show(a)} before ${show(b)} and also after it; it must be strict, like < and unlike <=`,
      );
    }
    return before ? -1 : after ? 1 : 0;
  };
}
