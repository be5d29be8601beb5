import { show } from '../show.js';

/** By tag, which holds across realms. */
export function isRegExp(value: unknown): value is RegExp {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object RegExp]';
}

/** Where each match starts, as `matchAll` finds them from `start` on. The flags `g` and `y` make no difference. */
export function matchStarts(text: unknown, pattern: RegExp, start: number): IterableIterator<number> {
  if (typeof text !== 'string') throw new TypeError(`A RegExp searches a string, not ${show(text)}; pass a predicate`);
  const copy = new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`);
  copy.lastIndex = start;
  return (function* () {
    // Told to start inside a surrogate pair, a Unicode pattern steps back.
    for (const { index } of text.matchAll(copy)) if (index >= start) yield index;
  })();
}
