import { show } from '../show.js';
import { type IndexedCollection, mappedView } from './indexed-collection.js';
import { LazySequence } from './lazy-sequence.js';
import { randomAccessTo } from './random-access.js';
import { type Indexed, isIndexed, type List, type Sized, sizeOf } from './traits.js';
import { indexedPairs } from './walk.js';

/** A collection that pairs keys with values: a Map, a Set, a sorted container, or the result of `withIndices`. */
export interface Keyed<K, V> {
  entries(): Iterable<readonly [K, V]>;
}

/** A keyed collection that iterates as its entries: a map, or a range of one. */
export type MapLike<K, V> = Keyed<K, V> & Iterable<[K, V]>;

/** @internal */
export function isMapLike(collection: Iterable<unknown>): collection is MapLike<unknown, unknown> {
  const { get, has, yieldsEntries } = collection as { get?: unknown; has?: unknown; yieldsEntries?: boolean };
  return yieldsEntries ?? (typeof get === 'function' && typeof has === 'function' && !isIndexed(collection));
}

type SizedKeyed<K, V> = Keyed<K, V> & { readonly size: number };

/** A lazy view of the keys or indices. The nth key belongs to the nth of `values`. O(1). */
export function keys(text: string): Iterable<number>;
export function keys(collection: List<unknown> | Indexed<unknown>): IndexedCollection<number>;
export function keys<K>(collection: SizedKeyed<K, unknown>): Sized<K>;
export function keys<K>(collection: Keyed<K, unknown>): Iterable<K>;
export function keys(collection: unknown): Iterable<unknown> {
  return project(collection, (_, key) => key);
}

/** A lazy view of the values. The nth value belongs to the nth of `keys`. O(1). */
export function values(text: string): Iterable<string>;
export function values<V>(collection: List<V> | Indexed<V>): IndexedCollection<V>;
export function values<V>(collection: SizedKeyed<unknown, V>): Sized<V>;
export function values<V>(collection: Keyed<unknown, V>): Iterable<V>;
export function values(collection: unknown): Iterable<unknown> {
  return project(collection, (value) => value);
}

/** A lazy view of `[key, value]` pairs. O(1). */
export function pairs(text: string): Iterable<[number, string]>;
export function pairs<V>(collection: List<V> | Indexed<V>): IndexedCollection<[number, V]>;
export function pairs<K, V>(collection: SizedKeyed<K, V>): Sized<[K, V]>;
export function pairs<K, V>(collection: Keyed<K, V>): Iterable<[K, V]>;
export function pairs(collection: unknown): Iterable<unknown> {
  return project(collection, (value, key) => [key, value]);
}

/** All three views read the same pairs, which is why they line up. */
function project(collection: unknown, pick: (value: unknown, key: unknown) => unknown): Iterable<unknown> {
  const source = collection as Iterable<unknown> & Partial<Keyed<unknown, unknown>>;
  const indexed = typeof source?.[Symbol.iterator] === 'function' ? randomAccessTo(source) : undefined;
  if (indexed !== undefined) return mappedView(indexed, pick);
  if (typeof collection !== 'string' && typeof source?.entries !== 'function') {
    throw new TypeError(
      `${show(collection)} has no keys; use withIndices for an iterator, Object.entries for an object`,
    );
  }
  return new LazySequence(
    source,
    function* () {
      for (const [key, value] of source.entries?.() ?? indexedPairs(source)) yield pick(value, key);
    },
    () => sizeOf(source),
  );
}
