import { checkOptionNames } from '../tokens/arguments.js';

/** The ends of a range, in the container's order. An end that is left out or `undefined` is open. */
export interface KeyBounds<K> {
  /** Keys after this one. */
  readonly gt?: K | undefined;
  /** This key and those after it. */
  readonly gte?: K | undefined;
  /** Keys before this one. */
  readonly lt?: K | undefined;
  /** This key and those before it. */
  readonly lte?: K | undefined;
}

/** @internal A copy, which later changes to the caller's object do not reach. */
export function checkedBounds<K>(bounds: KeyBounds<K>): KeyBounds<K> {
  checkOptionNames(bounds, ['gt', 'gte', 'lt', 'lte']);
  const { gt, gte, lt, lte } = bounds;
  return { gt, gte, lt, lte };
}

/** @internal The first rank inside the bounds and the first one after them. If the bounds cross, so do these. */
export function ranksWithin<K>(
  { gt, gte, lt, lte }: KeyBounds<K>,
  size: number,
  countBefore: (key: K) => number,
  countThrough: (key: K) => number,
): [start: number, end: number] {
  return [
    Math.max(gt === undefined ? 0 : countThrough(gt), gte === undefined ? 0 : countBefore(gte)),
    Math.min(lt === undefined ? size : countBefore(lt), lte === undefined ? size : countThrough(lte)),
  ];
}
