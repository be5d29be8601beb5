import type { Internals } from '../interop/enclose.js';
import { TokenContainer, type Insertion } from '../tokens/token-container.js';
import { Token } from '../tokens/token.js';
import { SlotTable } from './slot-table.js';

/** Everything that an insertion-ordered container does by key. Keys are compared as `Map` compares them. */
export abstract class HashedContainer<K, V, E, Settable extends V> extends TokenContainer<K, V, E, Settable> {
  /** @internal */ declare readonly internals: Internals<SlotTable<K, V>>;

  /** @internal */
  protected constructor(hasValues: boolean) {
    super(new SlotTable<K, V>(hasValues));
  }

  /** O(1). */
  has(key: K): boolean {
    return this.internals().slots.has(key);
  }

  /** Removes the key, and returns whether it was there. Amortized O(1), or O(log n) while ranks are in use. */
  delete(key: K): boolean {
    const store = this.internals(this);
    const slot = store.slots.get(key);
    if (slot !== undefined) store.removeAt(store.firstChunk, slot);
    return slot !== undefined;
  }

  /** The token of the entry with this key. O(1). */
  tokenOf(key: K): Token<K, V> | undefined {
    const store = this.internals();
    const slot = store.slots.get(key);
    return slot === undefined ? undefined : new Token(store, store.firstChunk, slot);
  }

  /** How many entries come before this key, or `undefined` if it is missing. Amortized O(log n). */
  rankOf(key: K): number | undefined {
    const token = this.tokenOf(key);
    return token && this.rankAt(token);
  }

  /** @internal */
  protected putAtEnd(end: 'first' | 'last', key: K, value: V): this {
    const store = this.internals(this);
    const slot = store.slots.get(key);
    if (slot !== undefined) store.removeAt(store.firstChunk, slot);
    if (end === 'first') store.prepend(key, value);
    else store.put(key, value);
    return this;
  }

  /** @internal */
  protected putWithToken(key: K, value: V): Insertion<K, V> {
    const store = this.internals(this);
    const { size } = store;
    const slot = store.put(key, value);
    return { isNew: store.size > size, token: new Token(store, store.firstChunk, slot) };
  }
}
