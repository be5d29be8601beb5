import type { Rewrite } from '../../rules/rewrites/rewrite.js';

// Plain data, as it travels between threads.

/** Why something was not handled. An error makes the command exit with 2; a skip is by design. */
export interface Notice {
  readonly level: 'error' | 'warning' | 'skip';
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly text: string;
}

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

/** A finding. */
export interface Message extends Region {
  readonly rule: string;
  readonly severity: 'error' | 'warn';
  readonly messageId: string;
  readonly text: string;
  readonly related: readonly RelatedPlace[];
  /** A hash of the reported code that does not depend on its position or layout. */
  readonly fingerprint: string;
  readonly rewrites: readonly Pick<Rewrite, 'kind' | 'description'>[];
}

export interface CheckedFile {
  readonly file: string;
  readonly messages: readonly Message[];
  /** The text, if there are messages. */
  readonly source?: string;
}

export interface Results<File> {
  readonly files: File[];
  readonly notices: Notice[];
}

/** The first line of whatever was thrown, without the system call and path that Node appends. */
export function causeOf(error: unknown): string {
  const [line] = (error instanceof Error ? error.message : String(error)).split('\n');
  return /^(E[A-Z]+: [^,]+),/.exec(line)?.[1] ?? line;
}
