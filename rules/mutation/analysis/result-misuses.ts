import ts from 'typescript';
import { type Variable, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { mayBeArray } from '../../compiler/collection-kind.js';
import { enclosingFunction, isFunctionWithBody, returnedExpressions } from '../../compiler/functions.js';
import { asFallback } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  isAssignment,
  isPlainAssignment,
  isValueUnused,
  nameOf,
  numberLiteralOf,
} from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { changeAt } from '../../flow/changes.js';
import { derivationOf } from '../../flow/derivations.js';
import { kindOf } from '../../flow/kinds.js';
import { iterationCallOf } from '../../flow/loops.js';
import { valuesStoredIn } from '../../flow/mentions.js';
import { isSamePlace } from '../../flow/places.js';
import { isSameValue } from '../../flow/same-value.js';
import { originalValueOf, usesOf } from '../../flow/values.js';
import { listHolding } from '../../flow/walks.js';
import { arrayMethods } from '../../models/built-ins.js';
import { asKnownCall } from '../../models/known-calls.js';
import { isMerge } from '../../models/merges.js';
import { isEvidentArray } from './evident-arrays.js';

export interface Misuse {
  readonly kind: 'length' | 'removed' | 'wrapped' | 'member';
  readonly use: ts.Expression;
}

/** A use of what `push`, `unshift` or `splice` returns that makes sense only for another result. */
export function misuseOfResult(checker: Checker, method: MethodCall): Misuse | undefined {
  const { call, name, receiver, args } = method;
  const uses = usesOf(checker, call);
  const find = (kind: Misuse['kind'], test: (use: ts.Expression) => boolean): Misuse | undefined => {
    const use = uses.find(test);
    // Only an array needs a copy before it is changed.
    const isCopied = derivationOf(checker, receiver)?.kind === 'copy';
    return use && (isCopied || isEvidentArray(checker, receiver) || isSeededWithArray(checker, receiver))
      ? { kind, use }
      : undefined;
  };
  // `setItems([...items].splice(at, 1))` changes a copy, to put it in the place of its source.
  const copy = derivationOf(checker, originalValueOf(checker, receiver));
  const arrays = copy?.kind === 'copy' ? [receiver, copy.source] : [receiver];
  const replaces = (use: ts.Expression): boolean => arrays.some((array) => replacesArray(checker, use, array));

  if (name !== 'splice') {
    const isLost = ts.isArrayLiteralExpression(receiver) || derivationOf(checker, receiver)?.isInPlace === false;
    return find(
      'length',
      (use) =>
        needsObject(checker, use) ||
        replaces(use) ||
        standsForElement(checker, use, receiver) ||
        standsForResult(checker, use, receiver) ||
        (isLost && !ts.isArrowFunction(use.parent)),
    );
  }
  const count = args.length > 1 ? numberLiteralOf(args[1]) : undefined;
  if (count === 0) return find('removed', (use) => needsObject(checker, use) || replaces(use));
  if (count !== 1) return undefined;
  // `xs = xs.splice(0, 1)` keeps the first element, which may be meant.
  const removed = numberLiteralOf(args[0]) === undefined || args.length > 2 ? find('removed', replaces) : undefined;
  const read = uses.find(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && !(parent.name.text in Array.prototype),
  );
  // Only a value that is nothing but this result is sure to be an array.
  const isMisread =
    read &&
    originalValueOf(checker, read) === call &&
    !methodCalledOn(read) &&
    !/^(size|count)$/.test(nameOf(read.parent as ts.Expression) ?? '');
  if (!removed && isMisread && mayBeArray(kindOf(checker, receiver))) return { kind: 'member', use: read };
  return removed ?? find('wrapped', (use) => isInsertedInto(checker, use, receiver));
}

/** Whether the value is read as an array or an object, which a number is not. */
function needsObject(checker: Checker, use: ts.Expression): boolean {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent)) return !(parent.name.text in Number.prototype);
  if (ts.isElementAccessExpression(parent) || ts.isForOfStatement(parent)) return parent.expression === use;
  if (ts.isSpreadElement(parent)) return true;
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  if (!ts.isCallExpression(parent)) return false;
  const known = asKnownCall(checker, parent, ({ subject }) => subject !== 'arguments');
  return isMerge(checker, parent) || (known !== undefined && known.collection === use);
}

/** Whether the value goes into a variable that otherwise holds an element of the array, as in "find or add". */
function standsForElement(checker: Checker, use: ts.Expression, array: ts.Expression): boolean {
  const isElement = (value: ts.Expression): boolean => {
    const list =
      listHolding(checker, value) ?? asKnownCall(checker, value, ({ returns }) => returns === 'element')?.collection;
    return list !== undefined && isSamePlace(checker, list, array);
  };
  const { parent } = use;
  const fallback = asFallback(parent);
  if (fallback) return fallback.right === use && !isValueUnused(fallback) && isElement(unwrap(fallback.left));
  return isAssignment(parent) && parent.right === use && valuesStoredIn(checker, parent.left).some(isElement);
}

/** Whether the value is returned by a function whose other paths return the array, or what a call makes of it. */
function standsForResult(checker: Checker, use: ts.Expression, array: ts.Expression): boolean {
  const fn = ts.isReturnStatement(use.parent) ? enclosingFunction(use) : undefined;
  const others = fn && isFunctionWithBody(fn) ? returnedExpressions(fn).filter((result) => result !== use) : [];
  const isArray = (node: ts.Expression): boolean => isSamePlace(checker, node, array);
  const isMadeOfArray = (result: ts.Expression): boolean =>
    isArray(result) ||
    (ts.isCallExpression(result) && result.arguments.some(isArray) && !checker.typeOf(result).is('number'));
  return others.length > 0 && others.map(unwrap).every(isMadeOfArray);
}

/** Whether the value takes the array's place: by an assignment, as the next accumulator, or as the next state. */
export function replacesArray(checker: Checker, use: ts.Expression, array: ts.Expression): boolean {
  const { parent } = use;
  if (isPlainAssignment(parent)) return parent.right === use && isSameValue(checker, parent.left, array);
  if (ts.isPropertyAssignment(parent))
    return ts.isPropertyAccessExpression(array) && parent.name.getText() === array.name.text;
  const variable = variableOf(checker, array);
  if (!variable) return false;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const fn = enclosingFunction(use);
    return fn !== undefined && reducerOf(variable) !== undefined && variable.parent === fn;
  }
  // `const [items, setItems] = useState()`
  const setter =
    ts.isCallExpression(parent) && ts.isArrayBindingPattern(variable.parent)
      ? variableOf(checker, parent.expression)
      : undefined;
  return setter !== undefined && setter.parent === variable.parent;
}

/** The `reduce` call whose accumulator the variable is. */
function reducerOf(variable: Variable): MethodCall | undefined {
  const call =
    ts.isParameter(variable) && variable.parent.parameters[0] === variable
      ? iterationCallOf(variable.parent)
      : undefined;
  return call && arrayMethods.get(call.name)?.callback === 'reducer' ? call : undefined;
}

function isSeededWithArray(checker: Checker, array: ts.Expression): boolean {
  const variable = variableOf(checker, array);
  const maker = variable && ts.isBindingElement(variable) ? variable.parent.parent.initializer : undefined;
  const seed =
    maker && ts.isCallExpression(maker) ? maker.arguments.at(0) : variable && reducerOf(variable)?.args.at(1);
  return seed !== undefined && ts.isArrayLiteralExpression(unwrap(seed));
}

function isInsertedInto(checker: Checker, use: ts.Expression, array: ts.Expression): boolean {
  const call = argumentUseOf(use)?.call;
  const change = call && asMethodCall(call)?.name !== 'apply' ? changeAt(checker, call) : undefined;
  return (change?.effect === 'appends' || change?.effect === 'inserts') && isSamePlace(checker, change.target, array);
}
