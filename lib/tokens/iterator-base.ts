import { StaleTokenError } from '../errors.js';

/**
 * The iterator type of the native `Map` and `Set` under the user's `lib` setting: with iterator helpers where that
 * has them. Naming it this way keeps the containers assignable to `Map` and `Set` in every TypeScript version.
 */
export type ContainerIterator<T> = ReturnType<Set<T>['values']>;

/** @internal Gives instances what native iterators inherit: `[Symbol.iterator]`, and helpers if the engine has them. */
export function inheritFromNativeIterators<C extends { prototype: object }>(iteratorClass: C): C {
  Object.setPrototypeOf(iteratorClass.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object);
  // The tag, which newer engines give every iterator, keeps Vue from wrapping one.
  Object.defineProperty(iteratorClass.prototype, Symbol.toStringTag, { value: 'Iterator', configurable: true });
  return iteratorClass;
}

/** @internal */
export function changedDuringIteration(advice: string): Error {
  return new StaleTokenError(`An entry was added or removed during iteration. ${advice}`);
}
