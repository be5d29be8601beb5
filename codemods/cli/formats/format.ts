import { libraryName } from '../../../rules/compiler/imports.js';
import type { CheckedFile, Results } from '../../engine/results.js';
import type { Terminal } from '../terminal.js';

/** All that `check` prints on standard output. */
export type Format = (results: Results<CheckedFile>, terminal: Terminal) => string;

export function ruleIdOf(ruleName: string): string {
  return `${libraryName}/${ruleName}`;
}
