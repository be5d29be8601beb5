import manifest from '../../../package.json' with { type: 'json' };
import type { BaselineCounts } from '../../engine/baseline/baselines.js';
import type { SkippedFile } from '../../engine/files/skipped-files.js';
import type { CheckedFile, Results } from '../../engine/results.js';
import type { Catalogue } from '../../engine/settings/config-schema.js';
import type { Terminal } from '../terminal.js';

/** What a run of `check` came to. Its files hold only the findings to report. */
export interface Report extends Results<CheckedFile> {
  readonly catalogue: Catalogue;
  /** Reads the files, so only a format that prints them asks. */
  skipped(): SkippedFile[];
  readonly baseline: BaselineCounts;
}

/** All that `check` prints on standard output. */
export type Format = (report: Report, terminal: Terminal) => string;

export function ruleIdOf(ruleName: string): string {
  return `${manifest.name}/${ruleName}`;
}
