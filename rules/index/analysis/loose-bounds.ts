import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { asFallback, statementsOf } from '../../compiler/syntax/branches.js';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isIncrementOrDecrement,
  isPlainAssignment,
  nameOf,
  numberLiteralOf,
  operatorOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { asOffset, type CounterWrite, isStepUp, stepsOf } from '../../flow/counters.js';
import { factsOf, guardsAt } from '../../flow/guards.js';
import { kindOf } from '../../flow/kinds.js';
import { hasExit } from '../../flow/loop-exits.js';
import { conditionOf } from '../../flow/loops.js';
import { type Comparison, comparisonOf, isTestedForTruth } from '../../flow/tests.js';
import { usesOf } from '../../flow/values.js';
import { asWalk, listParameterOf } from '../../flow/walks.js';
import { accessesIn, accessOn, isDereferenced, outcomeOfMissing } from './element-reads.js';
import { firstValueOf } from './first-values.js';
import { asLength, asWrittenLength, isResizedIn, onlyShrinksIn } from './lengths.js';

/** A read of an element whose index can lie outside the list, by the bound that the code itself sets. */
export interface Overrun {
  readonly access: ts.Expression;
  /** Whether it reads beside the counter, and not at it. */
  readonly isNeighbour: boolean;
  /** Whether nothing can keep the last round from the read, and the read then throws. */
  readonly isCertain: boolean;
}

/** The reads that a comparison with a length lets through at the length or beyond it. */
export function overrunsPast(checker: Checker, test: ts.BinaryExpression): Overrun[] {
  const loop = loopTestedBy(test);
  return [test.left, test.right].flatMap((side) => {
    // Behind `i++ < n`, the counter is one more than what was tested.
    const isStepped = ts.isPostfixUnaryExpression(side) && isStepUp(side);
    const { base, offset } = isStepped ? { base: side.operand, offset: -1 } : asOffset(side);
    const other = side === test.left ? test.right : test.left;
    if (nameOf(base) === undefined || asWrittenLength(base)) return [];
    const isBelow = (operatorOf(test)?.startsWith('<') ?? false) === (side === test.left);
    const isInclusive = (operatorOf(test)?.endsWith('=') ?? false) === isBelow;
    if (loop ? !isBelow : !isInclusive) return [];
    const length = asLength(checker, other);
    if (!length) return [];
    // The greatest value of the base, less the length.
    const slack = length.offset - offset - (isInclusive ? 0 : 1);
    const scope = loop ?? ts.findAncestor(test, (node) => 'statements' in node || ts.isFunctionLike(node));
    if (!scope || (slack < 0 && !isStepByOne(loop, base, 1))) return [];
    const beyond = readsAt(scope, length.list, base).filter(
      (read) => read.offset + slack >= 0 && read.access.pos >= test.end,
    );
    const isBehindTest = ({ access }: Read): boolean =>
      guardsAt(checker, access).some((guard) => guard.test === test && guard.holds === isBelow);
    const isOtherLimit = (comparison: Comparison): boolean =>
      comparison.node !== test && (comparison.bound === undefined || comparison.bound > 1);
    const isInLoop = ({ access }: Read): boolean => isStepped && loop !== undefined && contains(loop, access);
    const reads = beyond.filter((read) => isInLoop(read) || isBehindTest(read));
    return unprotected(checker, scope, base, reads, isOtherLimit);
  });
}

/** `if (i < xs.length) use(xs[i + 1].id)`: a test that serves only a read of the next element, and lets the last through. */
export function overrunsBehindGuard(checker: Checker, test: ts.BinaryExpression): Overrun[] {
  const length = operatorOf(test) === '<' && !loopTestedBy(test) ? asWrittenLength(test.right) : undefined;
  const scope = length?.offset === 0 && nameOf(test.left) ? ts.findAncestor(test, ts.isStatement) : undefined;
  if (!length || !scope) return [];
  const reads = readsAt(scope, length.list, test.left);
  const isNext = ({ access, offset }: Read): boolean =>
    offset === 1 && guardsAt(checker, access).some((guard) => guard.test === test && guard.holds);
  if (!reads.every(isNext)) return [];
  return unprotected(checker, scope, test.left, reads, ({ node, bound }) => node !== test && (bound ?? 2) > 1).map(
    (overrun) => ({ ...overrun, isCertain: true }),
  );
}

/** The chunk that starts at the length, in `for (i = 0; i <= xs.length; i += size) use(xs.slice(i, i + size))`. */
export function emptyChunkPast(test: ts.BinaryExpression): ts.Node | undefined {
  const loop = operatorOf(test) === '<=' ? loopTestedBy(test) : undefined;
  const length = loop && asWrittenLength(test.right);
  if (!loop || length?.offset !== 0 || !ts.isForStatement(loop)) return undefined;
  const counter = test.left.getText();
  const size = asBinary(loop.incrementor, '+=')?.right.getText();
  if (size === undefined) return undefined;
  return spellingsIn(loop.statement, length.list)
    .map(methodCalledOn)
    .find(
      (method) =>
        method?.name === 'slice' &&
        method.args.at(0)?.getText() === counter &&
        asBinary(method.args.at(1), '+')?.right.getText() === size,
    )?.call;
}

/** The reads in the first round of `while (i >= 0)`, where `i` starts at the length and is stepped after them. */
export function overrunsFromLength(checker: Checker, loop: ts.WhileStatement): Overrun[] {
  const counter = asBinary(loop.expression, '>=', '>')?.left;
  if (
    !counter ||
    !ts.isIdentifier(counter) ||
    numberLiteralOf((loop.expression as ts.BinaryExpression).right) === undefined
  )
    return [];
  const start = firstValueOf(checker, loop, counter);
  const length = start && asLength(checker, start);
  if (length?.offset !== 0) return [];
  const reads = readsAt(loop.statement, length.list, counter).filter(({ offset }) => offset === 0);
  return unprotected(checker, loop, counter, reads, ({ node }) => contains(loop.statement, node));
}

/** The neighbour that a callback of `map` or `forEach` uses in every round, although an end has none. */
export function neighbourUsedBy(
  checker: Checker,
  fn: ts.ArrowFunction | ts.FunctionExpression,
): ts.Expression | undefined {
  const walk = fn.parameters.length > 1 ? asWalk(checker, fn) : undefined;
  if (!walk?.index || !ts.isIdentifier(walk.index) || !/^(map|forEach|filter|flatMap)$/.test(walk.method?.name ?? ''))
    return undefined;
  const { index, list } = walk;
  const own = listParameterOf(walk)?.name;
  const reads = [list, ...(own && ts.isIdentifier(own) ? [own] : [])].flatMap((name) => readsAt(fn.body, name, index));
  return reads.find(
    ({ access, offset, list: read }) =>
      offset !== 0 &&
      enclosingFunction(access) === fn &&
      isDereferenced(wrapped(access)) &&
      alwaysRuns(access) &&
      !isResizedIn(checker, fn, read),
  )?.access;

  function alwaysRuns(node: ts.Node): boolean {
    const isFork = (around: ts.Node): boolean =>
      around === fn ||
      ts.isTryStatement(around) ||
      ts.isCaseOrDefaultClause(around) ||
      asFallback(around) !== undefined;
    const isAfterExit = nodesOfKind(fn.body, ts.SyntaxKind.ReturnStatement).some(({ end }) => end <= node.pos);
    return (
      !isAfterExit &&
      ts.findAncestor(node, isFork) === fn &&
      guardsAt(checker, node).every(({ test }) => !contains(fn, test))
    );
  }
}

/** The reads that the first round of a loop makes at the length, or before the first element. */
export function overrunsAtStart(
  checker: Checker,
  loop: ts.ForStatement,
  start: CounterWrite,
  value: ts.Expression,
): Overrun[] {
  const isOtherLimit = ({ node }: Comparison): boolean => contains(loop.statement, node);
  const first = numberLiteralOf(value);
  if (first !== undefined) {
    const list = isStepByOne(loop, start.name, 1) ? asWalk(checker, loop)?.list : undefined;
    const reads = list ? readsAt(loop.statement, list, start.name).filter(({ offset }) => first + offset < 0) : [];
    return unprotected(checker, loop, start.name, reads, isOtherLimit);
  }
  const length = isStepByOne(loop, start.name, -1) ? asLength(checker, value) : undefined;
  if (!length || (loop.condition && identifiersNamed(loop.condition, start.name.text).some(writerOf))) return [];
  const reads = readsAt(loop.statement, length.list, start.name).filter(({ offset }) => length.offset + offset >= 0);
  return unprotected(checker, loop, start.name, reads, isOtherLimit);
}

interface Read {
  /** `xs[i]`, or a call such as `xs.item(i)`. */
  readonly access: ts.Expression;
  readonly list: ts.Expression;
  readonly index: ts.Expression;
  readonly offset: number;
}

function readsAt(scope: ts.Node, list: ts.Expression, base: ts.Expression): Read[] {
  return spellingsIn(scope, list).flatMap((mention) => {
    const method = methodCalledOn(mention);
    const getter = method?.args.length === 1 && /^(at|item|get)$/.test(method.name) ? method : undefined;
    const access = getter?.call ?? accessOn(mention);
    const index = getter?.args[0] ?? accessOn(mention)?.argumentExpression;
    if (!access || !index || writerOf(access)) return [];
    const { base: own, offset } = asOffset(index);
    // `at` counts from the end below 0.
    return own.getText() === base.getText() && !(getter && offset < 0)
      ? [{ access, list: mention, index, offset }]
      : [];
  });
}

/** Leaves nothing where the code limits the index in another way, expects a gap, or changes the list. */
function unprotected(
  checker: Checker,
  scope: ts.Node,
  base: ts.Expression,
  reads: readonly Read[],
  isOtherLimit: (comparison: Comparison) => boolean,
  mayMove = false,
): Overrun[] {
  if (reads.length === 0) return [];
  const loop = ts.isIterationStatement(scope, false) ? scope : undefined;
  const [{ access: first, list, index }] = reads;
  const isLimited = spellingsIn(scope, base).some((mention) => {
    const sum = asBinary(mention.parent, '+', '-', '%', '&') ?? mention;
    const comparison = comparisonOf(checker, wrapped(sum));
    if (comparison) return isOtherLimit(comparison);
    const isMoved =
      !mayMove && writerOf(mention) && mention.pos < first.pos && contains(loop?.statement ?? scope, mention);
    return Boolean(isMoved) || isTestedForTruth(sum) || ts.isSwitchStatement(sum.parent);
  });
  const outcomes = reads.map(({ access }) => outcomeOfMissing(checker, access));
  if (isLimited || (outcomes.includes('expected') && !(loop && onlySkipsMissing(checker, loop, reads)))) return [];
  if (isResizedIn(checker, scope, list) && !(loop && onlyShrinksIn(checker, loop, list))) return [];
  if (
    accessesIn(scope, list).some(
      (access) => writerOf(access) && access.argumentExpression.getText() === index.getText(),
    )
  )
    return [];
  const { access, offset } = reads[Math.max(0, outcomes.indexOf('throws'))];
  const throws = outcomes.includes('throws');
  // A scanner reads one past the end of its text to finish the last token.
  if (!throws && (kindOf(checker, list) === 'string' || reads.some((read) => isMatched(checker, read.access))))
    return [];
  const isUnguarded = loop && guardsAt(checker, access).every(({ test }) => !contains(loop.statement, test));
  const isCertain = throws && isUnguarded === true && !hasExit(loop) && !asBinary(conditionOf(loop), '&&');
  return [{ access, isNeighbour: offset !== 0, isCertain }];
}

/** Whether the whole body stands behind a test for the element, so that a round without one serves nothing. */
function onlySkipsMissing(checker: Checker, loop: ts.IterationStatement, reads: readonly Read[]): boolean {
  const [only, ...rest] = statementsOf(loop.statement) as (ts.Statement | undefined)[];
  if (!only || rest.length > 0 || !ts.isIfStatement(only) || only.elseStatement) return false;
  return factsOf(checker, only.expression, true).some(
    (guard) => guard.holds && reads.some(({ access, offset }) => offset === 0 && access === guard.test),
  );
}

function isMatched(checker: Checker, read: ts.Expression): boolean {
  return usesOf(checker, read).some(
    (use) => ts.isSwitchStatement(use.parent) || ts.isStringLiteralLike(comparisonOf(checker, use)?.other ?? use),
  );
}

function loopTestedBy(test: ts.Expression): ts.IterationStatement | undefined {
  let node = wrapped(test);
  while (asBinary(node.parent, '&&')) node = wrapped(node.parent as ts.Expression);
  const { parent } = node;
  return ts.isIterationStatement(parent, false) && conditionOf(parent) === node ? parent : undefined;
}

function isStepByOne(loop: ts.Node | undefined, counter: ts.Expression, amount: 1 | -1): boolean {
  if (!loop || !ts.isForStatement(loop) || !ts.isIdentifier(counter)) return false;
  const isStepped = stepsOf(loop).some((step) => step.name.text === counter.text && step.amount === amount);
  return isStepped && !identifiersNamed(loop.statement, counter.text).some(writerOf);
}

/** The reads behind a reset that still leaves the length: `if (i > xs.length) i = 0`, `if (i < xs.length) i++`. */
export function overrunsAfterReset(checker: Checker, { expression, thenStatement }: ts.IfStatement): Overrun[] {
  const test = asBinary(unwrap(expression), '>', '>=', '<');
  const length = test && asWrittenLength(test.right);
  const index = test && (isIncrementOrDecrement(test.left) ? test.left.operand : test.left);
  const first = statementsOf(thenStatement).at(0);
  if (!test || !index || length?.offset !== 0 || !first || !ts.isExpressionStatement(first)) return [];
  const write = spellingsIn(first, index)
    .map(writerOf)
    .find((writer) => writer === first.expression);
  if (!write) return [];
  const value = isPlainAssignment(write) ? asWrittenLength(write.right) : undefined;
  const leavesLength =
    operatorOf(test) === '<'
      ? isStepUp(write)
      : operatorOf(test) === '>'
        ? isPlainAssignment(write)
        : value?.offset === 0;
  const block = ts.findAncestor(expression, ts.isBlock);
  if (!leavesLength || !block) return [];
  const reads = readsAt(block, length.list, index).filter(
    ({ access, offset }) => offset === 0 && access.pos >= write.end,
  );
  const isWrittenAgain = spellingsIn(block, index).some(
    (one) => one.pos >= write.end && one.pos < (reads.at(0)?.access.pos ?? 0) && writerOf(one),
  );
  const isOtherLimit = ({ node, bound }: Comparison): boolean => node.pos >= test.end && bound !== 0;
  return isWrittenAgain ? [] : unprotected(checker, block, index, reads, isOtherLimit, true);
}
