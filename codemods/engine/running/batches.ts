import { Compiler } from '../../../rules/compiler/loading/compiler.js';
import { fileTextOf } from '../../../rules/compiler/loading/file-text.js';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { lazyPrograms, type Programs } from '../../../rules/compiler/loading/lazy-program.js';
import type { ProgramPlan } from '../../../rules/compiler/loading/planner.js';
import { parsedTarget } from '../projects/targets.js';
import type { CheckedFile, Notice, Results } from '../results.js';
import type { RuleSelection } from '../settings/rule-selection.js';
import { checkFile } from './check-file.js';

/** A few neighbouring files of a project, so that threads can share it. */
export interface Batch {
  readonly plan: ProgramPlan;
  readonly folder: string;
  readonly targets: string[];
}

const filesInBatch = 8;

export function batchesOf(plan: ProgramPlan, folder: string, files: readonly string[]): Batch[] {
  return Array.from({ length: Math.ceil(files.length / filesInBatch) }, (_, index) => ({
    plan,
    folder,
    targets: files.slice(index * filesInBatch, (index + 1) * filesInBatch),
  }));
}

/** Keeps its program for as long as the batches have the same plan. */
export class BatchChecker {
  #loaded: { readonly plan: ProgramPlan; readonly compiler: Compiler; readonly programs: Programs } | undefined;

  constructor(
    readonly view: FileView,
    readonly selection: RuleSelection,
    readonly onFileDone: () => void,
  ) {}

  check({ plan, targets }: Batch): Results<CheckedFile> {
    if (this.#loaded?.plan !== plan) {
      // The old program can be collected while the new one grows.
      this.#loaded = undefined;
      const compiler = new Compiler(plan.project, this.view);
      this.#loaded = { plan, compiler, programs: lazyPrograms(compiler, plan) };
    }
    const { compiler, programs } = this.#loaded;
    const notices: Notice[] = [];
    const files = targets.flatMap((file) => {
      const program = programs(file);
      const sourceFile = parsedTarget(file, compiler, program, notices);
      const source = sourceFile ? fileTextOf(sourceFile) : '';
      const checked = sourceFile ? [checkFile({ file, source }, program, sourceFile, this.selection, notices)] : [];
      this.onFileDone();
      return checked;
    });
    return { files, notices };
  }
}
