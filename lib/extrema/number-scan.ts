import type { Direction } from './referee.js';

const LONG = 16_384;

/**
 * The index of the first extreme among plain numbers, or of the first NaN unless those are skipped. -1 when there
 * is none or the input holds anything else, which leaves the question to a contest.
 */
export function indexOfExtremeNumber(input: unknown, direction: Direction, skipsNaN: boolean): number {
  const values = input as ArrayLike<unknown>;
  if (typeof values[0] !== 'number') return -1;
  return (Array.isArray(values) ? (values.length < LONG ? scanShort : scanLong) : scanTyped)(
    values,
    direction,
    skipsNaN,
  );
}

// The three loops repeat each other on purpose. V8 compiles a loop for the kinds of array that it has seen, and one that
// has seen many is ten times slower; a copy each keeps short, odd arrays from slowing down the long ones.

function scanShort(values: ArrayLike<unknown>, direction: Direction, skipsNaN: boolean): number {
  let best = -Infinity;
  let winner = -1;
  for (let index = 0, { length } = values; index < length; index++) {
    const value = values[index];
    if (typeof value !== 'number') return -1;
    const score = value * direction;
    if (score > best || (score === best && 1 / score > 1 / best)) {
      best = score;
      winner = index;
    } else if (score !== score && !skipsNaN) {
      return index;
    }
  }
  return winner;
}

function scanLong(values: ArrayLike<unknown>, direction: Direction, skipsNaN: boolean): number {
  let best = -Infinity;
  let winner = -1;
  for (let index = 0, { length } = values; index < length; index++) {
    // Four at a time, to share the check of the array's kind.
    while (
      index + 4 < length &&
      loses(values[index], direction, best) &&
      loses(values[index + 1], direction, best) &&
      loses(values[index + 2], direction, best) &&
      loses(values[index + 3], direction, best)
    )
      index += 4;
    const value = values[index];
    if (typeof value !== 'number') return -1;
    const score = value * direction;
    if (score > best || (score === best && 1 / score > 1 / best)) {
      best = score;
      winner = index;
    } else if (score !== score && !skipsNaN) {
      return index;
    }
  }
  return winner;
}

function scanTyped(values: ArrayLike<unknown>, direction: Direction, skipsNaN: boolean): number {
  let best = -Infinity;
  let winner = -1;
  for (let index = 0, { length } = values; index < length; index++) {
    const value = values[index];
    if (typeof value !== 'number') return -1;
    const score = value * direction;
    if (score > best || (score === best && 1 / score > 1 / best)) {
      best = score;
      winner = index;
    } else if (score !== score && !skipsNaN) {
      return index;
    }
  }
  return winner;
}

function loses(value: unknown, direction: Direction, best: number): boolean {
  return typeof value === 'number' && value * direction < best;
}
