import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import type { Scan } from '../../facts/extrema/scans.js';
import { isScreened } from '../../facts/screening.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { originsOf, valueOf } from '../../flow/origins.js';

/**
 * Whether 0 belongs to the data of a minimum: the values are a running total or a difference, whose lowest point
 * below zero is sought, or they were tested on their way.
 */
export function isMeasuredFromZero(checker: Checker, scan: Scan): boolean {
  const comparesWithZero = (test: ts.Node): boolean =>
    ts.isBinaryExpression(test) &&
    test.operatorToken.getText().startsWith('<') &&
    constantNumberOf(checker, test.right) === 0;
  return originsOf(checker, valueOf(scan.candidate)).some((origin) => {
    const { node } = origin;
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.getText() : undefined;
    const isRunning = operator === '+=' || operator === '-=' || ts.isPostfixUnaryExpression(node);
    return (
      isRunning ||
      (operator === '-' && !areBothData(checker, node as ts.BinaryExpression)) ||
      isScreened(checker, origin, comparesWithZero)
    );
  });
}

function areBothData(checker: Checker, { left, right }: ts.BinaryExpression): boolean {
  return [left, right].every((side) => {
    const origins = originsOf(checker, valueOf(side));
    return origins.length === 1 && origins[0].path.length > 0;
  });
}
