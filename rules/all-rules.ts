import consistentComparatorTies from './consistent-comparator-ties.js';
import type { Rule } from './framework/rule.js';
import noMutationWhileIterating from './no-mutation-while-iterating.js';
import noStaleIndex from './no-stale-index.js';
import noStaleToken from './no-stale-token.js';
import noImplicitSortOrder from './no-implicit-sort-order.js';
import validComparator from './valid-comparator.js';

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
];
