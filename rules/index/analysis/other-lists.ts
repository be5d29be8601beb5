import ts from 'typescript';
import { variableOf, writesTo } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { isFunctionWithBody } from '../../compiler/functions.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  asMemberAccess,
  contains,
  isPureRead,
  nameOf,
  numberLiteralOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import type { Witness } from '../../facts/fact.js';
import { indexSearchAt } from '../../facts/index-searches.js';
import { argumentsFor } from '../../flow/callers.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { storesTo } from '../../flow/mentions.js';
import { isSameValue } from '../../flow/same-value.js';
import { heldValueOf, originalValueOf, possibleValuesOf } from '../../flow/values.js';
import { type Walk, walkRound } from '../../flow/walks.js';
import { arrayMethods, iterationMethods } from '../../models/built-ins.js';
import { accessesIn, accessOn } from './element-reads.js';
import { asWrittenLength } from './lengths.js';
import { looksAt } from './list-tests.js';

/** The other counted loops of the function that walk a list and take its elements. */
function loopsWalking(checker: Checker, list: ts.Expression, besides: ts.Node): ts.ForStatement[] {
  const accesses = accessesIn(flowOwnerOf(besides), list);
  if (accesses.length > budget.storeMentions) return [];
  return accesses.flatMap((access) => {
    const walk = walkRound(checker, access);
    if (!walk || !ts.isForStatement(walk.loop) || contains(walk.loop, besides) || contains(besides, walk.loop))
      return [];
    return isSameValue(checker, walk.list, list) ? [walk.loop] : [];
  });
}

/** For a `var` that is read outside the block that sets it: the loop there that walks it. */
export function loopThatLeft(
  checker: Checker,
  list: ts.Expression,
  loop: ts.ForStatement,
): ts.ForStatement | undefined {
  const variable = variableOf(checker, list);
  if (!variable?.initializer || !ts.isVariableDeclaration(variable)) return undefined;
  const block = ts.findAncestor(variable, ts.isBlock);
  if (!block || contains(block, loop) || writesTo(checker, variable).length > 0) return undefined;
  return loopsWalking(checker, list, loop).find((other) => contains(block, other));
}

/** Whether a variable holds what a call made of the walk's element alone, and is subscripted in no other way. */
export function isMadeFromElement(checker: Checker, list: ts.Expression, walk: Walk): boolean {
  const value = ts.isIdentifier(list) ? heldValueOf(checker, list) : undefined;
  if (!value || !ts.isCallExpression(value) || value.arguments.length !== 1 || !contains(walk.body, value))
    return false;
  const isAtCounter = ({ argumentExpression }: ts.ElementAccessExpression): boolean =>
    argumentExpression.getText() === walk.counter?.name.text;
  return accessesIn(value.arguments[0], walk.list).some(isAtCounter) && accessesIn(walk.body, list).every(isAtCounter);
}

/** Whether either list is worked out from the other, or both from one thing. */
export function areLinked(checker: Checker, a: ts.Expression, b: ts.Expression): boolean {
  const [ofA, ofB] = [a, b].map((list) => sourcesOf(checker, list));
  return [...ofA].some((text) => ofB.has(text));
}

/** The spellings of the variables and fields that a value is worked out from, itself among them. */
function sourcesOf(checker: Checker, list: ts.Expression): Set<string> {
  const sources = new Map([[list.getText(), list]]);
  for (const source of sources.values()) {
    if (sources.size > budget.lineageSteps) break;
    const stores = storesTo(checker, source);
    for (const value of [...(stores?.values ?? []), ...(stores?.elements ?? [])]) {
      for (const name of identifiersIn(value)) {
        const { parent } = name;
        const node = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
        const isOwn =
          node === name
            ? variableOf(checker, name)?.getSourceFile() === name.getSourceFile()
            : asMemberAccess(node)?.object.kind === ts.SyntaxKind.ThisKeyword;
        if (isOwn) sources.set(node.getText(), node);
      }
    }
  }
  return new Set(sources.keys());
}

/** Whether the loop leaves its own list alone, and nothing in the function ties the other's length to it. */
export function isUnrelated(checker: Checker, { body, list, loop }: Walk, used: ts.Expression): boolean {
  if (!ts.isIdentifier(used) || spellingsIn(body, list).length > 0 || !isPureRead(list)) return false;
  const variable = variableOf(checker, used);
  if (!variable || contains(loop, variable) || spellingsIn(flowOwnerOf(loop), used).some(lengthReadOf)) return false;
  return !areLinked(checker, list, used) || replacementOf(checker, list, used) !== undefined;
}

/** Where a variable that is the measured list on one path gets another list. */
function replacementOf(checker: Checker, list: ts.Expression, used: ts.Expression): ts.Expression | undefined {
  const values = possibleValuesOf(checker, used).flatMap(branchesOf);
  const others = values.filter((value) => value.getText() !== list.getText());
  return others.length < values.length ? others.find((value) => nameOf(value) !== undefined) : undefined;
}

/**
 * What suggests that the two lists differ in length.
 * - `replaced`: the list in use is the measured one only on some paths.
 * - `copied`: an earlier loop has walked the measured list, and the list in use is made after it.
 */
export function signOfOtherLength(
  checker: Checker,
  { list, loop }: Walk,
  used: ts.Expression,
): Witness<'replaced' | 'copied'> | undefined {
  const replacement = replacementOf(checker, list, used);
  if (replacement) return { cause: 'replaced', node: replacement };
  const made = heldValueOf(checker, used);
  const earlier = made && loopsWalking(checker, list, loop).find(({ end }) => end <= made.pos);
  return earlier && { cause: 'copied', node: earlier.condition ?? earlier };
}

/** `items` where `this.items` was tested, or the reverse, in a branch that never mentions the tested one. */
export function namesakeUsedIn(branch: ts.Node, measured: ts.Expression): ts.Expression | undefined {
  const names = identifiersNamed(branch, nameOf(measured) ?? '').map((name) =>
    ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name,
  );
  const isField = (node: ts.Expression): boolean => asMemberAccess(node)?.object.kind === ts.SyntaxKind.ThisKeyword;
  const used = names.at(0);
  if (!used || names.some((name) => name.getText() === measured.getText())) return undefined;
  const isTwin = isField(measured) ? ts.isIdentifier(used) : ts.isIdentifier(measured) && isField(used);
  const isRead = accessOn(used) !== undefined || iterationMethods.has(methodCalledOn(used)?.name ?? '');
  const scope = flowOwnerOf(branch);
  const isOnlyTested = spellingsIn(scope, measured).length === 1;
  return isTwin && isRead && isOnlyTested && !looksAt(scope, used).isMeasured ? used : undefined;
}

/** A list from outside that a function works on, where one call passes that list to an unread parameter and one passes another. */
export function listUsedInsteadOf(
  checker: Checker,
  parameter: ts.ParameterDeclaration,
): { used: ts.Expression; other: ts.Expression } | undefined {
  const { name, parent: fn } = parameter;
  if (!ts.isIdentifier(name) || name.text.startsWith('_') || !isFunctionWithBody(fn)) return undefined;
  if (identifiersNamed(fn, name.text).length > 1 || (ts.isExpression(fn) && argumentUseOf(fn))) return undefined;
  if (identifiersNamed(fn, 'arguments').length > 0) return undefined;
  const given = argumentsFor(checker, parameter).filter((argument) => argument !== undefined);
  const isListUse = (list: ts.Expression): boolean =>
    lengthReadOf(list) !== undefined ||
    ts.isForOfStatement(list.parent) ||
    arrayMethods.has(methodCalledOn(list)?.name ?? '');
  for (const list of given) {
    const used = spellingsIn(fn.body, list).find(isListUse);
    const other = used && given.find((one) => !isSameValue(checker, one, list));
    if (used && other && isSameValue(checker, used, list)) return { used, other };
  }
  return undefined;
}

/** For `a[b.length - 1]`: the list `b`, if only `a` is tested for elements, or the function takes the last of `b` too and never measures `a`. */
export function otherListMeasuredIn(checker: Checker, access: ts.ElementAccessExpression): ts.Expression | undefined {
  const { expression: used, argumentExpression: index } = access;
  const length = asWrittenLength(index);
  if (length?.offset !== -1 || length.list.getText() === used.getText() || writerOf(access)) return undefined;
  if (nameOf(used) === undefined || nameOf(length.list) === undefined || areLinked(checker, used, length.list))
    return undefined;
  const scope = flowOwnerOf(access);
  const isGuardedBy = (list: ts.Expression): boolean =>
    guardsAt(checker, access).some(({ test }) => spellingsIn(test, list).some(lengthReadOf));
  if (isGuardedBy(used) && spellingsIn(scope, length.list).length === 1) return length.list;
  const isCopied = accessesIn(scope, length.list).some((twin) => twin.argumentExpression.getText() === index.getText());
  // Lists that are read side by side at one counter are equally long.
  const isParallel = accessesIn(scope, used).some(({ argumentExpression }) => ts.isIdentifier(argumentExpression));
  return isCopied && !isParallel && !spellingsIn(scope, used).some(lengthReadOf) ? length.list : undefined;
}

/** For `a.splice(b.indexOf(x), 1)`: the search, if `b` does not lose its element too. */
export function searchElsewhereFor(
  checker: Checker,
  { call, name, args, receiver }: MethodCall,
): MethodCall | undefined {
  if (name !== 'splice' || args.length !== 2 || numberLiteralOf(args[1]) !== 1) return undefined;
  const value = originalValueOf(checker, args[0]);
  const search = ts.isCallExpression(value) ? indexSearchAt(checker, value)?.method : undefined;
  const searched = search?.receiver;
  if (
    !searched ||
    nameOf(searched) === undefined ||
    nameOf(receiver) === undefined ||
    nameOf(searched) === nameOf(receiver)
  )
    return undefined;
  const isChanged = storesTo(checker, searched)?.calls.some(
    (other) => other.name === 'splice' && contains(flowOwnerOf(call), other.call),
  );
  const isOwnState = [searched, receiver].every((list) =>
    storesTo(checker, list)?.calls.some((other) => other.name === 'push'),
  );
  return isOwnState && !isChanged && !areLinked(checker, searched, receiver) ? search : undefined;
}
