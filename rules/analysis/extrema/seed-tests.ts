import ts from 'typescript';
import { variableAssignedFrom } from '../bindings.js';
import { nodesOfKind } from '../node-index.js';
import { wrapped } from '../wrappers.js';
import { constantNumberOf } from './constant-number.js';

/** Whether code tests the result for still being the seed, which then marks "no elements". */
export function isTestedForSeed(checker: ts.TypeChecker, result: ts.Expression, seed: number): boolean {
  const holder = variableAssignedFrom(checker, wrapped(result))?.name ?? result;
  return nodesOfKind<ts.BinaryExpression>(result.getSourceFile(), ts.SyntaxKind.BinaryExpression).some(
    ({ left, operatorToken, right }) =>
      /^([!=]==?|[<>]=?)$/.test(operatorToken.getText()) &&
      [
        [left, right],
        [right, left],
      ].some(
        // 0 is compared with for many reasons; a limit such as Number.MIN_VALUE hardly is.
        ([bound, value]) =>
          (seed !== 0 || value.getText() === holder.getText()) && constantNumberOf(checker, bound) === seed,
      ),
  );
}
