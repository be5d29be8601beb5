import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf } from '../../compiler/functions.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { guardsAt } from '../../flow/guards.js';
import { originalValueOf } from '../../flow/values.js';
import { walkDeclaring } from '../../flow/walks.js';

/**
 * Whether a string comes from a parameter, a field or the platform, and nothing has looked at it on the way to `use`.
 * Text that the project built or has tested usually has a shape that the code knows.
 */
export function isUnvettedText(checker: Checker, text: ts.Expression, use: ts.Node): boolean {
  const tests = guardsAt(checker, use).map(({ test }) => test);
  // That the text is there, or is a string, says nothing of what it holds.
  const isInspected = (name: ts.Identifier): boolean =>
    tests.some((test) => identifiersNamed(test, name.text).some(looksInside));
  let node: ts.Expression | undefined = text;
  for (let depth = 0; node && depth < budget.aliasDepth; depth++) {
    if (ts.isIdentifier(node) && isInspected(node)) return false;
    const value = originalValueOf(checker, node);
    if (ts.isCallExpression(value)) {
      if (calleeOf(checker, value)) return false;
      node = asMemberAccess(value.expression)?.object ?? value.expression;
    } else if (
      ts.isPropertyAccessExpression(value) ||
      ts.isElementAccessExpression(value) ||
      ts.isAwaitExpression(value)
    ) {
      node = value.expression;
    } else if (ts.isIdentifier(value)) {
      const variable = variableOf(checker, value);
      if (!variable || variable.getSourceFile().isDeclarationFile) return true;
      if (isInspected(value)) return false;
      node = walkDeclaring(checker, variable)?.list;
      if (!node) return !ts.isVariableDeclaration(variable);
    } else return value.kind === ts.SyntaxKind.ThisKeyword;
  }
  return false;
}

function looksInside({ parent }: ts.Identifier): boolean {
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text !== 'length' && parent.name.text !== 'trim';
  return ts.isCallExpression(parent) || ts.isElementAccessExpression(parent);
}
