import type { Rule } from '../framework/rule.js';
import noAliasedFill from './no-aliased-fill.js';
import noFreshKey from './no-fresh-key.js';
import noLossyKeys from './no-lossy-keys.js';
import noLossySetMap from './no-lossy-set-map.js';
import noMapOverHoles from './no-map-over-holes.js';
import noObjectApiOnCollection from './no-object-api-on-collection.js';
import validCallbackArguments from './valid-callback-arguments.js';

export const mappingRules: readonly Rule[] = [
  noLossySetMap,
  noObjectApiOnCollection,
  validCallbackArguments,
  noLossyKeys,
  noAliasedFill,
  noFreshKey,
  noMapOverHoles,
];
