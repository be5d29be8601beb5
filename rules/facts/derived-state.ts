import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, isFunctionWithBody, resolveFunction } from '../compiler/functions.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { heldValueOf } from '../flow/values.js';
import { hints } from './hints.js';

/** The function that works out the value: a getter of `this`, or the callback of `useMemo` or `computed`. */
export function deriverOf(checker: Checker, list: ts.Expression): FunctionWithBody | undefined {
  const member = asMemberAccess(list);
  if (member?.object.kind === ts.SyntaxKind.ThisKeyword) {
    const getter =
      nodesOfKind(list.getSourceFile(), ts.SyntaxKind.GetAccessor).length > 0 && checker.declarationOf(list);
    return getter && ts.isGetAccessor(getter) && isFunctionWithBody(getter) ? getter : undefined;
  }
  const holder = member?.name === 'value' ? member.object : list;
  const value = ts.isIdentifier(holder) ? heldValueOf(checker, holder) : undefined;
  if (!value || !ts.isCallExpression(value) || !hints.derives.test(calleeNameOf(value))) return undefined;
  const isUnwrapped = (calleeNameOf(value) === 'computed') === (holder !== list);
  return isUnwrapped && value.arguments.length > 0 ? resolveFunction(checker, value.arguments[0]) : undefined;
}
