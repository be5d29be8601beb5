import { FileView } from '../../../rules/compiler/loading/file-view.js';
import { linesOf } from '../files/lines.js';
import { pair } from '../pairing.js';
import type { CheckedFile, Message } from '../results.js';
import type { Past } from './repository.js';

/** Checks files of the past. `files` maps each to the path that it has now. */
export type CheckPast = (files: ReadonlyMap<string, string>, view: FileView) => Promise<readonly CheckedFile[]>;

/** The findings that the past had too. It is checked, since a change can cause a finding in code that it did not touch. */
export async function oldFindingsOf(files: readonly CheckedFile[], past: Past, check: CheckPast): Promise<Message[]> {
  const view = new FileView(past.overlay);
  const origins = originsOf(
    files.filter(({ messages }) => messages.length > 0),
    past,
    view,
  );
  const checked = await check(new Map([...origins].map(([old, { file }]) => [old, file])), view);
  return checked.flatMap((old) => sharedFindings(origins.get(old.file)!, old));
}

/** The files by the paths that they had. Git does not see a move until it is staged, so that is told by the content. */
function originsOf(files: readonly CheckedFile[], past: Past, view: FileView): Map<string, CheckedFile> {
  const origins = new Map<string, CheckedFile>();
  const added: CheckedFile[] = [];
  for (const current of files) {
    const old = past.pathOf(current.file);
    if (old === undefined) added.push(current);
    else origins.set(old, current);
  }
  if (added.length === 0) return origins;
  const deleted = past.deleted.map((old) => ({ old, phrases: phrasesOf(view.readFile(old) ?? '') }));
  const moves = added.flatMap((current) => {
    const own = phrasesOf(current.source ?? '');
    return deleted.map(({ old, phrases }) => ({ old, current, likeness: likenessOf(own, phrases) }));
  });
  const moved = new Set<CheckedFile>();
  // Half is also git's own threshold for a rename.
  for (const { old, current } of moves
    .filter(({ likeness }) => likeness >= 0.5)
    .sort((a, b) => b.likeness - a.likeness)) {
    if (origins.has(old) || moved.has(current)) continue;
    origins.set(old, current);
    moved.add(current);
  }
  return origins;
}

/** Each run of three words, which a formatter leaves as it is. */
function phrasesOf(text: string): Set<string> {
  const words = text.match(/[\p{L}\d_$]+/gu) ?? [];
  return new Set(words.map((_, index) => words.slice(index, index + 3).join(' ')));
}

function likenessOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const phrase of a) if (b.has(phrase)) shared++;
  return shared / Math.max(a.size, b.size, 1);
}

/** Moving or reformatting code makes nothing new. */
function sharedFindings(current: CheckedFile, old: CheckedFile): Message[] {
  const keysOf = ({ source = '' }: CheckedFile): ((message: Message) => string)[] => {
    const lines = linesOf(source).map((line) => line.trim());
    const code = ({ rule, messageId, identity }: Message): string => `${rule} ${messageId} ${identity.code}`;
    const withLines = (reach: number) => (message: Message) =>
      code(message) + lines.slice(Math.max(0, message.line - 1 - reach), message.line).join('\n');
    return [withLines(3), withLines(1), withLines(0), (message) => code(message) + message.identity.scope, code];
  };
  const oldKeys = keysOf(old);
  const rounds = keysOf(current).map((key, index) => [key, oldKeys[index]] as const);
  return [...pair(current.messages, old.messages, rounds).keys()];
}
