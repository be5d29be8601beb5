import { assertOptions } from '../arguments.js';
import { allMaxBy, allMinBy, maxBy, minBy } from './element.js';
import { extrema } from './extrema.js';
import { type NaNOptions, type NaNPolicy, nanPolicyOf } from './options.js';
import { findMax, findMin, indexOfMax, indexOfMin, keyOfMax, keyOfMin } from './position.js';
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
}

/** The same functions with another default for `nan`. A call's own `nan` still wins, and nothing global changes. */
export function withNaNPolicy(policy: NaNPolicy): NaNAwareFunctions {
  const nan = nanPolicyOf({ nan: policy });
  const withDefault = (options: unknown): NaNOptions => {
    assertOptions(options);
    const given = options as NaNOptions | undefined;
    return { ...given, nan: given?.nan ?? nan };
  };
  const bind = <F>(unbound: F): F => {
    const call = unbound as (...args: unknown[]) => unknown;
    return ((elements: unknown, second: unknown, third: unknown) =>
      typeof second === 'function' || third !== undefined
        ? call(elements, second, withDefault(third))
        : call(elements, withDefault(second))) as F;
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
  };
}
