import fs from 'node:fs';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { exclusionOf, findFiles, type FoundFiles } from '../engine/files/find-files.js';
import { type Past, Repository } from '../engine/git/git.js';
import { withoutOldFindings } from '../engine/git/new-findings.js';
import { absolute, isInside, isSourceFile, relative } from '../../rules/compiler/loading/paths.js';
import type { CheckedFile, Notice, Results } from '../engine/results.js';
import { runProjects } from '../engine/running/run-projects.js';
import type { CheckArguments, FormatName } from './arguments.js';
import type { Format } from './formats/format.js';
import { github } from './formats/github.js';
import { json } from './formats/json.js';
import { sarif } from './formats/sarif.js';
import { stylish } from './formats/stylish.js';
import { projectsFor, ruleChoiceOf } from './scope.js';
import { counted, printNotices, type Terminal, withProgress } from './terminal.js';

const formats: Record<FormatName, Format> = { stylish, json, sarif, github };

/** Returns the exit code. */
export async function check(args: CheckArguments, terminal: Terminal): Promise<number> {
  const { cwd } = terminal;
  const task = { command: 'check', rules: ruleChoiceOf(args) } as const;
  const run = (files: ReadonlyMap<string, string>, view: FileView): Promise<Results<CheckedFile>> =>
    withProgress(terminal, (onProgress) =>
      runProjects(task, projectsFor(files, args, view, cwd), view, { concurrency: args.concurrency, onProgress }),
    );
  const past = args.since === undefined ? undefined : new Repository(cwd).since(args.since);
  const index = args.staged ? new Repository(cwd) : undefined;
  const view = new FileView(index?.indexOverlay());
  const found = index ? stagedFiles(index, args, view) : findFiles(cwd, args.paths, args.ignorePatterns);

  const results = await run(found.files, view);
  const files = past ? await onlyNew(results.files, past, run) : results.files;
  const notices = [...found.notices, ...results.notices];
  terminal.stdout.write(formats[args.format]({ files, notices }, terminal));
  printNotices(notices, terminal);

  const severities = files.flatMap(({ messages }) => messages.map(({ severity }) => severity));
  const warnings = severities.filter((severity) => severity === 'warn').length;
  if (warnings > args.maxWarnings) {
    terminal.stderr.write(`${counted(warnings, 'warning')}, but --max-warnings allows ${args.maxWarnings}.\n`);
  }
  if (notices.some(({ level }) => level === 'error')) return 2;
  return severities.includes('error') || warnings > args.maxWarnings ? 1 : 0;
}

function stagedFiles(repository: Repository, { paths, ignorePatterns }: CheckArguments, view: FileView): FoundFiles {
  const { cwd } = repository;
  const isExcluded = exclusionOf(cwd, ignorePatterns);
  const roots = paths
    .map((given) => absolute(cwd, given))
    .map((root) => (fs.existsSync(root) ? absolute(fs.realpathSync(root)) : root));
  const files = new Map<string, string>();
  for (const file of repository.stagedFiles().filter((name) => isSourceFile(name) && !isExcluded(name))) {
    const root = roots.find(
      (given) => isInside(given, file) && !/(^|\/)(node_modules|\.yarn)\//.test(relative(given, file)),
    );
    if (root) files.set(file, root);
  }
  const missing = roots.filter((root) => !view.fileExists(root) && !view.directoryExists(root));
  return { files, notices: missing.map((file): Notice => ({ level: 'error', file, text: 'no such file or folder' })) };
}

/** Checks the past too, since a change can cause a finding on a line or in a file that it did not touch. */
async function onlyNew(
  files: readonly CheckedFile[],
  past: Past,
  run: (files: ReadonlyMap<string, string>, view: FileView) => Promise<Results<CheckedFile>>,
): Promise<CheckedFile[]> {
  const oldPaths = files.flatMap(({ file, messages }) => (messages.length > 0 ? (past.pathOf(file) ?? []) : []));
  const results = await run(new Map(oldPaths.map((file) => [file, file])), new FileView(past.overlay));
  const old = new Map<string | undefined, CheckedFile>(results.files.map((result) => [result.file, result]));
  return files.map((current) => withoutOldFindings(current, old.get(past.pathOf(current.file))));
}
