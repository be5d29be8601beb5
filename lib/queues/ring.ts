import { StaleTokenError } from '../errors.js';
import { type Description, enclose, type Internals } from '../interop/enclose.js';
import { IndexedCollection } from '../sequences/indexed-collection.js';
import { assertIndex, isRemovable } from '../sequences/random-access.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from '../tokens/inspect.js';
import { RingBuffer } from './ring-buffer.js';

/**
 * A sequence of which `Stack`, `Queue` and the deques each expose some ends. Index 0 is the first element.
 * Iteration sees changes at the last end; a change anywhere else shifts indices, so the next step throws.
 */
export abstract class Ring<T> extends IndexedCollection<T> {
  /** @internal */ declare readonly internals: Internals<RingBuffer<T>>;
  /** @internal The same state without a call, which would double the cost of a push or a pop. */
  declare private readonly ringBuffer: RingBuffer<T>;

  /** @internal */
  constructor(elements?: Finite<T> | null) {
    super();
    assertFinite(elements ?? []);
    enclose(this, attachBuffer(this, elements ?? []));
  }

  abstract get [Symbol.toStringTag](): string;

  /** O(1). */
  get size(): number {
    return this.ringBuffer.count;
  }

  /** The element at an index, counted from the first. Throws `RangeError` if there is none. O(1). */
  get(index: number): T {
    const buffer = this.ringBuffer;
    assertIndex(index, buffer.count);
    return buffer.get(index) as T;
  }

  override first(): T | undefined {
    return this.ringBuffer.get(0);
  }

  override last(): T | undefined {
    const buffer = this.ringBuffer;
    return buffer.get(buffer.count - 1);
  }

  /** O(1). */
  clear(): void {
    this.bufferToChange().clear();
  }

  override *[Symbol.iterator](): IterableIterator<T> {
    const buffer = this.ringBuffer;
    const { head } = buffer;
    for (let index = 0; index < buffer.count; index++) {
      yield buffer.get(index) as T;
      if (buffer.head !== head) {
        throw new StaleTokenError('Indices shifted during iteration; drain with while (queue.size > 0) instead');
      }
    }
  }

  /** The same as `toArray`, so the constructor accepts the parsed JSON. O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @internal */
  protected append(element: T): this {
    this.bufferToChange().append(element);
    return this;
  }

  /** @internal */
  protected prepend(element: T): this {
    this.bufferToChange().prepend(element);
    return this;
  }

  /** @internal */
  protected takeFirst(): T | undefined {
    return this.bufferToChange().takeFirst();
  }

  /** @internal */
  protected takeLast(): T | undefined {
    return this.bufferToChange().takeLast();
  }

  /** @internal */
  protected takeAt(index: number | undefined): T | undefined {
    return isRemovable(index, this.size) ? this.bufferToChange().takeAt(index) : undefined;
  }

  /** @internal */
  private bufferToChange(): RingBuffer<T> {
    const buffer = this.ringBuffer;
    return buffer.owner === this ? buffer : this.internals(this);
  }

  /** @internal */
  describeContents(): Description {
    return { elements: this.toArray(), rebuild: (elements: T[], blank) => attachBuffer(blank, elements) };
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspectCollection(this, this[Symbol.toStringTag], 'array', depth, options, inspect);
  }
}

function attachBuffer<T>(owner: object, elements: Iterable<T>): RingBuffer<T> {
  const buffer = new RingBuffer(owner, elements);
  Object.defineProperty(owner, 'ringBuffer', { value: buffer, configurable: true });
  return buffer;
}
