import { relative } from '../../../rules/compiler/loading/paths.js';
import { type Format, ruleIdOf } from './format.js';
import { repositoryRootOf } from './repository-root.js';

/** Workflow commands, which GitHub Actions shows as annotations. */
export const github: Format = ({ files, notices }, { cwd }) => {
  const root = repositoryRootOf(cwd);
  const findings = files.flatMap(({ file, messages }) =>
    messages.map(({ rule, severity, text, line, column, endLine, endColumn }) => {
      // GitHub takes columns only for an annotation of one line.
      const columns = line === endLine && { col: column, endColumn };
      const properties = { file: relative(root, file), line, endLine, ...columns, title: ruleIdOf(rule) };
      return command(severity === 'error' ? 'error' : 'warning', properties, text);
    }),
  );
  const failures = notices
    .filter(({ level }) => level === 'error')
    .map(({ file, line = 1, text }) => command('error', { file: relative(root, file), line }, text));
  return [...findings, ...failures].join('');
};

function command(level: string, properties: Record<string, string | number>, text: string): string {
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${list.join(',')}::${escaped(text, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
