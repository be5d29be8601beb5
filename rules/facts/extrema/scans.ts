import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { memoByChecker } from '../../compiler/memo.js';
import { asFallback } from '../../compiler/syntax/branches.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, contains, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { fieldOf } from '../../compiler/syntax/literals.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { stepsOf } from '../../flow/counters.js';
import { type Decision, decisionBy, type Transfer, transferOf } from '../../flow/decisions.js';
import { enclosingLoops, type Loop } from '../../flow/loops.js';
import { accumulatorOf, reduceCallOf } from '../../flow/reducers.js';
import { isSameValue, isSameWith, someExpression } from '../../flow/same-value.js';
import { asMathExtremum, type Direction } from './math-extremum.js';

/** One step of a hand-written maximum or minimum: a candidate meets the leader, and the better one is kept. */
export interface Scan {
  /** The comparison, or the call of `Math.max` or `Math.min`. */
  readonly step: ts.BinaryExpression | ts.CallExpression;
  readonly direction: Direction;
  /** The two sides of the step. */
  readonly candidate: ts.Expression;
  readonly leader: ts.Expression;
  /** Where the best so far is kept: the leader itself, or an element or index inside it. */
  readonly accumulator: ts.Expression;
  /** What the accumulator takes when the candidate wins. */
  readonly taken: ts.Expression;
  readonly holds: 'value' | 'element' | 'index';
  /** Whether the candidate wins when the comparison fails, as it does against NaN. */
  readonly winsByDefault: boolean;
  /** Absent for `Math.max`. */
  readonly decision?: Decision;
  /** The call that repeats a reducer. */
  readonly reduce?: MethodCall;
  /** The innermost loop round the step. A method that updates a field has none. */
  readonly loop?: Loop;
}

/** The scans of a file, in source order. */
export const scansIn = memoByChecker((checker, file: ts.SourceFile): readonly Scan[] => {
  const comparisons = nodesOfKind<ts.BinaryExpression>(file, ts.SyntaxKind.BinaryExpression);
  const calls = nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression);
  return [...comparisons.map((node) => comparisonScan(checker, node)), ...calls.map((node) => scanAt(checker, node))]
    .filter((scan) => scan !== undefined)
    .filter((scan) => !isClamp(checker, scan))
    .sort((a, b) => a.step.pos - b.step.pos);
});

/** Whether each round has a leader of its own, which meets one candidate and so is only bounded by it. */
function isClamp(checker: Checker, { accumulator, loop, reduce, step }: Scan): boolean {
  if (!loop || reduce || !ts.isIterationStatement(loop, false)) return false;
  const slot = unwrap(accumulator);
  if (ts.isElementAccessExpression(slot))
    return (
      ts.isForStatement(loop) &&
      enclosingLoops(step).length === 1 &&
      stepsOf(loop).some(({ name }) => name.text === slot.argumentExpression.getText())
    );
  const variable = variableOf(checker, slot);
  return variable?.initializer !== undefined && contains(loop.statement, variable);
}

const { GreaterThanToken, GreaterThanEqualsToken, LessThanToken, LessThanEqualsToken } = ts.SyntaxKind;

function comparisonScan(checker: Checker, step: ts.BinaryExpression): Scan | undefined {
  const { kind } = step.operatorToken;
  const isLeftGreater = kind === GreaterThanToken || kind === GreaterThanEqualsToken;
  if (!isLeftGreater && kind !== LessThanToken && kind !== LessThanEqualsToken) return undefined;
  if (numberLiteralOf(step.left) !== undefined || numberLiteralOf(step.right) !== undefined) return undefined;
  const decision = decisionBy(step);
  if (!decision) return undefined;
  const { whenTrue, whenFalse } = decision;
  for (const transfer of [...whenTrue, ...whenFalse]) {
    const winsByDefault = !whenTrue.includes(transfer);
    for (const [candidate, leader] of bothWays(step.left, step.right)) {
      const kept = keptBy(checker, transfer, candidate, leader);
      if (!kept) continue;
      const direction = ((candidate === step.left) === isLeftGreater) !== winsByDefault ? 'max' : 'min';
      return { step, direction, candidate, leader, winsByDefault, decision, ...kept, loop: enclosingLoops(step).at(0) };
    }
  }
  return undefined;
}

/** The scan whose step is this call of `Math.max` or `Math.min`. */
export function scanAt(checker: Checker, step: ts.CallExpression): Scan | undefined {
  if (step.arguments.length !== 2) return undefined;
  const outer = wrapped(step).parent;
  const isMember = ts.isPropertyAssignment(outer) || ts.isArrayLiteralExpression(outer);
  const transfer = isMember ? memberTransferOf(step) : transferOf(step);
  const math = transfer && (transfer.kind !== 'return' || reducerRound(checker, step)) && asMathExtremum(checker, step);
  if (!transfer || !math || math.fixed.length !== 2) return undefined;
  for (const [candidate, leader] of bothWays(math.fixed[0], math.fixed[1])) {
    const kept = keptBy(checker, { ...transfer, value: candidate }, candidate, leader, isMember);
    if (kept?.holds !== 'value' || numberLiteralOf(candidate) !== undefined) continue;
    const { direction } = math;
    return { step, direction, candidate, leader, winsByDefault: false, ...kept, loop: enclosingLoops(step).at(0) };
  }
  return undefined;
}

/** A reducer may return several extrema in one object or pair. */
function memberTransferOf(step: ts.CallExpression): Transfer | undefined {
  const { parent } = wrapped(step);
  const transfer = transferOf(ts.isPropertyAssignment(parent) ? parent.parent : (parent as ts.Expression), step);
  return transfer?.kind === 'return' ? transfer : undefined;
}

function bothWays(a: ts.Expression, b: ts.Expression): [ts.Expression, ts.Expression][] {
  return [
    [a, b],
    [b, a],
  ];
}

function reducerRound(checker: Checker, node: ts.Node): MethodCall | undefined {
  const fn = enclosingFunction(node);
  return fn && reduceCallOf(checker, fn);
}

type Kept = Pick<Scan, 'accumulator' | 'taken' | 'holds' | 'reduce'>;

/** How a transfer makes the candidate the new leader, if it does. */
function keptBy(
  checker: Checker,
  transfer: Transfer,
  candidate: ts.Expression,
  leader: ts.Expression,
  isMember = false,
): Kept | undefined {
  const taken = transfer.value;
  const slot = withoutFallback(checker, leader);
  if (transfer.kind === 'set') {
    const lookup = asMethodCall(resolveValue(checker, slot));
    const isSlot =
      lookup?.name === 'get' &&
      lookup.args.length === 1 &&
      isSameValue(checker, lookup.receiver, transfer.map) &&
      isSameValue(checker, lookup.args[0], transfer.key);
    return isSlot && isSameValue(checker, candidate, taken)
      ? { accumulator: lookup.call, taken, holds: 'value' }
      : undefined;
  }
  const reduce = transfer.kind === 'return' ? reducerRound(checker, leader) : undefined;
  if (transfer.kind === 'return' && !reduce) return undefined;
  const accumulator =
    transfer.kind === 'assign' ? transfer.target : accumulatorIn(checker, resolveValue(checker, leader));
  if (!accumulator || isSameValue(checker, accumulator, taken)) return undefined;
  if (isMember) return { accumulator: slot, taken, holds: 'value', reduce };
  if (isSameValue(checker, slot, accumulator)) {
    return isSameValue(checker, candidate, taken) ? { accumulator, taken, holds: 'value', reduce } : undefined;
  }
  if (isSameWith(checker, leader, candidate, accumulator, taken)) {
    const isKey = (part: ts.Expression): boolean =>
      ts.isElementAccessExpression(part) && isSameValue(checker, part.argumentExpression, accumulator);
    return { accumulator, taken, holds: someExpression(leader, isKey) ? 'index' : 'element', reduce };
  }
  // `best = { score, name }`, after a test of `best.score`.
  const member = asMemberAccess(leader);
  const field = member && isSameValue(checker, member.object, accumulator) && fieldOf(unwrap(taken), member.name);
  return field && isSameValue(checker, field, candidate)
    ? { accumulator: member.node, taken: field, holds: 'value', reduce }
    : undefined;
}

/** The mention of a reducer's first parameter in the expression. */
function accumulatorIn(checker: Checker, leader: ts.Expression): ts.Expression | undefined {
  let found: ts.Expression | undefined;
  someExpression(leader, (part) => {
    if (ts.isIdentifier(part) && accumulatorOf(checker, part)) found = part;
    return found !== undefined;
  });
  return found;
}

/** `slot`, for `slot ?? 0` or `slot || 0`. */
export function withoutFallback(checker: Checker, leader: ts.Expression): ts.Expression {
  const fallback = fallbackOf(checker, leader);
  return unwrap(fallback ? fallback.left : leader);
}

export function fallbackOf(checker: Checker, leader: ts.Expression): ts.BinaryExpression | undefined {
  return asFallback(resolveValue(checker, leader));
}
