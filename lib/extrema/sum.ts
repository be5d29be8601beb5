import { NaNError } from '../errors.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import {
  emptyResult,
  type IfEmpty,
  type MaybeNumber,
  nanErrorAt,
  type NaNOptions,
  nanPolicyOf,
  type RejectingNaN,
} from './options.js';

export type MeanOptions<E = never> = NaNOptions | (NaNOptions & IfEmpty<E>);

/** The values added from left to right, exactly as `reduce((a, b) => a + b, 0)` adds them. 0 for none. O(n). */
export function sum(values: Finite<MaybeNumber>, options?: NaNOptions): number;
/** The sum of bigints. An empty array does not show what it would hold, so `ifEmpty` gives the `0n`. O(n). */
export function sum(values: Finite<bigint>, options: NaNOptions & IfEmpty<bigint>): bigint;
export function sum(values: Finite<bigint | null | undefined>, options: RejectingNaN & IfEmpty<bigint>): bigint;
/** The sum of bigints, or the number 0 for none. Pass `{ ifEmpty: 0n }` to get a bigint always. O(n). */
export function sum(values: Finite<bigint>, options?: NaNOptions): bigint | 0;
export function sum(values: Finite<bigint | null | undefined>, options: RejectingNaN): bigint | 0;
export function sum(values: Finite<unknown>, options?: NaNOptions & Partial<IfEmpty<unknown>>): number | bigint {
  const { total, count } = tally(values, options);
  return count === 0 && typeof options?.ifEmpty === 'bigint' ? options.ifEmpty : total;
}

/** The sum divided by the number of values that were not skipped. Empty input throws unless `ifEmpty` is given. O(n). */
export function mean<E = never>(values: Finite<MaybeNumber>, options?: MeanOptions<E>): number | E {
  const { total, count } = tally(values, options);
  if (typeof total === 'bigint') throw new TypeError('A mean of bigints would be rounded; divide their sum yourself');
  return count === 0 ? emptyResult(options) : total / count;
}

function tally(values: Finite<unknown>, options: NaNOptions | undefined): { total: number | bigint; count: number } {
  const nan = nanPolicyOf(options);
  assertFinite(values);
  let total: number | bigint = 0;
  let count = 0;
  let hasNaN = false;
  const add = (element: unknown, index: number): void => {
    const value = element ?? NaN;
    if (value !== value) {
      if (nan === 'throw') throw nanErrorAt(index);
      hasNaN ||= nan === 'propagate';
      return;
    }
    if (count++ === 0 && typeof value === 'bigint') total = 0n;
    if (typeof value !== typeof total) {
      throw new TypeError(`Cannot add the ${typeof value} at position ${index} to a ${typeof total}`);
    }
    (total as number) += value as number;
    if (total !== total && nan === 'throw') {
      throw new NaNError(`Infinities of both signs add up to NaN at position ${index}`, index);
    }
  };
  if (Array.isArray(values)) {
    [total, count] = addLeadingNumbers(values);
    for (let index = count; index < values.length; index++) add(values[index], index);
  } else {
    walk(values, add);
  }
  return hasNaN ? { total: NaN, count: count + 1 } : { total, count };
}

/** Stops before the first value that is no number or makes the total NaN. */
function addLeadingNumbers(values: readonly unknown[]): [total: number, count: number] {
  let total = 0;
  let count = 0;
  for (; count < values.length; count++) {
    const value = values[count];
    if (typeof value !== 'number' || Number.isNaN(total + value)) break;
    total += value;
  }
  return [total, count];
}
