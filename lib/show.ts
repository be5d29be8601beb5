const MAX_LENGTH = 80;
const MAX_DEPTH = 2;
const MAX_MEMBERS = 8;

/** A short rendering of any value for an error message. Unlike JSON it keeps NaN, -0 and undefined apart. */
export function show(value: unknown): string {
  const text = render(value, MAX_DEPTH);
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text;
}

function render(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  // The fields of a view are its contents, which may be costly to read.
  if (Symbol.toStringTag in value || 'internals' in value) return Object.prototype.toString.call(value);
  if (depth === 0) return '…';
  if (Array.isArray(value)) return `[${list(value, (element) => render(element, depth - 1))}]`;
  const fields = list(Object.entries(value), ([name, field]) => `${name}: ${render(field, depth - 1)}`);
  return fields === '' ? Object.prototype.toString.call(value) : `{ ${fields} }`;
}

function list<T>(members: readonly T[], renderMember: (member: T) => string): string {
  const shown = Array.from(members.slice(0, MAX_MEMBERS), renderMember);
  return (members.length > MAX_MEMBERS ? [...shown, '…'] : shown).join(', ');
}
