import type { Notice } from '../../rules/compiler/loading/notice.js';
import type { Rewrite, TextEdit } from '../../rules/rewrites/rewrite.js';

export type { Notice };

// Plain data, as it travels between threads.

/** Lines and columns start at 1, as in ESLint. */
export interface Region {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A place, in any file, that shows why a finding holds. */
export interface RelatedPlace extends Region {
  readonly file: string;
  readonly note: string;
}

/** What tells a finding from others once its code has moved or been reformatted. */
export interface Identity {
  /** A hash of the reported code's tokens. */
  readonly code: string;
  /** The names of the functions and classes around it, such as `Cart.total`. */
  readonly scope: string;
}

/** A rewrite with all of its edits, imports included, in source order. */
export interface Suggestion extends Pick<Rewrite, 'kind' | 'choice' | 'description'> {
  readonly edits: readonly (TextEdit & Region)[];
}

/** Stands for the rule in a message about an ignore comment. */
export const commentRule = 'ignore-comment';

/** A finding. */
export interface Message extends Region {
  readonly rule: string;
  readonly severity: 'error' | 'warn';
  readonly messageId: string;
  readonly text: string;
  readonly related: readonly RelatedPlace[];
  readonly identity: Identity;
  /** Code scanning keeps its alerts by this hash of the rule and the code, so it must not change. */
  readonly fingerprint: string;
  readonly rewrites: readonly Suggestion[];
}

export interface CheckedFile {
  readonly file: string;
  /** Of code, without blank ones. */
  readonly lines: number;
  readonly messages: readonly Message[];
  /** The text, if there are messages. */
  readonly source?: string;
}

export interface Results<File> {
  readonly files: File[];
  readonly notices: Notice[];
  /** The files that were asked for, but that a tsconfig leaves out. */
  readonly excluded?: readonly string[];
  /** Whether something went wrong that may not the next time, so that the cache must not keep these. */
  readonly hasFailed?: boolean;
}

/** The first line of whatever was thrown, without the system call and path that Node appends. */
export function causeOf(error: unknown): string {
  const [line] = (error instanceof Error ? error.message : String(error)).split('\n');
  return /^(E[A-Z]+: [^,]+),/.exec(line)?.[1] ?? line;
}
