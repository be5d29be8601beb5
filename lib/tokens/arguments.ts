import { show } from '../show.js';

export function checkInteger(value: number, name: string): void {
  if (!Number.isInteger(value)) throw new RangeError(`The ${name} must be an integer, not ${show(value)}`);
}

/** A string would pass for a pair of its first two characters. */
export function checkEntry(entry: unknown): void {
  if (typeof entry !== 'object' || entry === null) {
    throw new TypeError(`A map is built from [key, value] pairs, not from ${show(entry)}`);
  }
}

/** A misspelt bound would otherwise widen a range without a word. */
export function checkOptionNames(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`Expected an object with any of ${known.join(', ')}, not ${show(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new TypeError(`Unknown option ${show(unknown)}; use any of ${known.join(', ')}`);
}

export function asEntry(element: unknown): [key: unknown, value: unknown] {
  if (Array.isArray(element)) return [element[0], element[1]];
  throw new TypeError(`The element of a map is a [key, value] pair, not ${show(element)}`);
}
