import { ForeignTokenError, StaleTokenError } from '../errors.js';
import { type Handle, handleOf } from '../interop/handle.js';
import { inspectSymbol } from './inspect.js';
import { placeAtRank, type Chunk, type Store } from './store.js';

declare const entryType: unique symbol;

/** @internal The index of the position before the first entry. */
export const BEFORE_START = -1;
/** @internal The index of the position after the last entry. */
export const PAST_END = -2;

/**
 * A saved position in one container: an entry, before the start, or past the end. It is good until an entry is
 * added or removed; after that every use throws `StaleTokenError`.
 */
export class Token<K, V = K> {
  declare readonly [entryType]: [K, V];
  /** @internal */ declare readonly store: Handle<Store<K, V>>;
  /** @internal */ declare readonly version: number;
  /** @internal */ declare readonly chunk: Handle<Chunk<K, V>>;
  /** @internal */ declare readonly index: number;

  /** @internal */
  constructor(store: Store<K, V>, chunk: Chunk<K, V>, index: number) {
    this.store = handleOf(store);
    this.version = store.version;
    this.chunk = handleOf(chunk);
    this.index = index;
  }

  /** @internal Stops `a < b` and `token + 1`, which would otherwise compare or join strings. */
  valueOf(): never {
    throw new TypeError('A token is not a number. Use compareTokens, distance or advance on its container.');
  }

  /** @internal */
  [inspectSymbol](): string {
    if (this.version !== this.store().version) return 'Token <stale>';
    if (this.index < 0) return `Token <${this.index === PAST_END ? 'past the end' : 'before the start'}>`;
    return `Token <rank ${rankOfToken(this)}>`;
  }
}

/** @internal A rank below the first gives the before-start token, and one above the last the past-end token. */
export function tokenAtRank<K, V>(store: Store<K, V>, rank: number): Token<K, V> {
  if (rank < 0) return new Token(store, store.firstChunk, BEFORE_START);
  if (rank >= store.size) return new Token(store, store.firstChunk, PAST_END);
  const { chunk, index } = placeAtRank(store, rank);
  return new Token(store, chunk, index);
}

/** @internal */
export function rankOfToken<K, V>({ store, chunk, index }: Token<K, V>): number {
  if (index >= 0) return store().rankAt(chunk(), index);
  return index === BEFORE_START ? -1 : store().size;
}

/** @internal */
export function checkToken<K, V>(store: Store<K, V>, token: Token<K, V>): void {
  if (!(token instanceof Token)) {
    const given: unknown = token;
    throw new TypeError(
      `Expected a token but got ${given === null ? 'null' : typeof given}. Use tokenOf(key) or tokenAtRank(rank), which give undefined for a missing entry.`,
    );
  }
  if (token.store !== store.handle) {
    throw new ForeignTokenError('The token belongs to another container. Find its key in this one with tokenOf(key).');
  }
  if (token.version !== store.version) {
    throw new StaleTokenError(
      'The token is stale: an entry was added or removed after it was made. Keep the key and call tokenOf(key), or use the token that insert or deleteAt returns.',
    );
  }
}

/** @internal */
export function checkEntryToken<K, V>(store: Store<K, V>, token: Token<K, V>): void {
  checkToken(store, token);
  if (token.index < 0) {
    const where = token.index === PAST_END ? 'past the end' : 'before the start';
    throw new RangeError(`The token is ${where}, where there is no entry. Ask hasAt(token) first.`);
  }
}
