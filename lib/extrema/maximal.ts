import { assertFunction } from '../arguments.js';
import { ComparatorError } from '../errors.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import type { Direction } from './referee.js';

/**
 * An order in which some pairs are unrelated. Either a sign, with `undefined` or NaN for an unrelated pair, or a
 * predicate "`a` is below `b`", strict or not, such as "is a subset of".
 */
export type PartialOrder<T> = ((a: T, b: T) => number | undefined) | ((a: T, b: T) => boolean);

/** Every element that no other is above, in input order. O(n·k), where k is the most such elements of any prefix. */
export function maximal<T>(elements: Finite<T>, order: PartialOrder<T>): T[] {
  return undominated(1, elements, order);
}

/** Every element that no other is below, in input order. O(n·k), where k is the most such elements of any prefix. */
export function minimal<T>(elements: Finite<T>, order: PartialOrder<T>): T[] {
  return undominated(-1, elements, order);
}

function undominated<T>(direction: Direction, elements: Finite<T>, order: PartialOrder<T>): T[] {
  assertFunction(order, 'The partial order');
  assertFinite(elements);
  const front: T[] = [];
  candidates: for (const candidate of elements) {
    let kept = 0;
    for (const member of front) {
      const sign = direction * relate(order, candidate, member);
      // By transitivity a dominated candidate dominates no member, so none has been dropped yet.
      if (sign < 0) continue candidates;
      if (!(sign > 0)) front[kept++] = member;
    }
    front.length = kept;
    front.push(candidate);
  }
  return front;
}

function relate<T>(order: PartialOrder<T>, a: T, b: T): number {
  const result: unknown = order(a, b);
  if (typeof result === 'boolean') return Number(Boolean(order(b, a))) - Number(result);
  if (typeof result === 'number' || result === undefined) return result ?? NaN;
  throw new ComparatorError(
    `The partial order returned ${show(result)} for (${show(a)}, ${show(b)}); it must return a sign, undefined or a boolean`,
  );
}
