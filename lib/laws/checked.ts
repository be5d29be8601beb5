import { assertFunction } from '../arguments.js';
import { ComparatorError } from '../errors.js';
import type { Comparator } from '../order/comparator.js';
import { checkComparator } from './check-comparator.js';
import { checkPair, type OrderCounterexample } from './order-laws.js';

const REMEMBERED = 8;

/**
 * The same order, which verifies the laws as a real sort or container uses it, and throws `ComparatorError` at the
 * first break. Transitivity is tried against the last 8 values seen. About 25 calls of `compare` per comparison.
 */
export function checked<T>(compare: Comparator<T>): Comparator<T> {
  assertFunction(compare, 'The comparator');
  const recent: T[] = [];
  return (a, b) => {
    const result = compare(a, b);
    raise(checkPair(compare, a, b) ?? checkPair(compare, a, a) ?? checkPair(compare, b, b));
    for (const witness of recent) {
      if (isSuspect(compare, a, b, Math.sign(result), witness)) raise(checkComparator(compare, [a, b, witness]));
    }
    for (const value of [a, b]) {
      if (!recent.includes(value) && recent.push(value) > REMEMBERED) recent.shift();
    }
    return result;
  };
}

/** Asks afresh each time, because a remembered element may have changed since an earlier sort. */
function isSuspect<T>(compare: Comparator<T>, a: T, b: T, ab: number, witness: T): boolean {
  try {
    const toWitness = Math.sign(compare(a, witness));
    const fromWitness = Math.sign(compare(witness, b));
    return toWitness * fromWitness >= 0 && Math.sign(toWitness + fromWitness) !== ab;
  } catch {
    // The witness may come from another list, and the caller never asked for this comparison.
    return false;
  }
}

function raise<T>(counterexample: OrderCounterexample<T> | undefined): void {
  if (counterexample) throw new ComparatorError(`The comparator is not an order: ${counterexample.message}`);
}
