import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { numberLiteralOf } from '../../compiler/syntax/expressions.js';
import type { MathExtremum } from '../../facts/extrema/math-extremum.js';
import { replace } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { readsAlike, unspread } from './math-call.js';

/** A call of `Math.max`, or the value of `ifEmpty` in a call of ours. */
type Written = MathExtremum | ts.Expression;

function withIfEmpty(written: Written, result: string): Rewrite['edits'] | undefined {
  if (!('lists' in written)) return () => [replace(written, result)];
  return written.lists.length === 1 ? unspread(written, [`ifEmpty: ${result}`]) : undefined;
}

/** `Math.max(...xs) || 0` → `max(xs, { ifEmpty: 0 }) || 0`. The operator stays, as it also replaces NaN and 0. */
export function fallbackToIfEmpty(
  checker: Checker,
  written: Written,
  { right }: ts.BinaryExpression,
): Rewrite | undefined {
  const isLiteral = numberLiteralOf(right) !== undefined || right.kind === ts.SyntaxKind.NullKeyword;
  // `undefined` hands over to the fallback without computing it twice.
  const result = isLiteral ? right.getText() : 'undefined';
  const edits = withIfEmpty(written, result);
  const kind = !('lists' in written) || readsAlike(checker, written) ? 'repair' : 'decision';
  return edits && { kind, description: 'Use the fallback for an empty list too', edits };
}

export function ifEmptyChoices(written: Written): (Rewrite | undefined)[] {
  const zero = withIfEmpty(written, '0');
  const refusal = 'lists' in written && written.lists.length === 1 ? unspread(written, []) : undefined;
  return [
    zero && { kind: 'decision', description: 'Give 0 for an empty list', edits: zero },
    refusal && { kind: 'decision', description: 'Throw for an empty list', edits: refusal },
  ];
}
