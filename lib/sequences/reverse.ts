import { type IndexedCollection, reversedView } from './indexed-collection.js';
import { LazySequence } from './lazy-sequence.js';
import { randomAccessTo } from './random-access.js';
import { assertFinite, type Indexed, type List } from './traits.js';

/** A container that can be walked backwards. */
export interface Reversible<View> {
  reversed(): View;
}

/** A lazy view from last to first, which leaves the input as it is. A string is reversed by code point. O(1). */
export function reverse(text: string): Iterable<string>;
export function reverse<View extends Iterable<unknown>>(container: Reversible<View>): View;
export function reverse<T>(elements: List<T> | Indexed<T>): IndexedCollection<T>;
export function reverse(collection: Iterable<unknown> | Reversible<Iterable<unknown>>): Iterable<unknown> {
  if (typeof collection === 'string')
    return new LazySequence(
      collection,
      () => codePointsBackwards(collection),
      () => undefined,
    );
  const elements = collection as Iterable<unknown> & Partial<Reversible<Iterable<unknown>>>;
  if (typeof elements.reversed === 'function') return elements.reversed();
  assertFinite(elements);
  const indexed = randomAccessTo(elements);
  if (indexed === undefined) throw new TypeError('This input cannot be walked backwards; copy it with toArray first');
  return reversedView(indexed);
}

function* codePointsBackwards(text: string): Iterable<string> {
  for (let end = text.length; end > 0;) {
    const start = (text.codePointAt(end - 2) ?? 0) > 0xffff ? end - 2 : end - 1;
    yield text.slice(start, end);
    end = start;
  }
}
