import type { Rule } from '../framework/rule.js';
import noMisalignedIndex from './no-misaligned-index.js';
import noUncheckedSentinel from './no-unchecked-sentinel.js';
import noValueAsIndex from './no-value-as-index.js';
import validSearchCheck from './valid-search-check.js';

export const indexRules: readonly Rule[] = [noUncheckedSentinel, validSearchCheck, noMisalignedIndex, noValueAsIndex];
