import { ComparatorError } from '../errors.js';
import { show } from '../show.js';

/** A strict weak order as a sign: negative when `a` comes first, positive when `b` does, zero for a tie. */
export type Comparator<T> = (a: T, b: T) => number;

/** @internal */
export const keyedParts: unique symbol = /* @__PURE__ */ Symbol('by');

/** @internal A comparator that may say what it was made of, so that a container can compute each key once. */
export type KeyedComparator<T, K> = Comparator<T> & {
  [keyedParts]?: { readonly key: (element: T) => K; readonly order: Comparator<K> };
};

/** A value that has a natural order. */
export type Comparable = number | bigint | string | boolean | Date;

/** A value that `by` and `sortBy` can order: a comparable one, NaN, or a missing one. */
export type SortKey = Comparable | null | undefined;

/** `order(a, b)`, or a `ComparatorError` when the result is not a sign. */
export function signOf<T>(order: Comparator<T>, a: T, b: T): number {
  const sign: unknown = order(a, b);
  if (typeof sign === 'number' && sign === sign) return sign;
  throw new ComparatorError(
    `The comparator returned ${show(sign)} for (${show(a)}, ${show(b)}); it must return a negative number, zero or a positive number`,
  );
}
