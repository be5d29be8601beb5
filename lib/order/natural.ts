import { NaNError } from '../errors.js';
import { show } from '../show.js';
import type { Comparable } from './comparator.js';

/**
 * The order of `<`: numbers, bigints and dates ascending, strings by UTF-16 code unit, `false` before `true`.
 * `-0` ties with `0`. Throws `NaNError` for NaN or an invalid date, and `TypeError` for a missing value, a plain
 * object, or a string beside a non-string. Use `totalOrder` for data that may hold those.
 */
export function natural<T extends Comparable>(a: T, b: T): number {
  if (typeof a === 'number' && typeof b === 'number') {
    if (a < b) return -1;
    if (a > b) return 1;
    if (a === b) return 0;
  } else if (typeof a === 'string' && typeof b === 'string') {
    return a < b ? -1 : a === b ? 0 : 1;
  }
  return compareUncommon(a, b);
}

function compareUncommon(a: unknown, b: unknown): number {
  const left = naturalValueOf(a);
  const right = naturalValueOf(b);
  if ((typeof left === 'string') !== (typeof right === 'string')) {
    throw new TypeError(`${show(a)} and ${show(b)} have no natural order; convert them to one type`);
  }
  return left < right ? -1 : left > right ? 1 : 0;
}

function naturalValueOf(value: unknown): Comparable {
  const primitive: unknown = typeof value === 'object' ? value?.valueOf?.() : value;
  if (primitive !== primitive) throw new NaNError(`${show(value)} has no place in the natural order; use totalOrder`);
  switch (typeof primitive) {
    case 'number':
    case 'bigint':
    case 'string':
    case 'boolean':
      return primitive;
    default:
      throw new TypeError(`${show(value)} has no natural order; pass a comparator, such as by((x) => x.id)`);
  }
}
