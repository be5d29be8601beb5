import { changedDuringIteration, inheritFromNativeIterators, type ContainerIterator } from '../tokens/iterator-base.js';

export interface VersionedItems<T> {
  readonly items: ArrayLike<T>;
  readonly version: number;
}

export function changedArray(): Error {
  return changedDuringIteration("Iterate by index, or over a copy such as the array's toArray().");
}

class CheckedArrayIterator<T> {
  declare readonly owner: VersionedItems<T>;
  declare readonly version: number;
  /** The next index, or -1 once the iterator has reported its end. */
  declare index: number;

  constructor(owner: VersionedItems<T>) {
    this.owner = owner;
    this.version = owner.version;
    this.index = 0;
  }

  next(): { value: T | undefined; done: boolean } {
    const { owner, index } = this;
    if (owner.version !== this.version && index >= 0) throw changedArray();
    const done = index < 0 || index >= owner.items.length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : owner.items[index], done };
  }
}

const Items = /* @__PURE__ */ inheritFromNativeIterators(CheckedArrayIterator);

export function iterateItems<T>(owner: VersionedItems<T>): ContainerIterator<T> {
  return new Items(owner) as unknown as ContainerIterator<T>;
}
