import { assertFunction } from '../arguments.js';
import { EmptyCollectionError } from '../errors.js';
import { type Description, enclose, type Internals, supportDeepCopies } from '../interop/enclose.js';
import { describeView, viewToJSON } from '../interop/view-contents.js';
import { show } from '../show.js';
import { toArray } from './collect.js';
import { IndexedCollection, reversedView } from './indexed-collection.js';
import { randomAccessTo } from './random-access.js';
import { assertFinite, type Finite, type Indexed, isIndexed } from './traits.js';

/**
 * Every tuple with one element from each factor, in the order of nested loops, and computed on demand.
 * An indexed collection, such as a `range`, is read in place and must keep its size. Other factors are copied.
 */
export function product<Tuple extends unknown[]>(...factors: { [K in keyof Tuple]: Finite<Tuple[K]> }): Product<Tuple> {
  return new Product(
    factors.map((factor) => {
      assertFinite(factor);
      return isIndexed(factor) ? factor : (randomAccessTo(toArray(factor)) as Indexed<unknown>);
    }),
  );
}

/** A lazy Cartesian product. Access costs O(k) for k factors, whatever the size. */
export class Product<Tuple extends unknown[]> extends IndexedCollection<Tuple> {
  /** The number of tuples, however large. */
  readonly exactSize: bigint;
  /** @internal */ declare readonly internals: Internals<{
    factors: readonly Indexed<unknown>[];
    sizes: readonly number[];
  }>;

  /** @internal */
  constructor(factors: readonly Indexed<unknown>[]) {
    super();
    const sizes = factors.map((factor) => factor.size);
    enclose(this, { factors, sizes });
    this.exactSize = sizes.reduce((total, size) => total * BigInt(size), 1n);
  }

  /** The number of tuples. Past 2^53 - 1 it throws `RangeError` rather than round; use `exactSize`. */
  get size(): number {
    const size = Number(this.exactSize);
    if (Number.isSafeInteger(size)) return size;
    throw new RangeError(`The product has ${this.exactSize} tuples, more than a number holds exactly; use exactSize`);
  }

  /** The tuple at an index, which must be a bigint past 2^53 - 1. Throws `RangeError` if there is none. */
  get(index: number | bigint): Tuple {
    if (!((typeof index === 'bigint' || Number.isSafeInteger(index)) && index >= 0 && index < this.exactSize)) {
      throw new RangeError(`There is no index ${show(index)} in a product of size ${this.exactSize}`);
    }
    const { sizes } = this.internals();
    const digits = sizes.slice();
    let rest = BigInt(index);
    for (let place = digits.length - 1; place >= 0; place--) {
      const radix = BigInt(sizes[place]);
      digits[place] = Number(rest % radix);
      rest /= radix;
    }
    return this.tupleAt(digits);
  }

  override at(index: number | bigint): Tuple | undefined {
    if (typeof index !== 'bigint' && !Number.isSafeInteger(index)) return super.at(index);
    const position = index < 0 ? BigInt(index) + this.exactSize : BigInt(index);
    return position >= 0 && position < this.exactSize ? this.get(position) : undefined;
  }

  override reversed(): Product<Tuple> {
    return new Product(this.internals().factors.map(reversedView));
  }

  /** A tuple drawn uniformly. `random` returns numbers from 0 up to but not including 1, as `Math.random` does. */
  sample(random: () => number): Tuple {
    assertFunction(random, 'The random source');
    if (this.exactSize === 0n) throw new EmptyCollectionError('An empty product has no tuple to sample');
    return this.tupleAt(this.internals().sizes.map((size) => randomIndex(size, random)));
  }

  override *[Symbol.iterator](): IterableIterator<Tuple> {
    if (this.exactSize === 0n) return;
    const { sizes } = this.internals();
    const digits = sizes.map(() => 0);
    let place: number;
    do {
      yield this.tupleAt(digits);
      for (place = digits.length - 1; place >= 0 && ++digits[place] === sizes[place]; place--) digits[place] = 0;
    } while (place >= 0);
  }

  /** The elements in an array. O(n). */
  toJSON(): Tuple[] {
    return viewToJSON(this, Number(this.exactSize));
  }

  /** @internal */
  describeContents(): Description {
    return describeView(this, Number(this.exactSize));
  }

  private tupleAt(digits: readonly number[]): Tuple {
    return this.internals().factors.map((factor, place) => factor.get(digits[place])) as Tuple;
  }
}

supportDeepCopies(Product);

function randomIndex(size: number, random: () => number): number {
  const draw = (count: number): number => {
    const fraction = random();
    if (typeof fraction === 'number' && fraction >= 0 && fraction < 1) return Math.floor(fraction * count);
    throw new RangeError(`The random source returned ${show(fraction)}; it must return a number in [0, 1)`);
  };
  if (size <= 2 ** 12) return draw(size);
  // Many seeded sources have only 32 bits, too few for a large factor, so four draws make one 96-bit fraction.
  let fraction = 0n;
  for (let draws = 0; draws < 4; draws++) fraction = (fraction << 24n) | BigInt(draw(2 ** 24));
  return Number((fraction * BigInt(size)) >> 96n);
}
