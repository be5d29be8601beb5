import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { hasModifier } from '../../compiler/syntax/declarations.js';
import { contains, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { type PrivateArray, privateArrayOf } from '../../facts/private-array.js';
import { type SortOrder, sortOrderOf } from '../../facts/sort-order.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertAfter, removeStatement } from '../../rewrites/edits.js';
import type { LibraryNames, Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import { isConfined, isSortedAtEveryRead } from '../analysis/always-sorted.js';
import {
  editsOfUses,
  isCopiedOut,
  isEnumerable,
  renameMethod,
  swapDeclaration,
  swapEndRead,
  swapLength,
  swapPush,
} from './container-swap.js';

const walkingMethods: ReadonlySet<string> = new Set(['every', 'filter', 'find', 'forEach', 'map', 'some']);

/**
 * Makes a local variable or private field that is sorted after each push a `PriorityQueue`, if only its first element
 * is ever read, or else a `SortedArray`.
 */
export function arrayToSorted(checker: Checker, expression: ts.Expression): Rewrite | undefined {
  const array = privateArrayOf(checker, expression);
  const declare = array && swapDeclaration(array);
  if (!declare) return undefined;
  const callsOf = (name: string): MethodCall[] =>
    array.uses.flatMap((use) => methodCalledOn(use) ?? []).filter((method) => method.name === name);
  const [sorts, pushes] = [callsOf('sort'), callsOf('push')];
  const order = orderOf(checker, sorts);
  if (!order) return undefined;

  let needsArray = false;
  let mayChangeInWalk = false;
  const walking = (body: ts.Node): TextEdit[] | undefined => {
    if (array.uses.some((use) => contains(body, use) && methodCalledOn(use))) return undefined;
    // A container throws if it changes during a walk, and any call might change one that is not confined.
    mayChangeInWalk ||=
      !isConfined(array) &&
      (nodesOfKind(body, ts.SyntaxKind.CallExpression).length > 0 || /\b(await|yield)\b/.test(body.getText()));
    return [];
  };
  const edits = editsOfUses(array.uses, (use) => {
    const method = methodCalledOn(use);
    if (method?.name === 'sort') return [removeStatement(method.call.parent as ts.Statement)];
    if (method?.name === 'push') return swapPush(checker, method, 'add');
    if (method?.name === 'shift') return renameMethod(method, 'popFirst');
    if (lengthReadOf(use)) return swapLength(use);
    const end = swapEndRead(checker, use);
    needsArray ||= end?.position !== 'first';
    if (end) return [end.edit];
    if (method?.name === 'pop') return renameMethod(method, 'popLast');
    if (method && walkingMethods.has(method.name)) {
      const [callback] = method.args;
      return method.args.length === 1 &&
        ts.isArrowFunction(callback) &&
        callback.parameters.length <= 2 &&
        !callback.parameters.some((name) => name.dotDotDotToken)
        ? walking(callback)
        : undefined;
    }
    if (method)
      return method.name === 'slice' ||
        method.name === 'join' ||
        (method.name === 'includes' && method.args.length === 1)
        ? []
        : undefined;
    if (ts.isForOfStatement(use.parent) && use.parent.expression === use) return walking(use.parent.statement);
    if (
      ts.isReturnStatement(use.parent) &&
      isConfined(array) &&
      !ts.findAncestor(
        use,
        (node) => ts.isTryStatement(node) || ts.isIterationStatement(node, false) || ts.isCallExpression(node),
      )
    ) {
      return [insertAfter(use, '.toArray()')];
    }
    return isCopiedOut(checker, use) ? [] : undefined;
  });

  const calls = [...sorts, ...pushes];
  const reads = array.uses.filter((use) => !lengthReadOf(use) && !calls.some(({ receiver }) => receiver === use));
  const events = { sorts: sorts.map(({ call }) => call), pushes: pushes.map(({ call }) => call), reads };
  if (!edits || !isSortedAtEveryRead(array, events) || (order.key && isWritten(order.key.key))) return undefined;

  const isSettled = !mayChangeInWalk && (!order.key || hasSettledKeys(checker, array, order.key, pushes));
  const container = needsArray ? 'SortedArray' : 'PriorityQueue';
  return {
    // Subtraction leaves a NaN key wherever the sort happens to meet it; `by` gives it one place.
    kind: !isSettled || isEnumerable(array) || order.key?.by === 'difference' ? 'decision' : 'equivalent',
    choice: 'container',
    description: `Make \`${array.declaration.name.getText()}\` a \`${container}\`${isSettled ? '' : ', if no key changes while it is stored and nothing is added during a walk'}.`,
    edits: (library) => [...declare(library(container), order.text(library)), ...edits],
  };
}

interface Order {
  /** Missing for the default order of strings. */
  readonly key?: SortOrder;
  text(library: LibraryNames): string | undefined;
}

/** The one order of all the sorts, if each is a statement that can go. */
function orderOf(checker: Checker, sorts: readonly MethodCall[]): Order | undefined {
  const comparator = sorts.at(0)?.args.at(0);
  const canGo = ({ call, args }: MethodCall): boolean =>
    ts.isExpressionStatement(call.parent) &&
    !separatesNeighbours(call.parent) &&
    args.at(0)?.getText() === comparator?.getText() &&
    !hasCommentIn(call.getSourceFile(), call.getStart(), call.parent.end);
  if (sorts.length === 0 || !sorts.every(canGo)) return undefined;
  if (!comparator) {
    const element = checker.typeOf(sorts[0].receiver).element;
    return element && element.is('string') ? { text: () => undefined } : undefined;
  }
  const key = plainOrderOf(checker, comparator);
  if (!key) return undefined;
  const [name, read] = [key.parameter.getText(), key.key.getText()];
  if (key.by === 'locale') {
    const [a, b] = ['a', 'b'].map((parameter) => parameter + read.slice(name.length));
    return { key, text: () => `(a, b) => ${!key.isAscending ? b : a}.localeCompare(${!key.isAscending ? a : b})` };
  }
  return {
    key,
    text(library): string {
      const ascending = `${library('by')}((element) => element${read.slice(name.length)})`;
      return !key.isAscending ? `${library('reversed')}(${ascending})` : ascending;
    },
  };
}

/** Without semicolons, the statement may be all that keeps a `(` or `[` from continuing the one before it. */
function separatesNeighbours(statement: ts.Statement): boolean {
  const next = statement.getSourceFile().text.slice(statement.end, statement.end + 200);
  return /^\s*[[(`]/.test(next);
}

/** Whether the file assigns to a member with the key's name, after which only another sort restores the order. */
function isWritten(key: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(key)) return false;
  const isInitial = (access: ts.PropertyAccessExpression): boolean =>
    access.expression.kind === ts.SyntaxKind.ThisKeyword &&
    ts.isConstructorDeclaration(ts.findAncestor(access, ts.isFunctionLike) ?? access);
  return identifiersNamed(key.getSourceFile(), key.name.text).some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && writerOf(parent) !== undefined && !isInitial(parent),
  );
}

/** Whether no other code can change a stored key: it is the element, is `readonly`, or sits in a literal made here. */
function hasSettledKeys(
  checker: Checker,
  array: PrivateArray,
  { key }: SortOrder,
  pushes: readonly MethodCall[],
): boolean {
  if (isReadonlyKey(checker, key)) return true;
  const initial = unwrap(array.declaration.initializer);
  const isOwnMember =
    (ts.isPropertyAccessExpression(key) || ts.isElementAccessExpression(key)) && ts.isIdentifier(key.expression);
  const isLiteral = (value: ts.Expression): boolean =>
    ts.isObjectLiteralExpression(unwrap(value)) || ts.isArrayLiteralExpression(unwrap(value));
  const writesElement =
    ts.isElementAccessExpression(key) &&
    nodesOfKind<ts.ElementAccessExpression>(key.getSourceFile(), key.kind).some(
      (access) => writerOf(access) && access.argumentExpression.getText() === key.argumentExpression.getText(),
    );
  return (
    isOwnMember &&
    !writesElement &&
    ts.isArrayLiteralExpression(initial) &&
    [...initial.elements, ...pushes.flatMap(({ args }) => args)].every(isLiteral)
  );
}

/** Whether every member on the way to the key is declared `readonly`. */
function isReadonlyKey(checker: Checker, key: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(key)) return ts.isIdentifier(key);
  const declaration = checker.declarationOf(key);
  const isReadonly = declaration !== undefined && hasModifier(declaration, ts.ModifierFlags.Readonly);
  return isReadonly && isReadonlyKey(checker, key.expression);
}

/** `(a, b) => a.key - b.key` on numbers or `a.key.localeCompare(b.key)` on strings, either way round. */
function plainOrderOf(checker: Checker, comparator: ts.Expression): SortOrder | undefined {
  const order = sortOrderOf(checker, comparator);
  const isPath = (key: ts.Expression): boolean => {
    const isFixed =
      ts.isPropertyAccessExpression(key) ||
      (ts.isElementAccessExpression(key) && numberLiteralOf(key.argumentExpression) !== undefined);
    return isFixed ? !key.questionDotToken && isPath(key.expression) : ts.isIdentifier(key);
  };
  const isPlain = order?.isSymmetric && order.by !== 'signs' && isPath(order.key);
  return isPlain && checker.typeOf(order.key).is(order.by === 'difference' ? 'number' : 'string') ? order : undefined;
}
