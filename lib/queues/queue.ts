import { registerContainer } from '../interop/enclose.js';
import type { Finite } from '../sequences/traits.js';
import { Ring } from './ring.js';

/** First in, first out, without the O(n) that `Array.prototype.shift` can cost. */
export class Queue<T> extends Ring<T> {
  constructor(elements?: Finite<T> | null) {
    super(elements);
  }

  get [Symbol.toStringTag](): string {
    return 'Queue';
  }

  /** Makes the element the last. Amortized O(1). */
  pushLast(element: T): this {
    return this.append(element);
  }

  /** Removes and returns the first element, or `undefined`. Amortized O(1). */
  popFirst(): T | undefined {
    return this.takeFirst();
  }

  /** A shallow copy. O(n). */
  clone(): Queue<T> {
    return new Queue(this);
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

registerContainer(Queue);
