import { type Description, enclose, type Internals, supportDeepCopies } from '../interop/enclose.js';
import { describeView } from '../interop/view-contents.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from './inspect.js';
import type { ContainerIterator } from './iterator-base.js';
import { iterateEntries, iterateKeys, iterateValues, Walk } from './iterators.js';
import type { Store } from './store.js';

interface Span<K, V> {
  readonly store: Store<K, V>;
  /** The first rank inside the range and the first one after it. */
  readonly findRanks: () => [number, number];
  readonly step: number;
}

/**
 * A lazy view of consecutive entries, which can be iterated any number of times. Each use finds the two ends anew
 * in O(log n). `E` is what the container yields: `[K, V]` for a map, the element for a set.
 */
export class ContainerRange<K, V = K, E = [K, V]> implements Iterable<E> {
  /** @internal */ declare readonly internals: Internals<Span<K, V>>;

  /** @internal */
  constructor(store: Store<K, V>, findRanks: () => [number, number], step: number) {
    enclose(this, { store, findRanks, step });
  }

  /** @internal */
  get yieldsEntries(): boolean {
    return this.internals().store.hasValues;
  }

  /** How many entries are in the range. O(log n). */
  get size(): number {
    const [start, end] = this.internals().findRanks();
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
    const { store, findRanks, step } = this.internals();
    return new ContainerRange(store, findRanks, -step);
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
    return (this.yieldsEntries ? this.entries() : this.keys()) as ContainerIterator<E>;
  }

  toArray(): E[] {
    return [...this];
  }

  /** The same as `toArray`. O(n). */
  toJSON(): E[] {
    return this.toArray();
  }

  /** @internal */
  describeContents(): Description {
    try {
      return describeView(this, this.size);
    } catch {
      // A stale range has no elements to compare.
      return describeView(this, Infinity);
    }
  }

  /** @internal */
  private walk(): Walk<K, V> {
    const { store, findRanks, step } = this.internals();
    const [start, end] = findRanks();
    return new Walk(store).restrict(step > 0 ? start : end - 1, Math.max(0, end - start), step);
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    return inspectCollection(this, 'ContainerRange', this.yieldsEntries ? 'map' : 'set', depth, options, inspect);
  }
}

supportDeepCopies(ContainerRange);
