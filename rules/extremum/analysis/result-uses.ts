import ts from 'typescript';
import { referencesTo, variableAssignedFrom } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { fallbackFor } from '../../compiler/syntax/branches.js';
import { contains, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { asMathExtremum } from '../../facts/extrema/math-extremum.js';
import { isTested, runsOnlyIfFilled } from '../../facts/size-guards.js';
import { keepsSize, stagesOf } from '../../flow/derivations.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';

/** Where a result is read: at each mention of the variable that takes it, or else where it stands. */
function readsOf(checker: Checker, result: ts.Expression): ts.Expression[] {
  const outer = wrapped(result);
  const variable = ts.isVariableDeclaration(outer.parent) ? variableAssignedFrom(checker, outer) : undefined;
  const reads = variable ? referencesTo(checker, variable).map(wrapped) : [];
  return reads.length > 0 ? reads : [outer];
}

/** The `result || other` or `result ?? other` that gives the result a fallback. */
export function fallbackAfter(checker: Checker, result: ts.Expression): ts.BinaryExpression | undefined {
  const reads = readsOf(checker, result);
  const fallback = reads.length === 1 ? fallbackFor(reads[0]) : undefined;
  return fallback && !ts.isIfStatement(fallback.parent) ? fallback : undefined;
}

/** Whether the result is a number to count on from, as in `Math.max(...ids) + 1`. */
export function isIncremented(checker: Checker, result: ts.Expression): boolean {
  return readsOf(checker, result).some(
    ({ parent }) =>
      ts.isBinaryExpression(parent) &&
      parent.operatorToken.kind === ts.SyntaxKind.PlusToken &&
      [parent.left, parent.right].some((side) => numberLiteralOf(side) === 1),
  );
}

/** Whether an infinite result is harmless: it is tested or bounded, or is read only in loops over the list. */
export function toleratesInfinity(checker: Checker, result: ts.Expression, list: ts.Expression): boolean {
  const reads = readsOf(checker, result);
  const isChecked = (read: ts.Expression): boolean => {
    const { parent } = read;
    if (ts.isCallExpression(parent))
      return /is(Finite|(Safe)?Integer)$/.test(globalNameOf(checker, parent.expression) ?? '');
    const isFallback = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.BarBarToken;
    return !isFallback && isTested(checker, read, false);
  };
  const isBounded = (read: ts.Expression): boolean => {
    const { parent } = read;
    if (ts.isBinaryExpression(parent) && ['+', '-'].includes(parent.operatorToken.getText()))
      return isBounded(wrapped(parent));
    return ts.isCallExpression(parent) && asMathExtremum(checker, parent) !== undefined && parent.arguments.length > 1;
  };
  // A loop over the list that was filtered reads the result for the elements that pass.
  const [filled, sources] = [stagesOf(checker, list, keepsSize), stagesOf(checker, list)];
  const needsElement = (read: ts.Expression): boolean =>
    enclosingLoops(read).some((loop) =>
      (guardsAt(checker, read).some(({ test }) => contains(loop, test)) ? sources : filled).some((link) =>
        runsOnlyIfFilled(checker, loop, link),
      ),
    );
  return reads.some(isChecked) || reads.every((read) => isBounded(read) || needsElement(read));
}

/** Whether the result is only put away in a local object, so that nothing shows it to be read for an empty list. */
export function isPutAside(result: ts.Expression): boolean {
  const { parent } = wrapped(result);
  return ts.isPropertyAssignment(parent) && ts.isVariableDeclaration(wrapped(parent.parent).parent);
}
