import { UnsortedError } from '../errors.js';
import type { Description, Internals } from '../interop/enclose.js';
import type { Comparator } from '../order/comparator.js';
import { natural } from '../order/natural.js';
import { assertFinite } from '../sequences/traits.js';
import { show } from '../show.js';
import { checkEntry } from '../tokens/arguments.js';
import { ContainerRange } from '../tokens/container-range.js';
import { newPlace, type Place } from '../tokens/store.js';
import { TokenContainer, type Insertion } from '../tokens/token-container.js';
import { PAST_END, Token } from '../tokens/token.js';
import { checkedBounds, type KeyBounds, ranksWithin } from './key-bounds.js';
import { changedByComparator } from './key-order.js';
import type { Leaf } from './nodes.js';
import { removeRanks } from './remove-ranks.js';
import { TreeBuilder } from './tree-builder.js';
import { Tree } from './tree.js';

/** Everything that a sorted container does by key. Two keys are equal when the order says that they tie. */
export abstract class SortedContainer<K, V, E, Settable extends V> extends TokenContainer<K, V, E, Settable> {
  /** @internal */ declare readonly internals: Internals<Tree<K, V>>;

  /** @internal */
  protected constructor(order: Comparator<K> | undefined, kind: 'map' | 'set' | 'multimap') {
    super(
      new Tree<K, V>(order === undefined ? (natural as Comparator<K>) : order, kind !== 'set', kind === 'multimap'),
    );
  }

  /** The comparator given to the constructor, or `natural`. */
  get order(): Comparator<K> {
    return this.internals().compare;
  }

  /** O(log n). */
  has(key: K): boolean {
    return this.internals().lookUp(key) >= 0;
  }

  /** Removes the key, and returns whether it was there. O(log n). */
  delete(key: K): boolean {
    const tree = this.internals(this);
    const index = tree.lookUp(key);
    if (index < 0) return false;
    tree.removeAt(tree.found, index);
    return true;
  }

  /** The token of the first entry with this key. O(log n). */
  tokenOf(key: K): Token<K, V> | undefined {
    const index = this.internals().lookUp(key);
    return index < 0 ? undefined : this.foundToken(index);
  }

  /** How many entries come before this key, or `undefined` if it is missing. O(log n). */
  rankOf(key: K): number | undefined {
    const token = this.tokenOf(key);
    return token && this.rankAt(token);
  }

  /** The first entry whose key is not less than `key`, or the past-end token. O(log n). */
  lowerBound(key: K): Token<K, V> {
    const tree = this.internals();
    const index = tree.find(tree.sortKeyOf(key));
    return this.foundToken(index < 0 ? ~index : index);
  }

  /** The first entry whose key is greater than `key`, or the past-end token. O(log n). */
  upperBound(key: K): Token<K, V> {
    const tree = this.internals();
    return this.foundToken(tree.findUpperBound(tree.sortKeyOf(key)));
  }

  /** `[lowerBound(key), upperBound(key)]`: the entries with this key lie `between` the two. O(log n). */
  equalRange(key: K): [from: Token<K, V>, to: Token<K, V>] {
    return [this.lowerBound(key), this.upperBound(key)];
  }

  /** The last entry whose key is not greater than `key`, or the before-start token. O(log n). */
  floorToken(key: K): Token<K, V> {
    return this.advance(this.upperBound(key), -1);
  }

  /** The same as `lowerBound`. O(log n). */
  ceilingToken(key: K): Token<K, V> {
    return this.lowerBound(key);
  }

  /** The last element whose key is not greater than `key`. O(log n). */
  floor(key: K): E | undefined {
    const token = this.floorToken(key);
    return token.index < 0 ? undefined : this.elementAt({ chunk: token.chunk(), index: token.index });
  }

  /** The first element whose key is not less than `key`. O(log n). */
  ceiling(key: K): E | undefined {
    const token = this.lowerBound(key);
    return token.index < 0 ? undefined : this.elementAt({ chunk: token.chunk(), index: token.index });
  }

  /** A lazy view of the entries whose keys meet every bound. It follows later changes to the container. O(1). */
  range(bounds: KeyBounds<K> = {}): ContainerRange<K, V, E> {
    const checked = checkedBounds(bounds);
    return new ContainerRange(this.internals(), () => this.ranksWithin(checked), 1);
  }

  /** Removes the k entries that `range(bounds)` has, and returns k. O(log n + k). */
  deleteRange(bounds: KeyBounds<K>): number {
    return removeRanks(this.internals(this), ...this.ranksWithin(checkedBounds(bounds)));
  }

  /** @internal The value of the first entry with this key. */
  protected lookUp(key: K): V | undefined {
    const tree = this.internals();
    const index = tree.lookUp(key);
    return index < 0 ? undefined : tree.found.values[index];
  }

  /** @internal Adds an entry or replaces its value, moves `place` to it, and returns whether it is new. */
  protected put(key: K, value: V, place?: Place<K, V>): boolean {
    const tree = this.internals(this);
    const sortKey = tree.sortKeyOf(key);
    const index = tree.find(sortKey);
    if (index < 0) {
      putAt(tree, ~index, sortKey, key, value, place);
      return true;
    }
    if (tree.hasValues) tree.found.values[index] = value;
    if (place !== undefined) tree.enter(place, tree.found, index);
    return false;
  }

  /** @internal Adds an entry after any with an equal key. */
  protected putAfterEquals(key: K, value: V, place?: Place<K, V>): void {
    const tree = this.internals(this);
    const sortKey = tree.sortKeyOf(key);
    putAt(tree, tree.findUpperBound(sortKey), sortKey, key, value, place);
  }

  /** @internal */
  protected putWithToken(key: K, value: V): Insertion<K, V> {
    const place = newPlace(this.internals());
    const isNew = this.put(key, value, place);
    return { isNew, token: new Token(this.internals(), place.chunk, place.index) };
  }

  /** @internal As the constructors of `Map` and `Set` do, passes each element to a subclass's own `set` or `add`. */
  protected loadThrough(method: 'set' | 'add', builtIn: object, elements: Iterable<unknown> | null | undefined): void {
    if (elements === undefined || elements === null) return;
    const adder = Reflect.get(this, method) as () => unknown;
    if (adder === Reflect.get(builtIn, method)) return this.load(elements, 'any order');
    assertFinite(elements);
    const { hasValues } = this.internals();
    for (const element of elements) {
      if (hasValues) checkEntry(element);
      Reflect.apply(adder, this, hasValues ? [(element as [K, V])[0], (element as [K, V])[1]] : [element]);
    }
  }

  /** @internal Fills an empty container: in bulk for as long as the input is in order, and one by one after that. */
  protected load(elements: Iterable<unknown>, input: 'sorted' | 'any order'): void {
    assertFinite(elements);
    const tree = this.internals();
    const { order, hasValues, hasRepeats } = tree;
    let builder: TreeBuilder<K, V> | undefined = new TreeBuilder(tree);
    let previous: K | undefined;
    let previousSortKey: unknown;
    let count = 0;
    for (const element of elements) {
      if (hasValues) checkEntry(element);
      const key = tree.normalize(hasValues ? (element as [K, V])[0] : (element as K));
      const value = hasValues ? (element as [K, V])[1] : (element as V);
      if (builder !== undefined) {
        const sortKey = tree.sortKeyOf(key);
        const sign = count === 0 ? -1 : order.sign(previousSortKey, sortKey);
        if (sign < 0 || (sign === 0 && hasRepeats)) {
          order.admit(sortKey, count++ === 0);
          builder.append(sortKey, key, value);
          previousSortKey = sortKey;
          previous = key;
          continue;
        }
        if (input === 'sorted') {
          const fault = sign === 0 ? 'ties with' : 'belongs before';
          throw new UnsortedError(
            `The key ${show(key)} at index ${count} ${fault} the previous, ${show(previous)}`,
            count,
          );
        }
        builder.finish();
        builder = undefined;
      }
      if (hasRepeats) this.putAfterEquals(key, value);
      else this.put(key, value);
    }
    builder?.finish();
  }

  /** @internal */
  protected copyInto<C extends SortedContainer<K, V, E, Settable>>(empty: C): C {
    empty.internals().order = this.internals().order.clone();
    empty.internals().capacity = this.internals().capacity;
    const builder = new TreeBuilder(empty.internals());
    builder.appendRest(this.internals().firstLeaf, 0);
    builder.finish();
    return empty;
  }

  /** @internal */
  describeContents(): Description {
    const rebuild = (elements: E[]): Tree<K, V> => {
      const copy = this.createEmpty();
      copy.load(elements, 'any order');
      return copy.internals();
    };
    return { elements: this.toArray(), rebuild };
  }

  /** @internal An empty container of the same built-in class, by default with the same order. */
  protected abstract createEmpty(order?: Comparator<K>): SortedContainer<K, V, E, Settable>;

  /** @internal The tree of another container of this class, or of its twin in another copy of the library. */
  protected treeOfTwin(other: unknown): Tree<K, V> | undefined {
    const own = this.createEmpty();
    if (other instanceof own.constructor) return (other as this).internals();
    if ((other as this | undefined)?.[Symbol.toStringTag] !== own[Symbol.toStringTag]) return undefined;
    // Its insides may be those of another release, so only its public face is read.
    const copy = this.createEmpty((other as this).order);
    copy.load(other as this, 'sorted');
    return copy.internals();
  }

  /** @internal */
  private ranksWithin(bounds: KeyBounds<K>): [start: number, end: number] {
    return ranksWithin(
      bounds,
      this.size,
      (key) => this.rankAt(this.lowerBound(key)),
      (key) => this.rankAt(this.upperBound(key)),
    );
  }

  /** @internal A search ends past a leaf's last entry only in the last leaf. */
  private foundToken(index: number): Token<K, V> {
    const leaf = this.internals().found;
    return new Token(this.internals(), leaf, index < leaf.size ? index : PAST_END);
  }
}

/** Inserts where the latest search ended. */
function putAt<K, V>(
  tree: Tree<K, V>,
  index: number,
  sortKey: unknown,
  key: K,
  value: V,
  place: Place<K, V> | undefined,
): void {
  const { found: leaf, version } = tree;
  tree.order.admit(sortKey, tree.size === 0);
  if (tree.version !== version) throw changedByComparator();
  tree.insertAt(leaf, index, tree.normalize(sortKey), key, value);
  if (place === undefined) return;
  if (index < leaf.size) tree.enter(place, leaf, index);
  else tree.enter(place, leaf.next as Leaf<K, V>, index - leaf.size);
}
