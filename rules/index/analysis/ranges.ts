import ts from 'typescript';
import { variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { branchesOf, leavesOf, operandsOf } from '../../compiler/syntax/branches.js';
import type { MethodCall } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isPureRead,
  isValueUnused,
  nameOf,
  numberLiteralOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { headWordOf, hints, wordsOf } from '../../facts/hints.js';
import { type IndexSearch, indexSearchAt } from '../../facts/index-searches.js';
import { asOffset, stepsOf } from '../../flow/counters.js';
import { guardsAt } from '../../flow/guards.js';
import { hasExit } from '../../flow/loop-exits.js';
import { enclosingLoops } from '../../flow/loops.js';
import { storesTo } from '../../flow/mentions.js';
import { isSameValue, mentions } from '../../flow/same-value.js';
import { isComparison } from '../../flow/tests.js';
import { originalValueOf } from '../../flow/values.js';
import { walkRound } from '../../flow/walks.js';
import { accessesIn } from './element-reads.js';
import { asLength, asWrittenLength } from './lengths.js';

/** Whether the second argument, which must be a count, is a position after the first. */
export function isEndOf(checker: Checker, { args: [start, count], receiver }: MethodCall): boolean {
  const from = asOffset(start).base;
  if (numberLiteralOf(originalValueOf(checker, start)) !== undefined) return false;
  const value = originalValueOf(checker, asOffset(count).base);
  // Too large a count is a common way to say "all the rest".
  if (asWrittenLength(value)) return false;
  const terms = leavesOf(value, (node) => operandsOf(node, '+'));
  if ([asOffset(count).base, ...terms].some((term) => term.getText() === from.getText())) return true;
  if (searchOf(checker, value, receiver)) return true;
  if (asBinary(value, '-')) return false;
  const isNamed = (node: ts.Expression, hint: RegExp): boolean =>
    wordsOf(nameOf(node) ?? '').some((word) => hint.test(word));
  const end = asOffset(count).base;
  return isNamed(from, hints.rangeStart) && isNamed(end, hints.rangeEnd) && !isAmount(end);
}

/** Whether the second argument, which must be an end, is a number of elements. */
export function isCountFrom(checker: Checker, { args: [start, end], receiver }: MethodCall): boolean {
  if (numberLiteralOf(start) !== undefined) return false;
  if (strideOf(start) === end.getText()) return true;
  const difference = asBinary(unwrap(end), '-');
  // With a length at either side, the same width is trimmed from both ends.
  if (difference?.right.getText() === start.getText())
    return !asLength(checker, difference.left) && !asLength(checker, start);
  if (numberLiteralOf(end) === 1) return searchOf(checker, originalValueOf(checker, start), receiver) !== undefined;
  if (!ts.isIdentifier(end) || !hints.pageSizeWord.test(headWordOf(end.text))) return false;
  // A page: `slice(page * size, size)` or `slice(offset, limit)`, straight from the caller.
  const isMultiple = operandsOf(originalValueOf(checker, start), '*')?.some((factor) => factor.getText() === end.text);
  const isGiven = (node: ts.Expression): boolean => {
    const variable = variableOf(checker, node);
    return variable !== undefined && !ts.isVariableDeclaration(variable) && writesTo(checker, variable).length === 0;
  };
  return isMultiple ?? (isGiven(start) && isGiven(end) && isAmount(end) && !isAmount(start));
}

function isAmount(node: ts.Expression): boolean {
  return hints.amountWord.test(headWordOf(nameOf(node) ?? ''));
}

function searchOf(checker: Checker, value: ts.Expression, list: ts.Expression): IndexSearch | undefined {
  const search = ts.isCallExpression(value) ? indexSearchAt(checker, value) : undefined;
  return search?.list && isSameValue(checker, search.list.node, list) ? search : undefined;
}

/** `list.splice(list.indexOf(x))` as a statement, where nothing suggests a stack or a history that is cut back. */
export function removesFoundElement(checker: Checker, { call, args, receiver }: MethodCall): boolean {
  if (!isValueUnused(call) && !ts.isArrowFunction(call.parent)) return false;
  if (storesTo(checker, receiver)?.calls.some(({ name }) => name === 'pop')) return false;
  if (isMatchedAt(checker, call, receiver, args[0]) || isPositionToRemove(checker, call, args[0])) return true;
  const search = searchOf(checker, branchesOf(originalValueOf(checker, args[0]))[0], receiver);
  return search !== undefined && !search.method?.name.includes('ast');
}

/** The `index` of `removeRow(index)`. */
function isPositionToRemove(checker: Checker, call: ts.Node, index: ts.Expression): boolean {
  const parameter = variableOf(checker, index);
  const fn = enclosingFunction(call);
  if (!fn || parameter?.parent !== fn || !/^(i|idx|index)$/.test(parameter.name.text)) return false;
  const name = ts.getNameOfDeclaration(fn)?.getText() ?? '';
  return (
    hints.removal.test(name) && !hints.plural.test(name) && !wordsOf(name).some((word) => hints.tailWord.test(word))
  );
}

/** How many characters a cut with constant bounds has at most. */
export function sizeOfPiece({ name, args }: MethodCall): number | undefined {
  const [start, second] = args.map(numberLiteralOf);
  if (start === undefined || !/^(slice|substr(ing)?)$/.test(name)) return undefined;
  if (args.length === 1) return start < 0 && name !== 'substring' ? -start : undefined;
  if (second === undefined) return undefined;
  if (name === 'substr') return start < 0 ? Math.min(second, -start) : second;
  return second > start && second < 0 === start < 0 ? second - start : undefined;
}

/** `text.slice(at - 40, at)`: a window of round size before a position that nothing has compared. */
export function looksBehind(checker: Checker, { args: [start, end], call }: MethodCall): boolean {
  const { base, offset } = asOffset(start);
  // A short distance is the width of something that was just read.
  if (offset > -10 || offset % 5 !== 0 || asOffset(end).base.getText() !== base.getText() || asLength(checker, base))
    return false;
  return !guardsAt(checker, call).some(({ test }) => isComparison(test) && mentions(checker, test, base));
}

/** Whether no element lies between a start and an end. `slice(0, 0)` asks for an empty copy on purpose. */
export function isEmptyRange(first: ts.Expression, second: ts.Expression): boolean {
  const [start, end] = [first, second].map(numberLiteralOf);
  if (end === 0) return start !== 0;
  if (start !== undefined && end !== undefined) return start < 0 === end < 0 && end <= start;
  return isPureRead(first) && first.getText() === second.getText();
}

/** The text of what a loop round it adds to a counter in each round. */
function strideOf(counter: ts.Expression): string | undefined {
  const loop = ts.isIdentifier(counter) ? enclosingLoops(counter).at(0) : undefined;
  const step =
    loop && ts.isForStatement(loop) ? stepsOf(loop).find(({ name }) => name.text === counter.getText()) : undefined;
  return asBinary(step?.node, '+=')?.right.getText() ?? (step?.amount === 1 ? '1' : undefined);
}

/** `xs.slice(i, i + size - 1)` in a loop that steps by `size`. */
export function cutsChunkShort({ args: [start, end] }: MethodCall): boolean {
  const stride = strideOf(start);
  if (stride === undefined || stride === '1') return false;
  const { base, offset } = asOffset(end);
  return (
    offset === -1 &&
    operandsOf(base, '+')
      ?.map((term) => term.getText())
      .join() === `${start.getText()},${stride}`
  );
}

/** `xs.splice(1, xs.indexOf(x))`. */
export function swapsPositionAndCount(checker: Checker, { args, receiver, call }: MethodCall): boolean {
  if (args.length !== 2 || numberLiteralOf(args[0]) !== 1 || !isValueUnused(call)) return false;
  return searchOf(checker, originalValueOf(checker, args[1]), receiver) !== undefined;
}

/** Whether a loop has just found the element at its counter equal to something, or tests each element in turn. */
function isMatchedAt(checker: Checker, call: ts.Node, list: ts.Expression, index: ts.Expression): boolean {
  const walk = walkRound(checker, call);
  if (walk?.index?.getText() !== index.getText() || !isSameValue(checker, walk.list, list)) return false;
  // A loop that cuts the list back has no reason to go on.
  const goesOn = ts.isIterationStatement(walk.loop, false) ? !hasExit(walk.loop) : true;
  const reads = (test: ts.Expression): boolean =>
    accessesIn(test, list).length > 0 ||
    (walk.element !== undefined && identifiersNamed(test, walk.element.getText()).length > 0);
  return guardsAt(checker, call).some(
    ({ test, holds }) => (goesOn || (holds && asBinary(test, '===', '=='))) && contains(walk.body, test) && reads(test),
  );
}
