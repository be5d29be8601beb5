import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { type Direction, emptyResultOf } from '../../facts/extrema/math-extremum.js';
import type { Scan } from '../../facts/extrema/scans.js';
import { valueOf } from '../../flow/origins.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { replace } from '../../rewrites/edits.js';
import { isNumeric } from '../../rewrites/extremum-call.js';
import type { Rewrite } from '../../rewrites/rewrite.js';

/** Starts from the infinity that every number beats. */
export function replaceSeed(seed: ts.Expression, direction: Direction): Rewrite | undefined {
  const start = emptyResultOf(direction);
  // A shorthand names a member, and an array of integers holds no infinity.
  const isShared = ts.isShorthandPropertyAssignment(seed.parent) || ts.isBindingElement(seed.parent) || isFill(seed);
  if (isShared || hasCommentIn(seed.getSourceFile(), seed.getStart(), seed.end)) return undefined;
  return {
    kind: 'decision',
    choice: 'infinity',
    description: `Start from ${start}, which is then the result for no values`,
    edits: () => [replace(seed, start)],
  };
}

function isFill({ parent }: ts.Expression): boolean {
  return ts.isCallExpression(parent) && /(Int|Uint)\d+\w*Array/.test(parent.expression.getText());
}

/** `Math.max(best[key], x)` → `Math.max(best[key] ?? -Infinity, x)`. */
export function seedSlot(checker: Checker, scan: Scan): Rewrite | undefined {
  const { leader, step } = scan;
  const isUntyped = checker.typeOf(scan.candidate).kinds.has('unknown');
  // `>` compares strings and dates too, which no infinity precedes.
  if (scan.decision && (isUntyped || !isNumeric(checker, valueOf(scan.candidate)))) return undefined;
  const startsStatement = ts.findAncestor(step, ts.isExpressionStatement)?.getStart() === leader.getStart();
  if (startsStatement || hasCommentIn(step.getSourceFile(), leader.getStart(), leader.end)) return undefined;
  const start = emptyResultOf(scan.direction);
  const text = `${unwrap(leader).getText()} ?? ${start}`;
  return {
    // A comparison that fails for an empty slot may be how unknown keys are kept out.
    kind: scan.decision ? 'decision' : 'repair',
    choice: 'infinity',
    description: `Read an empty slot as ${start}`,
    edits: () => [replace(leader, scan.decision ? `(${text})` : text)],
  };
}
