import ts from 'typescript';
import { isVisibleElsewhere, scopeOf, type Variable } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction, resolveFunction } from '../../compiler/functions.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { statementsOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isPrivateMember } from '../../compiler/syntax/declarations.js';
import {
  asMemberAccess,
  contains,
  isValueUnused,
  type MemberAccess,
  operatorOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { isNullish } from '../../compiler/syntax/literals.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { emptinessOf } from '../../facts/emptiness.js';
import { isRefuted } from '../../facts/fact.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { kindOf } from '../../flow/kinds.js';
import { enclosingLoops } from '../../flow/loops.js';
import { mentionsOf, valuesStoredIn } from '../../flow/mentions.js';
import { comparisonOf, holds, isComparison, isTestedForTruth } from '../../flow/tests.js';
import { isHandedOn, originalValueOf } from '../../flow/values.js';
import { arrayMethods, iterationMethods } from '../../models/built-ins.js';
import { asKnownCall } from '../../models/known-calls.js';
import { namesWhere, returnsList } from '../../models/model.js';
import { lodash } from '../../models/packages.js';
import { accessOn, isShownList } from './element-reads.js';
import { asWrittenLength } from './lengths.js';

/** Calls whose list is empty when nothing matches. */
export const listMakers: ReadonlySet<string> = new Set([
  ...namesWhere(arrayMethods, ({ returns }) => returns === 'filter' || returns === 'map' || returns === 'flatten'),
  ...namesWhere(
    lodash,
    ({ returns }) => returns === 'filter' || returns === 'keys' || returns === 'values' || returns === 'entries',
  ),
  'querySelectorAll',
  'getElementsByTagName',
  'getElementsByClassName',
]);

export function givesList(checker: Checker, call: ts.CallExpression): boolean {
  const known = asKnownCall(checker, call, returnsList);
  if (!known) return /^(querySelector|getElements)/.test(calleeNameOf(call));
  // Another object's `filter` or `map` may give anything, but not one that takes a callback.
  return (
    known.owner !== 'untyped' ||
    (known.callback !== undefined && resolveFunction(checker, known.callback) !== undefined)
  );
}

/** Whether a test for truth is only a needless check for `null`: the code goes on to measure the list, or just walks it. */
export function isLookedInto(test: ts.Expression, uses: readonly ts.Expression[]): boolean {
  if (uses.some((use) => lengthReadOf(use) ?? unpacksLength(use))) return true;
  const statement = ts.findAncestor(test, ts.isStatement) ?? test;
  if (uses.some((use) => accessOn(use) && contains(statement, use) && outcomeIsTested(use))) return true;
  const isWalked = (use: ts.Expression): boolean =>
    ts.isForOfStatement(use.parent) ||
    ts.isSpreadElement(use.parent) ||
    iterationMethods.has(methodCalledOn(use)?.name ?? '');
  if (ts.isIfStatement(statement) && statement.expression === test && !statement.elseStatement) {
    const [only, ...more] = statementsOf(statement.thenStatement);
    const isHead = (use: ts.Expression): boolean => isWalked(use) && ts.findAncestor(use, ts.isStatement) === only;
    if (more.length === 0 && uses.some(isHead) && !ts.isReturnStatement(only)) return true;
  }
  const others = uses.filter((use) => use !== test && !isHandedOn(use));
  const hasOtherBranch = ts.isIfStatement(statement) && statement.elseStatement !== undefined;
  return (
    others.length > 0 &&
    others.every(
      (use) =>
        isWalked(use) ||
        (argumentUseOf(use) &&
          !ts.isPrefixUnaryExpression(test.parent) &&
          ts.isIfStatement(statement) &&
          isValueUnused(use.parent as ts.Expression)),
    ) &&
    !hasOtherBranch
  );
}

/** `const { length } = list`. */
function unpacksLength({ parent }: ts.Expression): boolean {
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return false;
  return parent.name.elements.some(({ name, propertyName }) => (propertyName ?? name).getText() === 'length');
}

function outcomeIsTested(list: ts.Expression): boolean {
  const access = accessOn(list);
  return access !== undefined && isTestedForTruth(access);
}

interface Looks {
  /** Where the list is tested for truth, or against `null`. */ readonly tests: readonly ts.Expression[];
  /** Whether its length or one of its elements is tested. */
  readonly isMeasured: boolean;
}

const looksByText = memoBySyntax((_scope: ts.Node) => new Map<string, Looks>());

/** How a function tests a list. Syntax only. */
export function looksAt(scope: ts.Node, list: ts.Expression): Looks {
  const known = looksByText(scope);
  let looks = known.get(list.getText());
  if (!looks) {
    const all = spellingsIn(scope, list);
    looks = {
      tests: all.flatMap((one) =>
        isTestedForTruth(one) ? [one] : isComparison(one.parent) && isNullish(one.parent.right) ? [one.parent] : [],
      ),
      isMeasured: all.some((one) => lengthReadOf(one) ?? outcomeIsTested(one)),
    };
    known.set(list.getText(), looks);
  }
  return looks;
}

/** The lengths that a guard lets through, if it tests the list's length against a constant. */
export function lengthsPassing(
  checker: Checker,
  guard: Guard,
  list: ts.Expression,
): ((length: number) => boolean) | undefined {
  const isLength = (node: ts.Expression): boolean =>
    asWrittenLength(node)?.offset === 0 && asWrittenLength(node)?.list.getText() === list.getText();
  if (isLength(guard.test)) return (length) => length > 0 === guard.holds;
  if (guard.test.getText() === list.getText() && guard.holds) return () => true;
  const comparison =
    isComparison(guard.test) && isLength(guard.test.left) ? comparisonOf(checker, guard.test.left) : undefined;
  if (comparison?.bound === undefined) return undefined;
  const { relation, bound } = comparison;
  return (length) => holds(length, relation, bound) === guard.holds;
}

export function showsEmpty(checker: Checker, guard: Guard, list: ts.Expression): boolean {
  const passes = lengthsPassing(checker, guard, list);
  return passes !== undefined && passes(0) && !passes(1) && !passes(2) && !passes(Infinity);
}

/** Whether anything between the two nodes could put elements into the list. */
export function isFilledBetween(scope: ts.Node, list: ts.Expression, from: ts.Node, to: ts.Node): boolean {
  const isBetween = ({ pos, end }: ts.Node): boolean => pos >= from.end && end <= to.pos;
  return spellingsIn(scope, list).some(isBetween) || nodesOfKind(scope, ts.SyntaxKind.CallExpression).some(isBetween);
}

/**
 * Whether an array that is there may have no elements. That takes a sign, unless `isSuspected`: it is made empty or
 * filtered, other code measures it, or any code may set it.
 */
export function mayBeEmptyList(checker: Checker, list: ts.Expression, isSuspected: boolean): boolean {
  const type = checker.typeOf(list).nonNull;
  const value = originalValueOf(checker, list);
  if (type.isTuple || /^(match|exec|split)$/.test(asMethodCall(value)?.name ?? '')) return false;
  if (type.entity?.name.startsWith('RegExp')) return false;
  const isOwnField = asMemberAccess(list)?.object.kind === ts.SyntaxKind.ThisKeyword;
  if (type.isUntyped && isOwnField && valuesStoredIn(checker, list).length === 0) return true;
  if (!isShownList(checker, list)) return false;
  const emptiness = emptinessOf(checker, list);
  if (isSuspected || isRefuted(emptiness)) return true;
  const field = checker.declarationOf(list);
  if (field && ts.isPropertyDeclaration(field) && isMadeOnDemand(checker, field)) return false;
  const isSettable = field !== undefined && ts.isPropertyDeclaration(field) && !isPrivateMember(field);
  return isSettable || (ts.isPropertyAccessExpression(list) && mentionsOf(checker, list).some(lengthReadOf));
}

/** A field whose class makes the list only where it is missing, and then adds to it at once. */
function isMadeOnDemand(checker: Checker, field: ts.PropertyDeclaration): boolean {
  const mentions = identifiersNamed(field.parent, field.name.getText()).flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) ? [parent] : [],
  );
  const makers = mentions.filter((mention) => {
    const writer = writerOf(mention);
    return writer && !(ts.isBinaryExpression(writer) && isNullish(writer.right));
  });
  const isFilled = (maker: ts.Expression): boolean =>
    mentions.some(
      (mention) =>
        mention.pos > maker.pos &&
        methodCalledOn(mention)?.name === 'push' &&
        enclosingFunction(mention) === enclosingFunction(maker) &&
        enclosingLoops(mention).length === 0 &&
        guardsAt(checker, mention).length === 0,
    );
  return (!field.initializer || isNullish(field.initializer)) && makers.length > 0 && makers.every(isFilled);
}

/** Whether the `length` or `size` is that of a collection, and a test of it does not just ask whether there is one. */
export function isCollection(checker: Checker, { object, name }: MemberAccess, test: ts.BinaryExpression): boolean {
  const kind = kindOf(checker, object);
  if (kind !== 'untyped') return kind !== 'other';
  return name === 'length' && (operatorOf(test) === '<' || mentionsOf(checker, object).some(accessOn));
}

/** A search, a walk or a subscript of a local collection that is only ever read. */
export function pointlessReadOf(checker: Checker, variable: Variable): ts.Node | undefined {
  const isLookUp = (mention: ts.Expression): boolean => {
    const access = accessOn(mention);
    if (access) return !writerOf(access);
    const name = methodCalledOn(mention)?.name ?? '';
    return (
      ts.isForOfStatement(mention.parent) ||
      /^(has|get|includes|indexOf|join)$/.test(name) ||
      iterationMethods.has(name)
    );
  };
  const isMeasure = ({ parent }: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(parent) && /^(length|size)$/.test(parent.name.text) && !writerOf(parent);
  const mentions = spellingsIn(scopeOf(variable), variable.name);
  const isOnlyRead = mentions.every((mention) => isLookUp(mention) || isMeasure(mention));
  // An empty table at the top of a file is a setting that nobody has needed yet.
  return isOnlyRead && enclosingFunction(variable) && !isVisibleElsewhere(checker, variable)
    ? mentions.at(0)
    : undefined;
}
