import type { Rule } from '../framework/rule.js';
import noBulkSpread from './no-bulk-spread.js';
import noConstantExtremum from './no-constant-extremum.js';
import noEmptyExtremum from './no-empty-extremum.js';
import noNanBlindExtremum from './no-nan-blind-extremum.js';
import noSpreadExtremum from './no-spread-extremum.js';
import noZeroExtremumSeed from './no-zero-extremum-seed.js';
import preferArgExtremum from './prefer-arg-extremum.js';
import validExtremumArguments from './valid-extremum-arguments.js';
import validExtremumSeed from './valid-extremum-seed.js';

export const extremumRules: readonly Rule[] = [
  noNanBlindExtremum,
  validExtremumArguments,
  validExtremumSeed,
  noZeroExtremumSeed,
  noEmptyExtremum,
  noConstantExtremum,
  noSpreadExtremum,
  noBulkSpread,
  preferArgExtremum,
];
