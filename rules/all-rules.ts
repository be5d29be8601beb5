import type { Rule } from './framework/rule.js';

/** Every rule, by family. */
export const allRules: readonly Rule[] = [
  // comparator
  // extremum
  // index
  // mutation
  // mapping
  // iterator
];
