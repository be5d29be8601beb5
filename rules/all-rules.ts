import consistentCollectionInterface from './consistent-collection-interface.js';
import consistentComparatorTies from './consistent-comparator-ties.js';
import type { Rule } from './framework/rule.js';
import noArrayApiOnIterator from './no-array-api-on-iterator.js';
import noCollectForOne from './no-collect-for-one.js';
import noEmptyExtremum from './no-empty-extremum.js';
import noEndlessCollect from './no-endless-collect.js';
import noImplicitSortOrder from './no-implicit-sort-order.js';
import noIterableReuse from './no-iterable-reuse.js';
import noIteratorReuse from './no-iterator-reuse.js';
import noMutationWhileIterating from './no-mutation-while-iterating.js';
import noNanBlindExtremum from './no-nan-blind-extremum.js';
import noShiftQueue from './no-shift-queue.js';
import noSpreadExtremum from './no-spread-extremum.js';
import noStaleIndex from './no-stale-index.js';
import noStaleToken from './no-stale-token.js';
import noUnsortedSearch from './no-unsorted-search.js';
import noValueAsIndex from './no-value-as-index.js';
import noZeroExtremumSeed from './no-zero-extremum-seed.js';
import preferArgExtremum from './prefer-arg-extremum.js';
import preferSortedContainer from './prefer-sorted-container.js';
import validComparator from './valid-comparator.js';
import validExtremumArguments from './valid-extremum-arguments.js';
import validExtremumSeed from './valid-extremum-seed.js';
import noLossySetMap from './no-lossy-set-map.js';
import noObjectApiOnCollection from './no-object-api-on-collection.js';
import validCallbackArguments from './valid-callback-arguments.js';
import noLossyKeys from './no-lossy-keys.js';
import noAliasedFill from './no-aliased-fill.js';
import noFreshKey from './no-fresh-key.js';
import noMapOverHoles from './no-map-over-holes.js';
import noUncheckedSentinel from './no-unchecked-sentinel.js';
import validSearchCheck from './valid-search-check.js';
import noMisalignedIndex from './no-misaligned-index.js';

/** Every rule, by family. */
export const allRules: readonly Rule[] = [
  // comparator
  validComparator,
  consistentComparatorTies,
  noImplicitSortOrder,
  // extremum
  noNanBlindExtremum,
  validExtremumArguments,
  validExtremumSeed,
  noZeroExtremumSeed,
  noEmptyExtremum,
  noSpreadExtremum,
  preferArgExtremum,
  // index
  noUncheckedSentinel,
  validSearchCheck,
  noMisalignedIndex,
  noValueAsIndex,
  // mutation
  noMutationWhileIterating,
  noStaleIndex,
  noStaleToken,
  // mapping
  noLossySetMap,
  noObjectApiOnCollection,
  validCallbackArguments,
  noLossyKeys,
  noAliasedFill,
  noFreshKey,
  noMapOverHoles,
  // iterator
  noIteratorReuse,
  noIterableReuse,
  noArrayApiOnIterator,
  noEndlessCollect,
  noUnsortedSearch,
  consistentCollectionInterface,
  noCollectForOne,
  noShiftQueue,
  preferSortedContainer,
];
