import type { Handle } from '../interop/handle.js';
import type { Chunk, Place, Store } from '../tokens/store.js';
import { SlotCounts } from './slot-counts.js';

/** Stands in the slot of a deleted key. Not an object, which a proxy could disguise. */
const HOLE = /* @__PURE__ */ Symbol('hole');

/** A small table is not worth compacting. */
const TOLERATED_HOLES = 16;

/**
 * Entries in insertion order, in two arrays, with a native `Map` from key to slot. Deleting leaves a hole; the arrays
 * are compacted once they have more holes than entries. The slot at `firstIndex` and the last slot are never
 * holes.
 */
export class SlotTable<K, V> implements Store<K, V> {
  declare handle: Handle<Store<K, V>> | undefined;
  declare readonly hasValues: boolean;
  declare readonly slots: Map<K, number>;
  declare firstChunk: Chunk<K, V>;
  declare size: number;
  declare version: number;
  declare firstIndex: number;
  /** Built when a rank is first needed among holes, so that code which never asks does not pay for it. */
  declare private counts: SlotCounts | undefined;

  constructor(hasValues: boolean) {
    this.handle = undefined;
    this.hasValues = hasValues;
    this.slots = new Map();
    this.firstChunk = emptyChunk(hasValues);
    this.size = 0;
    this.version = 0;
    this.firstIndex = 0;
    this.counts = undefined;
  }

  get firstRunLength(): number {
    return this.isDense() ? this.size : 1;
  }

  /** Adds an entry at the end or replaces its value, and returns its slot. */
  put(key: K, value: V): number {
    const { keys, values } = this.firstChunk;
    let slot = this.slots.get(key);
    if (slot === undefined) {
      slot = keys.length;
      this.slots.set(key, slot);
      keys.push(withoutNegativeZero(key));
      this.counts?.push(true);
      this.size++;
      this.version++;
    }
    if (this.hasValues) values[slot] = value;
    return slot;
  }

  /** Adds an entry before all others. The key must be missing. */
  prepend(key: K, value: V): void {
    if (this.size === 0) return void this.put(key, value);
    if (this.firstIndex === 0) this.makeRoomAtFront();
    const slot = --this.firstIndex;
    this.slots.set(key, slot);
    this.firstChunk.keys[slot] = withoutNegativeZero(key);
    if (this.hasValues) this.firstChunk.values[slot] = value;
    this.counts?.change(slot, 1);
    this.size++;
    this.version++;
  }

  removeAt(_chunk: Chunk<K, V>, slot: number): void {
    this.vacate(slot);
    if (this.isSparse()) this.compact(0);
  }

  removeAndAdvance(place: Place<K, V>): boolean {
    const { index } = place;
    const hasNext = index < this.firstChunk.keys.length - 1;
    this.vacate(index);
    let next = hasNext ? this.skipHoles(index + 1, 1) : 0;
    if (this.isSparse()) next = this.compact(next);
    if (hasNext) this.enter(place, this.firstChunk, next);
    return hasNext;
  }

  clear(): void {
    this.slots.clear();
    this.firstChunk = emptyChunk(this.hasValues);
    this.size = 0;
    this.firstIndex = 0;
    this.counts = undefined;
    this.version++;
  }

  enter(place: Place<K, V>, chunk: Chunk<K, V>, slot: number): void {
    const isDense = this.isDense();
    place.chunk = chunk;
    place.index = slot;
    place.low = isDense ? this.firstIndex : slot;
    place.high = isDense ? chunk.keys.length : slot + 1;
  }

  seek(place: Place<K, V>, rank: number): void {
    let slot: number;
    if (rank === 0 || this.isDense()) slot = this.firstIndex + rank;
    else if (rank === this.size - 1) slot = this.firstChunk.keys.length - 1;
    else slot = this.slotCounts().slotOf(rank);
    this.enter(place, this.firstChunk, slot);
  }

  nextRun(place: Place<K, V>): boolean {
    if (place.high === this.firstChunk.keys.length) return false;
    this.enter(place, this.firstChunk, this.skipHoles(place.high, 1));
    return true;
  }

  previousRun(place: Place<K, V>): boolean {
    if (place.low === this.firstIndex) return false;
    this.enter(place, this.firstChunk, this.skipHoles(place.low - 1, -1));
    return true;
  }

  rankAt(_chunk: Chunk<K, V>, slot: number): number {
    return this.isDense() ? slot - this.firstIndex : this.slotCounts().rankOf(slot);
  }

  /** Whether there is no hole between the first entry and the last. */
  private isDense(): boolean {
    return this.firstChunk.keys.length - this.firstIndex === this.size;
  }

  private isSparse(): boolean {
    return this.firstChunk.keys.length > 2 * this.size + TOLERATED_HOLES;
  }

  private skipHoles(slot: number, step: number): number {
    const { keys } = this.firstChunk;
    while (keys[slot] === HOLE) slot += step;
    return slot;
  }

  private vacate(slot: number): void {
    const { keys, values } = this.firstChunk;
    this.slots.delete(keys[slot]);
    if (this.hasValues) values[slot] = undefined as V;
    keys[slot] = HOLE as K;
    this.counts?.change(slot, -1);
    this.size--;
    this.version++;
    while (keys.length > 0 && keys[keys.length - 1] === HOLE) {
      keys.pop();
      if (this.hasValues) values.pop();
      this.counts?.pop();
    }
    if (slot === this.firstIndex) this.firstIndex = this.size === 0 ? 0 : this.skipHoles(slot, 1);
  }

  /** Closes the holes, and returns where the entry in slot `tracked` went. */
  private compact(tracked: number): number {
    const { keys, values } = this.firstChunk;
    let moved = 0;
    let count = 0;
    for (let slot = this.firstIndex; slot < keys.length; slot++) {
      if (keys[slot] === HOLE) continue;
      if (slot === tracked) moved = count;
      keys[count] = keys[slot];
      values[count] = values[slot];
      this.slots.set(keys[count], count++);
    }
    keys.length = values.length = count;
    this.firstIndex = 0;
    this.counts = undefined;
    return moved;
  }

  /** Leaves enough holes to pay for the move, and too few to make the table sparse. */
  private makeRoomAtFront(): void {
    const { keys, values } = this.firstChunk;
    const moved = emptyChunk<K, V>(this.hasValues);
    const append = (key: K, value: V): void => {
      moved.keys.push(key);
      if (this.hasValues) moved.values.push(value);
    };
    this.firstIndex = (this.size + TOLERATED_HOLES) >> 1;
    while (moved.keys.length < this.firstIndex) append(HOLE as K, undefined as V);
    keys.forEach((key, slot) => {
      if (key === HOLE) return;
      this.slots.set(key, moved.keys.length);
      append(key, values[slot]);
    });
    this.firstChunk = moved;
    this.counts = undefined;
  }

  private slotCounts(): SlotCounts {
    if (this.counts === undefined) {
      this.counts = new SlotCounts();
      for (const key of this.firstChunk.keys) this.counts.push(key !== HOLE);
    }
    return this.counts;
  }
}

function emptyChunk<K, V>(hasValues: boolean): Chunk<K, V> {
  const keys: K[] = [];
  return { keys, values: hasValues ? [] : (keys as unknown as V[]), handle: undefined };
}

/** `Map` and `Set` store -0 as 0. */
export function withoutNegativeZero<K>(key: K): K {
  return key === 0 ? (0 as K) : key;
}
