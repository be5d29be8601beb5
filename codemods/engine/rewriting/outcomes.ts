import type { Encoding } from '../../../rules/compiler/loading/encoding.js';
import type { TextEdit } from '../../../rules/rewrites/rewrite.js';

// Plain data, as it travels between threads.

/** In the order of the summary. */
export const statusNames = {
  equivalent: 'equivalent',
  repaired: 'repaired',
  accepted: 'accepted',
  ignored: 'ignored',
  left: 'left for a decision',
  'taken-back': 'taken back',
} as const;

/** What `migrate` did about a finding. */
export interface Outcome {
  readonly status: keyof typeof statusNames;
  readonly rule: string;
  /** In the migrated text, as is `position`. */
  readonly line: number;
  readonly position: number;
  readonly finding: string;
  /** The rewrite that was applied, taken back or held back. */
  readonly rewrite?: string;
  /** Present if the finding waits for the user: what there is to choose from. */
  readonly options?: readonly Option[];
  /** Why no rewrite was applied. */
  readonly reason?: string;
}

export interface Option {
  readonly choice: string | undefined;
  readonly description: string;
  /** To the migrated text, imports included. */
  readonly edits: readonly TextEdit[];
}

/** `--accept rule=choice`. Without a choice, the first on offer. */
export interface Acceptance {
  readonly rule: string;
  readonly choice: string | undefined;
}

/** What the user said about one finding that was left: the index of an option, or a reason to ignore it. */
export interface Answer extends Pick<Outcome, 'rule' | 'position' | 'finding'> {
  readonly reply: number | { readonly reason: string };
}

export interface MigratedFile {
  readonly file: string;
  readonly encoding: Encoding;
  readonly before: string;
  readonly after: string;
  /** Whether its declarations, as other files see them, changed. */
  readonly isRetyped: boolean;
  /** The names of its functions that now use the library. */
  readonly importing: readonly string[];
  readonly outcomes: readonly Outcome[];
}

export function isApplied({ status }: Pick<Outcome, 'status'>): boolean {
  return status !== 'left' && status !== 'taken-back';
}
