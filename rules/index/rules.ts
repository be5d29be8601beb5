import type { Rule } from '../framework/rule.js';
import noArrayAsNumber from './no-array-as-number.js';
import noAssumedElement from './no-assumed-element.js';
import noFalsyPosition from './no-falsy-position.js';
import noInvertedMembershipTest from './no-inverted-membership-test.js';
import noLeftoverIndex from './no-leftover-index.js';
import noMisalignedIndex from './no-misaligned-index.js';
import noMissingIndex from './no-missing-index.js';
import noMistakenSearchResult from './no-mistaken-search-result.js';
import noOutOfRangeIndex from './no-out-of-range-index.js';
import noOverwrittenElement from './no-overwritten-element.js';
import noSkippedEnd from './no-skipped-end.js';
import noUncheckedSentinel from './no-unchecked-sentinel.js';
import noValueAsIndex from './no-value-as-index.js';
import noWrongList from './no-wrong-list.js';
import noWrongLoopVariable from './no-wrong-loop-variable.js';
import validEmptinessCheck from './valid-emptiness-check.js';
import validLoopDirection from './valid-loop-direction.js';
import validSearchArgument from './valid-search-argument.js';
import validSearchCheck from './valid-search-check.js';
import validSliceArguments from './valid-slice-arguments.js';

export const indexRules: readonly Rule[] = [
  noUncheckedSentinel,
  validSearchCheck,
  validSearchArgument,
  noMistakenSearchResult,
  noInvertedMembershipTest,
  noFalsyPosition,
  noMisalignedIndex,
  noValueAsIndex,
  noOutOfRangeIndex,
  noSkippedEnd,
  noOverwrittenElement,
  noWrongLoopVariable,
  noWrongList,
  noLeftoverIndex,
  validLoopDirection,
  noArrayAsNumber,
  noMissingIndex,
  validEmptinessCheck,
  noAssumedElement,
  validSliceArguments,
];
