import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { contains, isPureRead } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { emptyResultOf, type MathExtremum } from '../../facts/extrema/math-extremum.js';
import type { Scan } from '../../facts/extrema/scans.js';
import type { SortedEnd } from '../../facts/extrema/sorted-end.js';
import { derivationOf } from '../../flow/derivations.js';
import { valueOf } from '../../flow/origins.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertAfter, insertBefore } from '../../rewrites/edits.js';
import { functionNameOf, isNumeric, restOfArguments } from '../../rewrites/extremum-call.js';
import { quoted } from '../../rewrites/file-style.js';
import { isDeclared } from '../../rewrites/free-names.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { unspread } from './math-call.js';

/** `x > best` → `x > best || Number.isNaN(best)`: whichever side loses when the test holds, loses if it is NaN. */
export function makeNaNLose(checker: Checker, scan: Scan, kind: Rewrite['kind']): Rewrite | undefined {
  const { step, decision } = scan;
  const loser = scan.winsByDefault ? scan.candidate : scan.leader;
  const fits = isPureRead(loser) && checker.typeOf(loser).is('number');
  if (!decision || !fits || isDeclared(step.getSourceFile(), 'Number')) return undefined;
  const { parent } = step;
  const isTight = ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.BarBarToken;
  const test = ` || Number.isNaN(${loser.getText()})`;
  if (isTight && ts.findAncestor(step, ts.isExpressionStatement)?.getStart() === step.getStart()) return undefined;
  if (isNegated(step, decision.condition)) return undefined;
  return {
    kind,
    description: 'Make NaN lose every comparison',
    edits: () => (isTight ? [insertBefore(step, '('), insertAfter(step, `${test})`)] : [insertAfter(step, test)]),
  };
}

function isNegated(test: ts.Node, condition: ts.Node): boolean {
  const negation = ts.findAncestor(test, ts.isPrefixUnaryExpression);
  return negation !== undefined && contains(condition, negation);
}

/** `[...xs].sort((a, b) => b - a)[0]` → `max(xs, { nan: 'skip', ifEmpty: xs[0] })`, where nobody sees the sorted list. */
export function sortedEndToLibrary(checker: Checker, sorted: SortedEnd): Rewrite | undefined {
  const { sort, taker, key, parameter } = sorted;
  const step = derivationOf(checker, sort.receiver);
  const isFresh =
    sort.name === 'toSorted' || (step !== undefined && !/^(sort|reverse|subarray)\(/.test(lastCallOf(sort.receiver)));
  if (!isFresh || !ts.isExpression(taker) || !contains(taker, sort.call) || sort.isBorrowed) return undefined;
  if (ts.isOptionalChain(taker) || !contains(sort.call, key) || !isNumeric(checker, valueOf(key))) return undefined;
  if (ts.isElementAccessExpression(taker) && sorted.end === 'last') return undefined;
  const isPlainCopy = step?.kind === 'copy' && /^(slice\(|$)/.test(lastCallOf(sort.receiver));
  const list = isPlainCopy ? step.source : wrapped(sort.receiver);
  const file = taker.getSourceFile();
  if (hasCommentIn(file, taker.getStart(), list.getStart()) || hasCommentIn(file, list.end, taker.end))
    return undefined;

  const isNamed = isPureRead(list) && list === unwrap(list) && isArrayLike(collectionKindOf(checker, list));
  const selector = unwrap(key).getText() === parameter.text ? undefined : `(${parameter.text}) => ${key.getText()}`;
  const name = functionNameOf(sorted.direction, 'element', selector !== undefined);
  const fallback = ts.isElementAccessExpression(taker) ? '[0]' : '.at(0)';
  const canKeep = isNamed && (ts.isElementAccessExpression(taker) || /\.at\(/.test(taker.getText()));
  const rest = restOfArguments(selector, [
    `nan: ${quoted(file, 'skip')}`,
    selector !== undefined && sorted.end === 'last' && `ties: ${quoted(file, 'last')}`,
    canKeep ? `ifEmpty: ${list.getText()}${fallback}` : !ts.isElementAccessExpression(taker) && 'ifEmpty: undefined',
  ]);
  return {
    kind: canKeep ? 'repair' : 'decision',
    description: `Use ${name}() and skip NaN`,
    edits: (library) => [
      { start: taker.getStart(), end: list.getStart(), text: `${library(name)}(` },
      { start: list.end, end: taker.end, text: `${rest})` },
    ],
  };
}

/** `name(` for a method call, and nothing for a literal. */
function lastCallOf(list: ts.Expression): string {
  if (ts.isArrayLiteralExpression(list)) return '';
  return ts.isCallExpression(list) && ts.isPropertyAccessExpression(list.expression)
    ? `${list.expression.name.text}(`
    : '?';
}

/** Skipping a NaN and refusing one both fit a `Math.max` that passes it on. */
export function nanPolicies(math: MathExtremum): (Rewrite | undefined)[] {
  const file = math.call.getSourceFile();
  return ['skip', 'throw'].map((policy) => {
    const edits = unspread(math, [`nan: ${quoted(file, policy)}`, `ifEmpty: ${emptyResultOf(math.direction)}`]);
    const description = `Use ${math.direction}() and ${policy === 'skip' ? 'skip NaN' : 'throw at a NaN'}`;
    return edits && { kind: 'decision', description, edits };
  });
}
