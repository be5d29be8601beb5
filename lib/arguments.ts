import { show } from './show.js';

/** Fails at the call that was wrong, rather than at the first element, which an empty input never reaches. */
export function assertFunction(value: unknown, role: string): void {
  if (typeof value !== 'function') throw new TypeError(`${role} must be a function, not ${show(value)}`);
}

/** The value of an option that is one of a few words. The first word is the default. */
export function choice<Word extends string>(option: string, value: Word | undefined, words: readonly Word[]): Word {
  value ??= words[0];
  if (words.includes(value)) return value;
  throw new TypeError(`${option} must be ${words.join(' or ')}, not ${value}`);
}

export function assertCount(count: number): void {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new RangeError(`The count must be a non-negative integer, not ${show(count)}`);
  }
}
