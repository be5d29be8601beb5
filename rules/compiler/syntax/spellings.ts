import ts from 'typescript';
import { nameOf } from './expressions.js';
import { identifiersNamed } from './node-index.js';
import { unwrap } from './wrappers.js';

/** The expressions in `scope` that are spelled like a variable or a named member. Syntax only. */
export function spellingsIn(scope: ts.Node, expression: ts.Expression): ts.Expression[] {
  const text = unwrap(expression).getText();
  return identifiersNamed(scope, nameOf(expression) ?? '').flatMap((name) => {
    const { parent } = name;
    const isNaming = (parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(parent);
    const node = isNaming ? (ts.isPropertyAccessExpression(parent) ? parent : undefined) : name;
    return node?.getText() === text ? [node] : [];
  });
}
