import { isUtf8 } from 'node:buffer';

/** `legacy` is any 8-bit code page. Its code can be read, but new text cannot be written into it safely. */
export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'legacy';

export type Decoded = { readonly text: string; readonly encoding: Encoding } | { readonly unreadable: string };

/** The text has no byte-order mark. */
export function decode(input: Uint8Array): Decoded {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') return { unreadable: 'UTF-32' };
  if (start.startsWith('fffe') || start.startsWith('feff')) {
    if (bytes.length % 2 === 1) return { unreadable: 'truncated UTF-16' };
    return start.startsWith('fffe')
      ? { text: bytes.toString('utf16le', 2), encoding: 'utf-16le' }
      : { text: Buffer.from(bytes).swap16().toString('utf16le', 2), encoding: 'utf-16be' };
  }
  if (/^(..00..00|00..00..|..000000)$/.test(start)) return { unreadable: 'UTF-16 or UTF-32 without a byte-order mark' };
  const mark = start.startsWith('efbbbf') ? 3 : 0;
  if (isUtf8(bytes)) return { text: bytes.toString('utf8', mark), encoding: mark ? 'utf-8-bom' : 'utf-8' };
  return bytes.includes(0)
    ? { unreadable: 'binary data' }
    : { text: bytes.toString('latin1', mark), encoding: 'legacy' };
}

export function encode(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case 'utf-8':
      return Buffer.from(text);
    case 'utf-8-bom':
      return Buffer.from(`\uFEFF${text}`);
    case 'utf-16le':
      return Buffer.from(`\uFEFF${text}`, 'utf16le');
    case 'utf-16be':
      return Buffer.from(`\uFEFF${text}`, 'utf16le').swap16();
    case 'legacy':
      throw new RangeError('Text cannot be written in an unknown code page.');
  }
}
