import type { Rewrite } from '../../../rules/rewrites/rewrite.js';
import type { Case, InvalidCase } from '../rule-cases.js';

export const js = (code: string): Case => ({ code, js: true });

/** Cases that share a message. */
export const each = (messageId: string, ...cases: (string | Case)[]): InvalidCase[] =>
  cases.map((item) => ({ ...(typeof item === 'string' ? { code: item } : item), messageId }));

/** A case whose only rewrite puts `text` in the place of the marked node. */
export function rewriting(messageId: string, item: string | Case, kind: Rewrite['kind'], text: string): InvalidCase {
  const [invalid] = each(messageId, item);
  return { ...invalid, rewrites: [[kind, invalid.code.replace(/«.*»/s, () => text)]] };
}
