import ts from 'typescript';
import { isVisibleElsewhere, referencesTo, variableOf, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { returnedExpressions } from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { argumentUseOf, asMethodCall } from '../compiler/syntax/calls.js';
import { writerOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { enter, type Frame } from '../flow/frames.js';
import { flowOwnerOf } from '../flow/graph.js';
import { canReach } from '../flow/paths.js';
import { heldValueOf } from '../flow/values.js';
import { asKnownCall } from '../models/known-calls.js';
import { returnsList } from '../models/model.js';

/** Whether each evaluation makes an object that nothing else has seen. */
export function makesFreshObject(checker: Checker, expression: ts.Expression, frame?: Frame): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return true;
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isRegularExpressionLiteral(node)) return true;
  if (ts.isNewExpression(node)) return keepsToItself(checker, node);
  if (!ts.isCallExpression(node)) return false;
  const global = globalNameOf(checker, node.expression) ?? '';
  if (['Array', 'Array.of', 'Object.create', 'Object.fromEntries', 'Buffer.from', 'Buffer.alloc'].includes(global))
    return true;
  if (/^Object\.(freeze|assign)$/.test(global) && node.arguments.length > 0)
    return makesFreshObject(checker, node.arguments[0], frame);
  const method = asMethodCall(node);
  if (method?.name === 'bind') return checker.entityOf(node.expression)?.isBuiltIn === true;
  if (method?.name === 'split') return collectionKindOf(checker, method.receiver) === 'string';
  const known = asKnownCall(checker, node, (model) => returnsList(model) || model.mutates === 'overwrites');
  if (known?.model.mutates) return makesFreshObject(checker, known.collection, frame);
  // Without types, `slice` and `concat` may give a string; a clone of a string is one too.
  if (known) return known.method ? known.owner === 'array' : known.model.returns !== 'copy' && known.owner !== 'ramda';
  const inner = enter(checker, node, frame);
  const results = inner ? returnedExpressions(inner.fn) : [];
  return results.length > 0 && results.every((result) => makesFreshObject(checker, result, inner));
}

/** Whether the value is a fresh object that no code has had the chance to store by the time it is read here. */
export function isUnseenObject(checker: Checker, expression: ts.Expression): boolean {
  const read = unwrap(expression);
  const variable = variableOf(checker, read);
  if (!variable) return makesFreshObject(checker, read);
  const isRest = ts.isParameter(variable) && variable.dotDotDotToken && writesTo(checker, variable).length === 0;
  const value = heldValueOf(checker, read);
  const birth = isRest ? variable : value && makesFreshObject(checker, value) ? value : undefined;
  if (!birth || flowOwnerOf(variable) !== flowOwnerOf(read) || isVisibleElsewhere(checker, variable)) return false;
  return referencesTo(checker, variable).every((other) => {
    if (other === read || onlyLooksAt(other) || writerOf(other)) return true;
    return flowOwnerOf(other) === flowOwnerOf(read) && !canReach(other, read, (node) => node === birth);
  });
}

export const lookupMethods = /^(has|get|delete|includes|indexOf|lastIndexOf)$/;

function onlyLooksAt(reference: ts.Expression): boolean {
  const { parent } = wrapped(reference);
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
    return parent.expression === wrapped(reference) && !ts.isCallExpression(parent.parent);
  }
  const call = argumentUseOf(reference)?.call;
  return call !== undefined && lookupMethods.test(asMethodCall(call)?.name ?? '');
}

/** A constructor could return a shared instance, or enter the new one somewhere. */
function keepsToItself(checker: Checker, { expression }: ts.NewExpression): boolean {
  const symbol = checker.entityOf(expression);
  if (symbol?.isBuiltIn) return true;
  const declaration = symbol?.declaration;
  if (!declaration || !ts.isClassLike(declaration) || declaration.getSourceFile().isDeclarationFile) return false;
  if (declaration.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)) return false;
  const body = declaration.members.filter(ts.isConstructorDeclaration).at(-1)?.body;
  return (
    !body ||
    (nodesOfKind(body, ts.SyntaxKind.ReturnStatement).length === 0 &&
      nodesOfKind(body, ts.SyntaxKind.ThisKeyword).every(
        ({ parent }) => ts.isPropertyAccessExpression(parent) && !ts.isCallExpression(parent.parent),
      ))
  );
}
