import { createHash } from 'node:crypto';

/** A hash of bytes, or of plain data, Maps and Sets included. */
export function digestOf(value: unknown): string {
  const spread = (_: string, part: unknown): unknown => (part instanceof Map || part instanceof Set ? [...part] : part);
  const data = value instanceof Uint8Array || typeof value === 'string' ? value : JSON.stringify(value, spread);
  return createHash('sha256').update(data).digest('base64url').slice(0, 22);
}
