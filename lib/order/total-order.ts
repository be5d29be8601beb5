import { show } from '../show.js';
import type { Comparable, SortKey } from './comparator.js';

// `<` is not transitive across kinds ('10' < '9' < 9.5 < '10'), so each kind has a band of its own.
const NUMERIC = 0;
const TEXT = 1;
const LIST = 2;
const NOT_A_NUMBER = 3;
const MISSING = 4;

/**
 * An order with a place for every value: the natural order with `-0` before `0`, then NaN and invalid dates, then
 * `null`, then `undefined`. On numbers it is the order of `Float64Array.prototype.sort`.
 * Throws `TypeError` for two objects that have nothing to be ordered by, such as plain ones.
 */
export function totalOrder<T extends SortKey>(a: T, b: T): number {
  return compareKeysWithoutFalseTies(a, b) || tieBreakOf(a) - tieBreakOf(b);
}

/** As `compareKeys`, for where a tie loses an element. */
export function compareKeysWithoutFalseTies(a: unknown, b: unknown): number {
  const sign = compareKeys(a, b);
  if (sign === 0 && a !== b) assertTrueTie(a, b);
  return sign;
}

function assertTrueTie(a: unknown, b: unknown): void {
  if (Array.isArray(a) && Array.isArray(b)) {
    a.forEach((element, index) => compareKeysWithoutFalseTies(element, b[index]));
  } else if (isOpaque(a) || isOpaque(b)) {
    throw new TypeError(`${show(a)} and ${show(b)} have no order; compare them by a field, as in by((x) => x.id)`);
  }
}

/** Whether the primitive that stands for a value fails to tell it from others of its kind. */
function isOpaque(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'symbol' || typeof value === 'function';
  const primitive = primitiveOf(value);
  return primitive === undefined || primitive === Object.prototype.toString.call(value);
}

function tieBreakOf(value: unknown): number {
  return value === null || Object.is(value, -0) ? 0 : 1;
}

/** The order of `by`: as `totalOrder`, but `-0` ties with `0` and `null` with `undefined`. */
export function compareKeys(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') {
    return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number(a !== a) - Number(b !== b);
  }
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  return comparePrimitives(primitiveOf(a), primitiveOf(b));
}

/** What `<` would compare in place of `key`. Arrays stay, to be compared element by element. */
export function primitiveOf(key: unknown): unknown {
  if (typeof key === 'symbol' || typeof key === 'function') return String(key);
  if (typeof key !== 'object' || key === null || Array.isArray(key)) return key;
  const primitive: unknown = key.valueOf?.();
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- Plain objects tie under `<` for this very reason.
  return typeof primitive === 'object' ? key.toString?.() : primitive;
}

function comparePrimitives(a: unknown, b: unknown): number {
  const band = bandOf(a);
  const difference = band - bandOf(b);
  if (difference !== 0 || band >= NOT_A_NUMBER) return Math.sign(difference);
  if (band === LIST) return compareLists(a as unknown[], b as unknown[]);
  return (a as Comparable) < (b as Comparable) ? -1 : (a as Comparable) > (b as Comparable) ? 1 : 0;
}

function bandOf(primitive: unknown): number {
  if (primitive === null || primitive === undefined) return MISSING;
  if (primitive !== primitive) return NOT_A_NUMBER;
  if (typeof primitive === 'object') return LIST;
  return typeof primitive === 'string' ? TEXT : NUMERIC;
}

function compareLists(a: readonly unknown[], b: readonly unknown[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const sign = compareKeys(a[index], b[index]);
    if (sign !== 0) return sign;
  }
  return Math.sign(a.length - b.length);
}

/** Neither NaN nor missing. */
export function isOrdinary(key: unknown): boolean {
  return key === key && key !== null && key !== undefined;
}
