import manifest from '../../../package.json' with { type: 'json' };
import { FileError } from '../file-error.js';
import { groupBy } from '../pairing.js';
import type { Identity } from '../results.js';

// JSON Lines: a header, then one finding a line, sorted. No line depends on its neighbours, and a repeated line counts
// once, so any merge of whole lines gives a valid file.

export const baselineName = `${manifest.name}.baseline.jsonl`;

const header = { format: `${manifest.name} baseline`, version: 1 } as const;

export interface Entry extends Identity {
  /** From the baseline's folder, with forward slashes and composed accents, so that it is the same on every system. */
  readonly file: string;
  readonly rule: string;
}

export function formatBaseline(entries: readonly Entry[]): string {
  const lines = [...groupBy(entries, lineOf)].flatMap(([line, copies]) =>
    copies.map((entry, index) => (index === 0 ? line : JSON.stringify({ ...fieldsOf(entry), copy: index + 1 }))),
  );
  return [JSON.stringify(header), ...lines.sort(), ''].join('\n');
}

/** Keys that a later release adds within this version are passed over. */
export function parseBaseline(file: string, text: string): Entry[] {
  const damaged = (cause: string, line: number): FileError =>
    new FileError(
      file,
      `the baseline is damaged: ${cause}. Mend it, restore it from git, or delete it and record it anew.`,
      { line },
    );
  const entries = new Map<string, Entry>();
  let hasHeader = false;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trim() === '') continue;
    if (/^(<{7}|={7}|>{7}|\|{7})/.test(line)) {
      throw new FileError(
        file,
        'the baseline has a merge conflict. Keep the lines of both sides, and delete the markers.',
        { line: index + 1 },
      );
    }
    const record = recordOf(line);
    if (record?.format === header.format && Number.isInteger(record.version) && Number(record.version) >= 1) {
      if (record.version !== header.version) {
        throw new FileError(
          file,
          `the baseline has version ${Number(record.version)}, and this release reads version ${header.version}. Update ${manifest.name}.`,
        );
      }
      hasHeader = true;
    } else if (!hasHeader) throw damaged('it does not begin with its header', index + 1);
    else if (isEntry(record)) entries.set(lineOf(record) + JSON.stringify(record.copy ?? 1), fieldsOf(record));
    else throw damaged('this line is not a finding', index + 1);
  }
  if (!hasHeader) throw damaged('it is empty', 1);
  return [...entries.values()];
}

function fieldsOf({ file, rule, scope, code }: Entry): Entry {
  return { file: file.normalize(), rule, scope, code };
}

function lineOf(entry: Entry): string {
  return JSON.stringify(fieldsOf(entry));
}

function recordOf(line: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(line)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

function isEntry(record: Record<string, unknown> | undefined): record is Record<string, unknown> & Entry {
  const hasCopy = record?.copy === undefined || Number.isInteger(record.copy);
  return hasCopy && ['file', 'rule', 'scope', 'code'].every((key) => typeof record?.[key] === 'string');
}
