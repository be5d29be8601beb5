import ts from 'typescript';
import { referencesTo, variableAssignedFrom } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { nameOf } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';

type UseTest = (value: ts.Expression) => boolean;

/** Whether a sort only brings a list into a canonical form, for a key or a test of equality. Any order does that. */
export function needsOnlySomeOrder(checker: Checker, { call, receiver }: MethodCall): boolean {
  const everyUse = (value: ts.Expression, test: UseTest): boolean => {
    const variable = variableAssignedFrom(checker, wrapped(value));
    const uses = variable ? referencesTo(checker, variable) : [value];
    return uses.length > 0 && uses.every(test);
  };
  const isPair =
    ts.isArrayLiteralExpression(receiver) &&
    receiver.elements.length === 2 &&
    !receiver.elements.some(ts.isSpreadElement);
  return everyUse(call, (sorted) => {
    const text = textMadeFrom(checker, sorted);
    if (text) return isPair || everyUse(text, (key) => isCompared(key) || isLookedUp(key));
    return isCompared(sorted) || isOnlyTestedForNaN(sorted);
  });
}

function textMadeFrom(checker: Checker, list: ts.Expression): ts.Expression | undefined {
  const method = methodCalledOn(list);
  if (method) return method.name === 'join' || method.name === 'toString' ? method.call : undefined;
  const call = argumentUseOf(list)?.call;
  return call && ['JSON.stringify', 'String'].includes(globalNameOf(checker, call.expression) ?? '') ? call : undefined;
}

function isCompared(value: ts.Expression): boolean {
  const { parent } = wrapped(value);
  if (ts.isBinaryExpression(parent)) return /^[=!]==?$/.test(parent.operatorToken.getText());
  const call = argumentUseOf(value)?.call;
  return call !== undefined && hints.equalityTest.test(nameOf(call.expression) ?? '');
}

function isLookedUp(key: ts.Expression): boolean {
  const outer = wrapped(key);
  if (ts.isElementAccessExpression(outer.parent)) return outer.parent.argumentExpression === outer;
  const use = argumentUseOf(key);
  return use?.position === 0 && ['get', 'set', 'has', 'add', 'delete'].includes(asMethodCall(use.call)?.name ?? '');
}

/** As text, NaN comes after every number, which is all that such a test needs. */
function isOnlyTestedForNaN(list: ts.Expression): boolean {
  const { parent } = wrapped(list);
  const call = ts.isElementAccessExpression(parent) ? argumentUseOf(parent)?.call : undefined;
  return call !== undefined && nameOf(call.expression) === 'isNaN';
}
