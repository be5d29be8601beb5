import { decode } from '../../../rules/compiler/loading/encoding.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { FileError } from '../file-error.js';
import { causeOf } from '../results.js';

/** The text of a file that the command cannot do without. */
export function storedTextOf(file: string, view: FileView): string {
  let cause: string;
  try {
    const decoded = decode(view.bytesOf(file));
    if ('text' in decoded) return decoded.text;
    cause = `it is ${decoded.unreadable}; save it as UTF-8`;
  } catch (error) {
    cause = causeOf(error);
  }
  throw new FileError(file, `cannot be read: ${cause}`);
}
