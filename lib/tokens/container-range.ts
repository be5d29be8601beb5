import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from './inspect.js';
import type { ContainerIterator } from './iterator-base.js';
import { iterateEntries, iterateKeys, iterateValues, Walk } from './iterators.js';
import type { Store } from './store.js';

/**
 * A lazy view of consecutive entries, which can be iterated any number of times. Each use finds the two ends anew
 * in O(log n). `E` is what the container yields: `[K, V]` for a map, the element for a set.
 */
export class ContainerRange<K, V = K, E = [K, V]> implements Iterable<E> {
  /** @internal */ declare private readonly store: Store<K, V>;
  /** @internal The first rank inside the range and the first one after it. */
  declare private readonly findRanks: () => [number, number];
  /** @internal */ declare private readonly step: number;

  /** @internal */
  constructor(store: Store<K, V>, findRanks: () => [number, number], step: number) {
    this.store = store;
    this.findRanks = findRanks;
    this.step = step;
  }

  /** How many entries are in the range. O(log n). */
  get size(): number {
    const [start, end] = this.findRanks();
    return Math.max(0, end - start);
  }

  /** The first element in the range's direction. O(log n). */
  first(): E | undefined {
    return this[Symbol.iterator]().next().value;
  }

  /** The last element in the range's direction. O(log n). */
  last(): E | undefined {
    return this.reversed().first();
  }

  /** The same entries in the opposite direction. O(1). */
  reversed(): ContainerRange<K, V, E> {
    return new ContainerRange(this.store, this.findRanks, -this.step);
  }

  keys(): ContainerIterator<K> {
    return iterateKeys(this.walk());
  }

  values(): ContainerIterator<V> {
    return iterateValues(this.walk());
  }

  entries(): ContainerIterator<[K, V]> {
    return iterateEntries(this.walk());
  }

  [Symbol.iterator](): ContainerIterator<E> {
    return (this.store.hasValues ? this.entries() : this.keys()) as ContainerIterator<E>;
  }

  toArray(): E[] {
    return [...this];
  }

  /** @internal */
  private walk(): Walk<K, V> {
    const [start, end] = this.findRanks();
    return new Walk(this.store).restrict(this.step > 0 ? start : end - 1, Math.max(0, end - start), this.step);
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspectCollection(this, 'ContainerRange', this.store.hasValues ? 'map' : 'set', depth, options, inspect);
  }
}
