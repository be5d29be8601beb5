import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { resolveFunction, soleResultOf } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { hasModifier } from '../compiler/syntax/declarations.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** A comparator that orders by one key, which it reads from the element alone. */
export interface KeyOrder {
  readonly parameter: ts.Identifier;
  /** The key of `parameter`: the parameter itself, or members of it. */
  readonly key: ts.Expression;
  readonly isDescending: boolean;
  readonly by: 'difference' | 'locale';
}

/** `(a, b) => a.key - b.key` on numbers or `a.key.localeCompare(b.key)` on strings, either way round. */
export function keyOrderOf(checker: Checker, comparator: ts.Expression): KeyOrder | undefined {
  const fn = resolveFunction(checker, comparator);
  const result = fn && soleResultOf(fn);
  const [a, b] = fn?.parameters.map(({ name }) => name) ?? [];
  if (!result || fn.parameters.length !== 2 || !ts.isIdentifier(a) || !ts.isIdentifier(b)) return undefined;
  const method = asMethodCall(result);
  const isDifference = ts.isBinaryExpression(result) && result.operatorToken.kind === ts.SyntaxKind.MinusToken;
  const sides = isDifference
    ? [result.left, result.right]
    : method?.name === 'localeCompare'
      ? [method.receiver, ...method.args]
      : [];
  if (sides.length !== 2) return undefined;
  const [left, right] = sides.map(unwrap);
  const [leftRoot, rightRoot] = [rootOf(left), rootOf(right)];
  if (!leftRoot || !rightRoot || [leftRoot.text, rightRoot.text].sort().join() !== [a.text, b.text].sort().join())
    return undefined;
  if (left.getText().slice(leftRoot.text.length) !== right.getText().slice(rightRoot.text.length)) return undefined;
  if (!checker.typeOf(left).is(isDifference ? 'number' : 'string')) return undefined;
  return {
    parameter: leftRoot,
    key: left,
    isDescending: leftRoot.text === b.text,
    by: isDifference ? 'difference' : 'locale',
  };
}

function rootOf(key: ts.Expression): ts.Identifier | undefined {
  if (ts.isIdentifier(key)) return key;
  const isFixed =
    ts.isPropertyAccessExpression(key) ||
    (ts.isElementAccessExpression(key) && numberLiteralOf(key.argumentExpression) !== undefined);
  return isFixed && !key.questionDotToken ? rootOf(key.expression) : undefined;
}

/** Whether every member on the way to the key is declared `readonly`. */
export function isReadonlyKey(checker: Checker, key: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(key)) return ts.isIdentifier(key);
  const declaration = checker.declarationOf(key);
  const isReadonly = declaration !== undefined && hasModifier(declaration, ts.ModifierFlags.Readonly);
  return isReadonly && isReadonlyKey(checker, key.expression);
}
