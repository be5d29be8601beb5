import ts from 'typescript';
import { referencesTo, variableOf, variablesIn } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, returnedExpressions } from '../../compiler/functions.js';
import { leavesOf, operandsOf, statementsOf } from '../../compiler/syntax/branches.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, contains, nameOf } from '../../compiler/syntax/expressions.js';
import { isNullish } from '../../compiler/syntax/literals.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { isRefuted } from '../../facts/fact.js';
import { nanRiskOf } from '../../facts/nan-risk.js';
import { asDifference } from '../../facts/sign-table.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { conditionOf, enclosingLoops } from '../../flow/loops.js';
import { valueOf } from '../../flow/origins.js';

/** In a loop over sort keys, a comparison that is returned even when it is 0, so that later keys are never asked. */
export function tieThatEndsKeysIn(checker: Checker, fn: FunctionWithBody): ts.Expression | undefined {
  return returnedExpressions(fn).find((result) => {
    const loop = enclosingLoops(result).at(0);
    const [left, right] = operandsComparedBy(unwrap(result)) ?? [];
    if (!loop || !left || !contains(fn.body, loop)) return false;
    const read = [left, right].flatMap((operand) => variablesIn(checker, operand));
    const guards = guardsAt(checker, result).filter(({ test }) => contains(loop, test) && test !== conditionOf(loop));
    // Any test but one of the keys' kind or presence may be the one that rules a tie out.
    const isOfKind = (test: ts.Expression): boolean =>
      leavesOf(test, (node) => operandsOf(node, '&&', '||')).every(
        (leaf) =>
          asBinary(leaf, 'instanceof') !== undefined ||
          (ts.isBinaryExpression(leaf) && (isNullish(leaf.right) || ts.isTypeOfExpression(leaf.left))),
      );
    const readsKey = ({ test }: Guard): boolean =>
      variablesIn(checker, test).some((variable) => read.includes(variable));
    const isKindTest = ({ test, holds }: Guard): boolean => holds && isOfKind(test);
    return (
      guards.some(isKindTest) && guards.every((guard) => isOfKind(guard.test) || (!guard.holds && !readsKey(guard)))
    );
  });
}

/** The two sides of a subtraction or of `localeCompare`. */
export function operandsComparedBy(node: ts.Expression): ts.Expression[] | undefined {
  const method = asMethodCall(node);
  return method?.name === 'localeCompare' && method.args.length > 0
    ? [method.receiver, method.args[0]]
    : operandsOf(node, '-');
}

/** The call that parses the key of a comparator which only subtracts, if the text may be no number. */
export function parsedKeyOf(checker: Checker, fn: FunctionWithBody, parsers: readonly string[]): ts.Node | undefined {
  const results = returnedExpressions(fn);
  const difference = results.length === 1 ? asDifference(results[0]) : undefined;
  if (!difference || parsers.every((name) => identifiersNamed(fn.getSourceFile(), name).length === 0)) return undefined;
  const risk = nanRiskOf(checker, valueOf(difference.left));
  if (!isRefuted(risk) || risk.cause !== 'parsed') return undefined;
  const callee = ts.isCallExpression(risk.node) ? risk.node.expression : (risk.node as ts.Expression);
  return parsers.includes(nameOf(callee) ?? '') ? risk.node : undefined;
}

/** In a loop over sort keys, `if (x == null || y == null) continue`, where no earlier test places a missing key. */
export function skipOfMissingIn(checker: Checker, fn: FunctionWithBody): ts.Expression | undefined {
  const keyTestedBy = (test: ts.Node): ts.Expression | undefined => {
    const equality = asBinary(test, '==', '===');
    return equality && isNullish(equality.right) ? equality.left : undefined;
  };
  return nodesOfKind<ts.IfStatement>(fn, ts.SyntaxKind.IfStatement).find(({ expression, thenStatement }) => {
    if (!statementsOf(thenStatement).every(ts.isContinueStatement)) return false;
    const keys = (operandsOf(expression, '||') ?? []).flatMap((test) => keyTestedBy(test) ?? []);
    const [first, second] = keys.map((key) => variableOf(checker, key));
    if (!first || !second || first === second || !contains(fn.body, first)) return false;
    return !referencesTo(checker, first).some(
      ({ parent, end }) => end <= expression.pos && (keyTestedBy(parent) ?? asBinary(parent, '!=', '!==')),
    );
  })?.expression;
}
