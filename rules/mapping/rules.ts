import type { Rule } from '../framework/rule.js';
import noAliasedFill from './no-aliased-fill.js';
import noFreshKey from './no-fresh-key.js';
import noLossyKeys from './no-lossy-keys.js';
import noLossySetMap from './no-lossy-set-map.js';
import noMapOverHoles from './no-map-over-holes.js';
import noObjectApiOnCollection from './no-object-api-on-collection.js';
import validCallbackArguments from './valid-callback-arguments.js';
import noMissingMember from './no-missing-member.js';
import noEntryAsValue from './no-entry-as-value.js';
import noObjectApiOnArray from './no-object-api-on-array.js';
import validCallbackResult from './valid-callback-result.js';
import noMissingFlatten from './no-missing-flatten.js';
import noPhantomElement from './no-phantom-element.js';
import noMismatchedSearch from './no-mismatched-search.js';
import noInheritedKey from './no-inherited-key.js';

export const mappingRules: readonly Rule[] = [
  noLossySetMap,
  noObjectApiOnCollection,
  validCallbackArguments,
  noLossyKeys,
  noAliasedFill,
  noFreshKey,
  noMapOverHoles,
  noMissingMember,
  noEntryAsValue,
  noObjectApiOnArray,
  validCallbackResult,
  noMissingFlatten,
  noPhantomElement,
  noMismatchedSearch,
  noInheritedKey,
];
