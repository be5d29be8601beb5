import type { CheckedFile, Message } from '../results.js';

/** The file without the findings that its older self had. Moving or reformatting code makes nothing new. */
export function withoutOldFindings(current: CheckedFile, old: CheckedFile | undefined): CheckedFile {
  if (!old) return current;
  const unmatched = new Set(old.messages);
  const [oldLines, lines] = [old, current].map(({ source = '' }) => linesOf(source).map((line) => line.trim()));
  let messages = current.messages;
  // Among findings on equal code, those with equal surroundings are paired first, so that the right one is left.
  for (const reach of [3, 1, 0, undefined]) {
    const keyOf = (all: string[], { fingerprint, line }: Message): string =>
      reach === undefined ? fingerprint : fingerprint + all.slice(Math.max(0, line - 1 - reach), line).join('\n');
    const candidates = new Map<string, Message[]>();
    for (const message of unmatched) {
      const key = keyOf(oldLines, message);
      candidates.set(key, [...(candidates.get(key) ?? []), message]);
    }
    messages = messages.filter((message) => {
      const twin = candidates.get(keyOf(lines, message))?.shift();
      return !(twin && unmatched.delete(twin));
    });
  }
  return { ...current, messages };
}

/** Lines as TypeScript and ESLint count them. */
export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n\u2028\u2029]/);
}
