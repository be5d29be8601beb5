import { isNumbered } from './traits.js';

/**
 * Visits each element with its index until `visit` returns true. The index is the one that a numbered sequence
 * carries, the UTF-16 offset of a string's code point, and otherwise the count of earlier elements.
 */
export function walk<T>(elements: Iterable<T>, visit: (element: T, index: number) => boolean | void): void {
  if (isNumbered(elements)) {
    for (const [index, element] of elements.entries()) if (visit(element, index)) return;
  } else {
    let index = 0;
    for (const element of elements) {
      if (visit(element, index)) return;
      index += typeof elements === 'string' ? (element as string).length : 1;
    }
  }
}

/** The lazy form of `walk`. */
export function* indexedPairs<T>(elements: Iterable<T>): Generator<[number, T], void> {
  if (isNumbered(elements)) {
    yield* elements.entries();
  } else {
    let index = 0;
    for (const element of elements) {
      yield [index, element];
      index += typeof elements === 'string' ? (element as string).length : 1;
    }
  }
}
