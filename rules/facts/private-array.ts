import ts from 'typescript';
import { isVariable, isVisibleElsewhere, referencesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { globalNameOf } from '../compiler/imports.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { hasModifier } from '../compiler/syntax/declarations.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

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
  if (ts.isArrayLiteralExpression(node)) return true;
  const method = asMethodCall(node);
  if (!method || ts.isOptionalChain(node)) return false;
  if (/^(Array\.from|Object\.(keys|values|entries))$/.test(globalNameOf(checker, method.call.expression) ?? ''))
    return true;
  const copies = ['concat', 'filter', 'flatMap', 'map', 'slice', 'toReversed', 'toSorted'].includes(method.name);
  return copies && collectionKindOf(checker, method.receiver) === 'array';
}
