import { show } from '../show.js';
import { type IndexedCollection, IndexedView } from './indexed-collection.js';
import type { Endless } from './traits.js';
import { endless } from './views.js';

/** The integers from 0 up to but not including `end`, computed on demand. O(1). */
export function range(end: number): IndexedCollection<number>;
/** `start + index * step` up to but not including `end`. Endless when `end` is infinite. O(1). */
export function range(start: number, end: number, step?: number): IndexedCollection<number>;
export function range(...bounds: [number, number?, number?]): IndexedCollection<number> {
  // By count, so that an `end` that is undefined by mistake is an error rather than another range.
  const [start, end, step = 1] = bounds.length === 1 ? [0, bounds[0]] : bounds;
  if (!Number.isFinite(start)) throw new RangeError(`A range must start at a finite number, not ${show(start)}`);
  if (typeof end !== 'number' || end !== end) throw new RangeError(`A range must end at a number, not ${show(end)}`);
  if (!Number.isFinite(step) || step === 0) throw new RangeError(`A step must be finite and not 0, not ${show(step)}`);
  const size = countSteps(start, end, step);
  return new IndexedView(
    () => size,
    (index) => start + index * step,
  );
}

/** `start`, `start + step` and so on, for ever. Unlike `range(start, Infinity)`, its type says so. O(1). */
export function countFrom(start = 0, step = 1): Endless<number> {
  return endless(range(start, step > 0 ? Infinity : -Infinity, step));
}

function countSteps(start: number, end: number, step: number): number {
  const estimate = Math.max(Math.ceil((end - start) / step), 0);
  if (!Number.isFinite(end)) return estimate;
  if (!Number.isSafeInteger(estimate)) throw new RangeError('The range has more than 2^53 - 1 elements');
  // The quotient is rounded, so it may be off by one either way.
  const isInside = (index: number): boolean => (step > 0 ? start + index * step < end : start + index * step > end);
  if (estimate > 0 && !isInside(estimate - 1)) return estimate - 1;
  return isInside(estimate) ? estimate + 1 : estimate;
}
