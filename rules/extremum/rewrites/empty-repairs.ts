import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import {
  contains,
  isPlainAssignment,
  isPureRead,
  numberLiteralOf,
  operatorOf,
} from '../../compiler/syntax/expressions.js';
import type { MathExtremum } from '../../facts/extrema/math-extremum.js';
import { nanRiskOf } from '../../facts/nan-risk.js';
import { keepsSize, stagesOf } from '../../flow/derivations.js';
import { kindOf } from '../../flow/kinds.js';
import { elementsOf } from '../../flow/origins.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { replace } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { unspread } from './math-call.js';

/** A call of `Math.max`, or the value of `ifEmpty` in a call of ours. */
type Written = MathExtremum | ts.Expression;

function withIfEmpty(written: Written, result: string): Rewrite['edits'] | undefined {
  if (!('lists' in written)) return () => [replace(written, result)];
  return written.lists.length === 1 ? unspread(written, [`ifEmpty: ${result}`]) : undefined;
}

/** `xs.length > 0 ? Math.max(...xs) : result`, in place of `node`. */
function withLengthTest(checker: Checker, written: Written, node: ts.Expression, result: string): Rewrite['plain'] {
  const stages = 'lists' in written && written.lists.length === 1 ? stagesOf(checker, written.lists[0], keepsSize) : [];
  const list = stages.find((stage) => isPureRead(stage) && contains(node, stage));
  if (!list || !('lists' in written) || kindOf(checker, list) !== 'array') return undefined;
  const { parent } = node;
  const isLoose =
    !ts.isExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrowFunction(parent) ||
    (isPlainAssignment(parent) && parent.right === node);
  const text = `${list.getText()}.length > 0 ? ${written.call.getText()} : ${result}`;
  return {
    description: `Give ${result} for an empty list`,
    edits: () => [replace(node, isLoose ? text : `(${text})`)],
  };
}

/** `Math.max(...xs) ?? 0` → `max(xs, { ifEmpty: 0 })`. An `||` stays where it also replaces NaN or 0. */
export function fallbackToIfEmpty(
  checker: Checker,
  written: Written,
  fallback: ts.BinaryExpression,
): Rewrite | undefined {
  const { left, right } = fallback;
  const isLiteral = numberLiteralOf(right) !== undefined || right.kind === ts.SyntaxKind.NullKeyword;
  // `undefined` hands over to the fallback without computing it twice.
  const edits = withIfEmpty(written, isLiteral ? right.getText() : 'undefined');
  const isNeverNaN = 'lists' in written && nanRiskOf(checker, elementsOf(written.lists[0])) === 'proved';
  const isDead =
    isLiteral &&
    !hasCommentIn(left.getSourceFile(), left.end, right.end) &&
    (operatorOf(fallback) === '??' || (numberLiteralOf(right) === 0 && isNeverNaN));
  const isAdjacent = 'lists' in written && left === written.call;
  return (
    edits && {
      kind: 'decision',
      choice: 'fallback',
      description: 'Use the fallback for an empty list too',
      edits: (library) => [...edits(library), ...(isDead ? [{ start: left.end, end: right.end, text: '' }] : [])],
      plain:
        isLiteral && isAdjacent
          ? withLengthTest(checker, written, isDead ? fallback : left, right.getText())
          : undefined,
    }
  );
}

export function ifEmptyChoices(checker: Checker, written: Written): (Rewrite | undefined)[] {
  const zero = withIfEmpty(written, '0');
  const refusal = 'lists' in written && written.lists.length === 1 ? unspread(written, []) : undefined;
  const plain = 'lists' in written ? withLengthTest(checker, written, written.call, '0') : undefined;
  return [
    zero && { kind: 'decision', choice: 'zero', description: 'Give 0 for an empty list', edits: zero, plain },
    refusal && { kind: 'decision', choice: 'throw', description: 'Throw for an empty list', edits: refusal },
  ];
}
