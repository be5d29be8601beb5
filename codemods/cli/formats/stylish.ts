import { linesOf } from '../../engine/files/lines.js';
import { relative } from '../../../rules/compiler/loading/paths.js';
import type { Message } from '../../engine/results.js';
import { type Colours, coloursOf, printable } from '../terminal.js';
import { checkSummary } from './check-summary.js';
import { type Format, ruleIdOf } from './format.js';

const frameWidth = 140;
const labels = { equivalent: 'Equivalent', repair: 'Repair', decision: 'Choice' } as const;

export const stylish: Format = (report, terminal) => {
  const colours = coloursOf(terminal.stdout, terminal);
  const { bold, dim, red, yellow, green, cyan } = colours;
  const blocks = report.files.flatMap(({ file, messages, source = '' }) => {
    const lines = linesOf(source);
    return messages.map((message) => {
      const place = printable(`${relative(terminal.cwd, file)}:${message.line}:${message.column}`);
      const severity = message.severity === 'error' ? red('error') : yellow('warning');
      return [
        `${bold(place)}  ${severity}  ${dim(ruleIdOf(message.rule))}`,
        `  ${printable(message.text)}`,
        '',
        ...codeFrame(lines, message, colours),
        ...message.related.map(
          ({ file: other, line, column, note }) =>
            `  ${cyan('See')} ${printable(`${relative(terminal.cwd, other)}:${line}:${column}: ${note}`)}`,
        ),
        ...message.rewrites.map(({ kind, choice, description }) => {
          const flag = kind === 'decision' && choice ? dim(` (--accept ${message.rule}=${choice})`) : '';
          return `  ${green(`${labels[kind]}:`)} ${printable(description)}${flag}`;
        }),
        '',
      ].join('\n');
    });
  });
  return `${[...blocks, ...checkSummary(report, colours)].join('\n')}\n`;
};

/** The finding's first line, underlined, between its neighbours. A long line is cut around the finding. */
function codeFrame(lines: readonly string[], message: Message, { dim, red, yellow }: Colours): string[] {
  const { line, column, endLine, endColumn, severity } = message;
  const offset = column > frameWidth - 30 ? column - 30 : 0;
  const cut = (text: string): string => printable(text.slice(offset, offset + frameWidth));
  const gutter = (label: number | ''): string => dim(`  ${String(label).padStart(String(line + 1).length)} |`);
  const row = (number: number): string[] =>
    lines[number - 1]?.trim() ? [`${gutter(number)} ${cut(lines[number - 1])}`] : [];
  const shown = cut(lines[line - 1]);
  const start = column - 1 - offset;
  const end = Math.min(endLine === line ? endColumn - 1 - offset : Infinity, shown.length);
  const underline = (severity === 'error' ? red : yellow)('^'.repeat(Math.max(1, end - start)));
  const marker = `${gutter('')} ${shown.slice(0, start).replace(/[^\t]/g, ' ')}${underline}`;
  return [...row(line - 1), ...row(line), marker, ...row(line + 1)];
}
