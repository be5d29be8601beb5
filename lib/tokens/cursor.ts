import { StaleTokenError } from '../errors.js';
import { assertNotDraft } from '../interop/enclose.js';
import { createHandle, type Handle } from '../interop/handle.js';
import { inspectSymbol } from './inspect.js';
import type { Chunk, Store } from './store.js';
import { BEFORE_START, checkToken, PAST_END, Token } from './token.js';

const ON_ENTRY = 0;
/** Where a deleted entry was. The place is on the entry that followed it. */
const IN_GAP = 1;

/**
 * A movable position that allocates nothing per step. It goes stale as a token does, except by its own `delete`.
 * `Settable` is `never` for a set, whose elements cannot be replaced.
 */
export class Cursor<K, V = K, Settable extends V = V> {
  /** @internal */ declare readonly store: Store<K, V>;
  /** @internal The container, as the caller saw it. */ declare readonly owner: Handle<object>;
  /** @internal The cursor without any proxy around it, which must not get among the store's nodes. */
  declare readonly self: Handle<this>;
  /** @internal */ declare version: number;
  /** @internal ON_ENTRY, IN_GAP, BEFORE_START or PAST_END. */ declare state: number;
  /** @internal */ declare chunk: Chunk<K, V>;
  /** @internal */ declare index: number;
  /** @internal */ declare low: number;
  /** @internal */ declare high: number;

  /** @internal */
  constructor(store: Store<K, V>, owner: object) {
    this.store = store;
    this.owner = createHandle(owner);
    this.self = createHandle(this);
    this.version = store.version;
    this.state = BEFORE_START;
    this.chunk = store.firstChunk;
    this.index = 0;
    this.low = 0;
    this.high = 0;
  }

  /** @internal Keeps Vue from wrapping the cursor. */
  get [Symbol.toStringTag](): string {
    return 'Cursor';
  }

  /** Moves to the next entry, or past the end and returns false. Amortized O(1). */
  next(): boolean {
    if (this.version !== this.store.version) throw staleCursor();
    const index = this.index + 1;
    // Off an entry, `high` is 0, so this one test also covers the state.
    if (index < this.high) {
      this.index = index;
      return true;
    }
    return this.self().leaveRunForwards();
  }

  /** Moves to the previous entry, or before the start and returns false. Amortized O(1). */
  previous(): boolean {
    if (this.version !== this.store.version) throw staleCursor();
    if (this.index > this.low) {
      this.index--;
      return true;
    }
    return this.self().leaveRunBackwards();
  }

  /** The key of the current entry. O(1). */
  get key(): K {
    if (this.version !== this.store.version || this.state !== ON_ENTRY) throw this.whyNoEntry();
    return this.chunk.keys[this.index];
  }

  /** The value of the current entry; in a set, the element. O(1). */
  get value(): V {
    if (this.version !== this.store.version || this.state !== ON_ENTRY) throw this.whyNoEntry();
    return this.chunk.values[this.index];
  }

  /** Replaces the value of the current entry, which invalidates nothing. O(1). */
  setValue(value: Settable): void {
    if (this.version !== this.store.version || this.state !== ON_ENTRY) throw this.whyNoEntry();
    if (!this.store.hasValues) throw new TypeError("A set's element cannot be replaced. Delete it and add another.");
    assertNotDraft(this.owner());
    this.chunk.values[this.index] = value;
  }

  /**
   * Removes the current entry and leaves the cursor in the gap, so that `next` and `previous` reach the entry's
   * neighbours. Every other position goes stale. O(log n).
   */
  delete(): void {
    if (this.version !== this.store.version || this.state !== ON_ENTRY) throw this.whyNoEntry();
    assertNotDraft(this.owner());
    const self = this.self();
    self.stepOff(self.store.removeAndAdvance(self) ? IN_GAP : PAST_END);
    self.version = self.store.version;
  }

  /** The current position as a token; after `delete`, the position that followed. O(1). */
  token(): Token<K, V> {
    if (this.version !== this.store.version) throw staleCursor();
    const { store, chunk, state, index } = this.self();
    return new Token(store, chunk, state < 0 ? state : index);
  }

  /** Moves to a token of the same container. This also makes a stale cursor usable again. O(1). */
  moveTo(token: Token<K, V>): this {
    const self = this.self();
    checkToken(self.store, token);
    self.version = token.version;
    if (token.index < 0) {
      self.stepOff(token.index);
    } else {
      self.store.enter(self, token.chunk(), token.index);
      self.state = ON_ENTRY;
    }
    return this;
  }

  /** Whether the cursor may still be used, on an entry or not. O(1). */
  isValid(): boolean {
    return this.version === this.store.version;
  }

  /** @internal */
  private leaveRunForwards(): boolean {
    const { store, state } = this;
    if (state === ON_ENTRY) {
      if (store.nextRun(this)) return true;
    } else if (state !== PAST_END && store.size > 0) {
      if (state === IN_GAP) store.enter(this, this.chunk, this.index);
      else store.seek(this, 0);
      this.state = ON_ENTRY;
      return true;
    }
    this.stepOff(PAST_END);
    return false;
  }

  /** @internal */
  private leaveRunBackwards(): boolean {
    const { store, state } = this;
    if (state === IN_GAP) return this.next() && this.previous();
    if (state === ON_ENTRY) {
      if (store.previousRun(this)) return true;
    } else if (state === PAST_END && store.size > 0) {
      store.seek(this, store.size - 1);
      this.state = ON_ENTRY;
      return true;
    }
    this.stepOff(BEFORE_START);
    return false;
  }

  /** @internal Empties the run, so that the next step in either direction takes the slow path. */
  private stepOff(state: number): void {
    this.state = state;
    this.low = this.index;
    this.high = 0;
  }

  /** @internal */
  private whyNoEntry(): Error {
    if (!this.isValid()) return staleCursor();
    return new RangeError(
      `The cursor is ${this.self().describePosition()}. Read it after next() or previous() returns true.`,
    );
  }

  /** @internal */
  private describePosition(): string {
    if (this.state === ON_ENTRY) return `rank ${this.store.rankAt(this.chunk, this.index)}`;
    if (this.state === IN_GAP) return 'where an entry was deleted';
    return this.state === PAST_END ? 'past the end' : 'before the start';
  }

  /** @internal */
  [inspectSymbol](): string {
    return `Cursor <${this.isValid() ? this.self().describePosition() : 'stale'}>`;
  }
}

function staleCursor(): Error {
  return new StaleTokenError(
    'The cursor is stale: an entry was added or removed by other means than its own delete(). Call moveTo(token) to go on.',
  );
}
