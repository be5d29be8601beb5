import { assertFunction } from '../arguments.js';
import { ComparatorError, StaleTokenError } from '../errors.js';
import { signOf, type Comparator } from '../order/comparator.js';
import { natural } from '../order/natural.js';
import { compareKeysWithoutFalseTies, isOrdinary } from '../order/total-order.js';
import { show } from '../show.js';
import { Token } from '../tokens/token.js';
import {
  lowerBoundBy,
  lowerBoundOfNumber,
  lowerBoundOfNumberBy,
  lowerBoundOfString,
  upperBoundOfNumber,
} from './searches.js';

const ANY_KEYS = 0;
/** The natural order or that of `by`, and nothing but numbers so far: `<` can stand in for the comparator. */
const NUMBER_KEYS = 1;
const STRING_KEYS = 2;

/** The order of one container: checked comparisons, and the fastest binary search that its keys allow. */
export class KeyOrder<K> {
  declare readonly compare: Comparator<K>;
  declare private kind: number;

  constructor(compare: Comparator<K> | undefined) {
    if (compare !== undefined) assertFunction(compare, 'The order');
    this.compare = compare ?? (natural as Comparator<K>);
    this.kind = ANY_KEYS;
  }

  clone(): KeyOrder<K> {
    const copy = new KeyOrder(this.compare);
    copy.kind = this.kind;
    return copy;
  }

  /**
   * Call before storing a key. The first has no other to be compared with, so it is compared with itself: that
   * exposes a NaN key, a boolean comparator and one that never reports a tie while the container is still empty.
   */
  admit(key: K, isFirst: boolean): void {
    if (isFirst) {
      const sign = signOf(this.compare, key, key);
      if (sign !== 0) throw neverTies(key, sign);
      this.kind = this.kindOf(key);
    } else if (this.kind !== ANY_KEYS && this.kind !== this.kindOf(key)) {
      this.kind = ANY_KEYS;
    }
  }

  /** Call before mixing in the keys of another container. */
  admitAll(other: KeyOrder<K>): void {
    if (this.kind !== other.kind) this.kind = ANY_KEYS;
  }

  /** Whether `<` and `===` on numbers compare this key with the stored ones. */
  isPlainNumber(key: K): key is K & number {
    return this.kind === NUMBER_KEYS && typeof key === 'number' && key === key;
  }

  /** Compares a stored key with any other. A tie is confirmed from both sides, since a false one loses an entry. */
  sign(stored: K, key: K): number {
    if (this.isPlainNumber(key)) {
      if ((stored as number) < key) return -1;
      if ((stored as number) > key) return 1;
      if (stored === key) return 0;
    }
    if (this.kind === STRING_KEYS && typeof key === 'string' && typeof stored === 'string') {
      return stored < key ? -1 : stored === key ? 0 : 1;
    }
    const sign = signOf(this.compare, stored, key);
    if (sign === 0 && stored !== key && signOf(this.compare, key, stored) !== 0) throw oneSidedTie(stored, key);
    return sign;
  }

  /** Whether there is an equal key at `index`, which is the lower bound of `key`. */
  isAt(keys: ArrayLike<K>, index: number, key: K): boolean {
    if (index >= keys.length) return false;
    if (this.isPlainNumber(key)) return (keys[index] as number) <= key;
    if (this.kind === STRING_KEYS && typeof key === 'string') return keys[index] === key;
    return this.sign(keys[index], key) === 0;
  }

  /** The index of the first key that is not less than `key`. */
  lowerBound(keys: ArrayLike<K>, key: K): number {
    if (this.isPlainNumber(key)) return lowerBoundOfNumber(keys as ArrayLike<number>, key);
    if (this.kind === STRING_KEYS && typeof key === 'string') return lowerBoundOfString(keys as ArrayLike<string>, key);
    const { compare } = this;
    return typeof key === 'number' ? lowerBoundOfNumberBy(keys, key, compare) : lowerBoundBy(keys, key, compare);
  }

  /** The index of the first key that is greater than `key`. */
  upperBound(keys: ArrayLike<K>, key: K): number {
    if (this.isPlainNumber(key)) return upperBoundOfNumber(keys as ArrayLike<number>, key);
    let low = 0;
    let high = keys.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.sign(keys[middle], key) > 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private kindOf(key: K): number {
    if (this.compare !== natural && this.compare !== compareKeysWithoutFalseTies) return ANY_KEYS;
    return typeof key === 'number' && key === key ? NUMBER_KEYS : typeof key === 'string' ? STRING_KEYS : ANY_KEYS;
  }
}

function neverTies(key: unknown, sign: number): Error {
  return new ComparatorError(
    `The comparator returned ${sign} for ${show(key)} and itself; it must return zero for a tie`,
  );
}

function oneSidedTie(a: unknown, b: unknown): Error {
  return new ComparatorError(
    `The comparator returned zero for (${show(a)}, ${show(b)}) but not with the two swapped; it must return a negative number when the first comes first, and a positive one when the second does`,
  );
}

export function changedByComparator(): Error {
  return new StaleTokenError('A callback added or removed an entry while the container was being searched');
}

/**
 * Whether a search that threw shows only that the order has no place for the key. Such a key cannot have been stored, so
 * a lookup answers "not there", as in a `Map`. Any other error of a caller's comparator is a fault to report.
 */
export function isStranger<K>(key: K, compare: Comparator<K>): boolean {
  // A token in place of a key is a slip, not a question.
  return compare === natural ? !(key instanceof Token) : !isOrdinary(key);
}
