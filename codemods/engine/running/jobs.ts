import { checkProjectCached } from '../cache/cached-project.js';
import type { CacheSlot } from '../cache/cached-run.js';
import { checkProject } from './check-project.js';
import type { Texts } from '../../../rules/compiler/loading/compiler.js';
import { type Breakage, breakagesIn } from '../rewriting/consumers.js';
import { FileView, type Overlay } from '../../../rules/compiler/loading/file-view.js';
import { Migration, type MigrationTask } from '../rewriting/migration.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { causeOf, type CheckedFile, type Notice, type Results } from '../results.js';
import type { MigratedFile } from '../rewriting/outcomes.js';
import { type RuleChoice, selectRules } from '../settings/rule-selection.js';
import { readTargets } from '../projects/targets.js';

export type Task =
  | { readonly command: 'check'; readonly rules: RuleChoice; readonly cache?: CacheSlot }
  | ({ readonly command: 'migrate'; readonly rules: RuleChoice } & MigrationTask)
  | { readonly command: 'consume'; readonly texts: Texts; readonly retyped: readonly string[] };

export type FileOf<Given extends Task> = {
  check: CheckedFile;
  migrate: MigratedFile;
  consume: Breakage;
}[Given['command']];

/** What every thread gets. */
export interface Work {
  readonly task: Task;
  readonly projects: readonly Project[];
  readonly overlay: Overlay;
  /** Shared between threads; see `counter`. */
  readonly counters: Int32Array;
}

export const counter = { projectsTaken: 0, filesDone: 1 } as const;

export interface JobDone {
  readonly index: number;
  readonly results: Results<FileOf<Task>>;
}

/** Takes projects until none is left. Nothing of a project outlives its job but the results. */
export function takeJobs(work: Work, onDone: (done: JobDone) => void, onProgress?: () => void): void {
  const { projects, counters } = work;
  const onFileDone = (): void => {
    Atomics.add(counters, counter.filesDone, 1);
    onProgress?.();
  };
  const take = (): number => Atomics.add(counters, counter.projectsTaken, 1);
  for (let index = take(); index < projects.length; index = take()) {
    try {
      onDone({ index, results: runJob(work, projects[index], onFileDone) });
    } catch (error) {
      onDone({ index, results: failure(projects[index], error) });
    }
  }
}

export function failure(project: Project, error: unknown): Results<never> {
  const text = `this project could not be analysed: ${causeOf(error)}`;
  return { files: [], notices: [{ level: 'error', file: project.folder, text }] };
}

function runJob({ task, overlay }: Work, project: Project, onFileDone: () => void): JobDone['results'] {
  if (task.command === 'check' && task.cache)
    return checkProjectCached(project, overlay, task.rules, task.cache, onFileDone);
  const view = new FileView(overlay);
  if (task.command === 'consume') return { files: breakagesIn(project, view, task.texts, task.retyped), notices: [] };
  const selection = selectRules(task.rules);
  if (task.command === 'check') return checkProject(project, view, selection, onFileDone);
  const { fault } = project;
  if (fault) return { files: [], notices: [{ ...fault, text: `${fault.text} Its files were left alone.` }] };
  const unread: Notice[] = [];
  const targets = readTargets(project.targets, view, unread, project.named);
  const { files, notices } = new Migration(project, view).run(targets, { ...task, selection }, onFileDone);
  return { files, notices: [...unread, ...notices] };
}
