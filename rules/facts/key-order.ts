import ts from 'typescript';
import { isVariable, referencesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, parametersOf } from '../compiler/functions.js';
import { contains } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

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

/** Stands for the element in a shape, so that `a.rank` and `b.rank` have the same one. */
export const placeholder = '\uE000';
