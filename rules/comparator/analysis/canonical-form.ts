import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { nameOf } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { isHandedOn, usesOf } from '../../flow/values.js';
import { holdersOf, type TextSort } from './text-sorts.js';

/**
 * What a sort is for.
 * - `canonical`: only a key or a test of equality, which any fixed order serves.
 * - `text`: some use compares the list or makes text of it, and may rely on today's order.
 */
export function purposeOf(checker: Checker, sort: TextSort): 'canonical' | 'text' | 'other' {
  const { list } = sort;
  const isPair =
    ts.isArrayLiteralExpression(list) && list.elements.length === 2 && !list.elements.some(ts.isSpreadElement);
  const lastUsesOf = (value: ts.Expression): ts.Expression[] =>
    usesOf(checker, value).filter((use) => !isHandedOn(use));
  const uses = holdersOf(checker, sort).flatMap((holder) => {
    const mapping = methodCalledOn(holder);
    return mapping?.name === 'map' ? lastUsesOf(mapping.call) : [holder];
  });
  const isCanonical = (use: ts.Expression): boolean => {
    const text = textMadeFrom(checker, use);
    if (text) return isPair || lastUsesOf(text).every((key) => isCompared(key) || isLookedUp(key));
    return isCompared(use) || isOnlyTestedForNaN(use);
  };
  if (uses.length > 0 && uses.every(isCanonical)) return 'canonical';
  return uses.some((use) => textMadeFrom(checker, use) ?? isCompared(use)) ? 'text' : 'other';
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
