import ts from 'typescript';
import { variableAssignedFrom, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import type { FunctionWithBody } from '../../compiler/functions.js';
import { elementReadOf } from '../../compiler/syntax/array-ends.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isValueUnused } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { storesTo } from '../../flow/mentions.js';
import { isSameValue } from '../../flow/same-value.js';
import { iterationMethods } from '../../models/built-ins.js';
import { sortOrderOf } from '../sort-order.js';
import type { Direction } from './math-extremum.js';

/** An extremum that is found by sorting with a difference and taking one end. */
export interface SortedEnd {
  readonly sort: MethodCall;
  readonly direction: Direction;
  readonly end: 'first' | 'last';
  /** The expression that takes the element, or the pattern that does. */
  readonly taker: ts.Node;
  readonly comparator: FunctionWithBody;
  /** The left side of the difference, and the parameter in it. */
  readonly key: ts.Expression;
  readonly parameter: ts.Identifier;
}

export function asSortedEnd(checker: Checker, call: ts.CallExpression): SortedEnd | undefined {
  const sort = asMethodCall(call);
  if (!sort || (sort.name !== 'sort' && sort.name !== 'toSorted') || sort.args.length !== 1) return undefined;
  const uses = usesOfSorted(checker, sort);
  const ends = uses.map((use) => endTakenFrom(checker, use));
  // Code that also reads from the middle wants the order, not an extremum.
  const readsMiddle = uses.some(
    (use, at) =>
      !ends[at] &&
      (ts.isElementAccessExpression(wrapped(use).parent) ||
        iterationMethods.has(methodCalledOn(use)?.name ?? '') ||
        ts.isForOfStatement(use.parent)),
  );
  const taken = readsMiddle ? undefined : ends.find((end) => end !== undefined);
  const order = taken && sortOrderOf(checker, sort.args[0]);
  if (!taken || order?.by !== 'difference' || !order.isSymmetric || !ts.isIdentifier(order.parameter)) return undefined;
  const { fn: comparator, key, parameter, isAscending } = order;
  const direction = isAscending === (taken.end === 'first') ? 'min' : 'max';
  return { sort, direction, ...taken, comparator, key, parameter };
}

/** The call itself, and later mentions of the variable that holds the sorted list. */
function usesOfSorted(checker: Checker, { call, receiver, name }: MethodCall): ts.Expression[] {
  const outer = wrapped(call);
  const isInPlace = name === 'sort' && ts.isExpressionStatement(outer.parent);
  const variable = isInPlace ? variableOf(checker, receiver) : variableAssignedFrom(checker, outer);
  const later = (variable && storesTo(checker, variable.name)?.mentions.filter(({ pos }) => pos >= call.end)) ?? [];
  return [call, ...later.filter((use) => use.getSourceFile() === call.getSourceFile())];
}

function endTakenFrom(checker: Checker, list: ts.Expression): Pick<SortedEnd, 'end' | 'taker'> | undefined {
  const outer = wrapped(list);
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name)) {
    return parent.name.elements.length === 1 ? { end: 'first', taker: parent.name } : undefined;
  }
  const read = elementReadOf(list, (other) => ts.isCallExpression(list) || isSameValue(checker, other, list));
  if (read) return read.position === 'other' ? undefined : { end: read.position, taker: read.node };
  const method = methodCalledOn(list);
  // A `pop` whose result is dropped trims the list.
  if (!method || isValueUnused(method.call) || (method.name !== 'shift' && method.name !== 'pop')) return undefined;
  return { end: method.name === 'shift' ? 'first' : 'last', taker: method.call };
}
