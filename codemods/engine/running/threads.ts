import { availableParallelism } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Overlay } from '../../../rules/compiler/loading/file-view.js';
import { ownPackage } from '../../../rules/compiler/loading/own-package.js';
import type { Results } from '../results.js';
import { failure, type FileOf, type JobDone, type JobOf, type Route, takeJobs, type Task, type Work } from './jobs.js';

export interface RunOptions {
  /** How many threads. By default, as many as pay. */
  readonly concurrency?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A thread must load TypeScript and the platform's declarations before it helps. */
const bytesWorthAThread = 1_000_000;
const mostThreads = 4;
/** Below this, V8's own threads keep one core busy with compiling and collecting, so a thread there gains nothing. */
const bytesWorthEveryCore = 10_000_000;

/** `sharableBytes` is how much of the code another thread could take. */
export function threadsFor(sharableBytes: number, { concurrency }: RunOptions): number {
  const cores = Math.max(1, availableParallelism() - (sharableBytes < bytesWorthEveryCore ? 1 : 0));
  return concurrency ?? Math.min(cores, mostThreads, 1 + Math.floor(sharableBytes / bytesWorthAThread));
}

/** Runs the jobs on this thread and on one more for each further route. Gives their results in order. */
export async function runJobs<Given extends Task>(
  task: Given,
  jobs: readonly JobOf<Given>[],
  overlay: Overlay,
  routes: readonly Route[],
  { onProgress }: RunOptions,
): Promise<Results<FileOf<Given>>[]> {
  const shared = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));
  const work: Work = { task, jobs, overlay, taken: shared(jobs.length), filesDone: shared(1) };
  const total = jobs.reduce((sum, { targets }) => sum + targets.length, 0);
  const report = (): void => onProgress?.(Atomics.load(work.filesDone, 0), total);
  const finished = new Map<number, JobDone['results']>();
  const onDone = ({ index, results }: JobDone): void => void finished.set(index, results);

  let crash: unknown;
  const { worker: script } = ownPackage;
  const resourceLimits = { maxOldGenerationSizeMb: getHeapStatistics().heap_size_limit / 2 ** 20 };
  const exits = routes.slice(1, jobs.length).map(async (route) => {
    if (!script) return;
    const worker = new Worker(script, { workerData: [work, route], resourceLimits });
    worker.on('message', onDone).on('error', (error) => (crash = error));
    await new Promise((resolve) => worker.on('exit', resolve));
  });
  takeJobs(work, routes[0], onDone, report);
  const timer = setInterval(report, 100);
  await Promise.all(exits);
  clearInterval(timer);
  return jobs.map((job, index) => (finished.get(index) ?? failure(job, crash)) as Results<FileOf<Given>>);
}
