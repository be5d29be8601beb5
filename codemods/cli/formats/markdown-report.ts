import type { Outcome } from '../../engine/rewriting/outcomes.js';
import { describeNotice, printable } from '../terminal.js';
import { acceptFlag, type MigrationResults, outcomesWith, totalsOf } from './migration-summary.js';

/** The description of a pull request. */
export function markdownReport(results: MigrationResults, cwd: string): string {
  const { files, advice, notices } = results;
  const section = (title: string, introduction: string, lines: string[]): string[] =>
    lines.length > 0 ? [`## ${title}`, '', introduction, '', ...lines, ''] : [];
  const listed = (status: Outcome['status'], bullet: string, label = 'Rewrite'): string[] =>
    outcomesWith(status, files, cwd).flatMap(({ place, rule, finding, rewrite, options = [], reason }) => [
      `${bullet} ${code(place)} (${code(rule)}): ${prose(finding)}`,
      ...(rewrite ? [`  - ${label}: ${prose(rewrite)}`] : []),
      ...options.map(
        ({ choice, description }) => `  - Option: ${prose(description)} (${code(acceptFlag({ rule, choice }))})`,
      ),
      ...(reason ? [`  - ${prose(reason)}`] : []),
    ]);
  const equivalents = outcomesWith('equivalent', files, cwd).map(({ rule }) => rule);
  const counts = [...new Set(equivalents)]
    .sort()
    .map((rule) => `- ${code(rule)}: ${equivalents.filter((other) => other === rule).length}`);
  const commands = advice.map(({ command, reason }) => `- ${code(command)} (${reason})`);
  const unhandled = notices.map((notice) => `- ${code(describeNotice(notice, cwd))}`);
  return [
    '# Migration to collection-contracts',
    '',
    totalsOf(results),
    '',
    ...section('Install', 'The rewritten code imports the library at run time.', commands),
    ...section(
      'Repaired',
      'Each of these can change a result. Check that nothing relied on the old one.',
      listed('repaired', '-'),
    ),
    ...section('Accepted', 'These were chosen by whoever ran the migration.', listed('accepted', '-')),
    ...section('Ignored', 'A comment now says why each of these is right.', listed('ignored', '-')),
    ...section('Left for a decision', 'The code is unchanged here.', listed('left', '- [ ]')),
    ...section('Taken back', 'These rewrites failed the type check.', listed('taken-back', '- [ ]', 'Tried')),
    ...section('Equivalent', 'These give the same result for every input.', counts),
    ...section('Not handled', 'These were skipped or failed.', unhandled),
  ].join('\n');
}

function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  const padding = longest > 0 ? ' ' : '';
  return fence + padding + printable(text) + padding + fence;
}

/** Keeps the code spans of a message, and lets nothing else in it become markup, a mention or a link. */
function prose(text: string): string {
  return printable(text)
    .split(/(?<!`)`([^`]+)`(?!`)/)
    .map((part, index) =>
      index % 2 === 1 ? code(part) : part.replace(/[\\`*_[\]<>&~|$#]/g, '\\$&').replace(/@[\w-]+/g, code),
    )
    .join('');
}
