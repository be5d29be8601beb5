import ts from 'typescript';
import { constantValueOf, resolveValue, variableOf, variablesIn, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { elementReadOf, lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { contains, isAssignment, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { guardsAt } from '../../flow/guards.js';
import { aliasesOf, valuesStoredIn } from '../../flow/mentions.js';

/** Whether the code shows that something other than the order of arrival keeps the array sorted. */
export function isSortedOnPurpose(checker: Checker, array: ts.Expression): boolean {
  if (hints.sorted.test(array.getText())) return true;
  const variable = variableOf(checker, array);
  if (variable && ts.isParameter(variable)) return true;
  const isSort = (name: string | undefined): boolean => name !== undefined && /^(to)?sort/i.test(name);
  const isSortedValue = (value: ts.Expression): boolean => {
    const source = resolveValue(
      checker,
      ts.isArrayLiteralExpression(value) && value.elements.length === 1 && ts.isSpreadElement(value.elements[0])
        ? value.elements[0].expression
        : value,
    );
    if (ts.isArrayLiteralExpression(source)) return source.elements.length > 1;
    return ts.isCallExpression(source)
      ? isSort(asMethodCall(source)?.name ?? source.expression.getText()) || /^sorted/i.test(source.getText())
      : hints.sorted.test(source.getText());
  };
  return (
    isSort(asMethodCall(array)?.name) ||
    valuesStoredIn(checker, array).some(isSortedValue) ||
    aliasesOf(checker, array).some((mention) => {
      const method = methodCalledOn(mention);
      return isSort(method?.name) || (method?.name === 'splice' && method.args.length > 2);
    })
  );
}

/**
 * Whether there is a sign that the value, appended at `at`, is no less than the last element: it is checked against
 * the array, computed from it, counted up, read from a clock, or an upper limit.
 */
export function mayComeInOrder(checker: Checker, array: ts.Expression, value: ts.Expression, at: ts.Node): boolean {
  const mentions = aliasesOf(checker, array);
  /** The expression, and the values of the constants in it. */
  const partsOf = (expression: ts.Expression): ts.Expression[] => [
    expression,
    ...variablesIn(checker, expression).flatMap((variable) => constantValueOf(checker, variable.name) ?? []),
  ];
  const readsEnd = (part: ts.Node): boolean =>
    mentions.some((mention) => contains(part, mention) && looksAtEnd(mention));
  const isChecked = guardsAt(checker, at).some(
    ({ test }) => partsOf(test).some(readsEnd) || comparesWithEarlier(checker, test, value),
  );
  if (isChecked) return true;

  const literal = numberLiteralOf(value);
  if (literal !== undefined) {
    const [initial] = valuesStoredIn(checker, array);
    const last = initial && ts.isArrayLiteralExpression(initial) ? initial.elements.at(-1) : undefined;
    const earlier = last && numberLiteralOf(last);
    return earlier !== undefined && earlier <= literal;
  }
  return partsOf(value).some(
    (part) =>
      mentions.some(
        (mention) =>
          contains(part, mention) &&
          (looksAtEnd(mention) ||
            elementReadOf(mention, () => true) !== undefined ||
            ts.isSpreadElement(mention.parent)),
      ) ||
      /\b(now|hrtime)\(|new Date\(\)|Infinity|\bMAX_|POSITIVE_INFINITY|\+\+|\+=|\.length$|^(max|end|total|upper)(?![a-z])/.test(
        part.getText(),
      ) ||
      variablesIn(checker, part).some((variable) => writesTo(checker, variable).some(countsUp)),
  );
}

function looksAtEnd(mention: ts.Expression): boolean {
  const length = lengthReadOf(mention);
  const test = length && wrapped(length).parent;
  const asksIfEmpty = test !== undefined && (!ts.isBinaryExpression(test) || numberLiteralOf(test.right) === 0);
  if (length) return !asksIfEmpty || ts.isCallExpression(test);
  const position = elementReadOf(mention, () => true)?.position;
  return position === 'first' || position === 'last' || argumentUseOf(mention)?.call.arguments?.length === 1;
}

/** `if (time < this.latest) throw …` */
function comparesWithEarlier(checker: Checker, test: ts.Expression, value: ts.Expression): boolean {
  if (!ts.isBinaryExpression(test) || !/^[<>]=?$/.test(test.operatorToken.getText())) return false;
  const sides = [test.left, test.right];
  const parts = variablesIn(checker, value);
  return (
    sides.every((side) => numberLiteralOf(side) === undefined) &&
    sides.some(
      (side) =>
        !ts.isCallExpression(unwrap(side)) && variablesIn(checker, side).some((variable) => parts.includes(variable)),
    )
  );
}

function countsUp(write: ts.Node): boolean {
  if (!isAssignment(write)) return !ts.isForOfStatement(write) && !ts.isVariableDeclaration(write);
  return write.operatorToken.kind !== ts.SyntaxKind.EqualsToken || write.right.getText().includes(write.left.getText());
}
