import type { SortedView } from './sorted-view.js';

/** Whether this came from `assumeSorted` or `assertSorted`, or is a `SortedArray`. Bundles none of their code. */
export function isSortedView<T>(elements: Iterable<T> | ArrayLike<T>): elements is SortedView<T> {
  const { sorted, indexing } = elements as Partial<SortedView<T>>;
  return sorted === true && indexing === 'random';
}
