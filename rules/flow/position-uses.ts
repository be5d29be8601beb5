import ts from 'typescript';
import { isVariable } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { parameterAt } from '../compiler/functions.js';
import { argumentUseOf, asMethodCall, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess, contains, writerOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { arrayMethods, stringMethods } from '../models/built-ins.js';
import { isMutator } from '../models/known-calls.js';
import { enter, type Frame } from './frames.js';
import { iterationCallOf } from './loops.js';
import { comparisonOf } from './tests.js';
import { usesOf, usesOfVariable } from './values.js';
import { asWalk, walkRound } from './walks.js';

/** A number that addresses a list. */
export interface PositionUse {
  /** `list[i]`, or the call. */
  readonly node: ts.Expression;
  readonly list: ts.Expression;
  readonly index: ts.Expression;
  /** `update` changes a member of the element; `write` replaces the element. */
  readonly access: 'read' | 'write' | 'update' | 'call';
  readonly method: MethodCall | undefined;
  /** The helpers that the number went through. */
  readonly frame: Frame | undefined;
}

/** Says whether to leave out one of the uses of a value. */
export type UseFilter = (use: ts.Expression, all: readonly ts.Expression[]) => boolean;

/** Those uses of a number that address a list, directly or in a helper that it is passed to. */
export function positionUsesAmong(
  checker: Checker,
  uses: readonly ts.Expression[],
  isExcused: UseFilter = () => false,
  frame?: Frame,
): PositionUse[] {
  return uses.flatMap((index): PositionUse[] => {
    const direct = asPositionUse(index, frame);
    if (direct) return isExcused(index, uses) ? [] : [direct];
    const collected = usesOfCollected(checker, index);
    if (collected.length > 0)
      return isExcused(index, uses) ? [] : collected.flatMap((each) => directUsesAmong(each, isExcused, frame));
    const argument = argumentUseOf(index);
    const inner = argument && enter(checker, argument.call, frame);
    const parameter = inner && parameterAt(inner.fn, argument.position);
    if (!parameter || isExcused(index, uses)) return [];
    return positionUsesAmong(checker, usesOfVariable(checker, parameter), isExcused, inner);
  });
}

function directUsesAmong(
  uses: readonly ts.Expression[],
  isExcused: UseFilter,
  frame: Frame | undefined,
): PositionUse[] {
  return uses.flatMap((index) => asPositionUse(index, frame) ?? []).filter(({ index }) => !isExcused(index, uses));
}

/** For the result of a `map` callback, the uses of the element in each loop over the mapped list. */
function usesOfCollected(checker: Checker, result: ts.Expression): ts.Expression[][] {
  const mapping = ts.isArrowFunction(result.parent) ? iterationCallOf(result.parent) : undefined;
  if (mapping?.name !== 'map') return [];
  return usesOf(checker, mapping.call).flatMap((list) => {
    const loop = ts.isForOfStatement(list.parent) ? list.parent : methodCalledOn(list)?.args.at(0);
    const isLoop = loop && (ts.isForOfStatement(loop) || ts.isArrowFunction(loop));
    const element = isLoop ? asWalk(checker, loop)?.element?.parent : undefined;
    return element && isVariable(element) ? [usesOfVariable(checker, element)] : [];
  });
}

export function asPositionUse(index: ts.Expression, frame: Frame | undefined): PositionUse | undefined {
  const { parent } = index;
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === index) {
    return { node: parent, list: parent.expression, index, access: accessBy(parent), method: undefined, frame };
  }
  const call = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  const method = ts.isCallExpression(call) ? asMethodCall(call) : undefined;
  const model = method && (arrayMethods.get(method.name) ?? stringMethods.get(method.name));
  return method && model?.positions?.includes(method.args.indexOf(index))
    ? { node: method.call, list: method.receiver, index, access: 'call', method, frame }
    : undefined;
}

/** Whether the first argument of an array's method of this name is the position of one element, and not a bound. */
export function addressesOne(name: string): boolean {
  return arrayMethods.get(name)?.positions?.length === 1;
}

/** Whether a method of this name changes its receiver, as those of the built-in collections and setters do. */
export function isChangingMethod(name: string): boolean {
  return isMutator(name) || /^set[A-Z]/.test(name);
}

/** Those uses that pick an element by comparing with the index of a loop, as in `list.filter((_, i) => i !== use)`. */
export function selectionsAmong(checker: Checker, uses: readonly ts.Expression[]): PositionUse[] {
  return uses.flatMap((index): PositionUse[] => {
    const comparison = comparisonOf(checker, index);
    const walk = comparison?.relation.endsWith('==') ? walkRound(checker, index) : undefined;
    if (!comparison || !walk || walk.index?.getText() !== comparison.other.getText()) return [];
    // A search that runs again in each round is compared with the loop on purpose.
    if (contains(walk.loop, uses[0])) return [];
    return [{ node: comparison.node, list: walk.list, index, access: 'read', method: undefined, frame: undefined }];
  });
}

function accessBy(element: ts.Expression): PositionUse['access'] {
  if (writerOf(element)) return 'write';
  let member = wrapped(element);
  while (isAccessOn(member.parent, member)) member = wrapped(member.parent);
  const { parent } = member;
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  const isChanged =
    callee === member
      ? isChangingMethod(asMemberAccess(member)?.name ?? '')
      : callee?.getText() === 'Object.assign' && argumentUseOf(member)?.position === 0;
  return isChanged || writerOf(member) ? 'update' : 'read';
}

function isAccessOn(node: ts.Node, object: ts.Node): node is ts.AccessExpression {
  return (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) && node.expression === object;
}
