import { blindSpotsOf } from '../../../rules/compiler/loading/blind-spots.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { Planner, type ProgramPlan } from '../../../rules/compiler/loading/planner.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { CachedProject } from '../cache/cached-project.js';
import type { CacheSlot } from '../cache/cached-run.js';
import { ObservedView } from '../cache/observations.js';
import { groupBy } from '../pairing.js';
import { readTargets } from '../projects/targets.js';
import type { CheckedFile, Notice, Results } from '../results.js';
import type { RuleChoice } from '../settings/rule-selection.js';
import { type Batch, batchesOf } from './batches.js';
import type { Route } from './jobs.js';
import { bytesIn, merged } from './run-projects.js';
import { runJobs, type RunOptions, threadsFor } from './threads.js';

interface PlannedProject {
  readonly folder: string;
  readonly plan: ProgramPlan;
  readonly cached: CachedProject | undefined;
  /** The targets whose results are not known. */
  readonly pending: readonly string[];
}

/** With a cache, `view` is the observed one that `runCached` hands out. */
export async function checkProjects(
  { rules, cache }: { readonly rules: RuleChoice; readonly cache?: CacheSlot },
  projects: readonly Project[],
  view: FileView,
  options: RunOptions = {},
): Promise<Results<CheckedFile>> {
  const notices: Notice[] = [];
  const planner = new Planner(view);
  const planned = projects.flatMap((project): PlannedProject[] => {
    const { folder, fault, targets, named } = project;
    if (fault) notices.push({ ...fault, text: `${fault.text} Its files were checked with default options.` });
    const readable = targets.filter((file) => readTargets([file], view, notices, named).length > 0);
    if (readable.length === 0) return [];
    const plan = planner.planOf(project, readable);
    const graph = planner.graphOf(project);
    const cached =
      cache && view instanceof ObservedView ? new CachedProject(cache, project, plan, graph, rules) : undefined;
    return [{ folder, plan, cached, pending: readable.filter((file) => !cached?.reusable.has(file)) }];
  });

  const batches = [...groupBy(planned, ({ plan }) => plan.key).values()]
    .map(batchesOfOneProgram)
    .sort((a, b) => b.length - a.length)
    .flat();
  const bytes = bytesIn(
    planned.flatMap(({ pending }) => pending),
    view,
  );
  const routes = routesOver(batches.length, threadsFor(bytes / 2, options));
  const done = await runJobs({ command: 'check', rules }, batches, view.overlay, routes, options);
  const reused = planned.flatMap(({ cached }) => [...(cached?.reusable.values() ?? [])]);
  const results = merged([...done, { files: reused, notices }], blindSpotsOf(projects, view));
  // Other threads read the files for themselves, so one that was saved meanwhile may not be what the cache saw.
  if (view instanceof ObservedView && batches.length > 0 && !view.isCurrent()) return { ...results, hasFailed: true };
  for (const { cached } of planned) cached?.keep(results);
  return results;
}

function batchesOfOneProgram(projects: readonly PlannedProject[]): Batch[] {
  const plan = { ...projects[0].plan, reached: [...new Set(projects.flatMap(({ plan: { reached } }) => reached))] };
  return projects.flatMap(({ folder, pending }) => batchesOf(plan, folder, [...pending].sort()));
}

/** Neighbouring files need the same imports, so threads start far apart, and work towards each other in pairs. */
function routesOver(jobs: number, threads: number): Route[] {
  return Array.from({ length: threads }, (_, thread) =>
    thread % 2 === 0
      ? { first: Math.floor((jobs * thread) / threads), step: 1 }
      : { first: Math.ceil((jobs * (thread + 1)) / threads) - 1, step: -1 },
  );
}
