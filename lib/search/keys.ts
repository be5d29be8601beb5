import { assertFunction } from '../arguments.js';
import { type Entries, walkEntries } from '../sequences/entries.js';
import type { Reversible } from '../sequences/reverse.js';
import { show } from '../show.js';
import { matchingPositions, type Predicate } from './indices.js';
import { equalTo } from './predicates.js';

/** The key of the first entry whose value matches, or `undefined`. O(n). */
export function findFirstKey<K, V>(map: Entries<K, V>, matches: Predicate<V, K>): K | undefined {
  assertFunction(matches, 'The predicate');
  let found: K | undefined;
  walkEntries(map, (value, key) => {
    if (!matches(value, key)) return false;
    found = key;
    return true;
  });
  return found;
}

/** The key of the last entry whose value matches, or `undefined`. Searches from the end where it can. O(n). */
export function findLastKey<K, V>(map: Entries<K, V>, matches: Predicate<V, K>): K | undefined {
  assertFunction(matches, 'The predicate');
  const backwards = (map as Partial<Reversible<Entries<K, V>>> | undefined)?.reversed?.();
  if (backwards !== undefined) return findFirstKey(backwards, matches);
  let found: K | undefined;
  walkEntries(map, (value, key) => {
    if (matches(value, key)) found = key;
  });
  return found;
}

/** The key of the first match after the entry with the key `after`, which must exist. O(n). */
export function findNextKey<K, V>(map: Entries<K, V>, matches: Predicate<V, K>, after: K): K | undefined {
  assertFunction(matches, 'The predicate');
  const isStart = equalTo(after);
  let started = false;
  const found = findFirstKey(map, (value, key) => {
    if (started) return matches(value, key);
    started = isStart(key);
    return false;
  });
  if (!started) throw missingKey(after);
  return found;
}

/** The key of the last match before the entry with the key `before`, which must exist. O(n). */
export function findPreviousKey<K, V>(map: Entries<K, V>, matches: Predicate<V, K>, before: K): K | undefined {
  assertFunction(matches, 'The predicate');
  const isEnd = equalTo(before);
  let ended = false;
  let found: K | undefined;
  walkEntries(map, (value, key) => {
    ended = isEnd(key);
    if (!ended && matches(value, key)) found = key;
    return ended;
  });
  if (!ended) throw missingKey(before);
  return found;
}

/** The key of every entry whose value matches, in iteration order. O(n). */
export function findAllKeys<K, V>(map: Entries<K, V>, matches: Predicate<V, K>): K[] {
  assertFunction(matches, 'The predicate');
  const keys: K[] = [];
  walkEntries(map, (value, key) => {
    if (matches(value, key)) keys.push(key);
  });
  return keys;
}

/** A one-shot iterator over the key of every match, which searches only as far as it is asked to. */
export function findEachKey<K, V>(map: Iterable<readonly [K, V]>, matches: Predicate<V, K>): IterableIterator<K> {
  assertFunction(matches, 'The predicate');
  return matchingPositions(map, matches);
}

function missingKey(key: unknown): RangeError {
  return new RangeError(`Cannot search from the key ${show(key)}, which the map does not have`);
}
