// How the scripts that migrate real code run the command, and tell what it broke.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const checkout = path.resolve(import.meta.dirname, '../..');

const reportingCpu = `data:text/javascript,import fs from 'node:fs';process.on('exit',()=>fs.writeSync(3,JSON.stringify(process.cpuUsage())+'\\n'))`;

/** Runs the built command. `failures` are its errors, but for files that TypeScript cannot parse. */
export function command(cwd: string, ...args: string[]) {
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--import', reportingCpu, path.join(checkout, 'dist/tools/cli.cjs'), ...args],
    { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] },
  );
  const failures = stderr.split('\n').filter((line) => /^error /.test(line) && !line.includes(': does not parse: '));
  if (status === null || status > 2) failures.push(`it crashed: ${stderr}`);
  const { user, system } = JSON.parse(output[3]?.trim().split('\n').at(-1) || '{}');
  return { stdout, failures, cpuSeconds: (user + system) / 1e6 };
}

/** The numbers in the summary of `migrate`. */
export function totalsIn(summary: string) {
  const line = /^\d+ files? (changed|would change): .*/m.exec(summary)?.[0] ?? '';
  const count = (label: string) => Number(new RegExp(`(\\d+) ${label}`).exec(line)?.[1] ?? 0);
  return {
    files: count('file'),
    equivalent: count('equivalent'),
    repaired: count('repaired'),
    accepted: count('accepted'),
    left: count('left'),
    takenBack: count('taken back'),
  };
}

/** The errors that tsc printed, by file and code. Those of JavaScript are counted by file alone. */
export function typeErrorsIn(output: string): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const [, file, code] of output.matchAll(/^(\S.*?)\(\d+,\d+\): error TS(\d+)/gm)) {
    const isJavaScript = /\.[cm]?jsx?$/.test(file);
    const isImplicitAny = code.startsWith('70');
    const key = isJavaScript ? file : `${file} TS${code}`;
    if (!(isJavaScript && isImplicitAny)) counts[key] = (counts[key] ?? 0) + 1;
  }
  return counts;
}

export function newTypeErrors(before: Record<string, number>, after: Record<string, number>): string[] {
  return Object.keys(after).filter((key) => after[key] > (before[key] ?? 0));
}

/** The tests that passed, from the JSON report of Jest, Vitest or Mocha. */
export function passingIn(report: string, folder: string): string[] {
  const { testResults, passes } = JSON.parse(fs.readFileSync(report, 'utf8'));
  if (passes) return passes.map(({ fullTitle }) => fullTitle);
  return testResults.flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status === 'passed')
      .map(({ fullName }) => `${path.relative(folder, name)}: ${fullName}`),
  );
}

/** Tells apart tests of one name. */
export function numbered(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => `${name} #${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)}`);
}

export const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);

export function printHead(first: string, ...numbers: string[]): void {
  console.log();
  printRow(first, ...numbers);
  printRow('---', ...numbers.map(() => '--:'));
}
