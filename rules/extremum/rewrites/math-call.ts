import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { isPureRead } from '../../compiler/syntax/expressions.js';
import { emptyResultOf, type MathExtremum } from '../../facts/extrema/math-extremum.js';
import { elementsOf, originsOf, valueOf } from '../../flow/origins.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertAfter } from '../../rewrites/edits.js';
import { isNumeric, restOfArguments } from '../../rewrites/extremum-call.js';
import type { LibraryNames, Rewrite, TextEdit } from '../../rewrites/rewrite.js';

/** Edits that pass each spread list to our `max` or `min`, or `undefined` where text would be lost. */
export function unspread(
  { call, direction, via, lists, fixed }: MathExtremum,
  options: readonly string[],
): ((library: LibraryNames) => TextEdit[]) | undefined {
  const file = call.getSourceFile();
  const rest = restOfArguments(undefined, options);
  if (ts.isOptionalChain(call) || lists.length === 0 || (via === 'apply' && call.arguments.length !== 2))
    return undefined;
  if (via !== 'direct' && !isPureRead(call.arguments[0]) && call.arguments[0].kind !== ts.SyntaxKind.NullKeyword) {
    return undefined;
  }
  if (via === 'apply' && ts.isSpreadElement(lists[0])) return undefined;
  const dotsOf = (list: ts.Expression): TextEdit => {
    const start = list.parent.getStart();
    return { start, end: start + '...'.length, text: '' };
  };
  if (lists.length > 1 || fixed.length > 0) {
    return (library) =>
      lists.flatMap((list) => [{ ...dotsOf(list), text: `${library(direction)}(` }, insertAfter(list, `${rest})`)]);
  }
  const [list] = lists;
  const start = call.getStart();
  const end = via === 'direct' ? call.arguments.pos : call.arguments[1].getStart();
  if (hasCommentIn(file, start, end)) return undefined;
  return (library) => [
    { start, end, text: `${library(direction)}(` },
    ...(via === 'apply' ? [] : [dotsOf(list)]),
    insertAfter(list, rest),
  ];
}

/** Whether our functions read the lists as the call does: as iterables of numbers. */
export function readsAlike(checker: Checker, { lists, via }: MathExtremum): boolean {
  const isIterable = (list: ts.Expression): boolean =>
    via !== 'apply' || (isArrayLike(collectionKindOf(checker, list)) && !checker.typeOf(list).mayBeMissing);
  return lists.every((list) => isIterable(list) && isNumeric(checker, elementsOf(list)));
}

/** `Math.max(0, ...xs)` → `max([0, ...xs])`, which is never empty. */
function asOneList(checker: Checker, { call, direction, via, fixed }: MathExtremum): Rewrite['edits'] | undefined {
  const isNumber = (node: ts.Expression): boolean =>
    checker.typeOf(node).is('number') && isNumeric(checker, valueOf(node));
  if (via !== 'direct' || ts.isOptionalChain(call) || fixed.length === 0 || !fixed.every(isNumber)) return undefined;
  const [start, end] = [call.getStart(), call.arguments.pos];
  if (hasCommentIn(call.getSourceFile(), start, end)) return undefined;
  return (library) => [
    { start, end, text: `${library(direction)}([` },
    { start: call.end - 1, end: call.end, text: '])' },
  ];
}

/** Parsed JSON may hold `null` or text, whatever type it was given. */
function isUncheckedData(checker: Checker, list: ts.Expression): boolean {
  return originsOf(checker, elementsOf(list)).some(
    ({ node }) =>
      /^(parse|json)$/.test(asMethodCall(node)?.name ?? '') && /\b(any|unknown)\b/.test(checker.typeOf(node).text),
  );
}

/** `Math.max(...xs)` → `max(xs, { ifEmpty: -Infinity })`. */
export function spreadToLibrary(checker: Checker, math: MathExtremum): Rewrite | undefined {
  const edits = asOneList(checker, math) ?? unspread(math, [`ifEmpty: ${emptyResultOf(math.direction)}`]);
  const description = `Use ${math.direction}(), which takes a list of any length`;
  if (!edits) return undefined;
  return readsAlike(checker, math) && !math.lists.some((list) => isUncheckedData(checker, list))
    ? { kind: 'equivalent', description, edits }
    : { kind: 'decision', description: `${description}, if this is an iterable of numbers`, edits };
}
