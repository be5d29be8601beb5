import { randomAccessTo } from './random-access.js';
import type { Indexed } from './traits.js';
import { walk } from './walk.js';

type Visit<T> = (element: T, index: number) => boolean | void;

/** As `walk`, over the elements whose index is `start` or more. It jumps there where the input allows it. */
export function walkFrom<T>(elements: Iterable<T>, start: number, visit: Visit<T>): void {
  if (start <= 0) return walk(elements, visit);
  if (typeof elements === 'string') return walkText(elements, start, 1, visit as Visit<string>);
  const indexed = randomAccessTo(elements);
  if (indexed === undefined) return walk(elements, (element, index) => index >= start && visit(element, index));
  for (let index = start; index < indexed.size; index++) if (visit(indexed.get(index), index)) return;
}

export function canWalkBackwards(elements: Iterable<unknown>): boolean {
  return typeof elements === 'string' || randomAccessTo(elements) !== undefined;
}

/** As `walk`, from the index `start`, or else the last, down to 0. Ask `canWalkBackwards` first. */
export function walkBackwards<T>(elements: Iterable<T>, start: number, visit: Visit<T>): void {
  if (typeof elements === 'string') {
    return walkText(elements, Math.min(start, (elements as string).length - 1), -1, visit as Visit<string>);
  }
  const indexed = randomAccessTo(elements) as Indexed<T>;
  for (let index = Math.min(start, indexed.size - 1); index >= 0; index--) if (visit(indexed.get(index), index)) return;
}

function walkText(text: string, start: number, step: 1 | -1, visit: Visit<string>): void {
  for (let index = start; index >= 0 && index < text.length; index += step) {
    const isInsidePair = (text.codePointAt(index - 1) ?? 0) > 0xffff;
    if (!isInsidePair && visit(String.fromCodePoint(text.codePointAt(index) as number), index)) return;
  }
}
