import ts from 'typescript';
import { isVariable, isVisibleElsewhere, referencesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction, parametersOf, resolveFunction } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { hasModifier, isPrivateMember } from '../compiler/syntax/declarations.js';
import { asMemberAccess, isAssignment } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';

/** Where a function is called or handed on in its own file: by its name, or where it is written. Nowhere past the budget. */
export const usesOfFunction = memoByChecker((checker, fn: ts.SignatureDeclaration): readonly ts.Expression[] => {
  const holder = holderOf(fn);
  if (isVariable(holder) && holder.initializer && !ts.isParameter(holder)) return referencesTo(checker, holder);
  const name = ts.getNameOfDeclaration(fn) ?? (isNamedHolder(holder) ? holder.name : undefined);
  const scope = ts.isFunctionDeclaration(fn) ? (enclosingFunction(fn) ?? fn.getSourceFile()) : fn.getSourceFile();
  const names = name && ts.isMemberName(name) ? identifiersNamed(scope, name.text) : [];
  const uses = (names.length > budget.storeMentions ? [] : names)
    .filter((use) => use !== name)
    .map((use) => (ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use))
    .filter(
      (use) =>
        checker.entityOf(use)?.declarations.includes(holder as ts.Declaration) || resolveFunction(checker, use) === fn,
    );
  return ts.isExpression(fn) && !isNamedHolder(holder) ? [fn, ...uses] : uses;
});

/** The calls of a function in its own file. */
export function callsOf(checker: Checker, fn: ts.SignatureDeclaration): ts.CallExpression[] {
  return usesOfFunction(checker, fn).flatMap((use) => {
    const { parent } = wrapped(use);
    return ts.isCallExpression(parent) && unwrap(parent.expression) === use ? [parent] : [];
  });
}

/** What each call in the file passes to a parameter: `undefined` where it passes nothing, or a spread hides it. */
export function argumentsFor(checker: Checker, parameter: ts.ParameterDeclaration): (ts.Expression | undefined)[] {
  const position = parametersOf(parameter.parent).indexOf(parameter);
  if (position === -1 || parameter.dotDotDotToken) return [];
  return callsOf(checker, parameter.parent).map(({ arguments: args }) =>
    args.slice(0, position + 1).some(ts.isSpreadElement) ? undefined : args.at(position),
  );
}

/** Whether code that we cannot see may call the function: it is exported, public or returned. */
export function isOpen(checker: Checker, fn: ts.SignatureDeclaration): boolean {
  return (
    ts.isConstructorDeclaration(fn) || isPublic(checker, holderOf(fn)) || usesOfFunction(checker, fn).some(escapes)
  );
}

function holderOf(fn: ts.SignatureDeclaration): ts.Node {
  return ts.isArrowFunction(fn) || ts.isFunctionExpression(fn) ? wrapped(fn).parent : fn;
}

function isNamedHolder(node: ts.Node): node is ts.NamedDeclaration {
  return ts.isFunctionDeclaration(node) || ts.isClassElement(node) || ts.isVariableDeclaration(node);
}

function isPublic(checker: Checker, holder: ts.Node): boolean {
  if (isVariable(holder)) return isVisibleElsewhere(checker, holder);
  if (!isNamedHolder(holder)) return false;

  if (ts.isFunctionDeclaration(holder)) return hasModifier(holder, ts.ModifierFlags.Export);
  if (ts.isObjectLiteralExpression(holder.parent)) return escapes(holder.parent);
  return ts.isGetAccessor(holder) || !isPrivateMember(holder);
}

/** Whether the value is returned, exported or stored in a member, alone or in an object. */
function escapes(value: ts.Expression): boolean {
  const node = wrapped(value);
  const { parent } = node;
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return escapes(parent.parent);
  if (isAssignment(parent)) return parent.right === node && asMemberAccess(parent.left) !== undefined;
  if (ts.isVariableDeclaration(parent)) return hasModifier(parent, ts.ModifierFlags.Export);
  const isResult = ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node);
  return isResult || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
}
