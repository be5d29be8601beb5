import { NaNError } from '../errors.js';
import { assertFinite, type Finite, isArrayLike } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { show } from '../show.js';
import { emptyResult, type MaybeNumber, nanErrorAt, type NaNPolicy, nanPolicyOf } from './options.js';
import { selectInPlace } from './selection.js';
import type { MeanOptions } from './sum.js';

/** The middle value, or the mean of the two middle ones. Equals `quantile(values, 0.5)`. Expected O(n). */
export function median<E = never>(values: Finite<MaybeNumber>, options?: MeanOptions<E>): number | E {
  return quantile(values, 0.5, options);
}

/**
 * The value at rank `p * (n - 1)` in ascending order, interpolated linearly between its neighbours, for `p` from 0
 * to 1. NaN and empty input are treated as by `max`. The input need not be sorted, and is not changed. Expected O(n).
 */
export function quantile<E = never>(values: Finite<MaybeNumber>, p: number, options?: MeanOptions<E>): number | E {
  if (!(typeof p === 'number' && p >= 0 && p <= 1)) {
    throw new RangeError(`A quantile needs a fraction from 0 to 1, not ${show(p)}`);
  }
  const nan = nanPolicyOf(options);
  assertFinite(values);
  const numbers = numbersIn(values, nan);
  if (numbers === undefined) return NaN;
  if (numbers.length === 0) return emptyResult(options);

  const rank = p * (numbers.length - 1);
  const below = Math.floor(rank);
  const low = selectInPlace(numbers, below);
  const result = rank === below ? low : interpolate(low, leastFrom(numbers, below + 1), rank - below);
  if (result !== result && nan === 'throw') throw new NaNError('The quantile lies between -Infinity and Infinity');
  // Selection cannot tell -0 from 0, so neither may the result.
  return result + 0;
}

/** A copy without the skipped values, or `undefined` when a NaN propagates. */
function numbersIn(values: Iterable<MaybeNumber>, nan: NaNPolicy): Float64Array | undefined {
  const copy = isArrayLike(values) ? copyIfAllNumbers(values) : undefined;
  if (copy !== undefined) return copy;
  const numbers: number[] = [];
  let hasNaN = false;
  walk(values, (value, index) => {
    const number = value ?? NaN;
    if (typeof number !== 'number') throw new TypeError(`Expected a number at position ${index}, not ${show(number)}`);
    if (number === number) numbers.push(number);
    else if (nan === 'throw') throw nanErrorAt(index);
    else hasNaN = true;
  });
  return hasNaN && nan === 'propagate' ? undefined : new Float64Array(numbers);
}

function copyIfAllNumbers(values: ArrayLike<unknown>): Float64Array | undefined {
  // Typed arrays stay out of the loop, which is several times slower once it has met many kinds of array.
  if (ArrayBuffer.isView(values) && typeof values[0] === 'number') {
    const numbers = new Float64Array(values as ArrayLike<number>);
    return numbers.includes(NaN) ? undefined : numbers;
  }
  const copy = new Float64Array(values.length);
  for (let index = 0; index < copy.length; index++) {
    const value = values[index];
    if (typeof value !== 'number' || value !== value) return undefined;
    copy[index] = value;
  }
  return copy;
}

function leastFrom(numbers: Float64Array, start: number): number {
  let least = Infinity;
  for (let index = start; index < numbers.length; index++) if (numbers[index] < least) least = numbers[index];
  return least;
}

function interpolate(low: number, high: number, fraction: number): number {
  const result = fraction === 0.5 ? (low + high) / 2 : low + (high - low) * fraction;
  // The weighted form rounds worse, but it neither overflows nor subtracts one infinity from another.
  return Number.isFinite(result) ? result : low * (1 - fraction) + high * fraction;
}
