import type { InstallAdvice } from '../../engine/rewriting/install-advice.js';
import { relative } from '../../../rules/compiler/loading/paths.js';
import type { Results } from '../../engine/results.js';
import { type Acceptance, type MigratedFile, type Outcome, statusNames } from '../../engine/rewriting/outcomes.js';
import { coloursOf, counted, printable, type Terminal } from '../terminal.js';

export interface MigrationResults extends Results<MigratedFile> {
  readonly dryRun: boolean;
  /** The command line that migrates the same files in the same way. */
  readonly command: string;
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
  const outcomes = files.flatMap((file) => file.outcomes);
  const counts = Object.entries(statusNames).flatMap(([status, name]) => {
    const { length } = outcomes.filter((outcome) => outcome.status === status);
    return length === 0 && (status === 'accepted' || status === 'ignored') ? [] : [`${length} ${name}`];
  });
  const changed = files.filter(({ before, after }) => before !== after).length;
  return `${counted(changed, 'file')} ${dryRun ? 'would change' : 'changed'}: ${counts.join(', ')}.`;
}

export function acceptFlag({ rule, choice }: Acceptance): string {
  return `--accept ${rule}${choice === undefined ? '' : `=${choice}`}`;
}

/** The flag that settles the most open decisions, and how many. Among equals, the one that is listed first. */
export function largestGroup(files: readonly MigratedFile[]): { flag: string; size: number } | undefined {
  const sizes = new Map<string, number>();
  for (const { rule, options = [] } of files.flatMap(({ outcomes }) => outcomes)) {
    const flags = new Set(options.map(({ choice }) => acceptFlag({ rule, choice })));
    for (const flag of flags) sizes.set(flag, (sizes.get(flag) ?? 0) + 1);
  }
  return [...sizes]
    .map(([flag, size]) => ({ flag, size }))
    .sort((a, b) => b.size - a.size)
    .at(0);
}

/** Lists all that someone must look at. Equivalent rewrites are only counted. */
export function migrationSummary(results: MigrationResults, terminal: Terminal): string {
  const { bold, dim } = coloursOf(terminal.stdout, terminal);
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [bold(title), ...lines, ''] : []);
  const listed = (status: Outcome['status']): string[] =>
    outcomesWith(status, results.files, terminal.cwd).flatMap(({ place, rule, finding, reason, rewrite, options }) => [
      `  ${printable(place)}  ${dim(rule)}`,
      `    ${printable(finding)}`,
      ...(rewrite ? [`    → ${printable(rewrite)}`] : []),
      ...(options ?? []).map(
        ({ choice, description }) => `    → ${printable(description)}  ${dim(acceptFlag({ rule, choice }))}`,
      ),
      ...(reason ? [`    ${printable(reason)}`] : []),
    ]);
  const commands = results.advice.map(({ command, reason }) => `  ${printable(command)}  ${dim(`# ${reason}`)}`);
  const group = largestGroup(results.files);
  return [
    ...(results.dryRun && results.files.some(({ before, after }) => before !== after) ? [''] : []),
    ...section('Repaired', listed('repaired')),
    ...section('Accepted', listed('accepted')),
    ...section('Left for a decision', listed('left')),
    ...section('Taken back', listed('taken-back')),
    ...section('The rewritten code imports collection-contracts at run time. Install it:', commands),
    bold(totalsOf(results)),
    ...(group
      ? [
          `Decide one by one with --interactive, or settle the largest group (${counted(group.size, 'finding')}):`,
          `  ${printable(results.command)} ${group.flag}`,
        ]
      : []),
    '',
  ].join('\n');
}
