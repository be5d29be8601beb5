import { assertFinite, type Finite } from '../sequences/traits.js';
import { show } from '../show.js';

/** What `for await` reads: a stream, an async generator, or an ordinary iterable whose elements may be promises. */
export type AsyncSource<T> = AsyncIterable<T> | Finite<T | PromiseLike<T>>;

/** A selector or a predicate. Its result is awaited before the next element is read. */
export type AsyncSelector<T, V> = (element: T, index: number) => V | PromiseLike<V>;

/** Visits each element, with the count of earlier ones, until `visit` gives true. Then it closes the source. */
export async function walkAsync<T>(source: AsyncSource<T>, visit: AsyncSelector<T, boolean | void>): Promise<void> {
  const methods = Object(source) as object;
  if (!(Symbol.asyncIterator in methods || Symbol.iterator in methods)) {
    throw new TypeError(`Expected an async iterable or an iterable, not ${show(source)}`);
  }
  let index = 0;
  for await (const element of source) {
    const verdict = visit(element, index++);
    if (typeof verdict === 'object' ? await verdict : verdict) return;
  }
}

/** As `walkAsync`, for a question that only the end can answer. */
export function walkToEndAsync<T>(source: AsyncSource<T>, visit: AsyncSelector<T, boolean | void>): Promise<void> {
  assertFinite(Object(source) as Iterable<T>);
  return walkAsync(source, visit);
}
