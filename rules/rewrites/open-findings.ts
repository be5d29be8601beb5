import ts from 'typescript';
import { resolveValue, variablesIn, writesTo } from '../compiler/bindings.js';
import { Checker } from '../compiler/checker.js';
import { memoByChecker } from '../compiler/memo.js';
import type { Rewrite, TextEdit } from './rewrite.js';

interface Reported {
  readonly node: ts.Node;
  readonly evidence: readonly { readonly node: ts.Node }[];
  readonly rewrites: readonly Rewrite[];
}

/**
 * The defect that an equivalent rewrite with these edits would keep, and might make look intended: one in the edited
 * code, around it, or on a value that it yields. `findings` are those of every rule in the edited file.
 */
export function openFindingUnder<Found extends Reported>(
  program: ts.Program,
  edits: readonly TextEdit[],
  findings: readonly Found[],
): Found | undefined {
  const isEdited = (node: ts.Node): boolean =>
    edits.some(({ start, end }) => start < headOf(node) && node.getStart() < Math.max(end, start + 1));
  return findings.find(
    (finding) =>
      !finding.rewrites.some(({ kind }) => kind === 'equivalent') &&
      partsOf(Checker.of(program), finding).some(isEdited),
  );
}

/** The code that a finding is about: its own, its evidence, and what gives its variables their values. */
const partsOf = memoByChecker((checker, { node, evidence }: Reported): ts.Node[] => {
  const sources = (ts.isExpression(node) && !ts.isFunctionLike(node) ? variablesIn(checker, node) : []).flatMap(
    (variable) => [variable, resolveValue(checker, variable.name), ...writesTo(checker, variable)],
  );
  const parts = [node, ...evidence.map((place) => place.node), ...sources];
  return parts.filter((part) => part.getSourceFile() === node.getSourceFile());
});

/** Where the node ends, or its first block starts: a finding on a loop or a class is not about all that it holds. */
function headOf(node: ts.Node): number {
  const firstBlockIn = (part: ts.Node): number | undefined =>
    ts.isBlock(part) || ts.isClassElement(part) ? part.getStart() + 1 : ts.forEachChild(part, firstBlockIn);
  return firstBlockIn(node) ?? node.end;
}
