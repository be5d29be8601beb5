import path from 'node:path';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { absolute, relative } from '../../../rules/compiler/loading/paths.js';
import { FileError } from '../file-error.js';
import { storedTextOf } from '../files/stored-text.js';
import { writeAtomically } from '../files/write-atomically.js';
import { pair } from '../pairing.js';
import { causeOf, type CheckedFile, type Message } from '../results.js';
import { type Entry, formatBaseline, parseBaseline } from './format.js';

/** What a run looked at. A baseline's other entries are not judged by it. */
export interface Coverage {
  readonly files: readonly CheckedFile[];
  /** From `--rule`. */
  readonly rules: readonly string[] | undefined;
}

/** A baseline, and how many findings it now holds. */
export interface Written {
  readonly file: string;
  readonly count: number;
}

/** One file of recorded findings. */
export class Baseline {
  readonly #folder: string;
  readonly #text: string | undefined;
  readonly #entries: readonly Entry[];

  constructor(
    readonly file: string,
    readonly view: FileView,
  ) {
    this.#folder = path.dirname(file);
    this.#text = view.fileExists(file) ? storedTextOf(file, view) : undefined;
    this.#entries = this.#text === undefined ? [] : parseBaseline(file, this.#text);
  }

  /** The findings that are recorded, and the number of records whose finding is gone. Among equals, `likelyOld` go first. */
  match(coverage: Coverage, likelyOld: ReadonlySet<Message>): { readonly recorded: Message[]; readonly gone: number } {
    const findings = this.#findingsOf(coverage).sort(
      (a, b) => Number(likelyOld.has(b.message)) - Number(likelyOld.has(a.message)),
    );
    const { judged, orphaned } = this.#partition(coverage);
    const inFile = ({ file, rule, code }: Entry): string => JSON.stringify([file, rule, code]);
    const inScope = (entry: Entry): string => inFile(entry) + entry.scope;
    const pairs = pair(findings, judged, [
      [inScope, inScope],
      [inFile, inFile],
    ]);
    // A file that is gone may have been renamed to one that the baseline does not know.
    const known = new Set(this.#entries.map(({ file }) => file));
    const anywhere = ({ rule, code, scope }: Entry): string => JSON.stringify([rule, code, scope]);
    const moved = pair(
      findings.filter(({ file }) => !known.has(file)),
      orphaned,
      [[anywhere, anywhere]],
    );
    return {
      recorded: [...pairs.keys(), ...moved.keys()].map(({ message }) => message),
      gone: judged.length - pairs.size,
    };
  }

  /** Replaces what the run covers with its findings. */
  update(coverage: Coverage): Written {
    const entries = [...this.#partition(coverage).others, ...this.#findingsOf(coverage)];
    const text = formatBaseline(entries).replaceAll('\n', this.#text?.includes('\r\n') ? '\r\n' : '\n');
    try {
      if (text !== this.#text) writeAtomically(this.file, text);
    } catch (error) {
      throw new FileError(this.file, `not written: ${causeOf(error)}`);
    }
    return { file: this.file, count: entries.length };
  }

  #nameOf(file: string): string {
    return relative(this.#folder, file).normalize();
  }

  #findingsOf({ files }: Coverage): (Entry & { readonly message: Message })[] {
    return files.flatMap(({ file, messages }) =>
      messages.map((message) => ({
        file: this.#nameOf(file),
        rule: message.rule,
        ...message.identity,
        message,
      })),
    );
  }

  #partition({ files, rules }: Coverage): Record<'judged' | 'orphaned' | 'others', Entry[]> {
    const checked = new Set(files.map(({ file }) => this.#nameOf(file)));
    const parts = { judged: [] as Entry[], orphaned: [] as Entry[], others: [] as Entry[] };
    for (const entry of this.#entries) {
      const file = absolute(this.#folder, entry.file);
      if (rules && !rules.includes(entry.rule)) parts.others.push(entry);
      else parts[checked.has(entry.file) ? 'judged' : this.view.fileExists(file) ? 'others' : 'orphaned'].push(entry);
    }
    return parts;
  }
}
