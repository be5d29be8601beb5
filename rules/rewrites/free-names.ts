import ts from 'typescript';
import { identifiersNamed } from '../compiler/syntax/node-index.js';

/** Whether any scope of the file declares the name, besides the given declaration. */
export function isDeclared(file: ts.SourceFile, name: string, besides?: ts.Identifier): boolean {
  return identifiersNamed(file, name).some(
    (node) => node !== besides && (node.parent as { name?: ts.Node }).name === node && declaresName(node.parent),
  );
}

/** Whether a new top-level binding of this name would neither be shadowed nor capture a use of a global. */
export function isUnused(file: ts.SourceFile, name: string): boolean {
  if (!identifiersNamed(file, name).every(isMemberName)) return false;
  // Types in JSDoc are not part of the tree.
  const inJSDoc = new RegExp(`@(?:typedef|callback|import)\\b.*\\b${name}\\b|@\\w+\\s*\\{[^}]*\\b${name}\\b`);
  return !(/\.[cm]?jsx?$/.test(file.fileName) && /^[A-Z]/.test(name) && inJSDoc.test(file.text));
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
