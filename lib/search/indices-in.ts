import { mapToArray } from '../mapping/elements.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { walk } from '../sequences/walk.js';

/** For each of `elements`, the index of its first occurrence in `source`, or `undefined`. O(n + m). */
export function indicesIn<T>(elements: Finite<T>, source: Finite<T>): (number | undefined)[] {
  assertFinite(source);
  const firstIndices = new Map<T, number>();
  walk(source, (element, index) => {
    if (!firstIndices.has(element)) firstIndices.set(element, index);
  });
  return mapToArray(elements, (element) => firstIndices.get(element));
}
