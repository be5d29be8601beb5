import type { Checker } from './checker.js';

/** Caches an answer that depends on syntax alone. An edited file has new nodes, so nothing goes stale. */
export function memoBySyntax<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as Value;
    const value = compute(key);
    cache.set(key, value);
    return value;
  };
}

let slots = 0;
/** Stands for `undefined`, the commonest answer, so that it takes one lookup too. */
const noAnswer = Symbol();

/** Caches an answer that depends on types or other files. Any edit brings a new checker, and so an empty cache. */
export function memoByChecker<Key extends object, Value>(
  compute: (checker: Checker, key: Key) => Value,
): (checker: Checker, key: Key) => Value {
  const slot = slots++;
  return (checker, key) => {
    const cache = (checker.memos[slot] ??= new Map<object, unknown>());
    const known = cache.get(key);
    if (known !== undefined) return (known === noAnswer ? undefined : known) as Value;
    const value = compute(checker, key);
    cache.set(key, value === undefined ? noAnswer : value);
    return value;
  };
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
