import type { Rule } from '../framework/rule.js';
import noDiscardedResult from './no-discarded-result.js';
import noLiveDispatch from './no-live-dispatch.js';
import noLostParameterUpdate from './no-lost-parameter-update.js';
import noMutationWhileIterating from './no-mutation-while-iterating.js';
import noSharedMutation from './no-shared-mutation.js';
import noSharedReference from './no-shared-reference.js';
import noStaleIndex from './no-stale-index.js';
import noStaleToken from './no-stale-token.js';
import validArrayRemoval from './valid-array-removal.js';
import validMutatorResult from './valid-mutator-result.js';

export const mutationRules: readonly Rule[] = [
  noDiscardedResult,
  noLiveDispatch,
  noLostParameterUpdate,
  noMutationWhileIterating,
  noSharedMutation,
  noSharedReference,
  noStaleIndex,
  noStaleToken,
  validArrayRemoval,
  validMutatorResult,
];
