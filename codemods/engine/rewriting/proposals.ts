import ts from 'typescript';
import { fileTextOf } from '../../../rules/compiler/loading/file-text.js';
import { ignoreEdit } from '../../../rules/framework/ignore-comments.js';
import { messageOf } from '../../../rules/framework/run-rule.js';
import { applyEdits } from '../../../rules/rewrites/edits.js';
import { type Draft, ImportPlan } from '../../../rules/rewrites/import-plan.js';
import { type Offer, offersOf } from '../../../rules/rewrites/offers.js';
import { openFindingUnder } from '../../../rules/rewrites/open-findings.js';
import type { TextEdit } from '../../../rules/rewrites/rewrite.js';
import type { Notice } from '../results.js';
import { ruleFailure, type RuleFinding } from '../running/lint-file.js';
import type { Acceptance, Answer } from './outcomes.js';
import { mentionsIn, type PlacedOutcome, withoutLines } from './positions.js';

/** Which rewrites to apply. */
export interface Policy {
  readonly safeOnly: boolean;
  /** `false` asks for plain JavaScript. */
  readonly library?: boolean;
  /** Where several name one rule, the first that is on offer counts. */
  readonly accept?: readonly Acceptance[];
}

/** One file in one pass. */
export interface Scene {
  readonly program: ts.Program;
  readonly plan: ImportPlan;
  readonly answers: readonly Answer[];
  readonly notices: Notice[];
  /** Those of every rule, also of the rules that the run leaves out. */
  allFindings(): readonly RuleFinding[];
}

/** A rewrite that `migrate` may apply. */
export interface Proposal {
  /** What to record if it is applied. */
  readonly outcome: PlacedOutcome;
  readonly draft: Draft;
  /** The answer that asks for it. */
  readonly answer: Answer | undefined;
  /** From its first edit to its last, with the finding. Two rewrites of one stretch of code go in separate passes. */
  readonly start: number;
  readonly end: number;
}

/** What to try in a file, with the plan that names its imports, and what to leave. */
export function proposeAll(
  findings: readonly RuleFinding[],
  scene: Scene,
  policy: Policy,
): { plan: ImportPlan; proposals: Proposal[]; left: PlacedOutcome[] } {
  const { plan } = scene;
  const all = findings.map((finding) => propose(finding, scene, policy));
  const proposals = all.filter((proposed) => 'draft' in proposed);
  const renamed = proposals.flatMap(({ draft }) => draft.missing).filter(({ name, local }) => name !== local);
  if (renamed.length > 0 && plan.renamed.length === 0) {
    return proposeAll(findings, { ...scene, plan: new ImportPlan(plan.program, plan.sourceFile, renamed) }, policy);
  }
  return { plan, proposals, left: all.filter((proposed) => 'status' in proposed) };
}

/** The finding's rewrite, or why it is left alone. */
function propose(finding: RuleFinding, scene: Scene, policy: Policy): Proposal | PlacedOutcome {
  const { node, rule } = finding;
  const { plan } = scene;
  const [position, message] = [node.getStart(), messageOf(rule, finding)];
  const about = { rule: rule.name, position, finding: message, mentions: mentionsIn(message, plan.sourceFile) };
  const answer = scene.answers.find(
    (given) =>
      given.rule === rule.name && given.position === position && withoutLines(given.finding) === withoutLines(message),
  );
  const proposal = (draft: Draft, outcome: Pick<PlacedOutcome, 'status' | 'rewrite' | 'reason'>): Proposal => ({
    outcome: { ...about, ...outcome },
    draft,
    answer,
    start: draft.edits.reduce((start, edit) => Math.min(start, edit.start), position),
    end: draft.edits.reduce((end, edit) => Math.max(end, edit.end), ts.isSourceFile(node) ? 0 : node.end),
  });
  if (typeof answer?.reply === 'object') {
    const edits = [ignoreEdit(plan.sourceFile, position, rule.name, answer.reply.reason)];
    return proposal({ edits, usesLibrary: false, missing: [] }, { status: 'ignored', ...answer.reply });
  }

  const { offers, obstacle, held } = usableOffers(finding, scene, policy);
  const asked = answer ? offers.at(answer.reply) : acceptedAmong(offers, rule.name, policy);
  const automatic = offers.find(({ kind }) => kind === 'equivalent' || (kind === 'repair' && !policy.safeOnly));
  const chosen = asked ?? automatic;
  if (chosen) {
    const status = chosen !== automatic ? 'accepted' : chosen.kind === 'repair' ? 'repaired' : 'equivalent';
    return proposal(chosen.draft, { status, rewrite: chosen.description });
  }
  if (held) return { ...about, status: 'left', rewrite: held.description, reason: obstacle };
  const options = offers.map(({ choice, description, draft }) => ({
    choice,
    description,
    edits: plan.editsWithImports(draft),
  }));
  return { ...about, status: 'left', options, reason: obstacle ?? whyLeft(offers) };
}

function whyLeft(offers: readonly Offer[]): string {
  if (offers.some(({ kind }) => kind === 'repair')) return '--safe-only leaves repairs out.';
  return offers.length > 0 ? 'The right rewrite depends on the intent.' : 'There is no automatic rewrite.';
}

function acceptedAmong(offers: readonly Offer[], ruleName: string, { accept = [] }: Policy): Offer | undefined {
  const wanted = accept.filter(({ rule }) => rule === ruleName).map(({ choice }) => choice);
  const named = wanted.flatMap((choice) => offers.filter((offer) => choice !== undefined && offer.choice === choice));
  return named.at(0) ?? (wanted.includes(undefined) ? offers.at(0) : undefined);
}

interface UsableOffers {
  readonly offers: readonly Offer[];
  readonly obstacle: string | undefined;
  /** The only rewrite, if it waits until another finding is settled. */
  readonly held?: Offer;
}

function usableOffers(finding: RuleFinding, scene: Scene, { library = true }: Policy): UsableOffers {
  const { program, plan } = scene;
  const { text, fileName } = plan.sourceFile;
  try {
    const all = offersOf(finding, plan, { program, library });
    const changing = all.offers.filter(({ draft }) => applyEdits(text, draft.edits) !== text);
    const objections = changing.map(({ draft }) => objectionTo(draft.edits, finding, plan.sourceFile));
    const allowed = changing.filter((_, index) => !objections[index]);
    const open = allowed.map(({ rewrite, draft }) =>
      rewrite.kind === 'equivalent' ? openFindingUnder(program, draft.edits, scene.allFindings()) : undefined,
    );
    const offers = allowed.filter((_, index) => !open[index]);
    if (offers.length > 0) return { offers, obstacle: all.obstacle };
    const hidden = open.at(0)?.rule.name;
    return hidden
      ? { offers, held: allowed[0], obstacle: `The rewrite would hide the finding of ${hidden} here.` }
      : { offers, obstacle: objections.at(0) ?? all.obstacle };
  } catch (error) {
    scene.notices.push(ruleFailure(fileName, finding.rule.name, error));
    return { offers: [], obstacle: 'The rule failed to write its rewrite.' };
  }
}

function objectionTo(edits: readonly TextEdit[], finding: RuleFinding, file: ts.SourceFile): string | undefined {
  const text = fileTextOf(file);
  if (edits.some(({ start, end }) => text.slice(start, end) !== file.text.slice(start, end))) {
    return 'The rewrite would reach outside its script block.';
  }
  if (edits.some(({ start }) => finding.isDisabledAt(start))) {
    return 'The rewrite would change a line on which a comment disables the rule.';
  }
  const count = (parts: string[]): number =>
    parts.join('\n').split(/eslint-(?:dis|en)able|@ts-|collection-contracts-ignore/).length;
  const dropsOne = count(edits.map(({ start, end }) => text.slice(start, end))) > count(edits.map((edit) => edit.text));
  return dropsOne ? 'The rewrite would remove a comment that a tool reads.' : undefined;
}

/** As many as do not meet each other or `taken`. Equivalents go last, as one could hide what another rewrite mends. */
export function compatible(proposals: readonly Proposal[], taken: readonly Proposal[]): Proposal[] {
  const rank = ({ outcome }: Proposal): number => (outcome.status === 'equivalent' ? 1 : 0);
  const chosen: Proposal[] = [];
  for (const proposal of [...proposals].sort((a, b) => rank(a) - rank(b) || a.start - b.start || b.end - a.end)) {
    const meets = ({ start, end }: Proposal): boolean => start <= proposal.end && proposal.start <= end;
    if (!taken.some(meets) && !chosen.some(meets)) chosen.push(proposal);
  }
  return chosen;
}
