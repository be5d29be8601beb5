import type { Rewrite } from '../../rules/rewrites/rewrite.js';
import type { Encoding } from './files/encoding.js';

// Plain data, as it travels between threads.

/** Why something was not handled. An error makes the command exit with 2; a skip is by design. */
export interface Notice {
  readonly level: 'error' | 'skip';
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly text: string;
}

/** A finding. Lines and columns start at 1, as in ESLint. */
export interface Message {
  readonly rule: string;
  readonly severity: 'error' | 'warn';
  readonly messageId: string;
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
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

/** What `migrate` did about a finding. */
export interface Outcome {
  readonly status: 'equivalent' | 'repaired' | 'left' | 'taken-back';
  readonly rule: string;
  /** In the migrated text. */
  readonly line: number;
  readonly finding: string;
  /** The rewrite that was applied or taken back, or those to choose from. */
  readonly rewrites: readonly string[];
  /** Why nothing was applied. */
  readonly reason?: string;
}

export interface MigratedFile {
  readonly file: string;
  readonly encoding: Encoding;
  readonly before: string;
  readonly after: string;
  /** Whether its declarations, as other files see them, changed. */
  readonly isRetyped: boolean;
  readonly outcomes: readonly Outcome[];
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
