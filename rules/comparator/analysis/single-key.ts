import ts from 'typescript';
import { isVariable, referencesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf, soleResultOf } from '../../compiler/functions.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { traitsOfType } from '../prover/keys.js';
import { placeholder } from '../prover/values.js';
import { asDifference, signTableOf } from './sign-table.js';
import type { Site } from './sites.js';

type PlainParameter = ts.ParameterDeclaration & { readonly name: ts.Identifier };

function isPlain(parameter: ts.ParameterDeclaration): parameter is PlainParameter {
  return isVariable(parameter) && !parameter.initializer && !parameter.dotDotDotToken;
}

/** An expression that reads one parameter of a comparator. */
export interface KeyExpression {
  /** Unwrapped. */
  readonly node: ts.Expression;
  readonly parameter: PlainParameter;
  readonly position: number;
  /** Its text, with a placeholder for the parameter. */
  readonly shape: string;
}

export function keyExpressionOf(
  checker: Checker,
  fn: FunctionWithBody,
  expression: ts.Expression,
): KeyExpression | undefined {
  const node = unwrap(expression);
  const parameters = parametersOf(fn);
  if (!parameters.every(isPlain)) return undefined;
  const [only, ...others] = parameters.flatMap((parameter, position) => {
    const reads = referencesTo(checker, parameter).filter((reference) => contains(node, reference));
    return reads.length > 0 ? [{ parameter, position, reads }] : [];
  });
  if (!only || others.length > 0 || only.reads.some(({ parent }) => ts.isShorthandPropertyAssignment(parent)))
    return undefined;
  const start = node.getStart();
  const shape = only.reads.reduceRight(
    (text, read) => text.slice(0, read.getStart() - start) + placeholder + text.slice(read.end - start),
    node.getText(),
  );
  return { node, parameter: only.parameter, position: only.position, shape };
}

export interface KeyOrder {
  readonly key: KeyExpression;
  readonly isAscending: boolean;
}

/** The order that puts the lesser of two operands first, if they are one key of the two elements. */
export function keyOrderOf(
  checker: Checker,
  fn: FunctionWithBody,
  left: ts.Expression,
  right: ts.Expression,
): KeyOrder | undefined {
  const [key, other] = [left, right].map((operand) => keyExpressionOf(checker, fn, operand));
  if (!key || key.shape !== other?.shape || key.position + other.position !== 1) return undefined;
  return { key, isAscending: key.position === 0 };
}

/** The order of a comparator that gives just what `by` would, for every input of its types. */
export function exactKeyOrderOf(checker: Checker, { comparator: fn, role }: Site): KeyOrder | undefined {
  if ((!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) || role === 'predicate') return undefined;
  // Only `sort` is known to use no more of a difference than its sign.
  const difference = role === 'sort' ? asDifference(soleResultOf(fn)) : undefined;
  const table = difference ? undefined : signTableOf([fn.body]);
  const signs = table?.results.join();
  const operands = difference ?? (signs === '-1,0,1' || signs === '1,0,-1' ? table : undefined);
  const order = operands && keyOrderOf(checker, fn, operands.left, operands.right);
  if (!order || !isMemberChain(order.key.node)) return undefined;
  const { node } = order.key;
  const type = checker.typeOf(node);
  const isExact = isNeverNaN(checker, node) || (!difference && (type.is('string') || type.is('bigint')));
  return isExact ? { ...order, isAscending: order.isAscending !== (signs === '1,0,-1') } : undefined;
}

/** Free of calls, which `by` would make less often, and of casts, which may hide a missing value. */
function isMemberChain(node: ts.Expression): boolean {
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isMemberChain(node.expression));
}

function isNeverNaN(checker: Checker, node: ts.Expression): boolean {
  const type = checker.typeOf(node);
  if (!type.is('number')) return false;
  const isSize = ts.isPropertyAccessExpression(node) && ['length', 'size'].includes(node.name.text);
  return (isSize && checker.entityOf(node)?.isBuiltIn) || traitsOfType(type).literals !== undefined;
}
