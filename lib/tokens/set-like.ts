/** What the native set methods accept as their argument: a `Set`, a `Map`, or any container here. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** @internal */
export interface CheckedSetLike<T> {
  readonly size: number;
  has(value: T): unknown;
  /** Starts a walk. */
  keys(): Iterable<T>;
}

/** @internal Reads each member once, as the native set methods do. */
export function checkedSetLike<T>(other: SetLike<unknown>): CheckedSetLike<T> {
  const size = Math.trunc(other?.size);
  // An array has `keys` too, but they are its indices.
  const { has, keys } = (size === size ? other : {}) as Record<string, unknown>;
  if (typeof has !== 'function' || typeof keys !== 'function') {
    throw new TypeError('Expected a set, or an object with size, has and keys. Wrap an array in new Set(array).');
  }
  if (size < 0) throw new RangeError(`A set cannot have the size ${size}`);
  return {
    size,
    has: (value) => has.call(other, value) as unknown,
    keys() {
      const iterator = keys.call(other) as Iterator<T>;
      return { [Symbol.iterator]: () => iterator };
    },
  };
}
