import { show } from '../show.js';
import type { Numbered } from './traits.js';

type Count = () => number | undefined;

/** A view that can only be walked. `size` is `undefined` when unknown, and `Infinity` when endless. */
export class LazySequence<T> implements Iterable<T> {
  readonly #iterate: () => Iterable<T>;
  readonly #count: Count;

  constructor(iterate: () => Iterable<T>, count: Count) {
    this.#iterate = iterate;
    this.#count = count;
  }

  get size(): number | undefined {
    return this.#count();
  }

  get isEndless(): boolean {
    return this.#count() === Infinity;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#iterate()[Symbol.iterator]();
  }
}

/** A lazy sequence whose elements carry indices. */
export class NumberedSequence<T> extends LazySequence<T> {
  readonly indexing: Numbered<T>['indexing'] = 'sequential';

  constructor(
    readonly entries: () => Iterable<[number, T]>,
    count: Count,
  ) {
    super(function* () {
      for (const [, element] of entries()) yield element;
    }, count);
  }
}

/** Hands out the source for each walk of a view. A second walk of an iterator would be silently empty, so it throws. */
export function opener<T>(source: Iterable<T>): () => Iterable<T> {
  if (typeof source?.[Symbol.iterator] !== 'function') throw new TypeError(`Expected an iterable, not ${show(source)}`);
  const isOneShot = typeof (source as Partial<Iterator<T>>).next === 'function';
  let opened = false;
  return () => {
    if (opened && isOneShot && (source[Symbol.iterator]() as unknown) === source) {
      throw new TypeError('This view is of a one-shot iterator, which has been walked already; keep it with toArray');
    }
    opened = true;
    return source;
  };
}
