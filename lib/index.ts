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

export { by, fromLessThan, missingFirst, missingLast, reversed, thenBy } from './order/combinators.js';
export type { Comparable, Comparator, SortKey } from './order/comparator.js';
export { allAdjacent, isSorted, type IsSortedOptions } from './order/is-sorted.js';
export { natural } from './order/natural.js';
export { type CustomSortOptions, sortBy, type SortOptions, toSortedBy } from './order/sort-by.js';
export { sortNumbers, toSortedNumbers } from './order/sort-numbers.js';
export { totalOrder } from './order/total-order.js';

export { greatestBy, leastBy } from './extrema/best.js';
export { allMaxBy, allMinBy, maxBy, minBy } from './extrema/element.js';
export { type Extrema, extrema, extremaOf } from './extrema/extrema.js';
export { maximal, minimal, type PartialOrder } from './extrema/maximal.js';
export type { ExtremumOptions, NaNOptions, NaNPolicy } from './extrema/options.js';
export { type Extremum, findMax, findMin, indexOfMax, indexOfMin, keyOfMax, keyOfMin } from './extrema/position.js';
export { median, quantile } from './extrema/quantile.js';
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

export { first, last, lastByIterating } from './sequences/ends.js';
export { IndexedCollection } from './sequences/indexed-collection.js';
export { type Keyed, keys, pairs, values } from './sequences/keyed.js';
export { type Product, product } from './sequences/product.js';
export { countFrom, range } from './sequences/range.js';
export { reverse } from './sequences/reverse.js';
export { endless, map, skipNaN, take, withIndices } from './sequences/views.js';

export { type BoundOptions, equalRange, lowerBound, upperBound } from './search/bounds.js';
export {
  findAllIndices,
  findEachIndex,
  findFirstIndex,
  findLastIndex,
  findNextIndex,
  findPreviousIndex,
} from './search/indices.js';
export { indicesIn } from './search/indices-in.js';
export { findAllKeys, findEachKey, findFirstKey, findLastKey, findNextKey, findPreviousKey } from './search/keys.js';
export type { SearchOptions } from './search/options.js';
export { equalTo, isIn } from './search/predicates.js';
export { removeAt, removeFirst, removeWhere } from './search/remove.js';
export { indexOfSubsequence, indicesOfSubsequence, lastIndexOfSubsequence } from './search/subsequence.js';

export { CircularDeque, type CircularDequeOptions } from './queues/circular-deque.js';
export { Deque } from './queues/deque.js';
export { add, popAny, popFirst, popLast, pushFirst, pushLast, type Worklist } from './queues/ends.js';
export { type PriorityHandle, PriorityQueue } from './queues/priority-queue.js';
export { Queue } from './queues/queue.js';
export { Stack } from './queues/stack.js';

export {
  extremaAsync,
  extremaOfAsync,
  findMaxAsync,
  findMinAsync,
  maxAsync,
  maxByAsync,
  maxOfAsync,
  minAsync,
  minByAsync,
  minOfAsync,
} from './async/extrema.js';
export {
  findAllIndicesAsync,
  findFirstIndexAsync,
  findLastIndexAsync,
  firstAsync,
  indexOfSubsequenceAsync,
  lastAsync,
} from './async/search.js';
export type { AsyncSource } from './async/walk.js';
