import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { excerpt, isPureRead } from '../../compiler/syntax/expressions.js';
import { kindOf } from '../../flow/kinds.js';
import { mayHoldComment } from '../../rewrites/dropped-text.js';
import { insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';
import type { PureCall } from '../analysis/pure-calls.js';

/** Stores a dropped result in the place of its input, or for a `concat`, appends in place. */
export function keepingResult(
  checker: Checker,
  call: ts.CallExpression,
  { input, givesSameKind }: PureCall,
): Rewrite[] {
  if (!givesSameKind || ts.isOptionalChain(call)) return [];
  const rewrites: Omit<Rewrite, 'kind'>[] = [];
  if (ts.isExpressionStatement(call.parent) && isAssignable(checker, input)) {
    rewrites.push({
      choice: 'assign',
      description: `Assign the result to \`${excerpt(input)}\``,
      edits: () => [insertBefore(call, `${input.getText()} = `)],
    });
  }
  const method = asMethodCall(call);
  const edits = method?.name === 'concat' ? appendingInPlace(checker, method) : undefined;
  if (edits) rewrites.push({ choice: 'push', description: 'Append with push', edits: () => edits });
  return rewrites.map((rewrite) => ({ ...rewrite, kind: 'decision' }));
}

/** `xs.concat(ys, z)` becomes `xs.push(...ys, z)`, where it is known which arguments are arrays. */
export function appendingInPlace(
  checker: Checker,
  { call, receiver, args, isBorrowed }: MethodCall,
): TextEdit[] | undefined {
  const callee = call.expression;
  if (isBorrowed || !ts.isPropertyAccessExpression(callee) || args.some(ts.isSpreadElement)) return undefined;
  const type = checker.typeOf(receiver);
  if (type.isUntyped ? kindOf(checker, receiver) !== 'array' : !type.member('push')?.isBuiltIn) return undefined;
  const edits = [replace(callee.name, 'push')];
  for (const argument of args) {
    const given = checker.typeOf(argument);
    if (ts.isArrayLiteralExpression(argument) && isPlainList(argument))
      edits.push(replace(argument, argument.getText().slice(1, -1).trim()));
    else if (given.collectionKind === 'array' && !given.mayBeMissing) edits.push(insertBefore(argument, '...'));
    else if (given.isUntyped) edits.push(insertBefore(argument, '...[].concat('), insertAfter(argument, ')'));
    else if (!given.is('string', 'number', 'boolean')) return undefined;
  }
  return isInJavaScript(call) || args.every((argument) => !checker.typeOf(argument).isUntyped) ? edits : undefined;
}

/** Whether the text between the brackets is also a list of arguments. */
function isPlainList(list: ts.ArrayLiteralExpression): boolean {
  const { elements } = list;
  return (
    elements.length > 0 && !elements.hasTrailingComma && !elements.some(ts.isOmittedExpression) && !mayHoldComment(list)
  );
}

function isAssignable(checker: Checker, target: ts.Expression): boolean {
  if (!isPureRead(target) || ts.isOptionalChain(target)) return false;
  if (ts.isElementAccessExpression(target)) return true;
  const entity = checker.localEntityOf(ts.isPropertyAccessExpression(target) ? target.name : target);
  if (ts.isPropertyAccessExpression(target)) return !entity?.isReadonly && !entity?.isAccessor;
  const variable = variableOf(checker, target);
  return variable !== undefined && !entity?.isImported && !(ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const);
}
