import { assertFinite, type Finite, type Indexed, isArrayLike, isIndexed, type List } from './traits.js';

/** A container that knows its last element. */
export interface HasLast<T> {
  last(): T | undefined;
}

/** The first element, or `undefined`. Like destructuring, it closes an iterator. O(1). */
export function first<T>(elements: readonly [T, ...unknown[]]): T;
export function first<T>(elements: Iterable<T>): T | undefined;
export function first<T>(elements: Iterable<T>): T | undefined {
  if (Array.isArray(elements)) return elements[0] as T | undefined;
  const [element] = elements;
  return element;
}

/** The last element, or `undefined`. Refuses a Set, a Map or an iterator, which need `lastByIterating`. O(1). */
export function last<T>(elements: readonly [...unknown[], T]): T;
export function last<T>(elements: List<T> | Indexed<T> | HasLast<T>): T | undefined;
export function last<T>(collection: List<T> | Indexed<T> | HasLast<T>): unknown {
  if (typeof collection === 'string') return [...(collection as string).slice(-2)].pop();
  const elements = collection as Iterable<T> & Partial<HasLast<T>>;
  if (Array.isArray(elements)) return elements[elements.length - 1] as T | undefined;
  if (typeof elements.last === 'function') return elements.last();
  assertFinite(elements);
  if (isArrayLike(elements)) return elements[elements.length - 1];
  if (isIndexed(elements)) return elements.size > 0 ? elements.get(elements.size - 1) : undefined;
  throw new TypeError('The last element of this input is not at hand; lastByIterating walks to it in O(n)');
}

/** The last element, or `undefined`, found by walking the whole input without copying it. O(n). */
export function lastByIterating<T>(elements: Finite<T>): T | undefined {
  assertFinite(elements);
  let latest: T | undefined;
  for (const element of elements) latest = element;
  return latest;
}
