import { fileTextOf } from '../../../rules/compiler/loading/file-text.js';
import { applyEdits } from '../../../rules/rewrites/edits.js';
import type { ImportPlan } from '../../../rules/rewrites/import-plan.js';
import type { TextEdit } from '../../../rules/rewrites/rewrite.js';
import { type CompileError, describeError } from './diagnostics.js';
import { positionAfter } from './positions.js';
import { compatible, type Proposal } from './proposals.js';

/** Two rewrites can cause these together, each being sound alone. */
const redeclarations = new Set([2300, 2393, 2403, 2451]);

/** Searches for the proposals of one file that compile: all at once, then in smaller groups where that fails. */
export class FileTrial {
  readonly accepted: Proposal[] = [];
  /** With the reason. */
  readonly rejected = new Map<Proposal, string>();
  /** Whether what is accepted changes the file's declarations. */
  isRetyped = false;
  #groups: Proposal[][];

  constructor(
    readonly file: string,
    readonly plan: ImportPlan,
    readonly proposals: readonly Proposal[],
  ) {
    this.#groups = [compatible(proposals, [])];
  }

  get isDone(): boolean {
    return this.#groups.length === 0;
  }

  /** The edits of what is accepted, and of the group on trial if asked. */
  edits(withGroup: boolean): TextEdit[] {
    const drafts = [...this.accepted, ...(withGroup ? this.#groups[0] : [])].map(({ draft }) => draft);
    return this.plan.editsWithImports(...drafts);
  }

  text(withGroup: boolean): string {
    return applyEdits(fileTextOf(this.plan.sourceFile), this.edits(withGroup));
  }

  pass(isRetyped: boolean): void {
    this.isRetyped = isRetyped;
    this.accepted.push(...this.#groups[0]);
    this.#replaceGroup([]);
  }

  /** `errors` are those in this file. A rewrite with an error in its own code is rejected without a further try. */
  fail(reason: string, errors: readonly CompileError[] = []): void {
    const [group] = this.#groups;
    const edits = this.edits(true);
    for (const proposal of group) {
      const [start, end] = [positionAfter(edits, proposal.start - 1), positionAfter(edits, proposal.end)];
      const own = errors.find((error) => start < error.start && error.start < end && !redeclarations.has(error.code));
      if (own || group.length === 1) this.rejected.set(proposal, own ? describeError(own) : reason);
    }
    const rest = group.filter((proposal) => !this.rejected.has(proposal));
    const half = rest.length < group.length ? rest.length : Math.ceil(rest.length / 2);
    this.#replaceGroup([rest.slice(0, half), rest.slice(half)]);
  }

  #replaceGroup(groups: Proposal[][]): void {
    this.#groups = [...groups, ...this.#groups.slice(1)].filter((group) => group.length > 0);
    if (this.#groups.length > 0) return;
    // A rejected rewrite no longer stands in the way of those that it met.
    const untried = this.proposals.filter((proposal) => !this.rejected.has(proposal));
    const freed = compatible(untried, this.accepted);
    if (freed.length > 0) this.#groups = [freed];
  }
}
