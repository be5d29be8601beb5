import ts from 'typescript';
import { referencesTo, variableAssignedFrom, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import type { FunctionWithBody } from '../../compiler/functions.js';
import { asFallback } from '../../compiler/syntax/branches.js';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import { asBinary, isPureRead, nameOf, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { headWordOf, hints } from '../../facts/hints.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { elementsOf, originsOf } from '../../flow/origins.js';
import { isTextMethod } from '../prover/built-ins.js';

/** A number that a comparator puts in the place of a missing key. */
export interface StandIn {
  readonly node: ts.Expression;
  readonly number: ts.Expression;
}

/** A number that stands in among text, which `<` then finds neither less nor greater. */
export function numberAmongTextIn(
  checker: Checker,
  fn: FunctionWithBody,
  list: ts.Expression | undefined,
): StandIn | undefined {
  const choices = [
    ...nodesOfKind<ts.ConditionalExpression>(fn, ts.SyntaxKind.ConditionalExpression),
    ...nodesOfKind(fn, ts.SyntaxKind.BinaryExpression).flatMap((node) => asFallback(node) ?? []),
  ];
  for (const node of choices) {
    const [key, number] = ts.isBinaryExpression(node)
      ? [node.left, node.right]
      : isPureRead(node.whenFalse) && constantNumberOf(checker, node.whenFalse) === undefined
        ? [node.whenFalse, node.whenTrue]
        : [node.whenTrue, node.whenFalse];
    if (!isPureRead(key) || numberLiteralOf(key) !== undefined || constantNumberOf(checker, number) === undefined)
      continue;
    const variable = variableAssignedFrom(checker, wrapped(node));
    const uses = variable ? referencesTo(checker, variable).map(wrapped) : [wrapped(node)];
    if (
      !uses.some(({ parent }) => asBinary(parent, '<', '>', '<=', '>=')) ||
      uses.some(({ parent }) => asBinary(parent, '-'))
    )
      continue;
    if (uses.some((use) => isTextMethod(methodCalledOn(use)?.name)) || holdsWords(checker, fn, key, list))
      return { node, number };
  }
  return undefined;
}

function holdsWords(
  checker: Checker,
  fn: FunctionWithBody,
  key: ts.Expression,
  list: ts.Expression | undefined,
): boolean {
  const name = nameOf(key) ?? '';
  if (checker.typeOf(key).nonNull.is('string')) return !hints.digitsWord.test(headWordOf(name));
  const isElement = variableOf(checker, key)?.parent === fn;
  const origins = list && isElement ? originsOf(checker, elementsOf(list)) : [];
  return origins.some(
    ({ node, path }) => path.length === 0 && ts.isStringLiteralLike(node) && Number.isNaN(Number(node.text)),
  );
}
