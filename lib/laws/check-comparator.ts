import { assertFunction } from '../arguments.js';
import type { Comparator } from '../order/comparator.js';
import { toArray } from '../sequences/collect.js';
import type { Finite } from '../sequences/traits.js';
import { checkPair, intransitiveTriple, isIntransitive, type OrderCounterexample } from './order-laws.js';

/**
 * Tries the laws of a strict weak order on every sample, pair and triple. Returns a counterexample with the fewest
 * values, from the earliest samples, or `undefined` if there is none. O(n²) calls and O(n³) steps.
 */
export function checkComparator<T>(compare: Comparator<T>, samples: Finite<T>): OrderCounterexample<T> | undefined {
  assertFunction(compare, 'The comparator');
  const values = toArray(samples);
  if (values.length === 0) throw new RangeError('checkComparator needs at least one sample');

  for (const value of values) {
    const counterexample = checkPair(compare, value, value);
    if (counterexample) return counterexample;
  }
  for (let later = 1; later < values.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      const counterexample = checkPair(compare, values[earlier], values[later]);
      if (counterexample) return counterexample;
    }
  }
  return checkTriples(
    values,
    values.map((a) => Int8Array.from(values, (b) => Math.sign(compare(a, b)))),
  );
}

function checkTriples<T>(values: readonly T[], signs: readonly Int8Array[]): OrderCounterexample<T> | undefined {
  const check = (a: number, b: number, c: number): OrderCounterexample<T> | undefined =>
    isIntransitive(signs[a][b], signs[b][c], signs[a][c])
      ? intransitiveTriple([values[a], values[b], values[c]], signs[a][b], signs[b][c], signs[a][c])
      : undefined;
  for (let k = 2; k < values.length; k++) {
    for (let j = 1; j < k; j++) {
      for (let i = 0; i < j; i++) {
        const found =
          check(i, j, k) ?? check(i, k, j) ?? check(j, i, k) ?? check(j, k, i) ?? check(k, i, j) ?? check(k, j, i);
        if (found) return found;
      }
    }
  }
  return undefined;
}
