import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, contains, nameOf, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { asOffset, startsOf } from '../../flow/counters.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';
import { isSameValue, mentions } from '../../flow/same-value.js';
import { comparisonOf, holds } from '../../flow/tests.js';
import { originalValueOf } from '../../flow/values.js';
import { asWalk, listParameterOf, type Walk } from '../../flow/walks.js';
import { accessesIn, isDereferenced, outcomeOfMissing } from './element-reads.js';
import { asLength, isResizedIn } from './lengths.js';
import { isFilledBetween, lengthsPassing, looksAt } from './list-tests.js';

/** The walk whose index a name is, where the name stands in the body and nothing there moves it. */
function walkCountedBy(checker: Checker, name: ts.Identifier): Walk | undefined {
  const walk = enclosingLoops(name)
    .map((loop) => asWalk(checker, loop))
    .find((one) => one?.index?.getText() === name.text);
  if (!walk?.index || !ts.isIdentifier(walk.index) || !contains(walk.body, name)) return undefined;
  const isOwn = variableOf(checker, name) === variableOf(checker, walk.index);
  return isOwn && !identifiersNamed(walk.body, name.text).some(writerOf) ? walk : undefined;
}

function staysBelowLength(checker: Checker, { loop, counter, isBackwards }: Walk): boolean {
  if (!counter) return true;
  if (!ts.isForStatement(loop)) return false;
  const bound = isBackwards ? startsOf(loop).at(0)?.value : asBinary(loop.condition, '<')?.right;
  const length = bound && asLength(checker, bound);
  return length !== undefined && length.offset <= (isBackwards ? -1 : 0);
}

/** A test of a walk's index against the length of its list that no round can turn: `i === xs.length`, meant for the last. */
export function fixedTestOfIndex(
  checker: Checker,
  side: ts.Expression,
  other: ts.Expression,
): { walk: Walk; outcome: boolean } | undefined {
  const { base, offset } = asOffset(side);
  const length = ts.isIdentifier(base) ? asLength(checker, other) : undefined;
  if (!length || !ts.isIdentifier(base)) return undefined;
  const walk = walkCountedBy(checker, base);
  const comparison = walk && comparisonOf(checker, side);
  if (!walk || !comparison) return undefined;
  const bound = length.offset - offset;
  const outcome = holds(-1, comparison.relation, bound);
  if ([-Infinity, Math.min(bound, -1)].some((gap) => holds(gap, comparison.relation, bound) !== outcome))
    return undefined;
  const isOwnList =
    isSameValue(checker, length.list, walk.list) || listParameterOf(walk)?.name.getText() === length.list.getText();
  if (!isOwnList || !staysBelowLength(checker, walk) || isResizedIn(checker, walk.loop, length.list)) return undefined;
  // A guard for the element may be there for a list that shrinks unseen.
  const isGuard = [...accessesIn(walk.body, length.list)].some(
    (access) =>
      [base.text, side.getText()].includes(access.argumentExpression.getText()) &&
      guardsAt(checker, access).some(({ test }) => test === comparison.node),
  );
  return isGuard ? undefined : { walk, outcome };
}

/** In `xs[i].done && i < xs.length`, the read that throws before the bound is looked at. */
export function readBeforeBound(checker: Checker, test: ts.BinaryExpression): ts.ElementAccessExpression | undefined {
  const chain = asBinary(wrapped(test).parent, '&&');
  if (chain?.right !== wrapped(test) || nameOf(test.left) === undefined) return undefined;
  const isReadAtIndex = (access: ts.ElementAccessExpression): boolean =>
    access.argumentExpression.getText() === test.left.getText() && isDereferenced(wrapped(access));
  const read = nodesOfKind<ts.ElementAccessExpression>(chain.left, ts.SyntaxKind.ElementAccessExpression).find(
    isReadAtIndex,
  );
  if (!read || guardsAt(checker, read).some((guard) => mentions(checker, guard.test, test.left))) return undefined;
  const length = asLength(checker, test.right);
  const isBound = asBinary(test, '<')
    ? length?.offset === 0 && isSameValue(checker, length.list, read.expression)
    : asBinary(test, '>=') && numberLiteralOf(test.right) === 0;
  return isBound ? read : undefined;
}

/** The test of the length that lets a list through which is too short for a constant position. */
export function looseSizeTestFor(checker: Checker, access: ts.ElementAccessExpression): ts.Expression | undefined {
  const { expression: list, argumentExpression: index } = access;
  const position = numberLiteralOf(index) ?? 0;
  const scope = enclosingFunction(access) ?? access.getSourceFile();
  if (position < 1 || nameOf(list) === undefined || !looksAt(scope, list).isMeasured) return undefined;
  const tests = guardsAt(checker, access).filter(
    ({ test }) => contains(scope, test) && spellingsIn(test, list).length > 0,
  );
  const passed = tests.map((guard) => lengthsPassing(checker, guard, list));
  if (tests.length === 0 || passed.includes(undefined)) return undefined;
  const passes = (length: number): boolean => passed.every((one) => one?.(length));
  const [{ test }] = tests;
  if (!passes(position) || passes(position - 1) || outcomeOfMissing(checker, access) === 'expected') return undefined;
  if (isFilledBetween(scope, list, test, access) && isResizedIn(checker, scope, list)) return undefined;
  if (!passes(position + 1)) return test;
  // "Not empty" is often all that is asked of a match, a pair or a flat list of pairs.
  const isApart = (other: ts.Node): boolean =>
    position > 1 && guardsAt(checker, other).every((guard) => guard.test !== test);
  const isOnlyRead = accessesIn(scope, list).every((other) => other.getText() === access.getText() || isApart(other));
  const value = originalValueOf(checker, list);
  const type = checker.typeOf(list).nonNull;
  const isFixed =
    /^(match|exec|split)$/.test(asMethodCall(value)?.name ?? '') ||
    type.isTuple ||
    type.entity?.name.startsWith('RegExp');
  return isOnlyRead && !isFixed ? test : undefined;
}
