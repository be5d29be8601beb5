import ts from 'typescript';
import { variableOf } from './bindings.js';
import { budget } from './budget.js';
import type { Checker } from './checker.js';
import { asFallback } from './syntax/branches.js';
import { isEmptyObject } from './syntax/literals.js';
import { unwrap } from './syntax/wrappers.js';
import { writtenTypeOf } from './trust.js';
import type { Type } from './type.js';

/**
 * Whether the checker can tell the type of an expression from declarations alone. The result of a call and the
 * parameter of a callback need inference, which may check whole functions.
 */
export function isCheapToType(checker: Checker, expression: ts.Expression, depth: number = budget.aliasDepth): boolean {
  const node = unwrap(expression);
  if (depth === 0) return false;
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
    return isCheapToType(checker, node.expression, depth - 1);
  if (!ts.isIdentifier(node)) return node.kind === ts.SyntaxKind.ThisKeyword;
  const variable = variableOf(checker, node);
  if (!variable) return true;
  const root = ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
  if (writtenTypeOf(root)) return true;
  const value = ts.isParameter(root) ? undefined : root.initializer && unwrap(root.initializer);
  if (!value) return false;
  return (
    ts.isObjectLiteralExpression(value) ||
    ts.isNewExpression(value) ||
    ts.isFunctionLike(value) ||
    (asFallback(value) !== undefined && isEmptyObject((value as ts.BinaryExpression).right)) ||
    isCheapToType(checker, value, depth - 1)
  );
}

/** The type that is written for an expression, before any narrowing, where it costs no inference to learn. */
export function cheapTypeOf(checker: Checker, node: ts.Expression): Type | undefined {
  if (ts.isNewExpression(node)) return checker.entityOf(node.expression)?.type.constructSignatures.at(0)?.result;
  if (ts.isAwaitExpression(node)) {
    const promise = cheapTypeOf(checker, unwrap(node.expression));
    return promise?.entity?.name === 'Promise' ? promise.typeArguments.at(0) : undefined;
  }
  if (ts.isCallExpression(node)) {
    const signature = isCheapToType(checker, node.expression)
      ? checker.entityOf(unwrap(node.expression))?.type.signatures.at(0)
      : undefined;
    return signature?.declaration && writtenTypeOf(signature.declaration) ? signature.result : undefined;
  }
  if (!isCheapToType(checker, node)) return undefined;
  if (ts.isElementAccessExpression(node)) {
    const owner = cheapTypeOf(checker, unwrap(node.expression));
    return owner?.element ?? owner?.entryByName;
  }
  if (node.kind === ts.SyntaxKind.ThisKeyword) return checker.typeOf(node);
  const entity = checker.entityOf(node);
  const declaration = entity?.declaration;
  const isWritten =
    !declaration ||
    ts.isBindingElement(declaration) ||
    ts.isJSDocPropertyLikeTag(declaration) ||
    writtenTypeOf(declaration) !== undefined;
  return isWritten ? entity?.type : undefined;
}
