import ts from 'typescript';
import { referencesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isArrayLike } from '../../compiler/collection-kind.js';
import { parameterAt, resolveFunction } from '../../compiler/functions.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { fallbackFor } from '../../compiler/syntax/branches.js';
import { argumentUseOf } from '../../compiler/syntax/calls.js';
import { isNullish } from '../../compiler/syntax/literals.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { kindOf } from '../../flow/kinds.js';
import { storesTo } from '../../flow/mentions.js';
import { isComparison, isTestedForTruth } from '../../flow/tests.js';
import { usesOf } from '../../flow/values.js';

/** The `list[index]` of which the expression is the index. */
export function accessAt(index: ts.Expression): ts.ElementAccessExpression | undefined {
  const outer = wrapped(index);
  const { parent } = outer;
  return ts.isElementAccessExpression(parent) && parent.argumentExpression === outer ? parent : undefined;
}

/** The `list[index]` of which the expression is the list. */
export function accessOn(list: ts.Expression): ts.ElementAccessExpression | undefined {
  const outer = wrapped(list);
  const { parent } = outer;
  return ts.isElementAccessExpression(parent) && parent.expression === outer ? parent : undefined;
}

/** Each `list[…]` in `scope`. */
export function accessesIn(scope: ts.Node, list: ts.Expression): ts.ElementAccessExpression[] {
  return spellingsIn(scope, list).flatMap((mention) => accessOn(mention) ?? []);
}

/** What comes of a read that finds no element: the code expects that, throws, or goes on with `undefined`. */
export function outcomeOfMissing(checker: Checker, read: ts.Expression): 'expected' | 'throws' | 'undefined' {
  const uses = usesOf(checker, read);
  if (uses.some((use) => expectsMissing(use) || goesToTest(checker, use))) return 'expected';
  return uses.some(isDereferenced) ? 'throws' : 'undefined';
}

/** Whether the value is passed to a function whose first step with it is to test it for truth. */
function goesToTest(checker: Checker, use: ts.Expression): boolean {
  const argument = argumentUseOf(use);
  const fn =
    argument && ts.isIdentifier(argument.call.expression)
      ? resolveFunction(checker, argument.call.expression)
      : undefined;
  const parameter = argument && fn && parameterAt(fn, argument.position);
  const first = parameter && referencesTo(checker, parameter).at(0);
  return first !== undefined && isTestedForTruth(first);
}

function expectsMissing(use: ts.Expression): boolean {
  const { parent } = use;
  if (isTestedForTruth(use) || fallbackFor(use) || ts.isTypeOfExpression(parent)) return true;
  if (ts.isOptionalChain(parent) && 'questionDotToken' in parent && parent.questionDotToken) return true;
  return isComparison(parent) && (isNullish(parent.left) || isNullish(parent.right));
}

export function isDereferenced(use: ts.Expression): boolean {
  const { parent } = use;
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  const isAccess =
    ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent) || ts.isCallExpression(parent);
  return isAccess && parent.expression === use && !parent.questionDotToken;
}

/** Whether the value is a list, or has no type and is given a length or a list's method somewhere. */
export function isShownList(checker: Checker, list: ts.Expression): boolean {
  const kind = kindOf(checker, list);
  return isArrayLike(kind) || (kind === 'untyped' && (storesTo(checker, list)?.mentions.some(lengthReadOf) ?? false));
}

/** The statement that holds a test and, for an `if` that may leave early, the one after it. */
export function branchesAfter(statement: ts.Statement): ts.Statement[] {
  const siblings =
    ts.isIfStatement(statement) && ts.isBlock(statement.parent) ? successorsIn(statement.parent) : undefined;
  const next = siblings?.get(statement);
  return next ? [statement, next] : [statement];
}

const successorsIn = memoBySyntax(
  ({ statements }: ts.Block) => new Map(statements.map((statement, at) => [statement, statements.at(at + 1)])),
);

/** A member that no number or text has shows that the elements are objects, and so no positions. */
export function isObjectRead({ parent }: ts.Expression): boolean {
  return (
    ts.isPropertyAccessExpression(parent) &&
    !(parent.name.text in Number.prototype) &&
    !(parent.name.text in String.prototype)
  );
}

/** `table[field][i]` or `table.field[i]`: a table of columns, whose `length` counts its rows. */
export function isColumn(column: ts.Expression, counter: string): boolean {
  const { parent } = wrapped(column);
  return ts.isElementAccessExpression(parent) && parent.argumentExpression.getText() === counter;
}
