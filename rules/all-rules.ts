import consistentComparatorTies from './consistent-comparator-ties.js';
import type { Rule } from './framework/rule.js';
import noMutationWhileIterating from './no-mutation-while-iterating.js';
import noStaleIndex from './no-stale-index.js';
import noStaleToken from './no-stale-token.js';
import noImplicitSortOrder from './no-implicit-sort-order.js';
import validComparator from './valid-comparator.js';
import noIteratorReuse from './no-iterator-reuse.js';
import noArrayApiOnIterator from './no-array-api-on-iterator.js';
import noEndlessCollect from './no-endless-collect.js';
import noUnsortedSearch from './no-unsorted-search.js';
import consistentCollectionInterface from './consistent-collection-interface.js';
import noCollectForOne from './no-collect-for-one.js';
import noShiftQueue from './no-shift-queue.js';
import preferSortedContainer from './prefer-sorted-container.js';

/** Every rule, by family. */
export const allRules: readonly Rule[] = [
  // comparator
  validComparator,
  consistentComparatorTies,
  noImplicitSortOrder,
  // extremum
  // index
  // mutation
  noMutationWhileIterating,
  noStaleIndex,
  noStaleToken,
  // mapping
  // iterator
  noIteratorReuse,
  noArrayApiOnIterator,
  noEndlessCollect,
  noUnsortedSearch,
  consistentCollectionInterface,
  noCollectForOne,
  noShiftQueue,
  preferSortedContainer,
];
