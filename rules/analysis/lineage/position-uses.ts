import ts from 'typescript';
import { argumentUseOf, asMethodCall, type MethodCall } from '../calls.js';
import { writerOf } from '../syntax.js';
import { wrapped } from '../wrappers.js';
import { enter, type Frame, parameterAt } from './frames.js';
import { usesOfVariable } from './value-flow.js';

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

const positionArguments = new Map<string, readonly number[]>([
  ['at', [0]],
  ['charAt', [0]],
  ['copyWithin', [0, 1, 2]],
  ['fill', [1, 2]],
  ['slice', [0, 1]],
  ['splice', [0]],
  ['subarray', [0, 1]],
  ['substr', [0]],
  ['substring', [0, 1]],
  ['toSpliced', [0]],
  ['with', [0]],
]);

/** Says whether to leave out one of the uses of a value. */
export type UseFilter = (use: ts.Expression, all: readonly ts.Expression[]) => boolean;

/** Those uses of a number that address a list, directly or in a helper that it is passed to. */
export function positionUsesAmong(
  checker: ts.TypeChecker,
  uses: readonly ts.Expression[],
  isExcused: UseFilter = () => false,
  frame?: Frame,
): PositionUse[] {
  return uses.flatMap((index): PositionUse[] => {
    const direct = asPositionUse(index, frame);
    if (direct) return isExcused(index, uses) ? [] : [direct];
    const argument = argumentUseOf(index);
    const inner = argument && enter(checker, argument.call, frame);
    const parameter = inner && parameterAt(inner.fn, argument.position);
    if (!parameter || isExcused(index, uses)) return [];
    return positionUsesAmong(checker, usesOfVariable(checker, parameter), isExcused, inner);
  });
}

export function asPositionUse(index: ts.Expression, frame: Frame | undefined): PositionUse | undefined {
  const { parent } = index;
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === index) {
    return { node: parent, list: parent.expression, index, access: accessBy(parent), method: undefined, frame };
  }
  const call = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  const method = ts.isCallExpression(call) ? asMethodCall(call) : undefined;
  return method && positionArguments.get(method.name)?.includes(method.args.indexOf(index))
    ? { node: method.call, list: method.receiver, index, access: 'call', method, frame }
    : undefined;
}

function accessBy(element: ts.Expression): PositionUse['access'] {
  if (writerOf(element)) return 'write';
  let member = wrapped(element);
  while (isAccessOn(member.parent, member)) member = wrapped(member.parent);
  return writerOf(member) ? 'update' : 'read';
}

function isAccessOn(node: ts.Node, object: ts.Node): node is ts.AccessExpression {
  return (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) && node.expression === object;
}
