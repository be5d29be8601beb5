import type { Rule } from '../framework/rule.js';
import consistentCollectionInterface from './consistent-collection-interface.js';
import noArrayApiOnIterator from './no-array-api-on-iterator.js';
import noCollectForOne from './no-collect-for-one.js';
import noCutShortLoop from './no-cut-short-loop.js';
import noExitFromForEach from './no-exit-from-foreach.js';
import noForInArray from './no-for-in-array.js';
import noSharedLoopVariable from './no-shared-loop-variable.js';
import noUnawaitedIteration from './no-unawaited-iteration.js';
import noUnboundedAdvance from './no-unbounded-advance.js';
import noEndlessCollect from './no-endless-collect.js';
import noIterableReuse from './no-iterable-reuse.js';
import noIteratorReuse from './no-iterator-reuse.js';
import noShiftQueue from './no-shift-queue.js';
import noUnsortedSearch from './no-unsorted-search.js';
import preferSortedContainer from './prefer-sorted-container.js';

export const iteratorRules: readonly Rule[] = [
  noIteratorReuse,
  noIterableReuse,
  noArrayApiOnIterator,
  noEndlessCollect,
  noUnsortedSearch,
  noForInArray,
  noSharedLoopVariable,
  noCutShortLoop,
  noExitFromForEach,
  noUnboundedAdvance,
  noUnawaitedIteration,
  consistentCollectionInterface,
  noCollectForOne,
  noShiftQueue,
  preferSortedContainer,
];
