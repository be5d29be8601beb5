import { choice } from '../arguments.js';
import type { Comparable } from '../order/comparator.js';
import { nanErrorAt, type NaNPolicy, nanPolicyOf, type TieOptions } from './options.js';

/** 1 seeks the greatest value and -1 the least. */
export type Direction = 1 | -1;

/** The one place where NaN, signed zeros and ties are decided. Every extremum offers its values to a contest. */
export class Contest<T, Position = number> {
  /** The leader's value, which is `undefined` only while there is no leader. */
  value: unknown;
  element: T | undefined;
  position: Position | undefined;
  /** The primitive that `<` sees in the leader's value. */
  #key: Comparable | undefined;
  readonly #direction: Direction;
  readonly #nan: NaNPolicy;
  readonly #lastTieWins: boolean;

  constructor(direction: Direction, options: TieOptions | undefined) {
    this.#direction = direction;
    this.#nan = nanPolicyOf(options);
    this.#lastTieWins = choice('ties', options?.ties, ['first', 'last']) === 'last';
  }

  /** Positive when `value` beats the leader, zero when it ties, and negative when it loses or is skipped. */
  offer(value: unknown, element: T, position: Position): number {
    value ??= NaN;
    const key = (typeof value === 'object' ? (value as object).valueOf?.() : value) as Comparable;
    const leader = this.#key;
    let outcome: number;
    if (key !== key) {
      if (this.#nan === 'throw') throw nanErrorAt(position);
      outcome = this.#nan === 'skip' ? -1 : leader !== leader ? 0 : 1;
    } else if (leader !== leader) {
      outcome = -1;
    } else if (Object(key) === key || (typeof key === 'string') !== (typeof (leader ?? key) === 'string')) {
      throw new TypeError(`Cannot compare the ${typeof value} at position ${String(position)}`);
    } else if (leader === undefined) {
      outcome = 1;
    } else {
      const sign = key > leader ? 1 : key < leader ? -1 : +Object.is(leader, -0) - +Object.is(key, -0);
      outcome = sign * this.#direction;
    }
    if (outcome > 0 || (outcome === 0 && this.#lastTieWins)) {
      this.#key = key;
      this.value = value;
      this.element = element;
      this.position = position;
    }
    return outcome;
  }
}
