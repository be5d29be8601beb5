import ts from 'typescript';
import { referencesTo, variableAssignedFrom, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf, resolveFunction, soleResultOf } from '../../compiler/functions.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { asMemberAccess, isValueUnused, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { isSameValue, isSameWith, someExpression } from '../../flow/same-value.js';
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
  const readsMiddle = uses.some((use, at) => !ends[at] && ts.isElementAccessExpression(wrapped(use).parent));
  const taken = readsMiddle ? undefined : ends.find((end) => end !== undefined);
  const comparator = taken && resolveFunction(checker, sort.args[0]);
  const difference = comparator && soleResultOf(comparator);
  if (!taken || !comparator || !difference || !ts.isBinaryExpression(difference)) return undefined;
  const names = parametersOf(comparator).map(({ name }) => name);
  if (difference.operatorToken.kind !== ts.SyntaxKind.MinusToken || names.length !== 2) return undefined;
  if (!names.every(ts.isIdentifier)) return undefined;
  const key = difference.left;
  const isAscending = someExpression(key, (part) => ts.isIdentifier(part) && part.text === names[0].text);
  const [parameter, other] = isAscending ? names : names.reverse();
  if (!isSameWith(checker, key, difference.right, parameter, other)) return undefined;
  const direction = isAscending === (taken.end === 'first') ? 'min' : 'max';
  return { sort, direction, ...taken, comparator, key, parameter };
}

/** The call itself, and later mentions of the variable that holds the sorted list. */
function usesOfSorted(checker: Checker, { call, receiver, name }: MethodCall): ts.Expression[] {
  const outer = wrapped(call);
  const isInPlace = name === 'sort' && ts.isExpressionStatement(outer.parent);
  const variable = isInPlace ? variableOf(checker, receiver) : variableAssignedFrom(checker, outer);
  const later = variable ? referencesTo(checker, variable).filter(({ pos }) => pos >= call.end) : [];
  return [call, ...later.filter((use) => use.getSourceFile() === call.getSourceFile())];
}

function endTakenFrom(checker: Checker, list: ts.Expression): Pick<SortedEnd, 'end' | 'taker'> | undefined {
  const outer = wrapped(list);
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name)) {
    return parent.name.elements.length === 1 ? { end: 'first', taker: parent.name } : undefined;
  }
  if (ts.isElementAccessExpression(parent) && parent.expression === outer) {
    const index = unwrap(parent.argumentExpression);
    if (numberLiteralOf(index) === 0) return { end: 'first', taker: parent };
    const isBeforeEnd = ts.isBinaryExpression(index) && index.operatorToken.kind === ts.SyntaxKind.MinusToken;
    const size = isBeforeEnd && numberLiteralOf(index.right) === 1 ? asMemberAccess(index.left) : undefined;
    const isOwnSize = size?.name === 'length' && (ts.isCallExpression(list) || isSameValue(checker, size.object, list));
    return isOwnSize ? { end: 'last', taker: parent } : undefined;
  }
  const method = methodCalledOn(list);
  // A `pop` whose result is dropped trims the list.
  if (method && isValueUnused(method.call)) return undefined;
  const position = method?.name === 'at' && method.args.length === 1 ? numberLiteralOf(method.args[0]) : undefined;
  if (method && (method.name === 'shift' || position === 0)) return { end: 'first', taker: method.call };
  return method && (method.name === 'pop' || position === -1) ? { end: 'last', taker: method.call } : undefined;
}
