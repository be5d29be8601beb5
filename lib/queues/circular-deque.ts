import { choice } from '../arguments.js';
import { CapacityError } from '../errors.js';
import { registerContainer } from '../interop/enclose.js';
import { assertOptions } from '../option-names.js';
import { assertFinite, type Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { Ring } from './ring.js';

export interface CircularDequeOptions {
  /** The most elements that it may hold. */
  readonly capacity: number;
  /** What a push does when it is full: `throw` a `CapacityError`, the default, or `evict` from the other end. */
  readonly onFull?: 'throw' | 'evict';
}

const optionNames = {
  capacity: /^(max(len|length|size)?|limit|size)$/,
  onFull: /^((on)?overflow|overwrite|evict|(if|when)full)$/,
};

/** A deque that never holds more than a fixed number of elements. */
export class CircularDeque<T> extends Ring<T> {
  readonly capacity: number;
  private readonly evicts: boolean;

  constructor(options: CircularDequeOptions);
  constructor(elements: Finite<T> | null | undefined, options: CircularDequeOptions);
  constructor(first: Finite<T> | CircularDequeOptions | null | undefined, second?: CircularDequeOptions) {
    super();
    const [elements, options] = (second ? [first ?? [], second] : [[], first]) as [Finite<T>, CircularDequeOptions];
    assertOptions(options, optionNames);
    if (!Number.isSafeInteger(options?.capacity) || options.capacity < 1) {
      throw new RangeError(`The option capacity must be a positive integer, not ${show(options?.capacity)}`);
    }
    this.capacity = options.capacity;
    this.evicts = choice('onFull', options.onFull, ['throw', 'evict']) === 'evict';
    assertFinite(elements);
    for (const element of elements) this.pushLast(element);
  }

  get [Symbol.toStringTag](): string {
    return 'CircularDeque';
  }

  get isFull(): boolean {
    return this.size === this.capacity;
  }

  /** Makes the element the first. Amortized O(1). */
  pushFirst(element: T): this {
    if (this.mustEvict()) this.takeLast();
    return this.prepend(element);
  }

  /** Makes the element the last. Amortized O(1). */
  pushLast(element: T): this {
    if (this.mustEvict()) this.takeFirst();
    return this.append(element);
  }

  /** Removes and returns the first element, or `undefined`. Amortized O(1). */
  popFirst(): T | undefined {
    return this.takeFirst();
  }

  /** Removes and returns the last element, or `undefined`. Amortized O(1). */
  popLast(): T | undefined {
    return this.takeLast();
  }

  /** Removes and returns the element at `index`, or does nothing for a non-index. O(distance to the nearer end). */
  removeAt(index: number | undefined): T | undefined {
    return this.takeAt(index);
  }

  /** A shallow copy. O(n). */
  clone(): CircularDeque<T> {
    return new CircularDeque<T>(this, { capacity: this.capacity, onFull: this.evicts ? 'evict' : 'throw' });
  }

  /** The same as `pushLast`. */
  add(element: T): this {
    return this.pushLast(element);
  }

  /** The same as `popFirst`. */
  popAny(): T | undefined {
    return this.takeFirst();
  }

  private mustEvict(): boolean {
    if (!this.isFull) return false;
    if (this.evicts) return true;
    throw new CapacityError(`The deque is full at ${this.capacity} elements; pop one, or pass { onFull: 'evict' }`);
  }
}

registerContainer(CircularDeque);
