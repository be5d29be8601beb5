import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { branchesOf } from '../compiler/syntax/branches.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { originalValueOf, possibleValuesOf } from '../flow/values.js';

/** The query or member that gives the expression a list of the DOM on some path. It goes by name, for code without types. */
export function domListBehind(checker: Checker, list: ts.Expression): ts.Expression | undefined {
  return [originalValueOf(checker, list), ...possibleValuesOf(checker, list)]
    .flatMap(branchesOf)
    .find((value) =>
      ts.isCallExpression(value)
        ? /^(querySelectorAll|getElementsBy\w+)$/.test(calleeNameOf(value))
        : /^(childNodes|classList)$/.test(asMemberAccess(value)?.name ?? ''),
    );
}

/** Whether the type is that of a list of the DOM, which has a `length` and an `item` but few of an array's methods. */
export function hasDomListType(checker: Checker, list: ts.Expression): boolean {
  const type = checker.typeOf(list).nonNull;
  return Boolean(type.entity?.isBuiltIn && type.element && type.member('item') && type.member('length'));
}
