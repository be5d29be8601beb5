import { assertFunction, choice } from '../arguments.js';
import { CollisionError } from '../errors.js';
import { assertOptions } from '../option-names.js';
import { type Entries, walkEntries } from '../sequences/entries.js';
import { show } from '../show.js';
import { collisionOptionNames } from './option-names.js';

export interface MapKeysOptions<K, V> {
  /**
   * What two entries with the same new key do: `throw` a `CollisionError`, the default; keep the `first` or the
   * `last` value; or combine the two. The entry stands where the first of them did.
   */
  readonly onCollision?: 'throw' | 'first' | 'last' | ((earlier: V, later: V, key: K) => V);
}

/** A new Map with the same keys in the same order. Throws `CollisionError` if the input repeats a key. O(n). */
export function mapValues<K, V, U>(map: Entries<K, V>, transform: (value: V, key: K) => U): Map<K, U> {
  assertFunction(transform, 'The mapping');
  const results = new Map<K, U>();
  walkEntries(map, (value, key) => {
    const { size } = results;
    if (results.set(key, transform(value, key)).size === size) {
      throw new CollisionError(`The key ${show(key)} appears twice in the input`, key);
    }
  });
  return results;
}

/** A new Map with the same values under new keys. No entry is lost unless `onCollision` says how. O(n). */
export function mapKeys<K, V, L>(
  map: Entries<K, V>,
  transform: (key: K, value: V) => L,
  options?: MapKeysOptions<L, V>,
): Map<L, V> {
  assertFunction(transform, 'The mapping');
  assertOptions(options, collisionOptionNames);
  const given = options?.onCollision;
  const onCollision = typeof given === 'function' ? given : choice('onCollision', given, ['throw', 'first', 'last']);
  const results = new Map<L, V>();
  walkEntries(map, (value, key) => {
    const newKey = transform(key, value);
    if (onCollision === 'last' || !results.has(newKey)) {
      results.set(newKey, value);
    } else if (typeof onCollision === 'function') {
      results.set(newKey, onCollision(results.get(newKey) as V, value, newKey));
    } else if (onCollision === 'throw') {
      throw new CollisionError(
        `The key ${show(key)} maps to ${show(newKey)}, as an earlier key did; pass { onCollision } to keep or combine values`,
        newKey,
      );
    }
  });
  return results;
}
