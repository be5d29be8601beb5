import type { Rule } from '../framework/rule.js';
import noMutationWhileIterating from './no-mutation-while-iterating.js';
import noStaleIndex from './no-stale-index.js';
import noStaleToken from './no-stale-token.js';

export const mutationRules: readonly Rule[] = [noMutationWhileIterating, noStaleIndex, noStaleToken];
