import type { Rule } from '../framework/rule.js';
import consistentComparatorTies from './consistent-comparator-ties.js';
import noImplicitSortOrder from './no-implicit-sort-order.js';
import noSortAfterSlice from './no-sort-after-slice.js';
import validComparator from './valid-comparator.js';

export const comparatorRules: readonly Rule[] = [
  validComparator,
  consistentComparatorTies,
  noImplicitSortOrder,
  noSortAfterSlice,
];
