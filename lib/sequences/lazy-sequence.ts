import { type Description, enclose, type Internals, supportDeepCopies } from '../interop/enclose.js';
import { describeView, viewToJSON } from '../interop/view-contents.js';
import { show } from '../show.js';
import type { Numbered } from './traits.js';

type Count = () => number | undefined;

interface Derivation<T> {
  readonly iterate: () => Iterable<T>;
  readonly count: Count;
  readonly isOneShot: boolean;
  wasWalked: boolean;
}

/** A view that can only be walked. `size` is `undefined` when unknown, and `Infinity` when endless. */
export class LazySequence<T> implements Iterable<T> {
  declare readonly internals: Internals<Derivation<T>>;

  constructor(source: unknown, iterate: () => Iterable<T>, count: Count) {
    const isOneShot = source instanceof LazySequence ? source.internals().isOneShot : isIterator(source);
    enclose<Derivation<T>>(this, { iterate, count, isOneShot, wasWalked: false });
  }

  get size(): number | undefined {
    return this.internals().count();
  }

  get isEndless(): boolean {
    return this.size === Infinity;
  }

  [Symbol.iterator](): Iterator<T> {
    const derivation = this.internals();
    derivation.wasWalked = true;
    return derivation.iterate()[Symbol.iterator]();
  }

  toJSON(): T[] {
    return viewToJSON(this, this.size);
  }

  /** Looking must not use up an iterator. A test runner that walks two views first has compared them already. */
  describeContents(): Description {
    const { isOneShot, wasWalked } = this.internals();
    if (!isOneShot) return describeView(this, this.size);
    return { ...describeView(this, Infinity), ...(wasWalked && { elements: [] }) };
  }
}

supportDeepCopies(LazySequence);

/** A lazy sequence whose elements carry indices. */
export class NumberedSequence<T> extends LazySequence<T> {
  declare readonly internals: Internals<Derivation<T> & { entries: () => Iterable<[number, T]> }>;

  constructor(source: unknown, entries: () => Iterable<[number, T]>, count: Count) {
    super(source, () => elementsOf(entries()), count);
    this.internals().entries = entries;
  }

  get indexing(): Numbered<T>['indexing'] {
    return 'sequential';
  }

  entries(): Iterable<[number, T]> {
    return this.internals().entries();
  }
}

/** A lazy sequence of `[key, value]` pairs, as a map is. */
export class EntrySequence<K, V> extends LazySequence<[K, V]> {
  get yieldsEntries(): boolean {
    return true;
  }

  entries(): Iterable<[K, V]> {
    return this;
  }
}

export function* elementsOf<T>(entries: Iterable<[number, T]>): Iterable<T> {
  for (const [, element] of entries) yield element;
}

function isIterator(source: unknown): boolean {
  return typeof (source as Partial<Iterator<unknown>>).next === 'function';
}

/** Hands out the source for each walk of a view. A second walk of an iterator would be silently empty, so it throws. */
export function opener<T>(source: Iterable<T>): () => Iterable<T> {
  if (typeof source?.[Symbol.iterator] !== 'function') throw new TypeError(`Expected an iterable, not ${show(source)}`);
  let opened = false;
  return () => {
    if (opened && isIterator(source) && (source[Symbol.iterator]() as unknown) === source) {
      throw new TypeError('This view is of a one-shot iterator, which has been walked already; keep it with toArray');
    }
    opened = true;
    return source;
  };
}
