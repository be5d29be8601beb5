/** Structural equality, since a collection may build its elements anew on each access. NaN equals NaN. */
export function isSameValue(a: unknown, b: unknown, ancestors: readonly unknown[] = []): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (ancestors.includes(a)) return true;
  const [left, right] = [partsOf(a), partsOf(b)];
  return left.length === right.length && left.every((part, i) => isSameValue(part, right[i], [...ancestors, a]));
}

function partsOf(value: object): unknown[] {
  if (value instanceof Date) return [value.getTime()];
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return [...value];
  return Object.entries(value).flat();
}
