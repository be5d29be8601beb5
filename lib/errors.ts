/** A result that needs at least one element was asked of none. */
export class EmptyCollectionError extends RangeError {
  override name = 'EmptyCollectionError';
}

/** A NaN, an invalid date or a missing value stood where it is not allowed. */
export class NaNError extends RangeError {
  override name = 'NaNError';
  /** The index or key of the value, when it has one. */
  declare readonly position: unknown;

  constructor(message: string, position?: unknown) {
    super(message);
    this.position = position;
  }
}

/** A comparator gave something other than a sign, or broke a law of orders. */
export class ComparatorError extends TypeError {
  override name = 'ComparatorError';
}

/** A mapping sent two inputs to the same key or element. */
export class CollisionError extends Error {
  override name = 'CollisionError';

  /** @param key What both inputs were mapped to. */
  constructor(
    message: string,
    readonly key: unknown,
  ) {
    super(message);
  }
}

/** An operation that must reach the end of a sequence was given an endless one. */
export class EndlessSequenceError extends RangeError {
  override name = 'EndlessSequenceError';
}

/** An element was pushed into a full container of fixed capacity. */
export class CapacityError extends RangeError {
  override name = 'CapacityError';
}

/** A token, a cursor or a running iterator was used after an entry was added to or removed from its container. */
export class StaleTokenError extends Error {
  override name = 'StaleTokenError';
}

/** A token was used on another container than the one that made it. */
export class ForeignTokenError extends Error {
  override name = 'ForeignTokenError';
}

/** Two sorted containers that were to be combined put their keys in different orders. */
export class OrderMismatchError extends Error {
  override name = 'OrderMismatchError';
}

/** Input that was said to be sorted is not. */
export class UnsortedError extends RangeError {
  override name = 'UnsortedError';

  /** @param index The position of the first element that is out of order. */
  constructor(
    message: string,
    readonly index: number,
  ) {
    super(message);
  }
}
