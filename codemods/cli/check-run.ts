import path from 'node:path';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { absolute, foldersUpFrom } from '../../rules/compiler/loading/paths.js';
import { Baseline, Baselines } from '../engine/baseline/baselines.js';
import { baselineName } from '../engine/baseline/format.js';
import { catalogueIn, runCached } from '../engine/cache/cached-run.js';
import { type StorePlace, storePlaceFor } from '../engine/cache/store.js';
import { findFiles, type FoundFiles, selectFiles } from '../engine/files/find-files.js';
import { lineCountOf } from '../engine/files/lines.js';
import { oldFindingsOf } from '../engine/git/old-findings.js';
import { type Past, Repository } from '../engine/git/repository.js';
import type { CheckedFile, Message, Results } from '../engine/results.js';
import type { Catalogue } from '../engine/settings/config-schema.js';
import type { RuleChoice } from '../engine/settings/rule-selection.js';
import type { CheckArguments } from './arguments.js';
import type { Report, SkippedFile } from './formats/format.js';
import { Settings } from './settings.js';
import { type Terminal, withProgress } from './terminal.js';

/** A baseline, and how many findings it holds. */
interface Recorded {
  readonly file: string;
  readonly count: number;
}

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
    const { staged, since, paths } = args;
    const repository = this.#repository;
    const pasts = repository?.since(since ?? 'HEAD') ?? [];
    const changes = staged ? repository?.staged() : undefined;
    const found = changes ? selectFiles(changes.present, paths, this.#settings) : findFiles(paths, this.#settings);
    const bystanders =
      repository && changes
        ? await this.#affectedBy(
            [...changes.present, ...changes.deleted],
            since === undefined ? pasts : repository.since('HEAD'),
            found,
          )
        : new Map<string, string>();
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
    const baseline = args.baseline === 'read' ? this.#hideRecorded(results.files, old) : { recorded: 0, gone: 0 };
    return {
      files: results.files.map((file) => ({ ...file, messages: file.messages.filter((message) => !old.has(message)) })),
      notices: [...found.notices, ...results.notices.filter(({ file }) => !bystanders.has(file))],
      catalogue,
      baseline,
      skipped: () => this.#skipped(found, results),
    };
  }

  /** Writes the findings to each file's baseline. */
  record(files: readonly CheckedFile[]): Recorded[] {
    const groups = this.#baselines.group(files);
    if (groups.size === 0) groups.set(this.#baselines.nearest(this.terminal.cwd), []);
    return [...groups].map(([baseline = this.#firstBaseline(), own]) => this.#update(baseline, own));
  }

  /** Writes a first baseline for the files that have none. */
  create(files: readonly CheckedFile[]): Recorded {
    return this.#update(this.#firstBaseline(), this.#baselines.group(files).get(undefined) ?? []);
  }

  /** It goes beside the config. */
  #firstBaseline(): Baseline {
    const { cwd, configs } = this.#settings;
    const config = this.args.config === undefined ? configs.nearest(cwd) : undefined;
    return new Baseline(absolute(config ? path.dirname(config.file) : cwd, baselineName), new FileView());
  }

  #update(baseline: Baseline, files: readonly CheckedFile[]): Recorded {
    return { file: baseline.file, count: baseline.update({ files, rules: this.#settings.ruleNames }) };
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

  /** The files besides the staged ones in which the commit may cause a finding. */
  async #affectedBy(
    changed: readonly string[],
    [head]: readonly Past[],
    staged: FoundFiles,
  ): Promise<Map<string, string>> {
    if (!head || changed.length === 0) return new Map();
    const { args, terminal } = this;
    const { filesAffectedBy } = await import('../engine/git/affected-files.js');
    const { projectFinderFor } = await import('./scope.js');
    const tracked = this.#repository?.trackedFiles() ?? [];
    const changes = { changed, tracked, before: new FileView(head.overlay), after: this.#view };
    const affected = filesAffectedBy(changes, (view) => projectFinderFor(args, view, terminal.cwd));
    const others = tracked.filter((file) => affected.has(file) && !staged.files.has(file));
    return selectFiles(others, args.paths, this.#settings).files;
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

  #hideRecorded(files: readonly CheckedFile[], hidden: Set<Message>): Report['baseline'] {
    const counts = { recorded: 0, gone: 0 };
    for (const [baseline, own] of this.#baselines.group(files)) {
      const { recorded = [], gone = 0 } =
        baseline?.match({ files: own, rules: this.#settings.ruleNames }, hidden) ?? {};
      for (const message of recorded) hidden.add(message);
      counts.recorded += recorded.length;
      counts.gone += gone;
    }
    return counts;
  }

  #skipped({ files, leftOut }: FoundFiles, results: Results<CheckedFile>): SkippedFile[] {
    const checked = new Set(results.files.map(({ file }) => file));
    const notices = new Map(results.notices.map((notice) => [notice.file, notice]));
    const excluded = new Set(results.excluded);
    const reasonOf = (file: string): string => {
      if (excluded.has(file)) return 'excluded by a tsconfig';
      // One notice may speak for many files of a folder.
      const [notice] = foldersUpFrom(file).flatMap((entry) => notices.get(entry) ?? []);
      return notice?.level === 'skip' ? notice.text.replace(/^\d+ files /, '') : 'with an error';
    };
    const unchecked = [...files.keys()]
      .filter((file) => !checked.has(file))
      .map((file) => [file, reasonOf(file)] as const);
    return [...leftOut, ...unchecked].map(([file, reason]) => ({
      reason,
      lines: lineCountOf(this.#view.readFile(file) ?? ''),
    }));
  }
}
