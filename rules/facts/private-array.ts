import ts from 'typescript';
import { isVariable, isVisibleElsewhere, referencesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { hasModifier } from '../compiler/syntax/declarations.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { asKnownCall } from '../models/known-calls.js';
import { makesFreshObject } from './fresh-objects.js';

/** A local variable or private field that starts with an array of its own, and every use of it. */
export interface PrivateArray {
  readonly declaration: (ts.VariableDeclaration | ts.PropertyDeclaration) & { readonly initializer: ts.Expression };
  readonly uses: readonly ts.Expression[];
}

export function privateArrayOf(checker: Checker, expression: ts.Expression): PrivateArray | undefined {
  const declarations = checker.entityOf(expression)?.declarations;
  const declaration = declarations?.length === 1 ? declarations[0] : undefined;
  if (!declaration || declaration.getSourceFile() !== expression.getSourceFile()) return undefined;
  if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration)) return undefined;
  if (!declaration.initializer || !isFreshArray(checker, declaration.initializer)) return undefined;
  const uses = ts.isPropertyDeclaration(declaration)
    ? usesOfField(checker, declaration)
    : isVariable(declaration) && !isVisibleElsewhere(checker, declaration)
      ? referencesTo(checker, declaration)
      : undefined;
  return uses && { declaration: declaration as PrivateArray['declaration'], uses };
}

function usesOfField(checker: Checker, field: ts.PropertyDeclaration): ts.Expression[] | undefined {
  const { name } = field;
  if (!ts.isMemberName(name) || ts.getDecorators(field)?.length) return undefined;
  const file = field.getSourceFile();
  if (!ts.isPrivateIdentifier(name)) {
    // Brackets and casts get round `private`.
    const isQuoted = nodesOfKind<ts.StringLiteral>(file, ts.SyntaxKind.StringLiteral).some(
      ({ text }) => text === name.text,
    );
    if (isQuoted || !hasModifier(field, ts.ModifierFlags.Private)) return undefined;
  }
  const uses: ts.Expression[] = [];
  for (const mention of identifiersNamed(file, name.text)) {
    const { parent } = mention;
    if (ts.isBindingElement(parent) || ts.isShorthandPropertyAssignment(parent)) return undefined;
    if (!ts.isPropertyAccessExpression(parent) || parent.name !== mention) continue;
    const declaration = checker.declarationOf(parent);
    if (!declaration) return undefined;
    if (declaration === field) uses.push(parent);
  }
  return uses;
}

/** Whether the expression makes an array to which nothing else refers. */
export function isFreshArray(checker: Checker, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const isBuiltIn =
    ts.isCallExpression(node) &&
    !ts.isOptionalChain(node) &&
    ['array', 'global'].includes(asKnownCall(checker, node)?.owner ?? '');
  return (
    ts.isArrayLiteralExpression(node) ||
    (isBuiltIn && collectionKindOf(checker, node) === 'array' && makesFreshObject(checker, node))
  );
}
