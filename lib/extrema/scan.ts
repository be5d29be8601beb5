import { assertFinite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';
import { Contest, type Direction } from './contest.js';
import type { Selector, TieOptions } from './options.js';

/** Holds a contest among the elements, or among what `select` makes of them. */
export function scan<T>(
  direction: Direction,
  elements: Iterable<T>,
  select: Selector<T, unknown> | undefined,
  options: TieOptions | undefined,
): Contest<T> {
  const contest = new Contest<T>(direction, options);
  assertFinite(elements);
  walk(elements, (element, index) => {
    contest.offer(select ? select(element, index) : element, element, index);
  });
  return contest;
}
