import { relative } from '../../../rules/compiler/loading/paths.js';
import { repositoryRootOf } from '../../engine/git/repository-root.js';
import { type Format, ruleIdOf } from './format.js';

/** Workflow commands, which GitHub Actions shows as annotations. */
export const github: Format = ({ files, notices }, { cwd }) => {
  const root = repositoryRootOf(cwd);
  const findings = files.flatMap(({ file, messages }) =>
    messages.map(({ rule, severity, text, line, column, endLine, endColumn, related }) => {
      // GitHub takes columns only for an annotation of one line.
      const columns = line === endLine && { col: column, endColumn };
      const properties = { file: relative(root, file), line, endLine, ...columns, title: ruleIdOf(rule) };
      const evidence = related.map((place) => `${relative(root, place.file)}:${place.line}: ${place.note}`);
      return command(severity === 'error' ? 'error' : 'warning', properties, [text, ...evidence].join('\n'));
    }),
  );
  const failures = notices
    .filter(({ level }) => level !== 'skip')
    .map(({ level, file, line = 1, text }) => command(level, { file: relative(root, file), line }, text));
  return [...findings, ...failures].join('');
};

function command(level: string, properties: Record<string, string | number>, text: string): string {
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${list.join(',')}::${escaped(text, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
