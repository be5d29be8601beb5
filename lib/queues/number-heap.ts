/** Whether a number has a place in the natural order and cannot be told from those that tie with it. */
export function isPlainNumber(value: unknown): value is number {
  return typeof value === 'number' && value === value && !Object.is(value, -0);
}

/**
 * A binary heap of plain numbers in the natural order. Their ties need no breaking and their comparisons cannot throw,
 * and the engine stores them unboxed.
 */
export class NumberHeap {
  readonly elements: number[];
  version = 0;

  /** O(n). */
  constructor(numbers: readonly number[]) {
    // A fraction makes the array one of doubles from the start, so that the methods meet a single kind of array.
    const elements = [0.5];
    elements.pop();
    for (const number of numbers) elements.push(number);
    this.elements = elements;
    for (let index = (elements.length >> 1) - 1; index >= 0; index--) this.sink(index, elements[index]);
  }

  add(number: number): void {
    this.version++;
    this.rise(this.elements.push(number) - 1, 0, number);
  }

  /** The heap must not be empty. */
  popFirst(): number {
    const { elements } = this;
    this.version++;
    const first = elements[0];
    const filler = elements[elements.length - 1];
    elements.pop();
    if (elements.length > 0) this.sink(0, filler);
    return first;
  }

  clear(): void {
    this.elements.length = 0;
    this.version++;
  }

  toSorted(): number[] {
    return [...Float64Array.from(this.elements).sort()];
  }

  /** Moves the vacancy at `top` down to a leaf along the lesser children, and lets the number rise from there. */
  private sink(top: number, number: number): void {
    const { elements } = this;
    const last = elements.length - 1;
    let index = top;
    for (let child = 2 * index + 1; child <= last; child = 2 * index + 1) {
      if (child < last) child += +(elements[child + 1] < elements[child]);
      elements[index] = elements[child];
      index = child;
    }
    this.rise(index, top, number);
  }

  private rise(index: number, top: number, number: number): void {
    const { elements } = this;
    while (index > top) {
      const parent = (index - 1) >> 1;
      if (elements[parent] <= number) break;
      elements[index] = elements[parent];
      index = parent;
    }
    elements[index] = number;
  }
}
