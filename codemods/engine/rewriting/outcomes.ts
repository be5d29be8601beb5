import type { Encoding } from '../../../rules/compiler/loading/encoding.js';

// Plain data, as it travels between threads.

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
