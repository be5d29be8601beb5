import ts from 'typescript';
import {
  isVariable,
  referencesTo,
  resolveValue,
  type Variable,
  variableOf,
  variablesIn,
  writesTo,
} from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, enclosingFunction, parameterTaking } from '../../compiler/functions.js';
import { libraryName, packageExportOf } from '../../compiler/imports.js';
import { memoByChecker } from '../../compiler/memo.js';
import { elementReadOf } from '../../compiler/syntax/array-ends.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  asMemberAccess,
  contains,
  isAssignment,
  isValueUnused,
  type MemberAccess,
  numberLiteralOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';

const bisectorMethod = /^(left|right|center)$/;

/** Whether the call bisects its argument at this position. A function with source is judged by its body. */
export function bisectsArgument(
  checker: Checker,
  call: ts.CallExpression,
  position: number,
  depth: number = budget.searchWrappers,
): boolean {
  const callee = unwrap(call.expression);
  const method = asMemberAccess(callee);
  if (isValueUnused(call) || (method && !isWorthResolving(checker, method))) return false;
  const parameter = parameterTaking(checker, call, position);
  if (parameter && packageExportOf(checker, callee)?.packageName !== libraryName) {
    const answers = answersFor(checker, parameter);
    return depth > 0 && (answers[depth] ??= bisectsParameter(checker, parameter, depth));
  }
  if (position !== 0 || call.arguments.length < 2) return false;
  const member = asMemberAccess(resolveValue(checker, callee));
  if (member && bisectorMethod.test(member.name)) {
    const maker = resolveValue(checker, member.object);
    return ts.isCallExpression(maker) && packageExportOf(checker, maker.expression)?.name === 'bisector';
  }
  const name = packageExportOf(checker, callee)?.name ?? (ts.isIdentifier(callee) ? callee.text : member?.name);
  return name !== undefined && hints.bisects.test(name);
}

/** A member of `this`, a class or a module resolves without inference; any other must be named as a search. */
function isWorthResolving(checker: Checker, { object, name }: MemberAccess): boolean {
  if (object.kind === ts.SyntaxKind.ThisKeyword || hints.mayBisect.test(name) || bisectorMethod.test(name)) return true;
  return ts.isIdentifier(object) && !variableOf(checker, object);
}

const answersFor = memoByChecker((_checker, _parameter: ts.ParameterDeclaration): (boolean | undefined)[] => []);

function bisectsParameter(checker: Checker, parameter: ts.ParameterDeclaration, depth: number): boolean {
  if (!isVariable(parameter) || writesTo(checker, parameter).length > 0) return false;
  const references = referencesTo(checker, parameter);
  if (references.some((name) => /^(sort|toSorted)$/.test(methodCalledOn(name)?.name ?? ''))) return false;
  return references.some((name) => {
    const use = argumentUseOf(name);
    if (!use) return bisectionAt(checker, name) !== undefined;
    return ts.isCallExpression(use.call) && bisectsArgument(checker, use.call, use.position, depth - 1);
  });
}

/** The loop, or the recursive function, in which this mention of an array is probed at the midpoint of two moving bounds. */
export const bisectionAt = memoByChecker((checker, array: ts.Expression): ts.Node | undefined => {
  const probe = elementReadOf(array, () => false)?.node;
  const index =
    probe && (ts.isElementAccessExpression(probe) ? probe.argumentExpression : asMethodCall(probe)?.args[0]);
  const middle = index && variableOf(checker, index);
  if (!probe || !middle || ts.isReturnStatement(wrapped(probe).parent)) return undefined;
  const values = [
    middle.initializer,
    ...writesTo(checker, middle).map((write) => (isAssignment(write) ? write.right : undefined)),
  ];
  const halving = values.find((value) => value !== undefined && halves(value));
  if (!halving) return undefined;
  const bounds = variablesIn(checker, halving);
  const loop = ts.findAncestor(probe, (node) => ts.isIterationStatement(node, false) || ts.isFunctionLike(node));
  if (!loop || bounds.length < 2) return undefined;
  const isMoved = (bound: Variable): boolean =>
    writesTo(checker, bound).some(
      (write) => contains(loop, write) && isAssignment(write) && variablesIn(checker, write.right).includes(middle),
    );
  const writesElements = nodesOfKind<ts.ElementAccessExpression>(loop, ts.SyntaxKind.ElementAccessExpression).some(
    (access) => writerOf(access),
  );
  if (writesElements) return undefined;
  if (!ts.isFunctionLike(loop)) return bounds.filter(isMoved).length >= 2 ? loop : undefined;
  const tailCalls = nodesOfKind<ts.CallExpression>(loop, ts.SyntaxKind.CallExpression).filter(
    (call) =>
      (ts.isReturnStatement(call.parent) || ts.isConditionalExpression(call.parent)) &&
      calleeOf(checker, call) === enclosingFunction(probe),
  );
  return tailCalls.length >= 2 ? loop : undefined;
});

function halves(expression: ts.Expression): boolean {
  return nodesOfKind<ts.BinaryExpression>(expression, ts.SyntaxKind.BinaryExpression).some(
    ({ operatorToken, right }) => {
      const operation = `${ts.tokenToString(operatorToken.kind)} ${numberLiteralOf(right)}`;
      return operation === '>> 1' || operation === '>>> 1' || operation === '/ 2' || operation === '* 0.5';
    },
  );
}
