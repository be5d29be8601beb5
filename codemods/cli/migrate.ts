import fs from 'node:fs';
import path from 'node:path';
import { encode } from '../../rules/compiler/loading/encoding.js';
import { FileView, statOf } from '../../rules/compiler/loading/file-view.js';
import { installAdvice, shellWord } from '../engine/rewriting/install-advice.js';
import { migrateProjects } from '../engine/rewriting/migrate-projects.js';
import { absolute, isSourceFile } from '../../rules/compiler/loading/paths.js';
import { libraryName } from '../../rules/compiler/imports.js';
import type { MigrationTask } from '../engine/rewriting/migration.js';
import { byFile } from '../engine/running/run-projects.js';
import { causeOf } from '../engine/results.js';
import { type Answer, isApplied, type MigratedFile } from '../engine/rewriting/outcomes.js';

import { UsageError } from './arguments.js';
import type { MigrateArguments } from './migrate-arguments.js';
import { acceptedChoices } from './migrate-choices.js';
import { askAbout } from './migrate-interactive.js';
import { holdingSignals, writeAll } from './migrate-writing.js';
import { diffOf } from './formats/diff.js';
import { markdownReport } from './formats/markdown-report.js';
import { migrationSummary } from './formats/migration-summary.js';
import { projectsFor, scopeOf } from './scope.js';
import { printNotices, type Terminal, withProgress } from './terminal.js';

/** Returns the exit code. Nothing is written until every project is done. */
export async function migrate(args: MigrateArguments, terminal: Terminal): Promise<number> {
  const { cwd } = terminal;
  const stdin = args.interactive ? (terminal.stdin ?? process.stdin) : undefined;
  const { dryRun, safeOnly, concurrency } = args;
  if (stdin && !(stdin.isTTY && terminal.stdout.isTTY)) {
    throw new UsageError('--interactive needs a terminal. Without one, use --accept <rule>[=<choice>].');
  }
  const view = new FileView();
  const { found, rules, ...config } = scopeOf(args, view, cwd);
  const byFlag = acceptedChoices(args.accept);
  const byConfig = acceptedChoices(safeOnly ? [] : config.accept).filter(({ rule }) =>
    byFlag.every((flag) => flag.rule !== rule),
  );
  const task = { rules, safeOnly, library: args.library && config.library, accept: [...byFlag, ...byConfig] };
  const report = args.report === undefined ? undefined : reportPathOf(args.report, cwd);
  const projects = projectsFor(found.files, args, view, cwd);
  const first = await withProgress(terminal, (onProgress) =>
    migrateProjects(projects, view, task, { concurrency, onProgress }),
  );

  const notices = [...found.notices, ...first.notices];
  let files = dryRun ? first.files : await holdingSignals((stop) => writeAll(first.files, notices, stop));
  let isInterrupted = false;
  if (stdin) {
    files = await holdingSignals(async (stop) => {
      const answers = await askAbout(files, terminal, stdin, stop);
      isInterrupted = stop.aborted;
      if (answers.size === 0) return files;
      terminal.stdout.write('Checking and applying the answers…\n\n');
      const texts = new FileView(new Map(files.map(({ file, after, encoding }) => [file, encode(after, encoding)])));
      const second = await migrateProjects(
        projects,
        texts,
        { ...task, resume: resumed(files, answers) },
        { concurrency },
      );
      notices.push(...second.notices);
      return merged(files, dryRun ? second.files : await writeAll(second.files, notices));
    });
  }
  const migration = { files, notices, dryRun, command: commandOf(args), advice: installAdvice(files, cwd) };
  try {
    if (report) fs.writeFileSync(report, markdownReport(migration, cwd));
  } catch (error) {
    notices.push({ level: 'error', file: report ?? cwd, text: `the report was not written: ${causeOf(error)}` });
  }
  if (dryRun) for (const file of files) terminal.stdout.write(diffOf(file, terminal));
  printNotices(notices, terminal);
  terminal.stdout.write(migrationSummary(migration, terminal));
  if (notices.some(({ level }) => level === 'error')) return 2;
  return isInterrupted ? 130 : 0;
}

function resumed(files: readonly MigratedFile[], answers: ReadonlyMap<string, Answer[]>): MigrationTask['resume'] {
  return new Map(
    files.map(({ file, outcomes }) => [
      file,
      { applied: outcomes.filter(isApplied), answers: answers.get(file) ?? [] },
    ]),
  );
}

/** Two runs, of which the second resumed the first, as one. */
function merged(first: readonly MigratedFile[], second: readonly MigratedFile[]): MigratedFile[] {
  const files = new Map(first.map((earlier) => [earlier.file, earlier]));
  for (const later of second)
    files.set(later.file, { ...later, before: files.get(later.file)?.before ?? later.before });
  return [...files.values()].sort(byFile);
}

function commandOf({ scope: { paths, flags } }: MigrateArguments): string {
  const words = [...flags].flatMap(([name, values]) =>
    values.length === 0 ? [`--${name}`] : values.map((value) => `--${name} ${shellWord(value)}`),
  );
  return ['npx', libraryName, 'migrate', ...paths.map(shellWord), ...words].join(' ');
}

/** Fails before any file changes, as a second run would have nothing to report. */
function reportPathOf(given: string, cwd: string): string {
  const file = absolute(cwd, given);
  if (statOf(file)?.isDirectory() || isSourceFile(file)) {
    throw new UsageError(`--report needs the name of a Markdown file to write, not ${given}.`);
  }
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.accessSync(statOf(file) ? file : path.dirname(file), fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(`--report: ${given} cannot be written: ${causeOf(error)}`);
  }
  return file;
}
