import { assertFunction } from '../arguments.js';
import { type Description, enclose, type Internals, supportDeepCopies } from '../interop/enclose.js';
import { describeView, viewToJSON } from '../interop/view-contents.js';
import { findFirstIndex, findLastIndex, type Predicate } from '../search/indices.js';
import { equalTo } from '../search/predicates.js';
import { show } from '../show.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from '../tokens/inspect.js';
import { toArray } from './collect.js';
import { assertIndex } from './random-access.js';
import { assertFinite, type Indexed } from './traits.js';

const MAX_INSPECTED = 10_000;

/**
 * A base class that derives iteration, search, ends and views from `size` and `get`. Every function of the library
 * that takes an array's indices takes a subclass too. Costs assume that both members are O(1).
 */
export abstract class IndexedCollection<T> implements Indexed<T> {
  abstract readonly size: number;

  /** The element at an index. Derived members call it only with integers from 0 to `size - 1`. */
  abstract get(index: number): T;

  get indexing(): 'random' {
    return 'random';
  }

  *[Symbol.iterator](): IterableIterator<T> {
    for (let index = 0; index < this.size; index++) yield this.get(index);
  }

  /** The element at an index, where a negative one counts from the end, or `undefined`. O(1). */
  at(index: number): T | undefined {
    const position = this.resolve(index);
    return position >= 0 && position < this.size ? this.get(position) : undefined;
  }

  /** O(1). */
  first(): T | undefined {
    return this.at(0);
  }

  /** O(1). */
  last(): T | undefined {
    return this.at(-1);
  }

  *keys(): IterableIterator<number> {
    for (let index = 0; index < this.size; index++) yield index;
  }

  values(): IterableIterator<T> {
    return this[Symbol.iterator]();
  }

  *entries(): IterableIterator<[number, T]> {
    let index = 0;
    for (const element of this) yield [index++, element];
  }

  /** O(n). */
  findFirstIndex(matches: Predicate<T>): number | undefined {
    return findFirstIndex(this, matches);
  }

  /** O(n). */
  findLastIndex(matches: Predicate<T>): number | undefined {
    return findLastIndex(this, matches);
  }

  /** Whether an element is `equalTo(value)`. O(n). */
  includes(value: T): boolean {
    return findFirstIndex(this, equalTo(value)) !== undefined;
  }

  /** A lazy view that calls `transform` on each access. O(1). */
  map<U>(transform: (element: T, index: number) => U): IndexedCollection<U> {
    return mappedView(this, transform);
  }

  /** A lazy view from last to first, with indices of its own from 0. O(1). */
  reversed(): IndexedCollection<T> {
    return reversedView(this);
  }

  /** A lazy view from `start` up to but not including `end`. Negative bounds count from the end. O(1). */
  slice(start = 0, end = Infinity): IndexedCollection<T> {
    const from = Math.max(this.resolve(start), 0);
    const to = this.resolve(end);
    return new IndexedView(
      () => Math.max(Math.min(to, this.size) - from, 0),
      (index) => this.get(from + index),
    );
  }

  /** O(n). */
  toArray(): T[] {
    return toArray(this);
  }

  /** @internal */
  private resolve(index: number): number {
    if (Math.trunc(index) !== index) throw new TypeError(`An index must be an integer, not ${show(index)}`);
    if (index >= 0) return index;
    assertFinite(this);
    return index + this.size;
  }
}

interface ViewSource<T> {
  readonly count: () => number;
  readonly elementAt: (index: number) => T;
  readonly iterate: (() => IterableIterator<T>) | undefined;
}

/** @internal A collection computed on demand. `iterate` is for a source that can be walked better than by index. */
export class IndexedView<T> extends IndexedCollection<T> {
  declare readonly internals: Internals<ViewSource<T>>;

  constructor(count: () => number, elementAt: (index: number) => T, iterate?: () => IterableIterator<T>) {
    super();
    enclose(this, { count, elementAt, iterate });
  }

  get size(): number {
    return this.internals().count();
  }

  get(index: number): T {
    const { count, elementAt } = this.internals();
    assertIndex(index, count());
    return elementAt(index);
  }

  override [Symbol.iterator](): IterableIterator<T> {
    return this.internals().iterate?.() ?? super[Symbol.iterator]();
  }

  /** The elements in an array. O(n). */
  toJSON(): T[] {
    return viewToJSON(this, this.size);
  }

  /** @internal */
  describeContents(): Description {
    return describeView(this, this.size);
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    // A view may be endless, so even a caller who lifts the limit gets one.
    const maxArrayLength = Math.min(options.maxArrayLength ?? Infinity, MAX_INSPECTED);
    return inspectCollection(this, 'View', 'array', depth, { ...options, maxArrayLength }, inspect);
  }
}

supportDeepCopies(IndexedView);

export function mappedView<T, U>(
  source: Indexed<T>,
  transform: (element: T, index: number) => U,
): IndexedCollection<U> {
  assertFunction(transform, 'The mapping');
  return new IndexedView(
    () => source.size,
    (index) => transform(source.get(index), index),
    function* () {
      let index = 0;
      for (const element of source) yield transform(element, index++);
    },
  );
}

export function reversedView<T>(source: Indexed<T>): IndexedCollection<T> {
  assertFinite(source);
  return new IndexedView(
    () => source.size,
    (index) => source.get(source.size - 1 - index),
  );
}
