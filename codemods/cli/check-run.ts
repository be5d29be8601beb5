import path from 'node:path';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import type { Written } from '../engine/baseline/baseline.js';
import { Baselines } from '../engine/baseline/baselines.js';
import { catalogueIn, runCached } from '../engine/cache/cached-run.js';
import { type StorePlace, storePlaceFor } from '../engine/cache/store.js';
import { findFiles, type FoundFiles, selectFiles } from '../engine/files/find-files.js';
import { skippedFilesOf } from '../engine/files/skipped-files.js';
import { oldFindingsOf } from '../engine/git/old-findings.js';
import { type Past, Repository } from '../engine/git/repository.js';
import type { CheckedFile, Message, Results } from '../engine/results.js';
import type { Catalogue } from '../engine/settings/config-schema.js';
import type { RuleChoice } from '../engine/settings/rule-selection.js';
import type { CheckArguments } from './arguments.js';
import type { Report } from './formats/format.js';
import { Settings } from './settings.js';
import { type Terminal, withProgress } from './terminal.js';

/** One run of `check`: which files, their findings, and which of those are new. */
export class CheckRun {
  readonly #repository: Repository | undefined;
  readonly #view: FileView;
  readonly #settings: Settings;
  readonly #baselines: Baselines;

  private constructor(
    readonly args: CheckArguments,
    readonly terminal: Terminal,
    readonly catalogue: Catalogue,
    readonly cache: StorePlace | undefined,
  ) {
    this.#repository = args.staged || args.since !== undefined ? new Repository(terminal.cwd) : undefined;
    this.#view = new FileView(args.staged ? this.#repository?.indexOverlay() : undefined);
    this.#settings = new Settings(args, catalogue, this.#view, terminal.cwd);
    this.#baselines = new Baselines(this.#view);
    // A damaged baseline should fail the run before the work, and even if there is nothing to check.
    if (args.baseline !== 'none') this.#baselines.nearest(terminal.cwd);
  }

  static async start(args: CheckArguments, terminal: Terminal): Promise<CheckRun> {
    const cache = args.cache ? storePlaceFor(terminal.cwd) : undefined;
    return new CheckRun(args, terminal, await catalogueIn(cache), cache);
  }

  async report(): Promise<Report> {
    const { args, catalogue } = this;
    const { staged, since } = args;
    const pasts = this.#repository?.since(since ?? 'HEAD') ?? [];
    const { found, bystanders } = await this.#scope(pasts);
    const targets = new Map([...found.files, ...bystanders]);
    const results = await this.#check(
      staged ? 'staged' : 'tree',
      targets,
      this.#view,
      this.#settings.rulesOf(targets.keys()),
    );

    // A commit answers for a file that it does not hold only as far as it causes something new there.
    const old = await this.#oldFindings(
      results.files.filter(({ file }) => since !== undefined || bystanders.has(file)),
      pasts,
    );
    const coverage = { files: results.files, rules: this.#settings.ruleNames };
    const baseline = args.baseline === 'read' ? this.#baselines.hideRecorded(coverage, old) : { recorded: 0, gone: 0 };
    return {
      files: results.files.map((file) => ({ ...file, messages: file.messages.filter((message) => !old.has(message)) })),
      notices: [...found.notices, ...results.notices.filter(({ file }) => !bystanders.has(file))],
      catalogue,
      baseline,
      skipped: () => skippedFilesOf(found, results, this.#view),
    };
  }

  /** Where a first baseline goes: beside the config. */
  get home(): string {
    const { cwd, configs } = this.#settings;
    const config = this.args.config === undefined ? configs.nearest(cwd) : undefined;
    return config ? path.dirname(config.file) : cwd;
  }

  updateBaselines(files: readonly CheckedFile[]): Written[] {
    return this.#baselines.update({ files, rules: this.#settings.ruleNames }, this.home);
  }

  /** The files that were asked for, and the others in which a commit may cause a finding. */
  async #scope(pasts: readonly Past[]): Promise<{ found: FoundFiles; bystanders: Map<string, string> }> {
    const { args, terminal } = this;
    const repository = this.#repository;
    if (!repository || !args.staged) return { found: findFiles(args.paths, this.#settings), bystanders: new Map() };
    const { present, deleted } = repository.staged();
    const found = selectFiles(present, args.paths, this.#settings);
    const changed = [...present, ...deleted];
    const [head] = (args.since ?? 'HEAD') === 'HEAD' ? pasts : repository.since('HEAD');
    if (!head || changed.length === 0) return { found, bystanders: new Map() };
    const { filesAffectedBy } = await import('../engine/git/affected-files.js');
    const { projectFinderFor } = await import('./scope.js');
    const tracked = repository.trackedFiles();
    const changes = { changed, tracked, before: new FileView(head.overlay), after: this.#view };
    const affected = filesAffectedBy(changes, (view) => projectFinderFor(args, view, terminal.cwd));
    const others = tracked.filter((file) => affected.has(file) && !found.files.has(file));
    return { found, bystanders: selectFiles(others, args.paths, this.#settings).files };
  }

  /** `kind` names the results in the cache. */
  #check(
    kind: string,
    files: ReadonlyMap<string, string>,
    view: FileView,
    choice: RuleChoice,
  ): Promise<Results<CheckedFile>> {
    if (files.size === 0) return Promise.resolve({ files: [], notices: [] });
    const { args, terminal } = this;
    const { reportsUnusedIgnores, concurrency, project } = args;
    const rules = { ...choice, reportsUnusedIgnores };
    const cache = this.cache && { place: this.cache, name: kind };
    const run = async (seen: FileView): Promise<Results<CheckedFile>> => {
      const { projectsFor } = await import('./scope.js');
      const { checkProjects } = await import('../engine/running/check-projects.js');
      const projects = projectsFor(files, args, seen, terminal.cwd);
      const results = await withProgress(terminal, (onProgress) =>
        checkProjects({ rules, cache }, projects, seen, { concurrency, onProgress }),
      );
      const taken = new Set(projects.flatMap(({ targets }) => targets));
      return { ...results, excluded: [...files.keys()].filter((file) => !taken.has(file)) };
    };
    return cache ? runCached(cache, [terminal.cwd, project, files, rules], view, run) : run(view);
  }

  /** In a merge, a finding is old if any parent had it. */
  async #oldFindings(files: readonly CheckedFile[], pasts: readonly Past[]): Promise<Set<Message>> {
    const old = new Set<Message>();
    for (const past of pasts) {
      const shared = await oldFindingsOf(files, past, async (renamed, view) => {
        // Today's config judges the past too, so that turning a rule on makes no old code new.
        const rules = this.#settings.rulesOf(renamed.keys(), undefined, (file) => renamed.get(file) ?? file);
        return (await this.#check('past', new Map([...renamed.keys()].map((file) => [file, file])), view, rules)).files;
      });
      for (const message of shared) old.add(message);
    }
    return old;
  }
}
