import fs from 'node:fs';

/** A fault of the input, which is reported without a stack. */
export class InputError extends Error {}

export const fixColumns = ['repo', 'fix_commit', 'path', 'line', 'kind', 'description'] as const;
export const fixVerdictColumns = ['repo', 'fix_commit', 'path', 'line', 'rule', 'names_defect'] as const;
export const appColumns = ['repo', 'commit'] as const;
export const appVerdictColumns = ['repo', 'commit', 'path', 'line', 'rule', 'severity', 'verdict', 'cause'] as const;

export type Row<Columns extends readonly string[]> = Record<Columns[number], string>;
export type Fix = Row<typeof fixColumns>;

const shapes: Record<string, RegExp> = {
  repo: /^[\w-]+\/[\w.-]+$/,
  commit: /^[0-9a-f]{40}$/,
  fix_commit: /^[0-9a-f]{40}$/,
  line: /^[1-9]\d*$/,
  names_defect: /^(yes|no)$/,
  verdict: /^(bug|slip|noise)$/,
};

/** The rows of a tab-separated file with a header. Further columns are allowed. */
export function readTable<Columns extends readonly string[]>(file: string, columns: Columns): Row<Columns>[] {
  if (!fs.existsSync(file)) throw new InputError(`${file}: no such file`);
  const [header, ...lines] = fs.readFileSync(file, 'utf8').split(/\r?\n/);
  const names = header.split('\t');
  const missing = columns.filter((column) => !names.includes(column));
  if (missing.length > 0) throw new InputError(`${file}:1: the header lacks ${missing.join(', ')}`);
  return lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    const cells = line.split('\t');
    const entries = columns.map((column) => {
      const cell = cells[names.indexOf(column)] ?? '';
      if (!(shapes[column] ?? /./).test(cell)) throw new InputError(`${file}:${index + 2}: bad ${column} "${cell}"`);
      return [column, cell];
    });
    return [Object.fromEntries(entries)];
  });
}

export function share(part: number, whole: number): string {
  return `${part} of ${whole}${whole > 0 ? ` (${Math.round((100 * part) / whole)}%)` : ''}`;
}
