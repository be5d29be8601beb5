import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { isSourceFile } from '../../rules/compiler/loading/paths.js';

export const checkout = path.resolve(import.meta.dirname, '../..');
export const machine = `Node ${process.versions.node}, ${cpus()[0]?.model}, ${cpus().length} cores`;

/** A folder of a git repository to measure on, as given on the command line. */
export function subjectAt(given: string) {
  const folder = path.resolve(process.env.INIT_CWD ?? '.', given);
  const git = (...args: string[]) => execFileSync('git', args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
  const sources = git('ls-files', '-z')
    .split('\0')
    .filter((name) => isSourceFile(name) && fs.existsSync(path.join(folder, name)))
    .map((name) => ({ name, lines: fs.readFileSync(path.join(folder, name), 'utf8').split('\n').length }));
  const bySize = sources
    .filter(({ name }) => /\.[jt]sx?$/.test(name) && !/\b(tests?|spec|lib|vendor)\b/.test(name))
    .sort((a, b) => a.lines - b.lines);
  return {
    title: given.split('/').filter(Boolean).slice(-2).join('/'),
    folder,
    git,
    sources,
    /** The file to edit: larger than three quarters of those that are not tests. */
    typical: bySize[Math.floor(bySize.length * 0.75)].name,
  };
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor((values.length - 1) / 2)];
}

export function printTable(header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map((_, index) => (index === 0 ? '---' : '--:')), ...rows];
  console.log(`\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
