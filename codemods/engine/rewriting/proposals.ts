import ts from 'typescript';
import { messageOf } from '../../../rules/framework/run-rule.js';
import { applyEdits } from '../../../rules/rewrites/edits.js';
import type { Draft, ImportPlan } from '../../../rules/rewrites/import-plan.js';
import type { Rewrite, TextEdit } from '../../../rules/rewrites/rewrite.js';
import { isInSerialisedFunction } from '../../../rules/rewrites/serialised-functions.js';
import { ruleFailure, type RuleFinding } from '../running/lint-file.js';
import { mentionsIn, type PlacedOutcome } from './positions.js';
import type { Notice } from '../results.js';

/** A rewrite that `migrate` may apply. */
export interface Proposal {
  /** What to record if it is applied. */
  readonly outcome: PlacedOutcome;
  readonly draft: Draft;
  /** From its first edit to its last, with the finding. Two rewrites of one stretch of code go in separate passes. */
  readonly start: number;
  readonly end: number;
}

/** The finding's rewrite, or why it is left alone. */
export function propose(
  finding: RuleFinding,
  plan: ImportPlan,
  safeOnly: boolean,
  notices: Notice[],
): Proposal | PlacedOutcome {
  const { node, rule, rewrites } = finding;
  const message = messageOf(rule, finding);
  const about = {
    rule: rule.name,
    position: node.getStart(),
    finding: message,
    mentions: mentionsIn(message, plan.sourceFile),
  };
  const left = (reason: string): PlacedOutcome => ({
    ...about,
    status: 'left',
    rewrites: rewrites.map(({ description }) => description),
    reason,
  });
  const isAllowed = ({ kind }: Rewrite): boolean => kind === 'equivalent' || (kind === 'repair' && !safeOnly);
  const rewrite = rewrites.find(isAllowed);
  if (!rewrite) {
    if (rewrites.some(({ kind }) => kind === 'repair')) return left('--safe-only leaves repairs out.');
    return left(rewrites.length > 0 ? 'The right rewrite depends on the intent.' : 'There is no automatic rewrite.');
  }
  try {
    const draft = plan.draftOf(rewrite);
    if (!draft) {
      const obstacle = isInSerialisedFunction(plan.sourceFile, about.position)
        ? 'this function may run elsewhere as text, without its imports'
        : 'this file is a script that cannot import';
      return left(`The rewrite needs the library, and ${obstacle}.`);
    }
    const { edits } = draft;
    const { text } = plan.sourceFile;
    if (applyEdits(text, edits) === text) return left('There is no automatic rewrite.');
    if (edits.some(({ start }) => finding.isDisabledAt(start))) {
      return left('The rewrite would change a line on which a comment disables the rule.');
    }
    if (dropsDirective(text, edits)) return left('The rewrite would remove a comment that a tool reads.');
    return {
      outcome: {
        ...about,
        status: rewrite.kind === 'repair' ? 'repaired' : 'equivalent',
        rewrites: [rewrite.description],
      },
      draft,
      start: edits.reduce((start, edit) => Math.min(start, edit.start), node.getStart()),
      end: edits.reduce((end, edit) => Math.max(end, edit.end), ts.isSourceFile(node) ? 0 : node.end),
    };
  } catch (error) {
    notices.push(ruleFailure(plan.sourceFile.fileName, rule.name, error));
    return left('The rule failed to write its rewrite.');
  }
}

/** An equivalent keeps a defect, but may spell it so that its rule takes it for intended. It waits for that decision. */
export function heldBack({ outcome, draft }: Proposal, left: readonly PlacedOutcome[]): PlacedOutcome | undefined {
  if (outcome.status !== 'equivalent') return undefined;
  const open = left.find(
    ({ rule, position }) =>
      rule !== outcome.rule && draft.edits.some(({ start, end }) => start <= position && position < end),
  );
  return open && { ...outcome, status: 'left', reason: `The rewrite would hide the finding of ${open.rule} here.` };
}

function dropsDirective(text: string, edits: readonly TextEdit[]): boolean {
  const count = (parts: string[]): number => parts.join('\n').split(/eslint-(?:dis|en)able|@ts-/).length;
  return count(edits.map(({ start, end }) => text.slice(start, end))) > count(edits.map((edit) => edit.text));
}

/** As many as do not meet each other or `taken`. Repairs go first, as an equivalent could hide what they mend. */
export function compatible(proposals: readonly Proposal[], taken: readonly Proposal[]): Proposal[] {
  const rank = ({ outcome }: Proposal): number => (outcome.status === 'repaired' ? 0 : 1);
  const chosen: Proposal[] = [];
  for (const proposal of [...proposals].sort((a, b) => rank(a) - rank(b) || a.start - b.start || b.end - a.end)) {
    const meets = ({ start, end }: Proposal): boolean => start <= proposal.end && proposal.start <= end;
    if (!taken.some(meets) && !chosen.some(meets)) chosen.push(proposal);
  }
  return chosen;
}
