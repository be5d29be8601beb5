import { assertFinite, type Finite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { emptyResult, type IfEmpty, type MaybeNumber, nanErrorAt, type NaNOptions, nanPolicyOf } from './options.js';

export type MeanOptions<E = never> = NaNOptions | (NaNOptions & IfEmpty<E>);

/** The values added from left to right, exactly as `reduce((a, b) => a + b, 0)` adds them. 0 for none. O(n). */
export function sum(values: Finite<MaybeNumber>, options?: NaNOptions): number {
  return tally(values, options).total;
}

/** The sum divided by the number of values that were not skipped. Empty input throws unless `ifEmpty` is given. O(n). */
export function mean<E = never>(values: Finite<MaybeNumber>, options?: MeanOptions<E>): number | E {
  const { total, count } = tally(values, options);
  return count === 0 ? emptyResult(options) : total / count;
}

function tally(values: Finite<MaybeNumber>, options: NaNOptions | undefined): { total: number; count: number } {
  const nan = nanPolicyOf(options);
  assertFinite(values);
  const result = { total: 0, count: 0 };
  const add = (value: MaybeNumber, index: number): void => {
    const number = value ?? NaN;
    if (typeof number !== 'number') throw new TypeError(`Cannot add the ${typeof number} at position ${index}`);
    if (number !== number && nan !== 'propagate') {
      if (nan === 'throw') throw nanErrorAt(index);
    } else {
      result.total += number;
      result.count++;
    }
  };
  if (!Array.isArray(values)) {
    walk(values, add);
    return result;
  }
  let total = 0;
  let index = 0;
  for (; index < values.length; index++) {
    const value: unknown = values[index];
    if (typeof value !== 'number' || value !== value) break;
    total += value;
  }
  result.total = total;
  result.count = index;
  for (; index < values.length; index++) add(values[index] as MaybeNumber, index);
  return result;
}
