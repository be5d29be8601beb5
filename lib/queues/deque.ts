import { registerContainer } from '../interop/enclose.js';
import type { Finite } from '../sequences/traits.js';
import { Ring } from './ring.js';

/** A sequence that grows and shrinks at both ends, with O(1) access by index. */
export class Deque<T> extends Ring<T> {
  constructor(elements?: Finite<T> | null) {
    super(elements);
  }

  get [Symbol.toStringTag](): string {
    return 'Deque';
  }

  /** Makes the element the first. Amortized O(1). */
  pushFirst(element: T): this {
    return this.prepend(element);
  }

  /** Makes the element the last. Amortized O(1). */
  pushLast(element: T): this {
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
  clone(): Deque<T> {
    return new Deque(this);
  }

  /** The same as `pushLast`. */
  add(element: T): this {
    return this.append(element);
  }

  /** The same as `popFirst`. */
  popAny(): T | undefined {
    return this.takeFirst();
  }
}

registerContainer(Deque);
