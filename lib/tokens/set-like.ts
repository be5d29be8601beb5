/** What the native set methods accept as their argument: a `Set`, a `Map`, or any container here. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** @internal */
export function checkSetLike(other: SetLike<unknown>): void {
  // An array has `keys` too, but they are its indices.
  if (typeof other?.size !== 'number' || typeof other.has !== 'function' || typeof other.keys !== 'function') {
    throw new TypeError('Expected a set, or an object with size, has and keys. Wrap an array in new Set(array).');
  }
}

/** @internal */
export function keysOfSetLike<T>(other: SetLike<T>): Iterable<T> {
  checkSetLike(other);
  return { [Symbol.iterator]: () => other.keys() };
}
