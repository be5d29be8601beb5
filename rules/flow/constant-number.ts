import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';

const namedConstants = new Map<string, number>([
  ['Infinity', Infinity],
  ['NaN', NaN],
  ['Number.NaN', NaN],
  ['Number.POSITIVE_INFINITY', Infinity],
  ['Number.NEGATIVE_INFINITY', -Infinity],
  ['Number.MAX_VALUE', Number.MAX_VALUE],
  ['Number.MIN_VALUE', Number.MIN_VALUE],
  ['Number.MAX_SAFE_INTEGER', Number.MAX_SAFE_INTEGER],
  ['Number.MIN_SAFE_INTEGER', Number.MIN_SAFE_INTEGER],
  ['Number.EPSILON', Number.EPSILON],
  ['Math.PI', Math.PI],
]);

/** The number that an expression always is: a literal or a constant of the language, also by another name. */
export function constantNumberOf(checker: Checker, expression: ts.Expression): number | undefined {
  const node = resolveValue(checker, expression);
  if (ts.isPrefixUnaryExpression(node) && numberLiteralOf(node) === undefined) {
    const sign = node.operator === ts.SyntaxKind.MinusToken ? -1 : node.operator === ts.SyntaxKind.PlusToken ? 1 : 0;
    const operand = sign === 0 ? undefined : resolveValue(checker, node.operand);
    const size = operand && namedConstants.get(globalNameOf(checker, operand) ?? '');
    return size === undefined ? undefined : sign * size;
  }
  return numberLiteralOf(node) ?? namedConstants.get(globalNameOf(checker, node) ?? '');
}
