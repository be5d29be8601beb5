import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf } from '../../compiler/syntax/calls.js';
import { asBinary } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { isTypeTest } from '../../flow/shape-signs.js';
import { originalValueOf } from '../../flow/values.js';
import { measuredBy } from '../../flow/walks.js';

/** The reads of a `for…in` loop's key in its body. */
export function keyReadsOf(checker: Checker, { initializer, statement }: ts.ForInStatement): ts.Identifier[] {
  const name = ts.isVariableDeclarationList(initializer) ? initializer.declarations.at(0)?.name : initializer;
  return readsIn(checker, statement, name);
}

export function readsIn(checker: Checker, body: ts.Node, name: ts.Node | undefined): ts.Identifier[] {
  const variable = name && ts.isIdentifier(name) ? variableOf(checker, name) : undefined;
  if (!name || !ts.isIdentifier(name)) return [];
  return identifiersNamed(body, name.text)
    .filter(
      (read) =>
        (read.parent as Partial<ts.PropertyAccessExpression>).name !== read ||
        ts.isShorthandPropertyAssignment(read.parent),
    )
    .filter((read) => variableOf(checker, read) === variable);
}

/** The `owner[key]` whose key the expression is. */
export function accessBy(key: ts.Expression): ts.ElementAccessExpression | undefined {
  const outer = wrapped(key);
  const { parent } = outer;
  return ts.isElementAccessExpression(parent) && parent.argumentExpression === outer ? parent : undefined;
}

/** The operation that takes the key for a number, and goes wrong on text: `key + 1`, `key === 0`. */
export function numberUseOf(checker: Checker, key: ts.Expression): ts.BinaryExpression | undefined {
  const outer = wrapped(key);
  const use = asBinary(outer.parent, '+', '===', '!==');
  if (!use) return undefined;
  const other = use.left === outer ? use.right : use.left;
  const isCount = asBinary(originalValueOf(checker, other), '-') ?? measuredBy(other);
  return isCount !== undefined || checker.typeOf(other).is('number') ? use : undefined;
}

/** Whether the code converts the key, and so knows that it is a position. */
export function isConverted(checker: Checker, key: ts.Expression): boolean {
  const { parent } = wrapped(key);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator !== ts.SyntaxKind.ExclamationToken;
  if (asBinary(parent, '-', '*', '/', '%', '|', '<', '<=', '>', '>=')) return true;
  const call = argumentUseOf(key)?.call;
  return (
    call !== undefined && /^(Number|(Number\.)?parse(Int|Float))$/.test(globalNameOf(checker, call.expression) ?? '')
  );
}

/** Whether the use tells indices from other keys. */
export function isScreen(key: ts.Expression): boolean {
  const call = argumentUseOf(key)?.call;
  if (call) {
    const callee = call.expression.getText();
    // `_.has(list, key)` asks for a member, and `set.has(key)` takes the key for a value.
    return /hasOwn|hasProp|isNaN|isInteger/.test(callee) || (callee.endsWith('.has') && call.arguments?.length === 2);
  }
  const access = accessBy(key);
  const test = asBinary(key.parent, '==', '===', '!=', '!==');
  return (access !== undefined && isTypeTest(access)) || (test !== undefined && ts.isStringLiteralLike(test.right));
}

/** The read of a member that no string has, such as `key.name` or `key.run()`. */
export function foreignMemberOf(key: ts.Expression): ts.PropertyAccessExpression | undefined {
  const { parent } = key;
  return ts.isPropertyAccessExpression(parent) && !(parent.name.text in String.prototype) ? parent : undefined;
}
