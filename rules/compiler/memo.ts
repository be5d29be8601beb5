import type { Checker } from './checker.js';

/** Caches an answer that depends on syntax alone. An edited file has new nodes, so nothing goes stale. */
export function memoBySyntax<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key) as Value;
  };
}

/** Caches an answer that depends on types or other files. Any edit brings a new checker, and so an empty cache. */
export function memoByChecker<Key extends object, Value>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const caches = new WeakMap<Checker, Map<Key, Value>>();
  return (checker, key) => {
    let cache = caches.get(checker);
    if (!cache) caches.set(checker, (cache = new Map<Key, Value>()));
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as Value;
    const value = compute(checker, key);
    cache.set(key, value);
    return value;
  };
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
