import ts from 'typescript';
import { enclosingFunction } from '../../compiler/functions.js';
import { argumentUseOf, calleeNameOf } from '../../compiler/syntax/calls.js';
import { isPlainAssignment, nameOf } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';

/** The name of the variable, member, attribute or function whose whole value the expression is. */
export function holderNameOf(value: ts.Expression): string | undefined {
  const { parent } = wrapped(value);
  if (isPlainAssignment(parent)) return nameOf(parent.left);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent))
    return parent.name.getText();
  const fn = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? enclosingFunction(value) : undefined;
  const call = fn && ts.isExpression(fn) ? argumentUseOf(fn)?.call : undefined;
  if (call) return hints.derives.test(calleeNameOf(call)) ? holderNameOf(call) : undefined;
  return fn && ts.getNameOfDeclaration(fn)?.getText();
}
