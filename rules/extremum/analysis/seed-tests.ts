import ts from 'typescript';
import { variableAssignedFrom } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { isComparison } from '../../flow/tests.js';

/** Whether code tests the result for still being the seed, which then marks "no elements". */
export function isTestedForSeed(checker: Checker, result: ts.Expression, seed: number): boolean {
  const holder = variableAssignedFrom(checker, wrapped(result))?.name ?? result;
  // 0 is compared with for many reasons; a limit such as Number.MIN_VALUE hardly is.
  const tests = (value: ts.Expression, bound: ts.Expression): boolean =>
    (seed !== 0 || value.getText() === holder.getText()) && constantNumberOf(checker, bound) === seed;
  return nodesOfKind(result.getSourceFile(), ts.SyntaxKind.BinaryExpression)
    .filter(isComparison)
    .some(({ left, right }) => tests(left, right) || tests(right, left));
}
