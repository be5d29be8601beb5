import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { blindSpotsOf } from '../../../rules/compiler/loading/blind-spots.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { counter, failure, type FileOf, type JobDone, takeJobs, type Task, type Work } from './jobs.js';
import { ownPackage } from '../../../rules/compiler/loading/own-package.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { withFlowSummarised } from '../projects/flow.js';
import type { Results } from '../results.js';

export interface RunOptions {
  /** How many projects at a time. By default, as many as pay for their threads. */
  readonly concurrency?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A thread must load TypeScript and the platform's declarations before it helps. */
const bytesWorthAThread = 1_000_000;
const mostThreads = 4;

/** Runs a task on each project, the largest first, on this thread and on as many others as help. */
export async function runProjects<Given extends Task>(
  task: Given,
  given: readonly Project[],
  view: FileView,
  { concurrency, onProgress }: RunOptions = {},
): Promise<Results<FileOf<Given>>> {
  const sized = given
    .map((project) => ({ project, bytes: project.targets.reduce((sum, file) => sum + view.sizeOf(file), 0) }))
    .sort((a, b) => b.bytes - a.bytes);
  const projects = sized.map(({ project }) => project);
  const sharable = sized.slice(1).reduce((sum, { bytes }) => sum + bytes, 0);
  const worthwhile = Math.min(availableParallelism(), mostThreads, 1 + Math.floor(sharable / bytesWorthAThread));
  const threads = Math.min(concurrency ?? worthwhile, projects.length);

  const work: Work = { task, projects, overlay: view.overlay, counters: new Int32Array(new SharedArrayBuffer(8)) };
  const total = projects.reduce((sum, { targets }) => sum + targets.length, 0);
  const report = (): void => onProgress?.(Atomics.load(work.counters, counter.filesDone), total);
  const finished = new Map<number, JobDone['results']>();
  const onDone = ({ index, results }: JobDone): void => void finished.set(index, results);
  let crash: unknown;
  const exits: Promise<unknown>[] = [];
  while (ownPackage.worker && exits.length < threads - 1) {
    const worker = new Worker(ownPackage.worker, { workerData: work });
    worker.on('message', onDone).on('error', (error) => (crash = error));
    exits.push(new Promise((resolve) => worker.on('exit', resolve)));
  }
  takeJobs(work, onDone, report);
  const timer = setInterval(report, 100);
  await Promise.all(exits);
  clearInterval(timer);

  const all = projects.map((project, index) => finished.get(index) ?? failure(project, crash));
  return {
    ...(all.every(({ observations }) => observations) && {
      observations: all.flatMap(({ observations = [] }) => observations),
    }),
    files: all.flatMap(({ files }) => files).sort(byFile) as FileOf<Given>[],
    notices: [
      ...(task.command === 'consume' ? [] : blindSpotsOf(given, view)),
      ...withFlowSummarised(all.flatMap(({ notices }) => notices)).sort(byFile),
    ],
  };
}

export function byFile(a: { readonly file: string }, b: { readonly file: string }): number {
  return a.file < b.file ? -1 : a.file > b.file ? 1 : 0;
}
