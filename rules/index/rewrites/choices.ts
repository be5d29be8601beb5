import ts from 'typescript';
import { asOperand, insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';

/** A rewrite in plain JavaScript for one of the intents that fit. */
export function decision(choice: string, description: string, ...edits: TextEdit[]): Rewrite {
  return { kind: 'decision', choice, description, edits: () => edits };
}

/** Puts a member or a subscript after an expression. */
export function append(expression: ts.Expression, suffix: string): TextEdit[] {
  return asOperand(expression) === expression.getText()
    ? [insertAfter(expression, suffix)]
    : [insertBefore(expression, '('), insertAfter(expression, `)${suffix}`)];
}

/** Gives the method of a call another name. */
export function renameMethod(call: ts.CallExpression, name: string, choice: string): Rewrite | undefined {
  const callee = call.expression;
  return ts.isPropertyAccessExpression(callee)
    ? decision(choice, `Use ${name}()`, replace(callee.name, name))
    : undefined;
}
