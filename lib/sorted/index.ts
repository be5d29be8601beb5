export { SortedArray } from './sorted-array.js';
export type { KeyBounds } from './key-bounds.js';
export { type MergeOptions, SortedMap } from './sorted-map.js';
export { SortedMultiMap } from './sorted-multi-map.js';
export { SortedSet } from './sorted-set.js';
export { assertSorted, assumeSorted, type SortedView } from './sorted-view.js';
