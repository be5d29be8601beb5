import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { isPureRead, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { isSurelyFilled } from '../../facts/emptiness.js';
import { emptyResultOf, type MathExtremum } from '../../facts/extrema/math-extremum.js';
import { derivationOf, keepsSize, stagesOf } from '../../flow/derivations.js';
import { kindOf } from '../../flow/kinds.js';
import { elementsOf, originsOf, valueOf } from '../../flow/origins.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertAfter } from '../../rewrites/edits.js';
import { isNumeric, restOfArguments } from '../../rewrites/extremum-call.js';
import { keeping } from '../../rewrites/kept-text.js';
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
export function asOneList(
  { call, direction, via, fixed }: MathExtremum,
  options: readonly string[] = [],
): Rewrite['edits'] | undefined {
  const [start, end] = [call.getStart(), call.arguments.pos];
  if (
    via !== 'direct' ||
    ts.isOptionalChain(call) ||
    fixed.length === 0 ||
    hasCommentIn(call.getSourceFile(), start, end)
  )
    return undefined;
  return (library) => [
    { start, end, text: `${library(direction)}([` },
    { start: call.end - 1, end: call.end, text: `]${restOfArguments(undefined, options)})` },
  ];
}

/** The option that keeps the infinity of `Math.max` for no values, unless the lists have some. */
export function emptyOptionOf(checker: Checker, { lists, direction }: MathExtremum): string[] {
  return lists.every((list) => isSurelyFilled(checker, list)) ? [] : [`ifEmpty: ${emptyResultOf(direction)}`];
}

/** Parsed JSON may hold `null` or text, whatever type it was given. */
function isUncheckedData(checker: Checker, list: ts.Expression): boolean {
  return originsOf(checker, elementsOf(list)).some(
    ({ node }) =>
      /^(parse|json)$/.test(asMethodCall(node)?.name ?? '') && /\b(any|unknown)\b/.test(checker.typeOf(node).text),
  );
}

/** `Math.max(...xs)` → `max(xs, { ifEmpty: -Infinity })`. A longer line is worth it only where the list may be long. */
export function spreadToLibrary(checker: Checker, math: MathExtremum, mayBeLong: boolean): Rewrite | undefined {
  const isNumber = (node: ts.Expression): boolean =>
    checker.typeOf(node).is('number') && isNumeric(checker, valueOf(node));
  const joined = math.fixed.every(isNumber) ? asOneList(math) : undefined;
  const options = emptyOptionOf(checker, math);
  const edits = joined ?? unspread(math, options);
  if (!edits) return undefined;
  const isAlike = readsAlike(checker, math) && !math.lists.some((list) => isUncheckedData(checker, list));
  return {
    kind: isAlike && (mayBeLong || joined || options.length === 0) ? 'equivalent' : 'decision',
    choice: 'unspread',
    description: `Use ${math.direction}(), which takes a list of any length${isAlike ? '' : ', if this is an iterable of numbers'}`,
    edits,
    // A fold is no easier to read, so it is offered for the hazard alone.
    plain: mayBeLong ? asFold(checker, math) : undefined,
  };
}

function asFold(
  checker: Checker,
  { call, direction, lists: [list, ...others], fixed, via }: MathExtremum,
): Rewrite['plain'] {
  // `reduce` passes over a hole, which a spread makes NaN.
  const isDense =
    collectionKindOf(checker, list) === 'typed-array' ||
    (stagesOf(checker, list, keepsSize).some((stage) => derivationOf(checker, stage)?.kind === 'filter') &&
      kindOf(checker, list) === 'array');
  if (
    via === 'call' ||
    others.length > 0 ||
    fixed.some((node) => numberLiteralOf(node) === undefined) ||
    fixed.length > 1 ||
    !ts.isLeftHandSideExpression(list) ||
    (via === 'apply' && !isArrayLike(kindOf(checker, list)))
  )
    return undefined;
  const seed = fixed.at(0)?.getText() ?? emptyResultOf(direction);
  const edits = keeping(call, [
    ...(isDense ? [list] : ['[...', list, ']']),
    `.reduce((a, b) => Math.${direction}(a, b), ${seed})`,
  ]);
  return edits && { description: 'Fold the list, which works for any length', edits: () => edits };
}
