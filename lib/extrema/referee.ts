import { choice } from '../arguments.js';
import type { Comparable } from '../order/comparator.js';
import { nanErrorAt, nanPolicyOf, type TieOptions } from './options.js';

/** 1 seeks the greatest value and -1 the least. */
export type Direction = 1 | -1;

/** Positive when `value` takes the lead, zero when it ties and does not, and negative when it loses or is skipped. */
export type Referee = (value: unknown, position: unknown) => number;

/** The one place where NaN, signed zeros and ties are decided. A closure, because that bundles smallest. */
export function createReferee(direction: Direction, options: TieOptions | undefined): Referee {
  const nan = nanPolicyOf(options);
  const tie = choice('ties', options?.ties, ['first', 'last']) === 'last' ? 1 : 0;
  let leader: Comparable | undefined;
  return (value, position) => {
    const key = ((typeof value === 'object' ? value?.valueOf() : value) ?? NaN) as Comparable;
    let outcome: number;
    if (key !== key) {
      if (nan === 'throw') throw nanErrorAt(position);
      outcome = nan === 'skip' ? -1 : leader !== leader ? tie : 1;
    } else if (leader !== leader) {
      outcome = -1;
    } else if (
      typeof key === 'object' ||
      typeof key === 'function' ||
      (typeof key === 'string') !== (typeof (leader ?? key) === 'string')
    ) {
      throw new TypeError(`Cannot compare the value at position ${String(position)}`);
    } else if (leader === undefined) {
      outcome = 1;
    } else {
      outcome =
        direction * (key > leader ? 1 : key < leader ? -1 : +Object.is(leader, -0) - +Object.is(key, -0)) || tie;
    }
    if (outcome > 0) leader = key;
    return outcome;
  };
}
