import path from 'node:path';
import type ts from 'typescript';
import type { Compiler, Texts } from '../../../rules/compiler/loading/compiler.js';
import { changesDeclarations, type CompileError, describeError, newErrors } from './diagnostics.js';
import type { FileTrial } from './file-trial.js';
import { isDeclarationFile, relative } from '../../../rules/compiler/loading/paths.js';
import { mayDeclareGlobals } from '../../../rules/compiler/loading/globals.js';

/** Files whose declarations must stay as they are, each with the reason. */
export type Frozen = ReadonlyMap<string, string>;

/** A program, and the texts that it was built from. */
export interface Snapshot {
  readonly program: ts.Program;
  readonly texts: Texts;
}

/**
 * Runs the trials to their end and returns the project with all accepted rewrites. One program tests a group from
 * every file; a file is tested alone only when it may be the cause of an error in another.
 */
export function verify(compiler: Compiler, base: Snapshot, trials: readonly FileTrial[], frozen: Frozen): Snapshot {
  const alone = new Set<FileTrial>();
  let latest = base;
  const snapshotWith = (onTrial: readonly FileTrial[]): Snapshot => {
    const texts = new Map(base.texts);
    for (const trial of trials) texts.set(trial.file, trial.text(onTrial.includes(trial)));
    const matches = (known: Snapshot): boolean => trials.every(({ file }) => known.texts.get(file) === texts.get(file));
    const roots = base.program.getRootFileNames();
    latest = [base, latest].find(matches) ?? { program: compiler.programOf(roots, texts, latest.program), texts };
    return latest;
  };

  for (let open = trials; open.length > 0; open = open.filter((trial) => !trial.isDone)) {
    const together = open.filter((trial) => !alone.has(trial));
    const onTrial = together.length > 0 ? together : [open[0]];
    for (const suspect of judge(compiler, base, snapshotWith(onTrial), onTrial, trials, frozen)) alone.add(suspect);
  }
  return snapshotWith([]);
}

/** Passes or fails the group on trial in each file. Returns the files that must be tested alone. */
function judge(
  compiler: Compiler,
  base: Snapshot,
  edited: Snapshot,
  onTrial: readonly FileTrial[],
  trials: readonly FileTrial[],
  frozen: Frozen,
): FileTrial[] {
  const { options } = compiler.project;
  const [before, after] = [base.program, edited.program];
  const retyped = retypedAmong(
    onTrial.map(({ file }) => file),
    compiler,
    base,
    edited,
  );
  const edits = new Map(trials.map((trial) => [trial.file, trial.edits(onTrial.includes(trial))]));
  const known = new Map<string, CompileError[]>();
  const errorsIn = (file: string): CompileError[] => {
    const errors = known.get(file) ?? newErrors(before, after, file, edits.get(file) ?? [], options);
    known.set(file, errors);
    return errors;
  };

  const verdicts = onTrial.map((trial) => {
    const errors = errorsIn(trial.file);
    const isRetyped = retyped.includes(trial.file);
    const refusal = isRetyped ? frozen.get(trial.file) : undefined;
    const affected = isRetyped ? affectedBy(compiler, after, trial.file) : [];
    const broken = refusal ? undefined : affected.find((file) => errorsIn(file).length > 0);
    return { trial, errors, isRetyped, refusal, affected, broken, isSound: !errors.length && !refusal && !broken };
  });

  const unsound = verdicts.filter(({ isSound }) => !isSound);
  const suspects: FileTrial[] = [];
  for (const { trial, errors, isRetyped, refusal, broken, isSound } of verdicts) {
    const dependsOnUnsound = unsound.some(({ affected }) => affected.includes(trial.file));
    if (onTrial.length > 1 && (dependsOnUnsound || (broken && errors.length === 0))) {
      if (!isSound) suspects.push(trial);
    } else if (errors.length > 0) trial.fail(describeError(errors[0]), errors);
    else if (refusal) trial.fail(refusal);
    else if (broken) trial.fail(describeError(errorsIn(broken)[0], relative(path.dirname(trial.file), broken)));
    else trial.pass(isRetyped);
  }
  return suspects;
}

/** How a type is printed depends on what its checker saw earlier, so a change is confirmed by two fresh checkers. */
function retypedAmong(files: readonly string[], compiler: Compiler, base: Snapshot, edited: Snapshot): string[] {
  const suspects = files.filter((file) => changesDeclarations(base.program, edited.program, file));
  if (suspects.length === 0) return [];
  const [before, after] = [base, edited].map(({ program, texts }) =>
    compiler.programOf(program.getRootFileNames(), texts, program),
  );
  return suspects.filter((file) => changesDeclarations(before, after, file));
}

function affectedBy(compiler: Compiler, program: ts.Program, file: string): string[] {
  const isGlobal = !compiler.project.isInferred && mayDeclareGlobals(file, program.getSourceFile(file)?.text);
  const files = isGlobal ? program.getRootFileNames() : [...compiler.dependentsOf([file])];
  return files.filter((other) => other !== file && !isDeclarationFile(other));
}
