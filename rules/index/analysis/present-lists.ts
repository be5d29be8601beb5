import ts from 'typescript';
import { variableOf, writesTo } from '../../compiler/bindings.js';
import { cheapTypeOf } from '../../compiler/cheap-types.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, returnedExpressions } from '../../compiler/functions.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { fallbackFor } from '../../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess, nameOf, writerOf } from '../../compiler/syntax/expressions.js';
import { isEmptyArray, isNullish } from '../../compiler/syntax/literals.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { absenceOf } from '../../compiler/trust.js';
import { deriverOf } from '../../facts/derived-state.js';
import { asCopy } from '../../flow/derivations.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { alwaysPasses } from '../../flow/paths.js';
import { heldValueOf, originalValueOf } from '../../flow/values.js';
import { givesList, isLookedInto, listMakers } from './list-tests.js';

/** The variable or member whose truth alone is the condition, unless the choice only guards against `null`. Syntax only. */
export function listChosenBy(condition: ts.Expression): ts.Expression | undefined {
  const test = unwrap(condition);
  const isNegated = ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken;
  const list = isNegated ? unwrap(test.operand) : test;
  if (nameOf(list) === undefined || ts.isOptionalChain(list)) return undefined;
  const { parent } = wrapped(condition);
  // In `!list || !Array.isArray(list)`, the first test only makes the second safe.
  if (isNegated && ts.isBinaryExpression(parent) && spellingsIn(parent.right, list).length > 0) return undefined;
  const other = ts.isConditionalExpression(parent)
    ? isNegated
      ? parent.whenTrue
      : parent.whenFalse
    : fallbackFor(list)?.right;
  if (other && (isEmptyArray(other) || isNullish(other) || /^(''|""|0|false|\{\})$/.test(other.getText())))
    return undefined;
  const uses = spellingsIn(flowOwnerOf(list), list).filter(({ pos }) => pos >= list.pos);
  if (uses.some((use) => writerOf(use) ?? lengthReadOf(use))) return undefined;
  return other || !isLookedInto(list, uses) ? list : undefined;
}

/** What shows that a value is a list wherever it is read, and never missing. */
export function signOfPresence(checker: Checker, list: ts.Expression): ts.Node | undefined {
  const variable = variableOf(checker, list);
  if (variable && writesTo(checker, variable).length > 0) return undefined;
  if (variable && !ts.isVariableDeclaration(variable) && variable.dotDotDotToken)
    return ts.isObjectBindingPattern(variable.parent) ? undefined : variable;
  return (
    earlierRemovalFrom(list) ??
    copyBehind(checker, list) ??
    derivedListOf(checker, list) ??
    declaredResultOf(checker, list)
  );
}

/** `args.shift()` on every path to the test. */
function earlierRemovalFrom(list: ts.Expression): ts.Node | undefined {
  return (ts.isIdentifier(list) ? spellingsIn(flowOwnerOf(list), list) : [])
    .map(methodCalledOn)
    .find(
      (method) =>
        method &&
        /^(shift|pop|splice)$/.test(method.name) &&
        method.call.end <= list.pos &&
        !ts.isOptionalChain(method.call) &&
        alwaysPasses(list, (node) => node === method.call),
    )?.call;
}

/** `Array.from(xs)`, or a list that is made and then sorted or cut. */
function copyBehind(checker: Checker, list: ts.Expression): ts.Node | undefined {
  const value = ts.isIdentifier(list) ? heldValueOf(checker, list) : undefined;
  if (!value || !ts.isCallExpression(value) || ts.isOptionalChain(value)) return undefined;
  let source: ts.Expression = value;
  for (
    let method = asMethodCall(source);
    method && /^(sort|toSorted|reverse|slice)$/.test(method.name);
    method = asMethodCall(source)
  )
    source = method.receiver;
  return asCopy(checker, source) || (source !== value && isMadeList(checker, source)) ? value : undefined;
}

function isMadeList(checker: Checker, value: ts.Expression): boolean {
  if (!ts.isCallExpression(value)) return ts.isArrayLiteralExpression(value);
  return !ts.isOptionalChain(value) && listMakers.has(calleeNameOf(value)) && givesList(checker, value);
}

/** The `filter` or the like that a getter gives, or that `useMemo` or `computed` keeps. */
function derivedListOf(checker: Checker, list: ts.Expression): ts.Node | undefined {
  const fn = deriverOf(checker, list);
  const results = (fn ? returnedExpressions(fn) : []).map((result) => originalValueOf(checker, result));
  const endsInReturn = fn && (!ts.isBlock(fn.body) || fn.body.statements.slice(-1).some(ts.isReturnStatement));
  const hasBareReturn = (body: ts.Node): boolean =>
    nodesOfKind<ts.ReturnStatement>(body, ts.SyntaxKind.ReturnStatement).some(({ expression }) => !expression);
  return endsInReturn && results.every((result) => isMadeList(checker, result)) && !hasBareReturn(fn.body)
    ? results.at(-1)
    : undefined;
}

/** The call that gives the value, if its checked result is an array. Declared inputs are often tested out of distrust. */
function declaredResultOf(checker: Checker, list: ts.Expression): ts.Node | undefined {
  const value = ts.isIdentifier(list) ? heldValueOf(checker, list) : undefined;
  if (!value || !(ts.isCallExpression(value) || ts.isAwaitExpression(value))) return undefined;
  const type = cheapTypeOf(checker, value);
  if (type?.collectionKind !== 'array' || type.isTuple || type.mayBeMissing) return undefined;
  return absenceOf(checker, list) === 'never' && !mayBreakItsType(checker, value) ? value : undefined;
}

/** Whether the callee returns `null` in spite of its type, or hands on a part of a response unseen. */
function mayBreakItsType(checker: Checker, value: ts.CallExpression | ts.AwaitExpression): boolean {
  const call = ts.isAwaitExpression(value) ? unwrap(value.expression) : value;
  const fn = ts.isCallExpression(call) ? calleeOf(checker, call) : undefined;
  const isAwaited = (part: ts.Expression): boolean => {
    const owner = asMemberAccess(part)?.object;
    return owner !== undefined && (ts.isAwaitExpression(heldValueOf(checker, owner) ?? owner) || isAwaited(owner));
  };
  return (fn ? returnedExpressions(fn) : []).some((result) => isNullish(unwrap(result)) || isAwaited(result));
}
