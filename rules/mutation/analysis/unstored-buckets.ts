import ts from 'typescript';
import { referencesTo, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { asFallback, branchesOf } from '../../compiler/syntax/branches.js';
import { asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isPlainAssignment, isValueUnused } from '../../compiler/syntax/expressions.js';
import { isNullish } from '../../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { isEmptyCollection } from '../../flow/creations.js';
import { valuesStoredIn } from '../../flow/mentions.js';
import { isComparison, isTestedForTruth } from '../../flow/tests.js';
import { isDropped } from './dropped-values.js';

/** A new collection that stands in for a missing entry of a table, and gets an element, but is never put into the table. */
export interface UnstoredBucket {
  readonly creation: ts.Expression;
  readonly lookup: ts.Expression;
}

/** The bucket that the call adds to, if that is its first addition and nothing reads or keeps the bucket. */
export function unstoredBucketOf(checker: Checker, call: ts.CallExpression): UnstoredBucket | undefined {
  const receiver = addedTo(call);
  if (!receiver) return undefined;
  const variable = variableOf(checker, receiver);
  const isLocal = variable && ts.isVariableDeclaration(variable) && enclosingFunction(variable);
  if (!isLocal && !asFallback(receiver)) return undefined;
  const values = (isLocal ? valuesStoredIn(checker, receiver) : [receiver]).flatMap(branchesOf);
  const lookup = values.find((value) => ts.isElementAccessExpression(value) || asMethodCall(value)?.name === 'get');
  const creation = lookup && values.find((value) => isEmptyCollection(checker, value));
  if (!creation) return undefined;
  if (!isLocal) return { creation, lookup };
  const uses = referencesTo(checker, variable).filter((use) => use !== variable.name);
  const additions = uses.flatMap((use) => {
    const method = methodCalledOn(use);
    return method && addedTo(method.call) ? [use] : [];
  });
  const isUnread = additions[0] === receiver && uses.every((use) => additions.includes(use) || keepsNothing(use));
  return isUnread ? { creation, lookup } : undefined;
}

function addedTo(call: ts.CallExpression): ts.Expression | undefined {
  const method = asMethodCall(call);
  return method && /^(push|unshift|add|set)$/.test(method.name) && isDropped(call)
    ? unwrap(method.receiver)
    : undefined;
}

/** A use that only fills the variable, or asks whether it holds a collection or an element. */
function keepsNothing(use: ts.Expression): boolean {
  const { parent } = wrapped(use);
  if (isPlainAssignment(parent)) return unwrap(parent.left) === use && isValueUnused(parent);
  if (isComparison(parent)) return isNullish(parent.right);
  if (ts.isBinaryExpression(parent) && /^(\?\?|\|\|)=$/.test(parent.operatorToken.getText()))
    return parent.left === use && isValueUnused(parent);
  return /^(has|includes)$/.test(methodCalledOn(use)?.name ?? '') ? isNegated(parent.parent) : isTestedForTruth(use);
}

function isNegated({ parent }: ts.Node): boolean {
  return ts.isPrefixUnaryExpression(parent) && ts.isIfStatement(parent.parent);
}
