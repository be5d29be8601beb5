import { assertFunction, choice } from '../arguments.js';
import { CollisionError } from '../errors.js';
import { assertOptions } from '../option-names.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { collisionOptionNames } from './option-names.js';

export interface MapToSetOptions {
  /** What two equal results do: `merge` into one element, the default, or `throw` a `CollisionError`. */
  readonly onCollision?: 'merge' | 'throw';
}

/** One result per element, in iteration order: nothing is merged, whatever the input is. O(n). */
export function mapToArray<T, U>(elements: Finite<T>, transform: (element: T, ordinal: number) => U): U[] {
  assertFunction(transform, 'The mapping');
  assertFinite(elements);
  const results: U[] = [];
  for (const element of elements) results.push(transform(element, results.length));
  return results;
}

/** The distinct results, in order of first appearance. There may be fewer than there were elements. O(n). */
export function mapToSet<T, U>(
  elements: Finite<T>,
  transform: (element: T, ordinal: number) => U,
  options?: MapToSetOptions,
): Set<U> {
  assertFunction(transform, 'The mapping');
  assertOptions(options, collisionOptionNames);
  assertFinite(elements);
  const mustBeDistinct = choice('onCollision', options?.onCollision, ['merge', 'throw']) === 'throw';
  const results = new Set<U>();
  let ordinal = 0;
  for (const element of elements) {
    const result = transform(element, ordinal++);
    results.add(result);
    if (mustBeDistinct && results.size < ordinal) {
      throw new CollisionError(`${show(element)} maps to ${show(result)}, as an earlier element did`, result);
    }
  }
  return results;
}

/** The elements under their keys. Groups and their members keep input order, and keys compare as in a Map. O(n). */
export function groupBy<T, K>(elements: Finite<T>, key: (element: T, ordinal: number) => K): Map<K, T[]> {
  assertFunction(key, 'The key');
  assertFinite(elements);
  const groups = new Map<K, T[]>();
  let ordinal = 0;
  for (const element of elements) {
    const groupKey = key(element, ordinal++);
    const group = groups.get(groupKey);
    if (group === undefined) groups.set(groupKey, [element]);
    else group.push(element);
  }
  return groups;
}
