import { show } from '../show.js';
import { assertFinite, type Finite } from './traits.js';

/** A Map, or anything else that iterates as `[key, value]` pairs, such as `Object.entries(record)`. */
export type Entries<K, V> = Finite<readonly [K, V]>;

/** Visits each entry until `visit` returns true. */
export function walkEntries<K, V>(entries: Entries<K, V>, visit: (value: V, key: K) => boolean | void): void {
  if (typeof entries?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`Expected a Map or [key, value] pairs, not ${show(entries)}; for an object use Object.entries`);
  }
  assertFinite(entries);
  for (const entry of entries) {
    if (!Array.isArray(entry)) throw new TypeError(`Expected a [key, value] pair, not ${show(entry)}`);
    if (visit(entry[1], entry[0])) return;
  }
}
