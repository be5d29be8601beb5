import { EndlessSequenceError } from '../errors.js';

// Traits are plain properties, not symbols or classes, so the ESM and CommonJS builds understand each other's values.

/** An array, a typed array, a string or an iterable array-like. */
export interface List<T> extends ArrayLike<T>, Iterable<T> {}

/** Any iterable that is not known to be endless. */
export interface Finite<T> extends Iterable<T> {
  readonly isEndless?: false;
}

/** An iterable that never ends. Whatever needs its end refuses it, in types and at run time. */
export interface Endless<T> extends Iterable<T> {
  readonly isEndless: true;
}

/** An iterable whose number of elements is known without walking it. */
export interface Sized<T> extends Iterable<T> {
  readonly size: number;
}

/** A collection with O(1) access to the elements at 0 to `size - 1`. */
export interface Indexed<T> extends Sized<T> {
  readonly indexing: 'random';
  get(index: number): T;
}

/** A sequence whose elements carry ascending indices, which may have gaps and are reached only by walking. */
export interface Numbered<T> extends Iterable<T> {
  readonly indexing: 'sequential';
  readonly isEndless?: false;
  entries(): Iterable<[number, T]>;
}

/** Anything whose elements have indices. A Set or an iterator has none until `withIndices` gives it some. */
export type HasIndices<T> = List<T> | Indexed<T> | Numbered<T>;

/** What can be known of a sequence's size without walking it. */
export type SizeKind = 'known' | 'unknown' | 'endless';

/** Whether the size of a sequence is known, unknown or endless. Consumes nothing. O(1). */
export function sizeKindOf(elements: Iterable<unknown>): SizeKind {
  // A product may be too large for `size`.
  if (typeof (elements as { exactSize?: unknown }).exactSize === 'bigint') return 'known';
  if (isEndless(elements)) return 'endless';
  return sizeOf(elements) === undefined ? 'unknown' : 'known';
}

/**
 * The number of elements, or `undefined` when only a walk could tell, as for an iterator or the code points of a
 * string. `Infinity` for an endless sequence. O(1).
 */
export function sizeOf(elements: Iterable<unknown>): number | undefined {
  if (isEndless(elements)) return Infinity;
  if (isArrayLike(elements)) return elements.length;
  const { size } = elements as Partial<Sized<unknown>>;
  return typeof size === 'number' ? size : undefined;
}

export function isEndless(elements: Iterable<unknown>): boolean {
  const traits = elements as Partial<Endless<unknown> & Sized<unknown>>;
  return traits.isEndless === true || traits.size === Infinity;
}

export function assertFinite(elements: Iterable<unknown>): void {
  if (isEndless(elements)) throw new EndlessSequenceError('The sequence is endless; use take');
}

/** Whether brackets reach the elements that iteration yields. Not so for a string, which yields code points. */
export function isArrayLike<T>(elements: Iterable<T>): elements is List<T> {
  if (Array.isArray(elements) || ArrayBuffer.isView(elements)) return true;
  if (typeof elements !== 'object') return false;
  const { length } = elements as Partial<List<T>>;
  // A linked list may have a length too, but it has no property 0.
  return length === 0 || (typeof length === 'number' && 0 in elements);
}

export function isIndexed<T>(elements: Iterable<T>): elements is Indexed<T> {
  return (elements as Partial<Indexed<T>>).indexing === 'random';
}

export function isNumbered<T>(elements: Iterable<T>): elements is Numbered<T> {
  return (elements as Partial<Numbered<T>>).indexing === 'sequential';
}

export function hasIndices(elements: Iterable<unknown>): boolean {
  return typeof elements === 'string' || isArrayLike(elements) || isIndexed(elements) || isNumbered(elements);
}
