import ts from 'typescript';
import { isVariable, referencesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf, returnedExpressions, soleResultOf } from '../../compiler/functions.js';
import { globalNameOf, packageExportOf } from '../../compiler/imports.js';
import { armsOf, leavesOf, operandsOf } from '../../compiler/syntax/branches.js';
import { calleeNameOf } from '../../compiler/syntax/calls.js';
import { asBinary, nameOf, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { keyOrderOf } from '../../facts/key-order.js';
import { asDifference } from '../../facts/sign-table.js';
import { alwaysExits } from '../../flow/guards.js';
import { packageByGlobal } from '../../models/packages.js';
import { operandsComparedBy } from './false-ties.js';

/** The tests of order that semver, moment, Day.js and the libraries for big numbers share. */
const relations: ReadonlySet<string> = new Set(
  'lt lte gt gte isBefore isAfter isSameOrBefore isSameOrAfter lessThan greaterThan isLessThan isGreaterThan'.split(
    ' ',
  ),
);

/** Whether the function reads its first and its second argument. */
export function argumentsReadBy(checker: Checker, fn: FunctionWithBody): [boolean, boolean] {
  const parameters = parametersOf(fn);
  if (identifiersNamed(fn, 'arguments').length > 0 || parameters.some(({ dotDotDotToken }) => dotDotDotToken)) {
    return [true, true];
  }
  const isRead = (parameter: ts.ParameterDeclaration | undefined): boolean =>
    parameter !== undefined && (!isVariable(parameter) || referencesTo(checker, parameter).length > 0);
  return [isRead(parameters.at(0)), isRead(parameters.at(1))];
}

/** The expressions that the function's result can come from, through `?:`. Unwrapped. */
export function resultsOf(fn: FunctionWithBody): ts.Expression[] {
  return returnedExpressions(fn).flatMap((result) => leavesOf(result, armsOf));
}

/** The one sign besides zero that the function can give, whatever its tests mean. `true` counts as positive. */
export function onlySignOf(checker: Checker, fn: FunctionWithBody): 'boolean' | 'positive' | 'negative' | undefined {
  const signs = new Set<ReturnType<typeof onlySignOf>>();
  for (const result of resultsOf(fn)) {
    const number = numberLiteralOf(result);
    if (number === 0) continue;
    if (number !== undefined) signs.add(number > 0 ? 'positive' : 'negative');
    else if (ts.isCallExpression(result) && relations.has(calleeNameOf(result)) && checker.typeOf(result).isUntyped)
      signs.add('boolean');
    else if (!operandsComparedBy(result) && checker.typeOf(result).is('boolean')) signs.add('boolean');
    else return undefined;
  }
  return signs.size === 1 ? [...signs][0] : undefined;
}

/** Whether a function that is known by its type alone returns a boolean. */
export function isDeclaredPredicate(checker: Checker, expression: ts.Expression): boolean {
  if (relationNamedBy(checker, expression)) return true;
  const signatures = checker.typeOf(expression).signatures;
  return signatures.length > 0 && signatures.every((signature) => signature.result.is('boolean'));
}

/** Whether a function that is known by its type alone takes one argument. */
export function isDeclaredKeyFunction(checker: Checker, expression: ts.Expression): boolean {
  const [only, ...overloads] = checker.typeOf(expression).signatures;
  const parameter = only?.parameters.length === 1 ? only.parameters[0].declaration : undefined;
  return overloads.length === 0 && parameter !== undefined && ts.isParameter(parameter) && !parameter.dotDotDotToken;
}

/** Whether the function works on both arguments, and ends in an expression that it does not return. */
export function forgetsToReturn(checker: Checker, fn: FunctionWithBody): boolean {
  const last = ts.isBlock(fn.body) ? fn.body.statements.at(-1) : undefined;
  return (
    last !== undefined &&
    ts.isExpressionStatement(last) &&
    resultsOf(fn).length === 0 &&
    !argumentsReadBy(checker, fn).includes(false) &&
    !alwaysExits(checker, last)
  );
}

/** Whether the function is a chain of keys, `a.x - b.x || a.y < b.y`, whose last gives a boolean. */
export function endsInTest(fn: FunctionWithBody): boolean {
  const result = soleResultOf(fn);
  const keys = result ? leavesOf(result, (node) => operandsOf(node, '||')) : [];
  return keys.length > 1 && asBinary(keys.pop(), '<', '>', '<=', '>=') !== undefined && keys.every(operandsComparedBy);
}

/** `lt`, `lte`, `gt` or `gte`, if the expression names that function of a package such as ramda or lodash. */
export function relationNamedBy(checker: Checker, expression: ts.Expression): string | undefined {
  const name = nameOf(expression) ?? '';
  if (!/^[lg]te?$/.test(name)) return undefined;
  const isKnown =
    packageExportOf(checker, expression) ?? packageByGlobal.get(globalNameOf(checker, expression)?.split('.')[0] ?? '');
  return isKnown ? name : undefined;
}

/** The operator that joins two keys where `||` belongs, and that the laws alone do not expose. */
export function wrongJointIn(fn: FunctionWithBody): ts.BinaryExpression | undefined {
  return resultsOf(fn)
    .flatMap((result) => leavesOf(result, (node) => operandsOf(node, '||')))
    .map((key) => asBinary(key, '??', ',', '|'))
    .find(
      (joint) =>
        joint &&
        !ts.isOptionalChain(joint.left) &&
        [joint.left, joint.right].every((key) => operandsComparedBy(unwrap(key))),
    );
}

/** Whether the function subtracts one computed number from its twin, which is lawful however long the formula. */
export function subtractsOneFormula(checker: Checker, fn: FunctionWithBody): boolean {
  const difference = asDifference(soleResultOf(fn));
  const key = difference && keyOrderOf(checker, fn, difference.left, difference.right)?.key.node;
  if (!key || !ts.isCallExpression(key) || /[?!]/.test(key.getText())) return false;
  const isFormula =
    key.arguments.length > 1 || key.arguments.some((argument) => asBinary(argument, '+', '-', '*', '/'));
  return isFormula && checker.typeOf(key).is('number') && !calleeNameOf(key).startsWith('parse');
}
