import { blindSpotsOf } from '../../../rules/compiler/loading/blind-spots.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { withFlowSummarised } from '../projects/flow.js';
import type { Notice, Results } from '../results.js';
import type { FileOf, JobOf, Route, Task } from './jobs.js';
import { runJobs, type RunOptions, threadsFor } from './threads.js';

export type { RunOptions };

/** Runs a task that needs a whole project at once. Threads take the projects in turn, the largest first. */
export async function runProjects<Given extends Exclude<Task, { command: 'check' }>>(
  task: Given,
  given: readonly Project[],
  view: FileView,
  options: RunOptions = {},
): Promise<Results<FileOf<Given>>> {
  const sized = given
    .map((project) => ({ project, bytes: bytesIn(project.targets, view) }))
    .sort((a, b) => b.bytes - a.bytes);
  const sharable = sized.slice(1).reduce((sum, { bytes }) => sum + bytes, 0);
  const routes = Array.from({ length: threadsFor(sharable, options) }, (): Route => ({ first: 0, step: 1 }));
  const projects = sized.map(({ project }) => project as JobOf<Given>);
  const all = await runJobs(task, projects, view.overlay, routes, options);
  return merged(all, task.command === 'consume' ? [] : blindSpotsOf(given, view));
}

export function bytesIn(files: readonly string[], view: FileView): number {
  return files.reduce((sum, file) => sum + view.sizeOf(file), 0);
}

export function merged<File extends { readonly file: string }>(
  all: readonly Results<File>[],
  warnings: readonly Notice[],
): Results<File> {
  return {
    files: all.flatMap(({ files }) => files).sort(byFile),
    notices: [...warnings, ...withFlowSummarised(all.flatMap(({ notices }) => notices)).sort(byFile)],
    hasFailed: all.some(({ hasFailed }) => hasFailed),
  };
}

export function byFile(a: { readonly file: string }, b: { readonly file: string }): number {
  return a.file < b.file ? -1 : a.file > b.file ? 1 : 0;
}
