import { assertFunction } from '../arguments.js';
import { ForeignTokenError, StaleTokenError } from '../errors.js';
import { type Description, enclose, type Internals, registerContainer } from '../interop/enclose.js';
import { createHandle, type Handle } from '../interop/handle.js';
import type { Comparator } from '../order/comparator.js';
import { natural } from '../order/natural.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from '../tokens/inspect.js';
import { Heap, type Tracker } from './heap.js';
import { isPlainNumber, NumberHeap } from './number-heap.js';

/** Names one element of a `PriorityQueue`. Unlike a token, it stays valid until that element leaves the queue. */
export class PriorityHandle<T> {
  /** Makes the type nominal, and ties it to the element type. */
  declare protected readonly element: T;
  /** @internal */
  readonly owner: unknown;
  /** @internal */
  readonly tracker: Handle<Tracker>;

  /** @internal */
  constructor(owner: unknown, tracker: Tracker) {
    this.owner = owner;
    this.tracker = createHandle(tracker);
  }
}

interface QueueState<T> {
  /** A `NumberHeap` until the first handle, or the first element that does not suit it. */
  heap: Heap<T> | NumberHeap;
  readonly order: Comparator<T>;
}

/**
 * Gives out its least element first, and tied elements in the order in which they were added. If the comparator
 * throws, or returns a boolean or NaN, the call fails and the queue is as it was.
 */
export class PriorityQueue<T> implements Iterable<T> {
  /** @internal */ declare readonly internals: Internals<QueueState<T>>;

  /** The order defaults to `natural`; for the greatest element first, pass `reversed(natural)`. O(n). */
  constructor(elements?: Finite<T> | null, order: Comparator<T> = natural as Comparator<unknown>) {
    assertFunction(order, 'The order');
    assertFinite(elements ?? []);
    const initial = [...(elements ?? [])];
    const isPlain = order === natural && initial.every(isPlainNumber);
    enclose<QueueState<T>>(this, {
      heap: isPlain ? new NumberHeap(initial as number[]) : new Heap(order, initial),
      order,
    });
  }

  get [Symbol.toStringTag](): string {
    return 'PriorityQueue';
  }

  /** O(1). */
  get size(): number {
    return this.internals().heap.elements.length;
  }

  /** The least element, or `undefined`. O(1). */
  first(): T | undefined {
    return this.internals().heap.elements[0] as T | undefined;
  }

  /** O(log n). */
  add(element: T): this {
    const { heap } = this.internals(this);
    if (heap instanceof Heap) heap.add(element, undefined);
    else if (isPlainNumber(element)) heap.add(element);
    else this.generalHeap().add(element, undefined);
    return this;
  }

  /** As `add`, but returns a handle through which to change or remove the element. O(log n). */
  insert(element: T): PriorityHandle<T> {
    const tracker = { index: -1 };
    this.generalHeap().add(element, tracker);
    return new PriorityHandle<T>(this.internals, tracker);
  }

  /** Removes and returns the least element, or `undefined`. O(log n). */
  popFirst(): T | undefined {
    const { heap } = this.internals(this);
    if (heap.elements.length === 0) return undefined;
    return heap instanceof Heap ? heap.remove(0) : (heap.popFirst() as T);
  }

  /** The same as `popFirst`. */
  popAny(): T | undefined {
    return this.popFirst();
  }

  /** Whether the handle is this queue's own and its element is still queued. O(1). */
  isValid(handle: PriorityHandle<T> | undefined): boolean {
    return handle?.owner === this.internals && handle.tracker().index >= 0;
  }

  /** O(1). */
  valueAt(handle: PriorityHandle<T>): T {
    return this.internals().heap.elements[this.checked(handle).index] as T;
  }

  /**
   * Replaces the element and moves it to its new place. Among ties it keeps its original turn. After changing an
   * element's priority in place, pass the same element. O(log n).
   */
  update(handle: PriorityHandle<T>, element: T): this {
    const { index } = this.checked(handle);
    this.generalHeap().replace(index, element);
    return this;
  }

  /** Removes and returns the element. O(log n). */
  remove(handle: PriorityHandle<T>): T {
    const { index } = this.checked(handle);
    return this.generalHeap().remove(index);
  }

  /** O(n). */
  clear(): void {
    this.internals(this).heap.clear();
  }

  /** A shallow copy. Handles of this queue are foreign to it. O(n log n). */
  clone(): PriorityQueue<T> {
    return new PriorityQueue(this.toArray(), this.internals().order);
  }

  /** The elements in the order in which `popFirst` would give them. Throws if the queue changes. O(n log n). */
  *[Symbol.iterator](): IterableIterator<T> {
    const { version } = this.internals().heap;
    let sorted: T[] | undefined;
    for (let rank = 0; rank < this.size; rank++) {
      yield rank === 0 ? (this.first() as T) : (sorted ??= this.toArray())[rank];
      if (this.internals().heap.version !== version) {
        throw new StaleTokenError('The queue changed during iteration; drain with while (queue.size > 0) instead');
      }
    }
  }

  /** The elements in the order in which `popFirst` would give them. O(n log n). */
  toArray(): T[] {
    return this.internals().heap.toSorted() as T[];
  }

  /** The same as `toArray`, so the constructor accepts the parsed JSON. O(n log n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @internal */
  private generalHeap(): Heap<T> {
    const state = this.internals(this);
    const { heap } = state;
    if (heap instanceof Heap) return heap;
    const general = new Heap(natural as Comparator<unknown>, [...heap.elements] as T[]);
    general.version = heap.version;
    return (state.heap = general);
  }

  /** @internal */
  private checked(handle: PriorityHandle<T>): Tracker {
    if (typeof handle?.tracker !== 'function')
      throw new TypeError(`Expected a handle from insert, not ${show(handle)}`);
    if (handle.owner !== this.internals) throw new ForeignTokenError('The handle belongs to another queue');
    const tracker = handle.tracker();
    if (tracker.index < 0) throw new StaleTokenError("The handle's element has left the queue; ask isValid first");
    return tracker;
  }

  /** @internal */
  describeContents(): Description {
    const { order } = this.internals();
    return { elements: this.toArray(), rebuild: (elements: T[]) => new PriorityQueue(elements, order).internals() };
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspectCollection(this, this[Symbol.toStringTag], 'array', depth, options, inspect);
  }
}

registerContainer(PriorityQueue);
