import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from './tables.js';

export interface Lines {
  line: number;
  endLine?: number;
}

/** A message in ESLint's JSON format. */
export interface Finding extends Lines {
  ruleId: string | null;
  severity: number;
  message: string;
  fatal?: boolean;
  related?: (Lines & { filePath?: string })[];
}

/** The findings by absolute file name. A file without any may be absent. */
export type Linter = (paths: string[], cwd: string) => Promise<Map<string, Finding[]>>;

export const ruleOf = ({ ruleId }: Finding) => String(ruleId).replace('collection-contracts/', '');

/** Runs a build of the command on all paths in one process. */
export function commandLinter(cli: string, preset: string): Linter {
  return async (paths, cwd) => {
    if (paths.length === 0) return new Map();
    if (!fs.existsSync(cli)) throw new InputError(`${cli}: no such file; run "npm run build"`);
    const args = [cli, 'check', '--format', 'json', '--preset', preset, '--concurrency', '1', ...paths];
    const { stdout, error } = spawnSync(process.execPath, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    if (error) throw error;
    if (!stdout.startsWith('[')) throw new InputError(`${cli}: the command gave no results`);
    const results: { filePath: string; messages: Finding[] }[] = JSON.parse(stdout);
    return new Map(results.map(({ filePath, messages }) => [path.resolve(cwd, filePath), messages]));
  };
}
