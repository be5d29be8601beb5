const MIN_SLOTS = 16;
const SHRINK_FROM = 4096;
/** Positions wrap here, so that they stay small integers in every engine. */
const POSITION_MASK = 0x3fffffff;

/** A growable ring buffer. Index 0 is the first element. */
export class RingBuffer<T> {
  /** A power of two long. Free slots hold `undefined`, so that nothing popped is kept alive. */
  declare private slots: (T | undefined)[];
  declare private mask: number;
  /** The position of the first element. Resizing keeps it, so it doubles as a version stamp. */
  declare head: number;
  declare count: number;
  declare readonly owner: object;

  constructor(owner: object, elements: Iterable<T>) {
    this.owner = owner;
    this.slots = emptySlots(MIN_SLOTS);
    this.mask = MIN_SLOTS - 1;
    this.head = 0;
    this.count = 0;
    for (const element of elements) this.append(element);
  }

  /** The index must be in range, unless the buffer is empty. */
  get(index: number): T | undefined {
    return this.slots[(this.head + index) & this.mask];
  }

  clear(): void {
    this.head = (this.head + this.count) & POSITION_MASK;
    this.count = 0;
    this.slots = emptySlots(MIN_SLOTS);
    this.mask = MIN_SLOTS - 1;
  }

  append(element: T): void {
    if (this.count > this.mask) this.grow();
    this.slots[(this.head + this.count++) & this.mask] = element;
  }

  prepend(element: T): void {
    if (this.count > this.mask) this.grow();
    this.head = (this.head - 1) & POSITION_MASK;
    this.slots[this.head & this.mask] = element;
    this.count++;
  }

  takeFirst(): T | undefined {
    if (this.count === 0) return undefined;
    const { head } = this;
    this.head = (head + 1) & POSITION_MASK;
    return this.vacate(head);
  }

  takeLast(): T | undefined {
    return this.count === 0 ? undefined : this.vacate(this.head + this.count - 1);
  }

  /** Closes the gap from the nearer end. */
  takeAt(index: number): T | undefined {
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

  private vacate(position: number): T | undefined {
    const { slots, mask } = this;
    const slot = position & mask;
    const element = slots[slot];
    slots[slot] = undefined;
    if (--this.count === mask >> 5 && mask >= SHRINK_FROM) this.shrink(slots.length >> 4);
    return element;
  }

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

  private shrink(length: number): void {
    const { slots, head, count } = this;
    const resized = emptySlots<T>(length);
    for (let position = head; position < head + count; position++) {
      resized[position & (length - 1)] = slots[position & this.mask];
    }
    this.slots = resized;
    this.mask = length - 1;
  }
}

function emptySlots<T>(length: number): (T | undefined)[] {
  return new Array<T | undefined>(length).fill(undefined);
}
