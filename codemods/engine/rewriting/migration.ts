import type ts from 'typescript';
import { ImportPlan } from '../../../rules/rewrites/import-plan.js';
import { Compiler } from '../../../rules/compiler/loading/compiler.js';
import { fileTextOf } from '../../../rules/compiler/loading/file-text.js';
import { FileTrial } from './file-trial.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { lintFile, type RuleFinding } from '../running/lint-file.js';
import { mentionsIn, outcomeAfter, type PlacedOutcome, positionAfter, withLines } from './positions.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import { type Policy, proposeAll } from './proposals.js';
import { filesUsing, namesTouchedBy } from './reach.js';
import type { Notice, Results } from '../results.js';
import type { Answer, MigratedFile, Outcome } from './outcomes.js';
import { type RuleChoice, type RuleSelection, selectRules } from '../settings/rule-selection.js';
import { parsedTarget, type Target } from '../projects/targets.js';
import { type Frozen, type Snapshot, verify } from './verify.js';

/** What the command asks of each project. Plain data. */
export interface MigrationTask extends Policy {
  readonly frozen: Frozen;
  /** The rules that the user chose. Where it names some, the findings of the others still hold rewrites back. */
  readonly rules?: RuleChoice;
  /** Files of other projects that may send this one's functions elsewhere as text. */
  readonly senders?: readonly string[];
  /** Goes on from an earlier run, starting with the files that have answers. */
  readonly resume?: ReadonlyMap<string, { readonly applied: readonly Outcome[]; readonly answers: readonly Answer[] }>;
}

export interface MigrationSettings extends MigrationTask {
  readonly selection: RuleSelection;
}

/** Each pass applies one level of nested rewrites. A file that needs more is caught in a loop of rewrites. */
const maxPasses = 40;

interface FileState {
  readonly target: Target;
  applied: PlacedOutcome[];
  /** `undefined` until the file is analysed. */
  remaining?: PlacedOutcome[];
  /** Those not applied yet. */
  answers: readonly Answer[];
  /** Those of the latest pass. */
  notices: Notice[];
  passes: number;
  isRetyped: boolean;
  readonly importing: string[];
  /** What its rewrites touched since its users were last analysed; `undefined` if it has not changed since. */
  touched?: string[];
}

/** Rewrites files of one project in memory. It keeps its program from one call to the next. */
export class Migration {
  readonly #compiler: Compiler;
  #snapshot: Snapshot | undefined;

  constructor(project: Project, view: FileView) {
    this.#compiler = new Compiler(project, view);
  }

  /** Applies rewrites until none is left that compiles, so that a second run finds nothing to do. */
  run(targets: readonly Target[], settings: MigrationSettings, onFileDone?: () => void): Results<MigratedFile> {
    if (targets.length === 0) return { files: [], notices: [] };
    this.load(targets, settings.senders);
    const states = targets.map((target): FileState => {
      const { applied = [], answers = [] } = settings.resume?.get(target.file) ?? {};
      const sourceFile = this.#current.program.getSourceFile(target.file);
      const placed = applied.map((outcome) => ({
        ...outcome,
        mentions: sourceFile ? mentionsIn(outcome.finding, sourceFile) : [],
      }));
      return { target, applied: placed, answers, notices: [], passes: 0, isRetyped: false, importing: [] };
    });
    let pending = settings.resume ? states.filter(({ answers }) => answers.length > 0) : states;
    for (let isFirst = true; pending.length > 0; isFirst = false) {
      const changed = this.#pass(pending, settings, isFirst ? onFileDone : undefined);
      pending = (changed.length > 0 ? changed : this.#takeReached(states)).filter(({ passes }) => passes < maxPasses);
    }
    const looping = states.filter(({ passes }) => passes >= maxPasses);
    if (looping.length > 0) return this.#runWithout(looping, targets, settings);
    return {
      files: states.flatMap((state) => resultOf(state, this.#current.program) ?? []),
      notices: states.flatMap(({ notices }) => notices),
    };
  }

  get #current(): Snapshot {
    if (!this.#snapshot) throw new Error('No program is loaded.');
    return this.#snapshot;
  }

  /** Makes the program hold these texts, and these further files. */
  load(targets: readonly Target[], others: readonly string[] = []): void {
    const previous = this.#snapshot?.program;
    const texts = new Map(this.#snapshot?.texts);
    for (const { file, text } of targets) texts.set(file, text);
    const isLoaded = ({ file, text }: Target): boolean => {
      const sourceFile = previous?.getSourceFile(file);
      return sourceFile !== undefined && fileTextOf(sourceFile) === text;
    };
    if (previous && targets.every(isLoaded)) {
      this.#snapshot = { program: previous, texts };
      return;
    }
    const roots = new Set([
      ...(previous?.getRootFileNames() ?? this.#compiler.project.fileNames),
      ...texts.keys(),
      ...others,
    ]);
    this.#snapshot = { program: this.#compiler.programOf([...roots], texts, previous), texts };
  }

  /** A changed helper can change the findings in its callers, so they are analysed again once the changed files settle. */
  #takeReached(states: readonly FileState[]): FileState[] {
    const changed = states.filter(({ touched }) => touched);
    const compiler = this.#compiler;
    const { program } = this.#current;
    const changedFiles = changed.map(({ target }) => target.file);
    const dependents = compiler.dependentsOf(changedFiles);
    const sourceFiles = [...new Set([...changedFiles, ...dependents])].flatMap(
      (file) => program.getSourceFile(file) ?? [],
    );
    const reached = new Set([
      ...[
        ...filesUsing(
          changed.flatMap(({ touched = [] }) => touched),
          sourceFiles,
        ),
      ].map(({ fileName }) => fileName),
      // An importer may know a default export by any name.
      ...changedFiles.flatMap((file) =>
        /\bexport default\b|\bexports? =/.test(program.getSourceFile(file)?.text ?? '')
          ? [...compiler.importersOf(file)]
          : [],
      ),
      ...compiler.dependentsOf(changed.filter(({ isRetyped }) => isRetyped).map(({ target }) => target.file)),
    ]);
    for (const state of changed) state.touched = undefined;
    return states.filter(
      ({ target: { file }, remaining = [] }) => dependents.has(file) && (reached.has(file) || remaining.length > 0),
    );
  }

  /** Returns the files that changed. */
  #pass(states: readonly FileState[], settings: MigrationSettings, onFileDone?: () => void): FileState[] {
    const trials = new Map<FileState, FileTrial>();
    for (const state of states) {
      const trial = this.#analyse(state, settings);
      if (trial) trials.set(state, trial);
      onFileDone?.();
    }
    if (trials.size === 0) return [];
    this.#snapshot = verify(this.#compiler, this.#current, [...trials.values()], settings.frozen);
    for (const [state, trial] of trials) {
      for (const [{ outcome }, reason] of trial.rejected)
        state.remaining?.push({ ...outcome, status: 'taken-back', reason });
      if (trial.accepted.length === 0) continue;
      const edits = trial.edits(false);
      state.applied = [...state.applied, ...trial.accepted.map(({ outcome }) => outcome)].map((outcome) =>
        outcomeAfter(edits, outcome),
      );
      state.answers = state.answers
        .filter((answer) => !trial.accepted.some((proposal) => proposal.answer === answer))
        .map((answer) => ({ ...answer, position: positionAfter(edits, answer.position) }));
      for (const { draft } of trial.accepted) {
        const names = namesTouchedBy(trial.plan.sourceFile, draft.edits);
        (state.touched ??= []).push(...names);
        if (draft.usesLibrary) state.importing.push(...names);
      }
      state.passes++;
      state.isRetyped ||= trial.isRetyped;
    }
    return [...trials].filter(([, trial]) => trial.accepted.length > 0).map(([state]) => state);
  }

  #analyse(state: FileState, settings: MigrationSettings): FileTrial | undefined {
    const { program } = this.#current;
    const { file, encoding } = state.target;
    const { selection, rules } = settings;
    state.notices = [];
    state.remaining = [];
    const sourceFile = parsedTarget(file, this.#compiler, program, state.notices);
    if (!sourceFile) return undefined;
    const findings = lintFile(program, sourceFile, selection, state.notices);
    let all = rules?.names ? undefined : findings;
    const allFindings = (): RuleFinding[] =>
      (all ??= lintFile(program, sourceFile, selectRules({ preset: 'migration', ...rules, names: undefined }), []));
    // The program's options may treat scripts as modules; the project's own say whether a file can import.
    const project = { getCompilerOptions: (): ts.CompilerOptions => this.#compiler.project.options };
    const scene = { program, answers: state.answers, notices: state.notices, allFindings };
    const { plan, proposals, left } = proposeAll(
      findings,
      { ...scene, plan: new ImportPlan(project, sourceFile) },
      settings,
    );
    state.remaining = left;
    if (proposals.length === 0) return undefined;
    if (encoding !== 'legacy') return new FileTrial(file, plan, proposals);
    const text =
      'left alone: its encoding is not UTF-8 or UTF-16 (Windows-1252 or another code page?); save it as UTF-8';
    state.notices.push({ level: 'error', file, text });
    const reason = "The file's encoding cannot be kept.";
    for (const { outcome } of proposals) state.remaining.push({ ...outcome, status: 'left', reason });
    return undefined;
  }

  #runWithout(looping: FileState[], targets: readonly Target[], settings: MigrationSettings): Results<MigratedFile> {
    this.load(targets);
    const { files, notices } = this.run(
      targets.filter((target) => !looping.some((state) => state.target === target)),
      settings,
    );
    for (const { target, applied } of looping) {
      const text = `left alone: the rewrites of ${applied[applied.length - 1].rule} did not end after ${maxPasses} passes`;
      notices.push({ level: 'error', file: target.file, text });
    }
    return { files, notices };
  }
}

function resultOf(state: FileState, program: ts.Program): MigratedFile | undefined {
  const { target, applied, remaining, isRetyped, importing } = state;
  const sourceFile = program.getSourceFile(target.file);
  if (!sourceFile || !remaining || applied.length + remaining.length === 0) return undefined;
  const outcomes = [...applied, ...remaining]
    .sort((a, b) => a.position - b.position)
    .map((outcome) => withLines(outcome, sourceFile));
  return {
    file: target.file,
    encoding: target.encoding,
    before: target.text,
    after: fileTextOf(sourceFile),
    isRetyped,
    importing,
    outcomes,
  };
}
