import { signOf, type Comparator } from '../order/comparator.js';

// Each search returns the index of the first key that is not less than `key`, or, for an upper bound, is greater.
// They are separate functions so that each meets one kind of key. `+(a < b)` compiles to arithmetic: a branch on a
// comparison would be mispredicted half of the time.

export function lowerBoundOfNumber(keys: ArrayLike<number>, key: number): number {
  const { length } = keys;
  if (length < 32 || length > 64) return halveNumbers(keys, key);
  // The usual size of a node, unrolled: choose one of two overlapping windows of 32, and halve that.
  let low = (length - 32) & -+(keys[31] < key);
  low += +(keys[low + 15] < key) << 4;
  low += +(keys[low + 7] < key) << 3;
  low += +(keys[low + 3] < key) << 2;
  low += +(keys[low + 1] < key) << 1;
  return low + +(keys[low] < key) + +(keys[low + 1] < key);
}

/** For a node that is unlikely to be in the cache: its first seven probes wait for memory together, not in turn. */
export function lowerBoundOfNumberInLeaf(keys: ArrayLike<number>, key: number): number {
  const { length } = keys;
  if (length < 8 || length > 64) return halveNumbers(keys, key);
  const eighth =
    +(keys[length >> 3] < key) +
    +(keys[length >> 2] < key) +
    +(keys[(3 * length) >> 3] < key) +
    +(keys[length >> 1] < key) +
    +(keys[(5 * length) >> 3] < key) +
    +(keys[(3 * length) >> 2] < key) +
    +(keys[(7 * length) >> 3] < key);
  // A window of 8 that ends where that eighth does, or starts at 0.
  let low = (Math.imul(eighth + 1, length) >> 3) - 8;
  low &= ~(low >> 31);
  low += +(keys[low + 3] < key) << 2;
  low += +(keys[low + 1] < key) << 1;
  return low + +(keys[low] < key) + +(keys[low + 1] < key);
}

function halveNumbers(keys: ArrayLike<number>, key: number): number {
  let low = 0;
  for (let count = keys.length; count > 0; count >>= 1) {
    low += ((count + 1) >> 1) & -+(keys[low + (count >> 1)] < key);
  }
  return low;
}

export function upperBoundOfNumber(keys: ArrayLike<number>, key: number): number {
  let low = 0;
  for (let count = keys.length; count > 0; count >>= 1) {
    low += ((count + 1) >> 1) & -+(keys[low + (count >> 1)] <= key);
  }
  return low;
}

export function lowerBoundOfNumberBy<K>(keys: ArrayLike<K>, key: K, compare: Comparator<K>): number {
  let low = 0;
  for (let count = keys.length; count > 0; count >>= 1) {
    low += ((count + 1) >> 1) & -+(signOf(compare, keys[low + (count >> 1)], key) < 0);
  }
  return low;
}

// Strings and objects lie elsewhere in memory. For them a branch wins: the processor guesses, and fetches ahead.

export function lowerBoundOfString(keys: ArrayLike<string>, key: string): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lowerBoundBy<K>(keys: ArrayLike<K>, key: K, compare: Comparator<K>): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (signOf(compare, keys[middle], key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
