import { lastByIterating } from '../sequences/ends.js';
import { show } from '../show.js';
import { asEntry } from '../tokens/arguments.js';

/** What a search needs of its frontier. The container decides which element comes out next. */
export interface Worklist<T> {
  readonly size: number;
  add(element: T): unknown;
  popAny(): T | undefined;
}

type Hashed = Set<unknown> | Map<unknown, unknown>;

/** Makes the element the first; in a Set or Map an existing one moves. O(n) for an array, a Set or a Map. */
export function pushFirst<K, V>(map: Map<K, V>, entry: readonly [K, V]): void;
export function pushFirst<T>(container: T[] | Set<T> | { pushFirst(element: T): unknown }, element: T): void;
export function pushFirst(container: unknown, element: unknown): void {
  if (Array.isArray(container)) {
    container.unshift(element);
  } else if (isNative(container, 'pushFirst')) {
    const key = keyOf(container, element);
    container.delete(key);
    const rest = [...container];
    container.clear();
    for (const member of [element, ...rest]) put(container, member);
  } else {
    delegate(container, 'pushFirst', element);
  }
}

/** Makes the element the last; in a Set or Map an existing one moves. Amortized O(1). */
export function pushLast<K, V>(map: Map<K, V>, entry: readonly [K, V]): void;
export function pushLast<T>(container: T[] | Set<T> | { pushLast(element: T): unknown }, element: T): void;
export function pushLast(container: unknown, element: unknown): void {
  if (Array.isArray(container)) {
    container.push(element);
  } else if (isNative(container, 'pushLast')) {
    container.delete(keyOf(container, element));
    put(container, element);
  } else {
    delegate(container, 'pushLast', element);
  }
}

/** Puts the element wherever the container keeps it; in a Set or Map an existing one stays in place. */
export function add<K, V>(
  map: Map<K, V> | { add(key: K, value: V): unknown; getAll(key: K): V[] },
  entry: readonly [K, V],
): void;
export function add<T>(container: T[] | { add(element: T): unknown }, element: T): void;
export function add(container: unknown, element: unknown): void {
  if (Array.isArray(container)) container.push(element);
  else if (hasMethod(container, 'getAll')) delegate(container, 'add', ...asEntry(element));
  else if (!hasMethod(container, 'add') && hasMethod(container, 'set')) put(container as Hashed, element);
  else delegate(container, 'add', element);
}

/** Removes and returns the first element, or `undefined`. O(n) for an array, amortized O(1) for a Set or Map. */
export function popFirst<K, V>(map: Map<K, V>): [K, V] | undefined;
export function popFirst<T>(container: T[] | Set<T> | { popFirst(): T | undefined }): T | undefined;
export function popFirst(container: unknown): unknown {
  if (Array.isArray(container)) return container.shift() as unknown;
  return isNative(container, 'popFirst') ? popOldest(container) : delegate(container, 'popFirst');
}

/** Removes and returns the last element, or `undefined`. O(1) for an array, O(n) for a Set or Map. */
export function popLast<K, V>(map: Map<K, V>): [K, V] | undefined;
export function popLast<T>(container: T[] | Set<T> | { popLast(): T | undefined }): T | undefined;
export function popLast(container: unknown): unknown {
  if (Array.isArray(container)) return container.pop() as unknown;
  if (!isNative(container, 'popLast')) return delegate(container, 'popLast');
  return container.size === 0 ? undefined : remove(container, lastByIterating<unknown>(container));
}

/** Removes and returns the element that is cheapest to reach: an array's last, a Set's or Map's first. */
export function popAny<K, V>(map: Map<K, V>): [K, V] | undefined;
export function popAny<T>(
  container: T[] | Set<T> | { popAny(): T | undefined } | { popFirst(): T | undefined },
): T | undefined;
export function popAny(container: unknown): unknown {
  if (Array.isArray(container)) return container.pop() as unknown;
  if (isNative(container, 'popAny')) return popOldest(container);
  return delegate(
    container,
    hasMethod(container, 'popFirst') && !hasMethod(container, 'popAny') ? 'popFirst' : 'popAny',
  );
}

// A fresh iterator steps over every deleted slot, which makes draining a large Set quadratic. One that has only
// passed deleted elements still stands before the first, so it is kept.
const heads = /* @__PURE__ */ new WeakMap<Hashed, Iterator<unknown>>();
const KEEP_HEAD_FROM = 64;

function popOldest(container: Hashed): unknown {
  if (container.size === 0) return undefined;
  let head = heads.get(container);
  if (head === undefined) {
    head = container[Symbol.iterator]();
    const isBuiltIn = container.constructor === Set || container.constructor === Map;
    if (isBuiltIn && container.size >= KEEP_HEAD_FROM) heads.set(container, head);
  }
  return remove(container, head.next().value);
}

function remove(container: Hashed, element: unknown): unknown {
  container.delete(keyOf(container, element));
  return element;
}

function put(container: Hashed, element: unknown): void {
  if ('add' in container) container.add(element);
  else container.set(...asEntry(element));
}

function keyOf(container: Hashed, element: unknown): unknown {
  return 'add' in container ? element : asEntry(element)[0];
}

/** By tag, which holds across realms and leaves out sorted containers, whose ends are not the caller's to choose. */
function isNative(container: unknown, method: string): container is Hashed {
  const tag = (container as Hashed | undefined)?.[Symbol.toStringTag];
  return (tag === 'Set' || tag === 'Map') && !hasMethod(container, method);
}

function hasMethod(container: unknown, method: string): boolean {
  return typeof (container as Record<string, unknown> | undefined)?.[method] === 'function';
}

function delegate(container: unknown, method: string, ...args: unknown[]): unknown {
  if (!hasMethod(container, method)) throw new TypeError(`${show(container)} does not support ${method}`);
  return (container as Record<string, (...args: unknown[]) => unknown>)[method](...args);
}
