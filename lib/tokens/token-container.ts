import { assertFunction } from '../arguments.js';
import { type Description, enclose, type Internals } from '../interop/enclose.js';
import { checkInteger, checkOptionNames } from './arguments.js';
import { ContainerRange } from './container-range.js';
import { Cursor } from './cursor.js';
import { inspectCollection, inspectSymbol, type Inspect, type InspectOptions } from './inspect.js';
import type { ContainerIterator } from './iterator-base.js';
import { iterateEntries, iterateKeys, iterateValues, Walk } from './iterators.js';
import { newPlace, placeAtRank, type Place, type Store } from './store.js';
import { checkEntryToken, checkToken, PAST_END, rankOfToken, Token, tokenAtRank } from './token.js';

export interface Insertion<K, V = K> {
  /** False if an equal key was already there. */
  readonly isNew: boolean;
  readonly token: Token<K, V>;
}

export interface BetweenOptions {
  /** Default: true. */
  readonly includeFrom?: boolean | undefined;
  /** Default: false. */
  readonly includeTo?: boolean | undefined;
}

/**
 * Everything that a container does by position: ends, iteration, tokens, cursors and token ranges.
 * `E` is what iteration yields, and `Settable` what a cursor may write.
 */
export abstract class TokenContainer<K, V, E, Settable extends V> implements Iterable<E> {
  /** @internal */ declare readonly internals: Internals<Store<K, V>>;

  /** @internal */
  protected constructor(store: Store<K, V>) {
    enclose(this, store);
  }

  abstract get [Symbol.toStringTag](): string;

  abstract [Symbol.iterator](): ContainerIterator<E>;

  /** O(1). */
  get size(): number {
    return this.internals().size;
  }

  /** O(1). */
  clear(): void {
    const store = this.internals(this);
    if (store.size > 0) store.clear();
  }

  keys(): ContainerIterator<K> {
    return iterateKeys(new Walk(this.internals()));
  }

  values(): ContainerIterator<V> {
    return iterateValues(new Walk(this.internals()));
  }

  entries(): ContainerIterator<[K, V]> {
    return iterateEntries(new Walk(this.internals()));
  }

  /** Throws if the callback adds or removes an entry. O(n). */
  forEach(callback: (value: V, key: K, container: this) => void, thisArg?: unknown): void {
    assertFunction(callback, 'The callback');
    const walk = new Walk(this.internals());
    while (walk.advance()) callback.call(thisArg, walk.chunk.values[walk.index], walk.chunk.keys[walk.index], this);
  }

  /** What iteration yields, in a new array. O(n). */
  toArray(): E[] {
    const elements: E[] = [];
    for (const walk = new Walk(this.internals()); walk.advance();) elements.push(this.elementAt(walk));
    return elements;
  }

  /** The same as `toArray`, so the constructor accepts the parsed JSON. O(n). */
  toJSON(): E[] {
    return this.toArray();
  }

  /** O(1). */
  first(): E | undefined {
    return this.at(0);
  }

  /** O(1). */
  last(): E | undefined {
    return this.at(-1);
  }

  /** The element at a rank; a negative one counts from the end. O(log n). */
  at(rank: number): E | undefined {
    const place = this.placeAt(rank);
    return place && this.elementAt(place);
  }

  /** Removes and returns the first element. O(log n). */
  popFirst(): E | undefined {
    return this.pop(0);
  }

  /** Removes and returns the last element. O(log n). */
  popLast(): E | undefined {
    return this.pop(-1);
  }

  /** The first entry, or the past-end token if there is none. O(1). */
  firstToken(): Token<K, V> {
    return tokenAtRank(this.internals(), 0);
  }

  /** The last entry, or the before-start token if there is none. O(1). */
  lastToken(): Token<K, V> {
    return tokenAtRank(this.internals(), this.internals().size - 1);
  }

  /** The position before the first entry. O(1). */
  beforeStartToken(): Token<K, V> {
    return tokenAtRank(this.internals(), -1);
  }

  /** The position after the last entry. O(1). */
  pastEndToken(): Token<K, V> {
    return tokenAtRank(this.internals(), this.internals().size);
  }

  /** The token of the element that `at(rank)` returns. O(log n). */
  tokenAtRank(rank: number): Token<K, V> | undefined {
    const place = this.placeAt(rank);
    return place && new Token(this.internals(), place.chunk, place.index);
  }

  /** Whether the token is this container's own and not stale. The two end tokens can be valid too. O(1). */
  isValid(token: Token<K, V> | undefined): boolean {
    const store = this.internals();
    return token instanceof Token && token.store === store.handle && token.version === store.version;
  }

  /** Whether the token is on an entry, and not before the start or past the end. O(1). */
  hasAt(token: Token<K, V>): boolean {
    checkToken(this.internals(), token);
    return token.index >= 0;
  }

  /** O(1). */
  keyAt(token: Token<K, V>): K {
    checkEntryToken(this.internals(), token);
    return token.chunk().keys[token.index];
  }

  /** O(1). */
  valueAt(token: Token<K, V>): V {
    checkEntryToken(this.internals(), token);
    return token.chunk().values[token.index];
  }

  /** O(1). */
  entryAt(token: Token<K, V>): [K, V] {
    checkEntryToken(this.internals(), token);
    return [token.chunk().keys[token.index], token.chunk().values[token.index]];
  }

  /** How many entries precede the token: `size` past the end, and -1 before the start. O(log n). */
  rankAt(token: Token<K, V>): number {
    checkToken(this.internals(), token);
    return rankOfToken(token);
  }

  /** Removes the entry and returns a fresh token for the next one, or the past-end token. O(log n). */
  deleteAt(token: Token<K, V>): Token<K, V> {
    const store = this.internals(this);
    checkEntryToken(store, token);
    const place = newPlace(store);
    store.enter(place, token.chunk(), token.index);
    const hasNext = store.removeAndAdvance(place);
    return new Token(store, place.chunk, hasNext ? place.index : PAST_END);
  }

  /** The token `steps` entries later, or earlier if negative. It stops before the start or past the end. O(log n). */
  advance(token: Token<K, V>, steps = 1): Token<K, V> {
    const store = this.internals();
    checkToken(store, token);
    checkInteger(steps, 'number of steps');
    if (token.index >= 0) {
      const place = newPlace(store);
      store.enter(place, token.chunk(), token.index);
      const index = token.index + steps;
      if (index >= place.low && index < place.high) return new Token(store, token.chunk(), index);
    }
    return tokenAtRank(store, rankOfToken(token) + steps);
  }

  /** The number of steps from one token to the other, negative if `to` comes first. O(log n). */
  distance(from: Token<K, V>, to: Token<K, V>): number {
    return this.rankAt(to) - this.rankAt(from);
  }

  /** -1, 0 or 1 as `a` is before, at or after `b`. O(log n). */
  compareTokens(a: Token<K, V>, b: Token<K, V>): number {
    return Math.sign(this.distance(b, a));
  }

  /** A cursor at the token, by default before the start: `while (cursor.next()) …` visits every entry. O(1). */
  cursor(token?: Token<K, V>): Cursor<K, V, Settable> {
    const cursor = new Cursor<K, V, Settable>(this.internals(), this);
    return token === undefined ? cursor : cursor.moveTo(token);
  }

  /**
   * A lazy view from `from` up to but not including `to`, unless the options say otherwise. It is empty if `to`
   * comes first, and goes stale with its tokens. O(1).
   */
  between(from: Token<K, V>, to: Token<K, V>, options: BetweenOptions = {}): ContainerRange<K, V, E> {
    checkToken(this.internals(), from);
    checkToken(this.internals(), to);
    checkOptionNames(options, ['includeFrom', 'includeTo']);
    const { includeFrom = true, includeTo = false } = options;
    const findRanks = (): [number, number] => [
      Math.max(this.rankAt(from) + (includeFrom ? 0 : 1), 0),
      Math.min(this.rankAt(to) + (includeTo ? 1 : 0), this.internals().size),
    ];
    return new ContainerRange(this.internals(), findRanks, 1);
  }

  /** A lazy view of all entries, last to first. O(1). */
  reversed(): ContainerRange<K, V, E> {
    return new ContainerRange(this.internals(), () => [0, this.internals().size], -1);
  }

  /** @internal */
  abstract describeContents(): Description;

  /** @internal */
  protected elementAt({ chunk, index }: Pick<Place<K, V>, 'chunk' | 'index'>): E {
    return (this.internals().hasValues ? [chunk.keys[index], chunk.values[index]] : chunk.keys[index]) as E;
  }

  /** @internal */
  protected replaceValue(token: Token<K, V>, value: V): this {
    checkEntryToken(this.internals(this), token);
    token.chunk().values[token.index] = value;
    return this;
  }

  /** @internal */
  private placeAt(rank: number): Place<K, V> | undefined {
    checkInteger(rank, 'rank');
    const { size } = this.internals();
    return rank >= size || rank < -size ? undefined : placeAtRank(this.internals(), rank < 0 ? rank + size : rank);
  }

  /** @internal */
  private pop(rank: number): E | undefined {
    const place = this.placeAt(rank);
    if (place === undefined) return undefined;
    const element = this.elementAt(place);
    this.internals(this).removeAt(place.chunk, place.index);
    return element;
  }

  /** @internal */
  [inspectSymbol](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    const layout = this.internals().hasValues ? 'map' : 'set';
    return inspectCollection(this, this[Symbol.toStringTag], layout, depth, options, inspect);
  }
}
