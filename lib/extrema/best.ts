import { assertCount, assertFunction } from '../arguments.js';
import type { SortKey } from '../order/comparator.js';
import { primitiveOf, totalOrder } from '../order/total-order.js';
import { assertFinite, type Finite, isArrayLike } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { type NaNOptions, type NaNPolicy, nanPolicyOf, type Selector } from './options.js';
import { createReferee, type Direction, type Referee } from './referee.js';

/**
 * The `count` elements with the greatest keys, or all if there are fewer: greatest first, and ties in input order.
 * Keys are judged as by `maxBy`, so a NaN that propagates comes first. O(n log count).
 */
export function greatestBy<T>(
  elements: Finite<T>,
  count: number,
  key: Selector<T, SortKey>,
  options?: NaNOptions,
): T[] {
  return bestElements(1, elements, count, key, options);
}

/**
 * The `count` elements with the least keys, or all if there are fewer: least first, and ties in input order.
 * Keys are judged as by `minBy`, so a NaN that propagates comes first. O(n log count).
 */
export function leastBy<T>(elements: Finite<T>, count: number, key: Selector<T, SortKey>, options?: NaNOptions): T[] {
  return bestElements(-1, elements, count, key, options);
}

function bestElements<T>(
  direction: Direction,
  elements: Finite<T>,
  count: number,
  key: Selector<T, SortKey>,
  options: NaNOptions | undefined,
): T[] {
  if (count !== Infinity) assertCount(count);
  assertFunction(key, 'The key');
  assertFinite(elements);
  const shortlist = new Shortlist<T>(direction, count, nanPolicyOf(options));
  if (isArrayLike(elements)) {
    for (let index = 0; index < elements.length; index++) {
      const element = elements[index];
      shortlist.offer(key(element, index), element, index);
    }
  } else {
    walk(elements, (element, index) => shortlist.offer(key(element, index), element, index));
  }
  return shortlist.cut().map(({ element }) => element);
}

interface Candidate<T> {
  readonly key: SortKey;
  readonly element: T;
}

const MIN_BATCH = 32;

/** Collects candidates, and cuts them down to the best by a stable sort whenever their number has doubled. */
class Shortlist<T> {
  private readonly candidates: Candidate<T>[] = [];
  /** Rejects what `maxBy` rejects. */
  private readonly referee: Referee;
  /** The key, times the direction, that a number has to beat. NaN while there is none. */
  private bar = NaN;

  constructor(
    private readonly direction: Direction,
    private readonly count: number,
    private readonly nan: NaNPolicy,
  ) {
    this.referee = createReferee(direction, { nan });
  }

  offer(value: SortKey, element: T, index: number): void {
    // A zero may beat the other zero.
    const loses = typeof value === 'number' && value * this.direction <= this.bar && (value !== 0 || this.bar !== 0);
    if (!loses) this.admit(value, element, index);
  }

  cut(): Candidate<T>[] {
    const { candidates, direction, count } = this;
    candidates.sort(({ key: a }, { key: b }) => (a !== a || b !== b ? 1 : direction) * totalOrder(b, a));
    if (candidates.length > count) {
      candidates.length = count;
      const worst = candidates.at(-1)?.key;
      this.bar = typeof worst === 'number' ? worst * direction : NaN;
    }
    return candidates;
  }

  private admit(value: SortKey, element: T, index: number): void {
    this.referee(value, index);
    const key = (primitiveOf(value) ?? NaN) as SortKey;
    if (key !== key && this.nan === 'skip') return;
    if (this.candidates.push({ key, element }) >= 2 * this.count + MIN_BATCH) this.cut();
  }
}
