import { assertFinite, isArrayLike, type List } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { Contest } from './contest.js';
import { indexOfExtremeNumber } from './number-scan.js';
import type { Selector, TieOptions } from './options.js';
import type { Direction } from './referee.js';

/** Holds a contest among the values. */
export function scanValues<T>(direction: Direction, values: Iterable<T>, options: TieOptions | undefined): Contest<T> {
  const contest = new Contest<T>(direction, options);
  const offer = (value: T, index: number): void => void contest.offer(value, value, index);
  assertFinite(values);
  const winner = options?.ties === 'last' ? -1 : indexOfExtremeNumber(values, direction, options?.nan === 'skip');
  if (winner < 0) walk(values, offer);
  else offer((values as T[])[winner], winner);
  return contest;
}

/** Holds a contest among what `select` makes of the elements, calling it once for each, in order. */
export function scanSelected<T>(
  direction: Direction,
  elements: Iterable<T>,
  select: Selector<T, unknown> | undefined,
  options: TieOptions | undefined,
): Contest<T> {
  if (select === undefined) return scanValues(direction, elements, options);
  const contest = new Contest<T>(direction, options);
  assertFinite(elements);
  if (isArrayLike(elements)) {
    const start = options?.ties === 'last' ? 0 : scanWhileNumbers(contest, direction, elements, select);
    for (let index = start; index < elements.length; index++) {
      const element = elements[index];
      contest.offer(select(element, index), element, index);
    }
  } else {
    walk(elements, (element, index) => void contest.offer(select(element, index), element, index));
  }
  return contest;
}

/** Settles the leading run of number keys without the contest's generality. Returns the index at which to go on. */
function scanWhileNumbers<T>(
  contest: Contest<T>,
  direction: Direction,
  elements: List<T>,
  select: Selector<T, unknown>,
): number {
  let best = -Infinity;
  let leader: T | undefined;
  let winner = -1;
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index];
    const key = select(element, index);
    if (typeof key === 'number') {
      const score = key * direction;
      if (score < best) continue;
      if (score > best || 1 / score > 1 / best) {
        best = score;
        leader = element;
        winner = index;
        continue;
      }
      if (score === best && winner >= 0) continue;
    }
    if (winner >= 0) contest.offer(best * direction, leader as T, winner);
    const isSkipped = contest.offer(key, element, index) < 0 && key !== key;
    if (!isSkipped) return index + 1;
  }
  if (winner >= 0) contest.offer(best * direction, leader as T, winner);
  return elements.length;
}
