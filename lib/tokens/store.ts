import type { Handle } from '../interop/handle.js';

/** Keys and values side by side. In a set the two are one array. */
export interface Chunk<K, V> {
  keys: K[];
  values: V[];
  handle: Handle<Chunk<K, V>> | undefined;
}

/** A movable position on an entry. Every index from `low` up to but not including `high` holds an entry. */
export interface Place<K, V> {
  chunk: Chunk<K, V>;
  index: number;
  low: number;
  high: number;
}

/**
 * A sequence of entries, as tokens, cursors and iterators see it. They step through a run of entries by themselves
 * and come back here only at its edge, so one class of each serves every container.
 */
export interface Store<K, V> {
  handle: Handle<Store<K, V>> | undefined;
  readonly size: number;
  /** Changes whenever an entry is added or removed. */
  readonly version: number;
  /** False in a set. */
  readonly hasValues: boolean;
  /** Where the first run is. An empty store has a chunk too, and a run of no entries. */
  readonly firstChunk: Chunk<K, V>;
  readonly firstIndex: number;
  readonly firstRunLength: number;

  /** Moves to the entry at `rank`, which must exist. */
  seek(place: Place<K, V>, rank: number): void;
  /** Moves to the entry at `index` of `chunk`. */
  enter(place: Place<K, V>, chunk: Chunk<K, V>, index: number): void;
  /** Moves to the first entry after the run, if there is one. */
  nextRun(place: Place<K, V>): boolean;
  /** Moves to the last entry before the run, if there is one. */
  previousRun(place: Place<K, V>): boolean;
  rankAt(chunk: Chunk<K, V>, index: number): number;
  /** Removes the entry and moves to the one that followed it, if there is one. */
  removeAndAdvance(place: Place<K, V>): boolean;
  removeAt(chunk: Chunk<K, V>, index: number): void;
  clear(): void;
}

export function newPlace<K, V>(store: Store<K, V>): Place<K, V> {
  return { chunk: store.firstChunk, index: 0, low: 0, high: 0 };
}

export function placeAtRank<K, V>(store: Store<K, V>, rank: number): Place<K, V> {
  const place = newPlace(store);
  store.seek(place, rank);
  return place;
}
