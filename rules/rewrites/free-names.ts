import ts from 'typescript';
import { isVariable, scopeOf } from '../compiler/bindings.js';
import { fileTextOf } from '../compiler/loading/file-text.js';
import { contains } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';

/** Whether any scope of the file declares the name. */
export function isDeclared(file: ts.SourceFile, name: string): boolean {
  return scopesDeclaring(file, name).length > 0;
}

/** Whether a new top-level binding of this name would be shadowed nowhere, and capture no use of a global. */
export function isUnused(file: ts.SourceFile, name: string): boolean {
  return !isDeclared(file, name) && isFreeAtTop(file, name);
}

/** Whether a new top-level binding of this name would neither clash with another nor capture a use of a global. */
export function isFreeAtTop(file: ts.SourceFile, name: string): boolean {
  const scopes = scopesDeclaring(file, name);
  const isBound = (use: ts.Identifier): boolean => isMemberName(use) || scopes.some((scope) => contains(scope, use));
  if (scopes.includes(file) || !identifiersNamed(file, name).every(isBound)) return false;
  // Types in JSDoc are not part of the tree.
  const inJSDoc = new RegExp(`@(?:typedef|callback|import)\\b.*\\b${name}\\b|@\\w+\\s*\\{[^}]*\\b${name}\\b`);
  return !(/\.[cm]?jsx?$/.test(file.fileName) && /^[A-Z]/.test(name) && inJSDoc.test(file.text));
}

/** Whether a component's markup may use the name, for a prop that an import would hide. */
export function isInMarkup(file: ts.SourceFile, name: string): boolean {
  const count = (text: string): number => text.split(new RegExp(`(?<![\\w$-]|\\w\\.)${name}(?![\\w$-]|=[^=])`)).length;
  return fileTextOf(file) !== file.text && count(fileTextOf(file)) > count(file.text);
}

/** The parts of the file in which the name means something other than a top-level binding. */
export function scopesShadowing(file: ts.SourceFile, name: string): ts.Node[] {
  return scopesDeclaring(file, name).filter((scope) => scope !== file);
}

function scopesDeclaring(file: ts.SourceFile, name: string): ts.Node[] {
  return identifiersNamed(file, name).flatMap((node) => {
    const { parent } = node;
    if ((parent as ts.NamedDeclaration).name !== node || !declaresName(parent)) return [];
    if (isVariable(parent)) return [scopeOf(parent)];
    if (ts.isExpression(parent)) return [parent];
    return [ts.findAncestor(parent.parent, (outer) => ts.isFunctionLike(outer) || ts.isModuleBlock(outer)) ?? file];
  });
}

function declaresName(node: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isEnumMember(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

function isMemberName(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.right === name;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent)) return parent.propertyName === name;
  const hasMemberName =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isNamedTupleMember(parent);
  return hasMemberName && parent.name === name;
}
