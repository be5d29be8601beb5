import {
  extremaAsync,
  extremaOfAsync,
  findMaxAsync,
  findMinAsync,
  maxAsync,
  maxByAsync,
  maxOfAsync,
  minAsync,
  minByAsync,
  minOfAsync,
} from '../async/extrema.js';
import { greatestBy, leastBy } from './best.js';
import { allMaxBy, allMinBy, maxBy, minBy } from './element.js';
import { extrema, extremaOf } from './extrema.js';
import { type NaNOptions, type NaNPolicy, nanPolicyOf } from './options.js';
import { findMax, findMin, indexOfMax, indexOfMin, keyOfMax, keyOfMin } from './position.js';
import { median, quantile } from './quantile.js';
import { mean, sum } from './sum.js';
import { max, maxOf, min, minOf } from './value.js';

/** Every function that takes the `nan` option. */
export interface NaNAwareFunctions {
  readonly max: typeof max;
  readonly min: typeof min;
  readonly extrema: typeof extrema;
  readonly maxOf: typeof maxOf;
  readonly minOf: typeof minOf;
  readonly maxBy: typeof maxBy;
  readonly minBy: typeof minBy;
  readonly allMaxBy: typeof allMaxBy;
  readonly allMinBy: typeof allMinBy;
  readonly indexOfMax: typeof indexOfMax;
  readonly indexOfMin: typeof indexOfMin;
  readonly keyOfMax: typeof keyOfMax;
  readonly keyOfMin: typeof keyOfMin;
  readonly findMax: typeof findMax;
  readonly findMin: typeof findMin;
  readonly sum: typeof sum;
  readonly mean: typeof mean;
  readonly extremaOf: typeof extremaOf;
  readonly median: typeof median;
  readonly quantile: typeof quantile;
  readonly greatestBy: typeof greatestBy;
  readonly leastBy: typeof leastBy;
  readonly extremaAsync: typeof extremaAsync;
  readonly extremaOfAsync: typeof extremaOfAsync;
  readonly findMaxAsync: typeof findMaxAsync;
  readonly findMinAsync: typeof findMinAsync;
  readonly maxAsync: typeof maxAsync;
  readonly maxByAsync: typeof maxByAsync;
  readonly maxOfAsync: typeof maxOfAsync;
  readonly minAsync: typeof minAsync;
  readonly minByAsync: typeof minByAsync;
  readonly minOfAsync: typeof minOfAsync;
}

/** The same functions with another default for `nan`. A call's own `nan` still wins, and nothing global changes. */
export function withNaNPolicy(policy: NaNPolicy): NaNAwareFunctions {
  const nan = nanPolicyOf({ nan: policy });
  const withDefault = (options: unknown): NaNOptions => {
    const given = options as NaNOptions | undefined;
    // Checked as given: once `nan` is filled in, a misspelling of it would pass.
    nanPolicyOf(given);
    return { ...given, nan: given?.nan ?? nan };
  };
  const bind = <F>(unbound: F): F => {
    const call = unbound as (...args: unknown[]) => unknown;
    return ((elements: unknown, second: unknown, third: unknown) =>
      typeof second === 'function' || third !== undefined
        ? call(elements, second, withDefault(third))
        : call(elements, withDefault(second))) as F;
  };
  const bindAt = <F>(position: number, unbound: F): F => {
    const call = unbound as (...args: unknown[]) => unknown;
    return ((...args: unknown[]) => {
      args[position] = withDefault(args[position]);
      return call(...args);
    }) as F;
  };
  return {
    max: bind(max),
    min: bind(min),
    extrema: bind(extrema),
    maxOf: bind(maxOf),
    minOf: bind(minOf),
    maxBy: bind(maxBy),
    minBy: bind(minBy),
    allMaxBy: bind(allMaxBy),
    allMinBy: bind(allMinBy),
    indexOfMax: bind(indexOfMax),
    indexOfMin: bind(indexOfMin),
    keyOfMax: bind(keyOfMax),
    keyOfMin: bind(keyOfMin),
    findMax: bind(findMax),
    findMin: bind(findMin),
    sum: bind(sum),
    mean: bind(mean),
    extremaOf: bind(extremaOf),
    median: bind(median),
    quantile: bindAt(2, quantile),
    greatestBy: bindAt(3, greatestBy),
    leastBy: bindAt(3, leastBy),
    extremaAsync: bind(extremaAsync),
    extremaOfAsync: bind(extremaOfAsync),
    findMaxAsync: bind(findMaxAsync),
    findMinAsync: bind(findMinAsync),
    maxAsync: bind(maxAsync),
    maxByAsync: bind(maxByAsync),
    maxOfAsync: bind(maxOfAsync),
    minAsync: bind(minAsync),
    minByAsync: bind(minByAsync),
    minOfAsync: bind(minOfAsync),
  };
}
