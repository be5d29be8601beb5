import type { Texts } from '../../../rules/compiler/loading/compiler.js';
import { FileView, type Overlay } from '../../../rules/compiler/loading/file-view.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { readTargets } from '../projects/targets.js';
import { causeOf, type CheckedFile, type Notice, type Results } from '../results.js';
import { type Breakage, breakagesIn } from '../rewriting/consumers.js';
import { Migration, type MigrationTask } from '../rewriting/migration.js';
import type { MigratedFile } from '../rewriting/outcomes.js';
import { type RuleChoice, selectRules } from '../settings/rule-selection.js';
import { type Batch, BatchChecker } from './batches.js';

export type Task =
  | { readonly command: 'check'; readonly rules: RuleChoice }
  | ({ readonly command: 'migrate'; readonly rules: RuleChoice } & MigrationTask)
  | { readonly command: 'consume'; readonly texts: Texts; readonly retyped: readonly string[] };

export type FileOf<Given extends Task> = {
  check: CheckedFile;
  migrate: MigratedFile;
  consume: Breakage;
}[Given['command']];

/** What one thread does without a break. */
export type JobOf<Given extends Task> = { check: Batch; migrate: Project; consume: Project }[Given['command']];

/** What every thread gets. */
export interface Work {
  readonly task: Task;
  readonly jobs: readonly JobOf<Task>[];
  readonly overlay: Overlay;
  /** Shared between threads: for each job, whether it is taken. */
  readonly taken: Int32Array;
  /** Shared between threads: one number. */
  readonly filesDone: Int32Array;
}

/** The order in which a thread tries the jobs. */
export interface Route {
  readonly first: number;
  readonly step: 1 | -1;
}

export interface JobDone {
  readonly index: number;
  readonly results: Results<FileOf<Task>>;
}

/** Takes jobs until none is left. */
export function takeJobs(work: Work, route: Route, onDone: (done: JobDone) => void, onProgress?: () => void): void {
  const { jobs, taken, filesDone } = work;
  const run = runnerOf(work, () => {
    Atomics.add(filesDone, 0, 1);
    onProgress?.();
  });
  for (let tried = 0; tried < jobs.length; tried++) {
    const index = (route.first + route.step * tried + jobs.length) % jobs.length;
    if (Atomics.exchange(taken, index, 1) === 1) continue;
    try {
      onDone({ index, results: run(jobs[index]) });
    } catch (error) {
      onDone({ index, results: failure(jobs[index], error) });
    }
  }
}

export function failure({ folder }: { readonly folder: string }, error: unknown): Results<never> {
  const text = `this project could not be analysed: ${causeOf(error)}`;
  return { files: [], notices: [{ level: 'error', file: folder, text }], hasFailed: true };
}

function runnerOf({ task, overlay }: Work, onFileDone: () => void): (job: JobOf<Task>) => JobDone['results'] {
  if (task.command === 'check') {
    const checker = new BatchChecker(new FileView(overlay), selectRules(task.rules), onFileDone);
    return (job) => checker.check(job as Batch);
  }
  return (job) => {
    const [project, view] = [job as Project, new FileView(overlay)];
    if (task.command === 'consume') return { files: breakagesIn(project, view, task.texts, task.retyped), notices: [] };
    const { fault } = project;
    if (fault) return { files: [], notices: [{ ...fault, text: `${fault.text} Its files were left alone.` }] };
    const unread: Notice[] = [];
    const targets = readTargets(project.targets, view, unread, project.named);
    const settings = { ...task, selection: selectRules(task.rules) };
    const { files, notices } = new Migration(project, view).run(targets, settings, onFileDone);
    return { files, notices: [...unread, ...notices] };
  };
}
