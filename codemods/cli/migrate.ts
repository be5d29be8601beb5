import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { encode } from '../../rules/compiler/loading/encoding.js';
import { FileView, statOf } from '../../rules/compiler/loading/file-view.js';
import { findFiles } from '../engine/files/find-files.js';
import { installAdvice } from '../engine/rewriting/install-advice.js';
import { migrateProjects } from '../engine/rewriting/migrate-projects.js';
import { absolute, isSourceFile } from '../../rules/compiler/loading/paths.js';
import { replaceFile } from '../engine/files/replace-file.js';
import { causeOf, type Notice } from '../engine/results.js';
import type { MigratedFile } from '../engine/rewriting/outcomes.js';

import { UsageError } from './arguments.js';
import type { MigrateArguments } from './migrate-arguments.js';
import { diffOf } from './formats/diff.js';
import { markdownReport } from './formats/markdown-report.js';
import { migrationSummary } from './formats/migration-summary.js';
import { projectsFor, ruleChoiceOf } from './scope.js';
import { printNotices, type Terminal, withProgress } from './terminal.js';

/** Returns the exit code. Nothing is written until every project is done. */
export async function migrate(args: MigrateArguments, terminal: Terminal): Promise<number> {
  const { cwd } = terminal;
  const { dryRun, safeOnly, concurrency } = args;
  const rules = ruleChoiceOf(args);
  const report = args.report === undefined ? undefined : reportPathOf(args.report, cwd);
  const view = new FileView();
  const found = findFiles(cwd, args.paths, args.ignorePatterns);
  const projects = projectsFor(found.files, args, view, cwd);
  const results = await withProgress(terminal, (onProgress) =>
    migrateProjects(projects, view, { rules, safeOnly }, { concurrency, onProgress }),
  );

  const notices = [...found.notices, ...results.notices];
  const files = dryRun ? results.files : await writeAll(results.files, notices);
  const migration = { files, notices, dryRun, advice: installAdvice(files, cwd) };
  try {
    if (report) fs.writeFileSync(report, markdownReport(migration, cwd));
  } catch (error) {
    notices.push({ level: 'error', file: report ?? cwd, text: `the report was not written: ${causeOf(error)}` });
  }
  if (dryRun) for (const file of files) terminal.stdout.write(diffOf(file, terminal));
  printNotices(notices, terminal);
  terminal.stdout.write(migrationSummary(migration, terminal));
  return notices.some(({ level }) => level === 'error') ? 2 : 0;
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

/** Returns the files that are now as the migration says. Ctrl-C takes effect between two files. */
async function writeAll(files: readonly MigratedFile[], notices: Notice[]): Promise<MigratedFile[]> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const received: string[] = [];
  const remember = (signal: string): number => received.push(signal);
  for (const signal of signals) process.on(signal, remember);
  const written: MigratedFile[] = [];
  // Two hard links to one file are two targets, and the first write serves both.
  const inodes = new Map<string, string>();
  for (const migrated of files) {
    const { file, before, after, encoding } = migrated;
    try {
      if (before !== after) {
        if (received.length > 0) throw new Error(`the command got ${received[0]}`);
        const { dev, ino, nlink } = fs.statSync(file);
        if (inodes.get(`${dev}:${ino}`) !== after) replaceFile(file, encode(before, encoding), encode(after, encoding));
        if (nlink > 1) inodes.set(`${dev}:${ino}`, after);
        await setImmediate();
      }
      written.push(migrated);
    } catch (error) {
      notices.push({ level: 'error', file, text: `not written: ${causeOf(error)}` });
    }
  }
  for (const signal of signals) process.off(signal, remember);
  return written;
}
