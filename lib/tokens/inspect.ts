/** The method that `console.log` looks for in Node, Deno and Bun. */
export const inspectSymbol: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export interface InspectOptions {
  readonly depth?: number | null;
  readonly maxArrayLength?: number | null;
  readonly breakLength?: number;
}

export type Inspect = (value: unknown, options: InspectOptions) => string;

interface Inspected extends Iterable<unknown> {
  readonly size: number;
}

/** The host cannot see a cycle that passes through a custom method. */
const beingInspected = /* @__PURE__ */ new WeakSet<object>();

/** Lays a collection out as the host does a native one: `SortedMap(2) { 'a' => 1, 'b' => 2 }`. */
export function inspectCollection(
  collection: Inspected,
  name: string,
  layout: 'map' | 'set' | 'array',
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
): string {
  if (beingInspected.has(collection)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;

  const show = (value: unknown): string => inspect(value, { ...options, depth: depth === null ? null : depth - 1 });
  const items: string[] = [];
  beingInspected.add(collection);
  try {
    for (const element of collection) {
      if (items.length >= (options.maxArrayLength ?? Infinity)) break;
      items.push(layout === 'map' ? (element as unknown[]).map(show).join(' => ') : show(element));
    }
  } finally {
    beingInspected.delete(collection);
  }
  const hidden = collection.size - items.length;
  if (hidden > 0) items.push(`... ${hidden} more item${hidden === 1 ? '' : 's'}`);

  const open = `${name}(${collection.size}) ${layout === 'array' ? '[' : '{'}`;
  const close = layout === 'array' ? ']' : '}';
  if (items.length === 0) return open + close;
  const line = `${open} ${items.join(', ')} ${close}`;
  if (line.length <= (options.breakLength ?? 80) && !line.includes('\n')) return line;
  return `${open}\n  ${items.join(',\n').replace(/\n/g, '\n  ')}\n${close}`;
}
