export {
  CapacityError,
  CollisionError,
  ComparatorError,
  EmptyCollectionError,
  EndlessSequenceError,
  ForeignTokenError,
  NaNError,
  OrderMismatchError,
  StaleTokenError,
  UnsortedError,
} from './errors.js';

export { by, fromLessThan, reversed, thenBy } from './order/combinators.js';
export type { Comparable, Comparator, SortKey } from './order/comparator.js';
export { allAdjacent, isSorted, type IsSortedOptions } from './order/is-sorted.js';
export { natural } from './order/natural.js';
export { type CustomSortOptions, sortBy, type SortOptions, toSortedBy } from './order/sort-by.js';
export { sortNumbers, toSortedNumbers } from './order/sort-numbers.js';
export { totalOrder } from './order/total-order.js';

export { allMaxBy, allMinBy, maxBy, minBy } from './extrema/element.js';
export { type Extrema, extrema } from './extrema/extrema.js';
export { maximal, minimal, type PartialOrder } from './extrema/maximal.js';
export type { ExtremumOptions, NaNOptions, NaNPolicy } from './extrema/options.js';
export { type Extremum, findMax, findMin, indexOfMax, indexOfMin, keyOfMax, keyOfMin } from './extrema/position.js';
export { mean, type MeanOptions, sum } from './extrema/sum.js';
export { max, maxOf, min, minOf } from './extrema/value.js';
export { type NaNAwareFunctions, withNaNPolicy } from './extrema/with-nan-policy.js';

export { groupBy, mapToArray, mapToSet, type MapToSetOptions } from './mapping/elements.js';
export { mapKeys, type MapKeysOptions, mapValues } from './mapping/entries.js';

export { toArray } from './sequences/collect.js';
export {
  type Endless,
  type Finite,
  type HasIndices,
  type Indexed,
  type Numbered,
  type Sized,
  type SizeKind,
  sizeKindOf,
  sizeOf,
} from './sequences/traits.js';

export * from './hashed/index.js';
export * from './sorted/index.js';
export * from './tokens/index.js';
