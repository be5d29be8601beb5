import { isJavaScript } from '../../../rules/compiler/loading/paths.js';
import { sizeLimits } from '../../../rules/compiler/loading/size-limits.js';

/** Files past these limits are taken to be generated, and skipped. */
export const limits = {
  ...sizeLimits,
  /** Most of a minified file's text stands on lines longer than this. Closure Compiler breaks them at 500. */
  lineLength: 400,
} as const;

export function isMinified(file: string, text: string): boolean {
  if (!isJavaScript(file)) return false;
  if (/[.-]min\.[cm]?js$/.test(file)) return true;
  let onLongLines = 0;
  for (let start = 0; start < text.length;) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end - start > limits.lineLength && looksLikeCode(text.slice(start, end))) onLongLines += end - start;
    start = end + 1;
  }
  return onLongLines * 2 > text.length;
}

/** An inline source map, an image or a table of numbers makes a long line too, as do line ends of CR alone. */
function looksLikeCode(line: string): boolean {
  return !line.slice(0, -1).includes('\r') && line.split(/[(;=]/).length * 100 > line.length;
}
