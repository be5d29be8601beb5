import { StaleTokenError } from '../errors.js';
import { IndexedCollection } from '../sequences/indexed-collection.js';
import { assertIndex, isRemovable } from '../sequences/random-access.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from '../tokens/inspect.js';

const MIN_SLOTS = 16;
const SHRINK_FROM = 4096;
/** Positions wrap here, so that they stay small integers in every engine. */
const POSITION_MASK = 0x3fffffff;

/**
 * A growable ring buffer, of which `Stack`, `Queue` and the deques each expose some ends. Index 0 is the first element.
 * Iteration sees changes at the last end; a change at the first end shifts every index, so the next step throws.
 */
export abstract class Ring<T> extends IndexedCollection<T> {
  /** @internal A power of two long. Free slots hold `undefined`, so that nothing popped is kept alive. */
  private slots: (T | undefined)[] = emptySlots(MIN_SLOTS);
  /** @internal */
  private mask = MIN_SLOTS - 1;
  /** @internal The position of the first element. Resizing keeps it, so it doubles as a version stamp. */
  private head = 0;
  /** @internal */
  private count = 0;

  abstract get [Symbol.toStringTag](): string;

  /** O(1). */
  get size(): number {
    return this.count;
  }

  /** The element at an index, counted from the first. Throws `RangeError` if there is none. O(1). */
  get(index: number): T {
    assertIndex(index, this.count);
    return this.slots[(this.head + index) & this.mask] as T;
  }

  override first(): T | undefined {
    return this.slots[this.head & this.mask];
  }

  override last(): T | undefined {
    return this.slots[(this.head + this.count - 1) & this.mask];
  }

  /** O(1). */
  clear(): void {
    this.head = (this.head + this.count) & POSITION_MASK;
    this.count = 0;
    this.slots = emptySlots(MIN_SLOTS);
    this.mask = MIN_SLOTS - 1;
  }

  override *[Symbol.iterator](): IterableIterator<T> {
    const { head } = this;
    for (let index = 0; index < this.count; index++) {
      yield this.slots[(head + index) & this.mask] as T;
      if (this.head !== head) {
        throw new StaleTokenError(
          'An element before the last was added or removed during iteration; drain with while (queue.size > 0) instead',
        );
      }
    }
  }

  /** The same as `toArray`, so the constructor accepts the parsed JSON. O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @internal */
  protected append(element: T): this {
    if (this.count > this.mask) this.grow();
    this.slots[(this.head + this.count++) & this.mask] = element;
    return this;
  }

  /** @internal */
  protected prepend(element: T): this {
    if (this.count > this.mask) this.grow();
    this.head = (this.head - 1) & POSITION_MASK;
    this.slots[this.head & this.mask] = element;
    this.count++;
    return this;
  }

  /** @internal */
  protected takeFirst(): T | undefined {
    if (this.count === 0) return undefined;
    const { head } = this;
    this.head = (head + 1) & POSITION_MASK;
    return this.vacate(head);
  }

  /** @internal */
  protected takeLast(): T | undefined {
    return this.count === 0 ? undefined : this.vacate(this.head + this.count - 1);
  }

  /** @internal Closes the gap from the nearer end. */
  protected takeAt(index: number | undefined): T | undefined {
    if (!isRemovable(index, this.count)) return undefined;
    const { slots, mask, head, count } = this;
    const element = slots[(head + index) & mask];
    if (index < count >> 1) {
      for (let at = head + index; at > head; at--) slots[at & mask] = slots[(at - 1) & mask];
      this.takeFirst();
    } else {
      for (let at = head + index; at < head + count - 1; at++) slots[at & mask] = slots[(at + 1) & mask];
      // A whole turn of the ring moves nothing, but tells running iterators that indices have shifted.
      if (index < count - 1) this.head = (head + slots.length) & POSITION_MASK;
      this.takeLast();
    }
    return element;
  }

  /** @internal */
  private vacate(position: number): T | undefined {
    const { slots, mask } = this;
    const slot = position & mask;
    const element = slots[slot];
    slots[slot] = undefined;
    if (--this.count === mask >> 5 && mask >= SHRINK_FROM) this.shrink(slots.length >> 4);
    return element;
  }

  /** @internal */
  private grow(): void {
    const { slots, head, count } = this;
    slots.length = count * 2;
    this.mask = count * 2 - 1;
    // The mask gains the bit `count`, so the elements whose position has that bit move to the new half.
    const wrap = head & (count - 1);
    const [start, end] = head & count ? [wrap, count] : [0, wrap];
    for (let slot = start; slot < end; slot++) {
      slots[slot + count] = slots[slot];
      slots[slot] = undefined;
    }
  }

  /** @internal */
  private shrink(length: number): void {
    const { slots, head, count } = this;
    const resized = emptySlots<T>(length);
    for (let position = head; position < head + count; position++) {
      resized[position & (length - 1)] = slots[position & this.mask];
    }
    this.slots = resized;
    this.mask = length - 1;
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspectCollection(this, this[Symbol.toStringTag], 'array', depth, options, inspect);
  }
}

function emptySlots<T>(length: number): (T | undefined)[] {
  return new Array<T | undefined>(length).fill(undefined);
}
