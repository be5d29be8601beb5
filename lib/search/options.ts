import { assertOptions } from '../option-names.js';
import { show } from '../show.js';

export interface SearchOptions {
  /**
   * The first index to try: a search for the last match goes backwards from it, and any other forwards. A negative one
   * lies before the start; it does not count from the end.
   */
  readonly from?: number | undefined;
}

const optionNames = { from: /^((from|start)(index|at)?|offset|position)$/ };

export function startOf(options: SearchOptions | undefined, byDefault: number): number {
  assertOptions(options, optionNames);
  const start = options?.from ?? byDefault;
  assertBound(start);
  return start;
}

export function assertBound(index: number): void {
  if (typeof index !== 'number' || Math.trunc(index) !== index) {
    throw new TypeError(`The index to search from must be an integer, not ${show(index)}`);
  }
}
