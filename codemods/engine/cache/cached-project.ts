import type { ImportGraph } from '../../../rules/compiler/loading/import-graph.js';
import type { ProgramPlan } from '../../../rules/compiler/loading/planner.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { groupBy } from '../pairing.js';
import type { CheckedFile, Results } from '../results.js';
import type { RuleChoice } from '../settings/rule-selection.js';
import type { CacheSlot } from './cached-run.js';
import { digestOf } from './digest.js';
import type { ObservedView } from './observations.js';
import { Store } from './store.js';

/** What the findings of a project's files depend on. */
interface State {
  /** What bears on every file: the rules, the compiler's options and the list of global files. */
  readonly shared: string;
  /** For each file of the program: its text, its package.json and where its imports lead. */
  readonly files: ReadonlyMap<string, string>;
  /** For each target. */
  readonly settings: ReadonlyMap<string, string>;
}

interface Entry extends State {
  readonly results: readonly CheckedFile[];
}

/** A project's results from the last run, as far as no change can reach them. */
export class CachedProject {
  readonly reusable: ReadonlyMap<string, CheckedFile>;
  readonly #store: Store;
  readonly #name: string;
  readonly #state: State;

  /** The graph must have been read through an observed view. */
  constructor(slot: CacheSlot, project: Project, plan: ProgramPlan, graph: ImportGraph, rules: RuleChoice) {
    const view = graph.view as ObservedView;
    const { configured, ...choice } = rules;
    const state: State = (this.#state = {
      shared: digestOf([choice, plan.key]),
      files: new Map(plan.reached.map((file) => [file, view.stateOf(file) + digestOf(graph.importsOf(file).join())])),
      settings: new Map(project.targets.map((file) => [file, digestOf([configured?.get(file)])])),
    });
    this.#store = new Store(slot.place);
    this.#name = `${slot.name} ${project.key}`;
    const stored = this.#store.read<Entry>(this.#name);
    const last = stored?.shared === state.shared ? stored : undefined;

    const disturbed = new Set(plan.reached.filter((file) => last?.files.get(file) !== state.files.get(file)));
    const edges = plan.reached.flatMap((file) => graph.importsOf(file).map((imported) => ({ file, imported })));
    const importers = groupBy(edges, ({ imported }) => imported);
    for (const imported of disturbed) for (const { file } of importers.get(imported) ?? []) disturbed.add(file);
    const holds = ({ file }: CheckedFile): boolean =>
      !disturbed.has(file) && state.files.has(file) && last?.settings.get(file) === state.settings.get(file);
    const candidates = plan.globals.some((file) => disturbed.has(file)) ? [] : (last?.results ?? []);
    this.reusable = new Map(candidates.filter(holds).map((checked) => [checked.file, checked]));
  }

  /** Stores this project's share of the results. A file with a notice is checked again, so that the notice is too. */
  keep({ files, notices }: Results<CheckedFile>): void {
    const noticed = new Set(notices.map(({ file }) => file));
    const results = files.filter(({ file }) => this.#state.settings.has(file) && !noticed.has(file));
    this.#store.write(this.#name, { ...this.#state, results } satisfies Entry);
  }
}
