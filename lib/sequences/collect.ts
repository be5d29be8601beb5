import { assertFinite, type Finite } from './traits.js';

/** A new array of the elements. Throws `EndlessSequenceError` where a spread would run out of memory. O(n). */
export function toArray<T>(elements: Finite<T>): T[] {
  assertFinite(elements);
  return [...elements];
}
