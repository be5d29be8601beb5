import { changedDuringIteration, inheritFromNativeIterators, type ContainerIterator } from './iterator-base.js';
import type { Chunk, Place, Store } from './store.js';

/** A checked walk over entries: all of them, first to last, unless it is restricted. */
export class Walk<K, V> implements Place<K, V> {
  declare readonly store: Store<K, V>;
  declare readonly version: number;
  declare step: number;
  declare chunk: Chunk<K, V>;
  declare index: number;
  declare low: number;
  declare high: number;
  /** The index at which the current run is used up. */
  declare stop: number;
  /** How many entries come after the current run, or -1 once the walk has reported its end. */
  declare remaining: number;

  // Short and without branches, so that the engine inlines it along with a whole loop over a small container.
  constructor(store: Store<K, V>) {
    const { firstIndex, firstRunLength } = store;
    this.store = store;
    this.version = store.version;
    this.step = 1;
    this.chunk = store.firstChunk;
    this.index = firstIndex - 1;
    this.low = firstIndex;
    this.stop = this.high = firstIndex + firstRunLength;
    this.remaining = store.size - firstRunLength;
  }

  /** Limits a new walk to `count` entries, from the one at `rank`, in the direction of `step`. */
  restrict(rank: number, count: number, step: number): this {
    this.step = step;
    this.remaining = count;
    this.stop = this.index + step;
    if (count > 0) {
      this.store.seek(this, rank);
      this.claimRun();
      this.index -= step;
    }
    return this;
  }

  advance(): boolean {
    if (this.version !== this.store.version && this.remaining >= 0) throw changedContainer();
    const index = this.index + this.step;
    if (index !== this.stop) {
      this.index = index;
      return true;
    }
    if (this.remaining > 0) return this.leaveRun();
    this.remaining = -1;
    return false;
  }

  private leaveRun(): boolean {
    if (this.step > 0) this.store.nextRun(this);
    else this.store.previousRun(this);
    this.claimRun();
    return true;
  }

  private claimRun(): void {
    const { index, step, remaining } = this;
    const available = step > 0 ? this.high - index : index + 1 - this.low;
    const length = available < remaining ? available : remaining;
    this.stop = index + step * length;
    this.remaining = remaining - length;
  }
}

function changedContainer(): Error {
  return changedDuringIteration("Delete through a cursor, or iterate over a copy such as the container's toArray().");
}

// Each `next` builds its result in one place, which lets the engine leave the object out of a for…of loop.

class KeyIterator<K, V> {
  declare readonly walk: Walk<K, V>;

  constructor(walk: Walk<K, V>) {
    this.walk = walk;
  }

  next(): { value: K | undefined; done: boolean } {
    const { walk } = this;
    const done = !walk.advance();
    return { value: done ? undefined : walk.chunk.keys[walk.index], done };
  }
}

class ValueIterator<K, V> {
  declare readonly walk: Walk<K, V>;

  constructor(walk: Walk<K, V>) {
    this.walk = walk;
  }

  next(): { value: V | undefined; done: boolean } {
    const { walk } = this;
    const done = !walk.advance();
    return { value: done ? undefined : walk.chunk.values[walk.index], done };
  }
}

class EntryIterator<K, V> {
  declare readonly walk: Walk<K, V>;

  constructor(walk: Walk<K, V>) {
    this.walk = walk;
  }

  next(): { value: [K, V] | undefined; done: boolean } {
    const { walk } = this;
    const done = !walk.advance();
    return { value: done ? undefined : [walk.chunk.keys[walk.index], walk.chunk.values[walk.index]], done };
  }
}

const Keys = /* @__PURE__ */ inheritFromNativeIterators(KeyIterator);
const Values = /* @__PURE__ */ inheritFromNativeIterators(ValueIterator);
const Entries = /* @__PURE__ */ inheritFromNativeIterators(EntryIterator);

export function iterateKeys<K, V>(walk: Walk<K, V>): ContainerIterator<K> {
  return new Keys(walk) as unknown as ContainerIterator<K>;
}

export function iterateValues<K, V>(walk: Walk<K, V>): ContainerIterator<V> {
  return new Values(walk) as unknown as ContainerIterator<V>;
}

export function iterateEntries<K, V>(walk: Walk<K, V>): ContainerIterator<[K, V]> {
  return new Entries(walk) as unknown as ContainerIterator<[K, V]>;
}
