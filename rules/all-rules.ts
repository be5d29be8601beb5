import { comparatorRules } from './comparator/rules.js';
import { extremumRules } from './extremum/rules.js';
import type { Rule } from './framework/rule.js';
import { indexRules } from './index/rules.js';
import { iteratorRules } from './iterator/rules.js';
import { mappingRules } from './mapping/rules.js';
import { mutationRules } from './mutation/rules.js';

/** Every rule, by family. */
export const allRules: readonly Rule[] = [
  ...comparatorRules,
  ...extremumRules,
  ...indexRules,
  ...mutationRules,
  ...mappingRules,
  ...iteratorRules,
];
