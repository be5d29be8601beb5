import ts from 'typescript';
import { isVariable, referencesTo, writesTo } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parameterTaking } from '../../compiler/functions.js';
import { memoByChecker } from '../../compiler/memo.js';
import { fallbackFor } from '../../compiler/syntax/branches.js';
import { argumentUseOf, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess, contains, isAssignment, writerOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { breaksOf, returnsOf, suspends } from '../../flow/loop-exits.js';
import { iteratorMethods, lazyHelpers } from '../../models/built-ins.js';
import { declaredEffectOf, type Effect } from './declared-consumers.js';
import { isIteratorKey } from './one-shot.js';

/**
 * How much of a sequence a walk takes, least first.
 * - `step`: one `next()`, which leaves the rest for later on purpose.
 * - `peek`: steps through an iterator that was asked of the value, as if it were a private one.
 * - `part`: stops early and closes a generator.
 * - `search`: the same, but its answer is about the whole sequence.
 */
const extents = ['step', 'peek', 'part', 'search', 'all'] as const;
export type Extent = (typeof extents)[number];

export interface Consumption {
  /** The expression that names the sequence. */
  readonly operand: ts.Expression;
  /** The step of evaluation at which the walk starts. */
  readonly at: ts.Node;
  readonly extent: Extent;
  /** The loop that takes the elements, in this function or in a called one. */
  readonly loop?: ts.IterationStatement;
  /** Other code runs while the walk is under way, and may share the iterator on purpose. */
  readonly isConcurrent?: boolean;
  /** It wants no element: it asks whether the iterator is done, or closes it. */
  readonly isProbe?: boolean;
  /** Known only from a declared parameter type. */
  readonly isAssumed?: boolean;
}

/** What is done with the value of an expression if it is an iterator: here, through lazy wrappers, or in a callee. */
export function consumptionsOf(checker: Checker, operand: ts.Expression): Consumption[] {
  return follow(checker, operand, operand, budget.aliasDepth);
}

/** The summary of a function: the walks that it makes of a parameter before it returns or, as a generator, ends. */
export function consumptionsOfParameter(checker: Checker, parameter: ts.ParameterDeclaration): readonly Consumption[] {
  if (underWay.has(parameter) || underWay.size >= budget.callDepth) return [];
  underWay.add(parameter);
  try {
    return summaryOf(checker, parameter);
  } finally {
    underWay.delete(parameter);
  }
}

const underWay = new Set<ts.Node>();

const summaryOf = memoByChecker((checker, parameter: ts.ParameterDeclaration): readonly Consumption[] =>
  (isVariable(parameter) ? referencesTo(checker, parameter) : [])
    .flatMap((reference) => consumptionsOf(checker, reference))
    .filter(({ at }) => contains(parameter.parent, at) && flowOwnerOf(at) === parameter.parent),
);

function follow(checker: Checker, operand: ts.Expression, value: ts.Expression, depth: number): Consumption[] {
  if (depth === 0) return [];
  const node = wrapped(value);
  const { parent } = node;
  const onward = (result: ts.Expression): Consumption[] => follow(checker, operand, result, depth - 1);
  const walk = (extent: Extent): Consumption[] => [{ operand, at: value, extent }];

  if (ts.isForOfStatement(parent) && parent.expression === node) {
    const extent = breaksOf(parent).length > 0 ? 'part' : 'all';
    return [{ operand, at: value, extent, loop: parent }];
  }
  if (ts.isSpreadElement(parent)) return writerOf(node) ? [] : walk('all');
  if (ts.isYieldExpression(parent)) return parent.asteriskToken ? walk('all') : [];
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) {
    if (ts.isArrayBindingPattern(parent.name)) return walk(extentOfPattern(parent.name));
    if (!isVariable(parent) || writesTo(checker, parent).length > 0) return [];
    return referencesTo(checker, parent).flatMap((reference) => follow(checker, reference, reference, depth - 1));
  }
  if (isAssignment(parent) && parent.right === node) {
    return ts.isArrayLiteralExpression(parent.left) ? walk(extentOfPattern(parent.left)) : [];
  }
  const fallback = fallbackFor(node);
  if (fallback) return onward(fallback);
  if (ts.isElementAccessExpression(parent) && isIteratorKey(parent.argumentExpression)) {
    const call = parent.parent;
    const isUsed = ts.isCallExpression(call) && call.expression === parent && onward(call).length > 0;
    return isUsed ? [{ operand, at: call, extent: 'peek' }] : [];
  }
  const method = methodCalledOn(node);
  if (method) return walksByMethod(operand, method, onward);

  const argument = argumentUseOf(node);
  if (!argument) return [];
  const { call, position } = argument;
  const parameter = parameterTaking(checker, call, position);
  const effect = declaredEffectOf(checker, call, position, !!parameter) ?? (parameter && effectOf(checker, parameter));
  if (!effect) return [];
  const { isLazy, isAsync, ...rest } = effect;
  if (isLazy) return onward(call).map((later) => limited(later, effect.extent));
  return [{ ...rest, operand, at: call, isConcurrent: isAsync && !ts.isAwaitExpression(wrapped(call).parent) }];
}

function walksByMethod(
  operand: ts.Expression,
  { call, name }: MethodCall,
  onward: (result: ts.Expression) => Consumption[],
): Consumption[] {
  if (lazyHelpers.has(name)) return onward(call).map((later) => limited(later, name === 'take' ? 'part' : 'all'));
  if (name === 'next') {
    const loop = loopUntilDone(call);
    if (loop) return [{ operand, at: call, extent: 'all', loop }];
    const isProbe = asMemberAccess(wrapped(call).parent as ts.Expression)?.name === 'done';
    return [{ operand, at: call, extent: 'step', isProbe }];
  }
  const extent = name === 'return' ? 'part' : iteratorMethods.get(name)?.consumes;
  return extent && extent !== 'lazily' ? [{ operand, at: call, extent, isProbe: name === 'return' }] : [];
}

/** The loop that repeats this `next()` until `done`, and for no other reason ends. */
function loopUntilDone(call: ts.CallExpression): ts.IterationStatement | undefined {
  const loop = ts.findAncestor(call, (node) => ts.isIterationStatement(node, false) || ts.isFunctionLike(node));
  if (!loop || (!ts.isWhileStatement(loop) && !ts.isForStatement(loop))) return undefined;
  const condition = ts.isWhileStatement(loop) ? loop.expression : loop.condition;
  const test = condition && unwrap(condition);
  const isNegation = test && ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken;
  const done = isNegation ? asMemberAccess(test.operand) : undefined;
  if (done?.name !== 'done' || breaksOf(loop).length > 0) return undefined;
  const { parent } = wrapped(call);
  const isTested = isAssignment(parent) && parent.left.getText() === done.object.getText();
  return isTested || contains(done.node, call) ? loop : undefined;
}

function effectOf(checker: Checker, parameter: ts.ParameterDeclaration): Effect | undefined {
  if (ts.isArrayBindingPattern(parameter.name)) return { extent: extentOfPattern(parameter.name) };
  const fn = parameter.parent as FunctionWithBody;
  const walks = consumptionsOfParameter(checker, parameter).map((walk) => ({ ...walk, extent: extentForCaller(walk) }));
  const widest = extents.flatMap((extent) => walks.filter((walk) => walk.extent === extent)).at(-1);
  if (!widest) return undefined;
  const { extent, loop, isAssumed, isConcurrent } = widest;
  const isAsync = isConcurrent === true || (loop !== undefined && suspends(loop));
  return { extent, loop, isAssumed, isAsync, isLazy: fn.asteriskToken !== undefined };
}

/** A `return` ends a walk early for the caller, though no later statement of the callee sees that. */
function extentForCaller({ extent, loop, at }: Consumption): Extent {
  if (extent !== 'all' || !loop || flowOwnerOf(loop) !== flowOwnerOf(at)) return extent;
  const returns = returnsOf(loop);
  if (returns.length === 0) return 'all';
  if (!ts.isForOfStatement(loop)) return 'step';
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  const answers = returns.every(
    ({ expression }) => expression?.kind === TrueKeyword || expression?.kind === FalseKeyword,
  );
  return answers ? 'search' : 'part';
}

function limited(walk: Consumption, limit: Extent): Consumption {
  return extents.indexOf(limit) < extents.indexOf(walk.extent) ? { ...walk, extent: limit } : walk;
}

function extentOfPattern({ elements }: ts.ArrayBindingPattern | ts.ArrayLiteralExpression): Extent {
  const last = elements.at(-1);
  return last && (ts.isSpreadElement(last) || (ts.isBindingElement(last) && last.dotDotDotToken)) ? 'all' : 'part';
}
