import { relative } from '../../rules/compiler/loading/paths.js';
import type { CheckArguments, FormatName } from './arguments.js';
import { CheckRun } from './check-run.js';
import { coverageOf } from './formats/check-summary.js';
import type { Format, Report } from './formats/format.js';
import { github } from './formats/github.js';
import { json } from './formats/json.js';
import { sarif } from './formats/sarif.js';
import { stylish } from './formats/stylish.js';
import { counted, printable, printNotices, type Terminal } from './terminal.js';

const formats: Record<FormatName, Format> = { stylish, json, sarif, github };

/** Returns the exit code. */
export async function check(args: CheckArguments, terminal: Terminal): Promise<number> {
  const run = await CheckRun.start(args, terminal);
  const report = await run.report();
  if (args.baseline === 'update') return updateBaselines(run, report, terminal);
  terminal.stdout.write(formats[args.format](report, terminal));
  printNotices(report.notices, terminal);

  const severities = report.files.flatMap(({ messages }) => messages.map(({ severity }) => severity));
  const warnings = severities.filter((severity) => severity === 'warn').length;
  if (warnings > args.maxWarnings) {
    terminal.stderr.write(`${counted(warnings, 'warning')}, but --max-warnings allows ${args.maxWarnings}.\n`);
  }
  if (hasFailed(report)) return 2;
  return severities.includes('error') || warnings > args.maxWarnings ? 1 : 0;
}

function updateBaselines(run: CheckRun, report: Report, terminal: Terminal): number {
  const lines = run
    .updateBaselines(report.files)
    .map(({ file, count }) => `${printable(relative(terminal.cwd, file))} now holds ${counted(count, 'finding')}.`);
  printNotices(report.notices, terminal);
  terminal.stdout.write(`${[...coverageOf(report), ...lines].join('\n')}\n`);
  return hasFailed(report) ? 2 : 0;
}

function hasFailed({ notices }: Report): boolean {
  return notices.some(({ level }) => level === 'error');
}
