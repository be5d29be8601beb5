import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { contains, isPureRead } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { isSurelyFilled } from '../../facts/emptiness.js';
import type { MathExtremum } from '../../facts/extrema/math-extremum.js';
import type { Scan } from '../../facts/extrema/scans.js';
import type { SortedEnd } from '../../facts/extrema/sorted-end.js';
import { derivationOf } from '../../flow/derivations.js';
import { kindOf } from '../../flow/kinds.js';
import { valueOf } from '../../flow/origins.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertAfter, insertBefore } from '../../rewrites/edits.js';
import { functionNameOf, isNumeric, restOfArguments } from '../../rewrites/extremum-call.js';
import { quoted } from '../../rewrites/file-style.js';
import { isDeclared } from '../../rewrites/free-names.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { asOneList, emptyOptionOf, unspread } from './math-call.js';
import { nanOption, nanPolicies, type NaNPolicy } from './nan-policy.js';

/** `x > best` → `x > best || Number.isNaN(best)`: whichever side loses when the test holds, loses if it is NaN. */
export function makeNaNLose(checker: Checker, scan: Scan): (Rewrite & Rewrite['plain']) | undefined {
  const { step, decision } = scan;
  const loser = scan.winsByDefault ? scan.candidate : scan.leader;
  const fits = isPureRead(loser) && checker.typeOf(loser).is('number', 'unknown');
  if (!decision || !fits || isDeclared(step.getSourceFile(), 'Number')) return undefined;
  const { parent } = step;
  const isTight = ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.BarBarToken;
  const test = ` || Number.isNaN(${loser.getText()})`;
  if (isTight && ts.findAncestor(step, ts.isExpressionStatement)?.getStart() === step.getStart()) return undefined;
  if (isNegated(step, decision.condition)) return undefined;
  return {
    kind: 'decision',
    choice: 'skip',
    description: 'Make NaN lose every comparison',
    edits: () => (isTight ? [insertBefore(step, '('), insertAfter(step, `${test})`)] : [insertAfter(step, test)]),
  };
}

function isNegated(test: ts.Node, condition: ts.Node): boolean {
  const negation = ts.findAncestor(test, ts.isPrefixUnaryExpression);
  return negation !== undefined && contains(condition, negation);
}

/** `[...xs].sort((a, b) => b - a)[0]` → `max(xs, { nan: 'skip', ifEmpty: xs[0] })`, where nobody sees the sorted list. */
export function sortedEndToLibrary(checker: Checker, sorted: SortedEnd, policy: NaNPolicy): Rewrite | undefined {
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
    nanOption(file, policy),
    selector !== undefined && sorted.end === 'last' && `ties: ${quoted(file, 'last')}`,
    !isSurelyFilled(checker, list) &&
      (canKeep
        ? `ifEmpty: ${list.getText()}${fallback}`
        : !ts.isElementAccessExpression(taker) && 'ifEmpty: undefined'),
  ]);
  return {
    kind: 'decision',
    choice: policy,
    description: `Use ${name}() and ${nanPolicies[policy]}`,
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

/** A `Math.max` that passes NaN on, with a policy. */
export function mathWithPolicy(checker: Checker, math: MathExtremum, policy: NaNPolicy): Rewrite | undefined {
  const { call, direction, lists, fixed } = math;
  const option = nanOption(call.getSourceFile(), policy);
  const edits =
    fixed.length > 0 ? asOneList(math, [option]) : unspread(math, [option, ...emptyOptionOf(checker, math)]);
  const isFilterable = (list: ts.Expression): boolean =>
    ts.isLeftHandSideExpression(list) && isArrayLike(kindOf(checker, list));
  const filter = {
    description: 'Filter NaN out first',
    edits: () => lists.map((list) => insertAfter(list, '.filter((x) => !isNaN(x))')),
  };
  const plain = policy === 'skip' && lists.length > 0 && lists.every(isFilterable) ? filter : undefined;
  return (
    edits && {
      kind: 'decision',
      choice: policy,
      description: `Use ${direction}() and ${nanPolicies[policy]}`,
      edits,
      plain,
    }
  );
}
