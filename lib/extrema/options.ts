import { choice } from '../arguments.js';
import { EmptyCollectionError, NaNError } from '../errors.js';
import { assertOptions } from '../option-names.js';

/**
 * What a NaN does: `propagate` makes it the result, `skip` leaves it out, and `throw` stops at it with a `NaNError`.
 * Invalid dates, `null`, `undefined` and holes count as NaN.
 */
export type NaNPolicy = 'propagate' | 'skip' | 'throw';

export interface NaNOptions {
  /** Defaults to `propagate`. */
  readonly nan?: NaNPolicy;
}

export interface TieOptions extends NaNOptions {
  /** Which of several equal values wins. Defaults to `first`. */
  readonly ties?: 'first' | 'last';
}

export interface IfEmpty<E> {
  /** The result when there is no element, or every one is skipped. Without it, such input throws. */
  readonly ifEmpty: E;
}

// A union, because an optional `ifEmpty` would drop `undefined` from the inferred result type.
export type ExtremumOptions<E = never> = TieOptions | (TieOptions & IfEmpty<E>);

/** Options under which a missing value can never be the result. */
export interface RejectingNaN {
  readonly nan: 'skip' | 'throw';
}

export type DefinedExtremumOptions<E = never> = ExtremumOptions<E> & RejectingNaN;

/** A number, or a missing value that counts as NaN. */
export type MaybeNumber = number | null | undefined;

/** Computes the value to compare or add from an element and its index or key. */
export type Selector<T, V, Position = number> = (element: T, position: Position) => V;

const optionNames = {
  nan: /^(skip|ignore|omit|drop)nan?s?$|^nanp/,
  ties: /^tieb/,
  ifEmpty: /^(default|fallback|initial|empty)(value)?$/,
};

export function nanPolicyOf(options: NaNOptions | undefined): NaNPolicy {
  assertOptions(options, optionNames);
  return choice('nan', options?.nan, ['propagate', 'skip', 'throw']);
}

export function nanErrorAt(position: unknown): NaNError {
  return new NaNError(`NaN or missing value at position ${String(position)}`, position);
}

export function emptyResult<E>(options: ExtremumOptions<E> | undefined): E {
  if (options && 'ifEmpty' in options) return options.ifEmpty;
  throw new EmptyCollectionError('No values; pass { ifEmpty }');
}
