import { assertFinite } from '../sequences/traits.js';
import type { Description, Enclosed } from './enclose.js';

/** Test runners and loggers read a view unasked, and must not run out of memory on one. */
const MAX_READ = 10_000_000;

/** A view equals another with the same elements. One that is too long to read equals only itself. */
export function describeView(view: Enclosed<unknown> & Iterable<unknown>, size: number | undefined): Description {
  const rebuild = (): unknown => view.internals();
  if (size !== undefined && size > MAX_READ) return { elements: view.internals, rebuild };
  const elements: unknown[] = [];
  for (const element of view) if (elements.push(element) > MAX_READ) return describeView(view, Infinity);
  return { elements, rebuild };
}

export function viewToJSON<T>(view: Iterable<T>, size: number | undefined): T[] {
  assertFinite(view);
  if (size !== undefined && size > MAX_READ) throw new RangeError(`A view of ${size} elements is too long for JSON`);
  return [...view];
}
