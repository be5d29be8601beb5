import { registerContainer } from '../interop/enclose.js';
import type { Finite } from '../sequences/traits.js';
import { Ring } from './ring.js';

/** Last in, first out. It iterates from the oldest element to the newest, as an array does. */
export class Stack<T> extends Ring<T> {
  constructor(elements?: Finite<T> | null) {
    super(elements);
  }

  get [Symbol.toStringTag](): string {
    return 'Stack';
  }

  /** Makes the element the last. Amortized O(1). */
  pushLast(element: T): this {
    return this.append(element);
  }

  /** Removes and returns the last element, or `undefined`. Amortized O(1). */
  popLast(): T | undefined {
    return this.takeLast();
  }

  /** A shallow copy. O(n). */
  clone(): Stack<T> {
    return new Stack(this);
  }

  /** The same as `pushLast`. */
  add(element: T): this {
    return this.append(element);
  }

  /** The same as `popLast`. */
  popAny(): T | undefined {
    return this.takeLast();
  }
}

registerContainer(Stack);
