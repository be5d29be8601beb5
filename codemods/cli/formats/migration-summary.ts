import type { InstallAdvice } from '../../engine/rewriting/install-advice.js';
import { relative } from '../../../rules/compiler/loading/paths.js';
import type { Results } from '../../engine/results.js';
import type { MigratedFile, Outcome } from '../../engine/rewriting/outcomes.js';
import { coloursOf, counted, printable, type Terminal } from '../terminal.js';

export interface MigrationResults extends Results<MigratedFile> {
  readonly dryRun: boolean;
  readonly advice: readonly InstallAdvice[];
}

export function outcomesWith(
  status: Outcome['status'],
  files: readonly MigratedFile[],
  cwd: string,
): (Outcome & { readonly place: string })[] {
  return files.flatMap(({ file, outcomes }) =>
    outcomes
      .filter((outcome) => outcome.status === status)
      .map((outcome) => ({ ...outcome, place: `${relative(cwd, file)}:${outcome.line}` })),
  );
}

export function totalsOf({ files, dryRun }: MigrationResults): string {
  const count = (status: Outcome['status']): number =>
    files.flatMap(({ outcomes }) => outcomes).filter((outcome) => outcome.status === status).length;
  const changed = files.filter(({ before, after }) => before !== after).length;
  return (
    `${counted(changed, 'file')} ${dryRun ? 'would change' : 'changed'}: ${count('equivalent')} equivalent, ` +
    `${count('repaired')} repaired, ${count('left')} left for a decision, ${count('taken-back')} taken back.`
  );
}

/** Lists all that someone must look at. Equivalent rewrites are only counted. */
export function migrationSummary(results: MigrationResults, terminal: Terminal): string {
  const { bold, dim } = coloursOf(terminal.stdout, terminal);
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [bold(title), ...lines, ''] : []);
  const listed = (status: Outcome['status']): string[] =>
    outcomesWith(status, results.files, terminal.cwd).flatMap(({ place, rule, finding, reason, rewrites }) => [
      `  ${printable(place)}  ${dim(rule)}`,
      ...[finding, ...rewrites.map((rewrite) => `→ ${rewrite}`), ...(reason ? [reason] : [])].map(
        (line) => `    ${printable(line)}`,
      ),
    ]);
  const commands = results.advice.map(({ command, reason }) => `  ${printable(command)}  ${dim(`# ${reason}`)}`);
  return [
    ...(results.dryRun && results.files.some(({ before, after }) => before !== after) ? [''] : []),
    ...section('Repaired', listed('repaired')),
    ...section('Left for a decision', listed('left')),
    ...section('Taken back', listed('taken-back')),
    ...section('The rewritten code imports collection-contracts at run time. Install it:', commands),
    bold(totalsOf(results)),
    '',
  ].join('\n');
}
