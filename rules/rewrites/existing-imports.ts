import ts from 'typescript';
import { libraryName } from '../compiler/imports.js';
import { leadingImportsOf, requiredBy } from './import-position.js';

export type NameList = ts.NamedImports | ts.ObjectBindingPattern;

/** An export of the library, and the name that it has in a file. */
export interface Binding {
  readonly name: string;
  readonly local: string;
}

export interface ExistingImports {
  /** Each export that the file binds as a value. */
  readonly bindings: readonly Binding[];
  /** The names for the whole library. */
  readonly namespaces: readonly string[];
  /** A list that can take more names. */
  readonly list: NameList | undefined;
}

/** What the file already imports from the library. A `require` counts only if it runs before all other code. */
export function existingImportsOf(file: ts.SourceFile): ExistingImports {
  const bindings: Binding[] = [];
  const namespaces: string[] = [];
  let list: NameList | undefined;
  const leading = leadingImportsOf(file);
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement) && !leading.includes(statement)) continue;
    for (const binding of libraryBindingsOf(statement)) {
      if (ts.isIdentifier(binding)) {
        namespaces.push(binding.text);
        continue;
      }
      const elements: readonly (ts.ImportSpecifier | ts.BindingElement)[] = binding.elements;
      if (elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken)) continue;
      list ??= binding;
      for (const element of elements) {
        const { name, propertyName = name } = element;
        if (!ts.isIdentifier(name) || !ts.isIdentifier(propertyName)) continue;
        const isType = ts.isImportSpecifier(element) && element.isTypeOnly;
        if (!isType) bindings.push({ name: propertyName.text, local: name.text });
      }
    }
  }
  return { bindings, namespaces, list };
}

function libraryBindingsOf(statement: ts.Statement): (ts.Identifier | NameList)[] {
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    if (!isLibrary(statement.moduleSpecifier) || !clause?.namedBindings || clause.isTypeOnly) return [];
    return [ts.isNamespaceImport(clause.namedBindings) ? clause.namedBindings.name : clause.namedBindings];
  }
  if (ts.isImportEqualsDeclaration(statement)) {
    const reference = statement.moduleReference;
    const isValue = !statement.isTypeOnly && ts.isExternalModuleReference(reference) && isLibrary(reference.expression);
    return isValue ? [statement.name] : [];
  }
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
    initializer && requiredBy(initializer) === libraryName && !ts.isArrayBindingPattern(name) ? [name] : [],
  );
}

function isLibrary(specifier: ts.Expression): boolean {
  return ts.isStringLiteralLike(specifier) && specifier.text === libraryName;
}
