import ts from 'typescript';
import { constantValueOf, isVariable, variableOf, writesTo } from './bindings.js';
import { budget } from './budget.js';
import type { Checker } from './checker.js';
import { memoBySyntax } from './memo.js';
import { asMemberAccess } from './syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from './syntax/node-index.js';
import { unwrap } from './syntax/wrappers.js';

export const libraryName = 'collection-contracts';

/** Where a value comes from: a global or a module, then the members read from it. */
interface Origin {
  readonly module: string | undefined;
  readonly path: readonly string[];
}

/**
 * The dotted name of an unshadowed global or its member, such as `Math.max` or `parseInt`.
 * Looks through `globalThis`, constant aliases and destructuring.
 */
export function globalNameOf(checker: Checker, expression: ts.Expression): string | undefined {
  const origin = originOf(checker, expression, budget.aliasDepth);
  if (!origin || origin.module !== undefined) return undefined;
  const isQualified = ['globalThis', 'window', 'self', 'global'].includes(origin.path[0]);
  return origin.path.slice(isQualified ? 1 : 0).join('.');
}

export interface PackageExport {
  /** Without a subpath: `lodash` for `lodash/maxBy`. */
  readonly packageName: string;
  /** The specifier as written. */
  readonly module: string;
  readonly name: string;
}

/** The package export that an expression names, by `import` or `require`, whether or not the package has types. */
export function packageExportOf(checker: Checker, expression: ts.Expression): PackageExport | undefined {
  const origin = originOf(checker, expression, budget.aliasDepth);
  const module = origin?.module;
  if (!origin || module === undefined || module.startsWith('.')) return undefined;
  const parts = module.split('/');
  const packageName = parts.slice(0, module.startsWith('@') ? 2 : 1).join('/');
  const path = origin.path.filter((name) => name !== 'default');
  // `lodash/maxBy` and `lodash.maxby` export one function each.
  const name = path.length > 0 ? path.join('.') : parts[parts.length - 1].replace(/\.[cm]?js$/, '');
  return { packageName, module, name };
}

/** The name of our library's export that an expression stands for. */
export function libraryExportOf(checker: Checker, expression: ts.Expression): string | undefined {
  const found = packageExportOf(checker, expression);
  return found?.packageName === libraryName ? found.name : undefined;
}

function originOf(checker: Checker, expression: ts.Expression, depth: number): Origin | undefined {
  if (depth === 0) return undefined;
  const node = unwrap(expression);
  const member = asMemberAccess(node);
  if (member) return memberOf(originOf(checker, member.object, depth - 1), member.name);
  if (ts.isCallExpression(node)) return requiredModule(node);
  if (!ts.isIdentifier(node)) return undefined;

  const imported = soleImportsIn(node.getSourceFile()).get(node.text);
  const entity = imported ? undefined : checker.localEntityOf(node);
  const declaration = imported ?? entity?.declarations.at(0);
  if (!declaration || entity?.isBuiltIn) return { module: undefined, path: [node.text] };
  if (ts.isImportSpecifier(declaration)) {
    const name = (declaration.propertyName ?? declaration.name).text;
    return memberOf(importedModule(declaration.parent.parent.parent.moduleSpecifier), name);
  }
  if (ts.isNamespaceImport(declaration)) return importedModule(declaration.parent.parent.moduleSpecifier);
  if (ts.isImportClause(declaration)) return importedModule(declaration.parent.moduleSpecifier);
  if (ts.isImportEqualsDeclaration(declaration) && ts.isExternalModuleReference(declaration.moduleReference)) {
    return importedModule(declaration.moduleReference.expression);
  }
  if (ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent)) {
    const holder = declaration.parent.parent;
    const key = declaration.propertyName ?? declaration.name;
    const variable = variableOf(checker, node);
    if (!ts.isVariableDeclaration(holder) || !holder.initializer || !ts.isIdentifier(key)) return undefined;
    if (variable && writesTo(checker, variable).length > 0) return undefined;
    return memberOf(originOf(checker, holder.initializer, depth - 1), key.text);
  }
  // In JavaScript, TypeScript takes `const x = require(…)` for an import.
  const isRequired = ts.isVariableDeclaration(declaration) && entity?.isImported;
  const value = isRequired ? declaration.initializer : constantValueOf(checker, node);
  return value && originOf(checker, value, depth - 1);
}

function memberOf(origin: Origin | undefined, name: string): Origin | undefined {
  return origin && { module: origin.module, path: [...origin.path, name] };
}

function importedModule(specifier: ts.Expression): Origin | undefined {
  return ts.isStringLiteralLike(specifier) ? { module: specifier.text, path: [] } : undefined;
}

function requiredModule(call: ts.CallExpression): Origin | undefined {
  const isRequire = ts.isIdentifier(call.expression) && call.expression.text === 'require';
  return isRequire && call.arguments.length === 1 ? importedModule(call.arguments[0]) : undefined;
}

/** The imports whose name the file declares nowhere else. Asking the checker about one would load its module. */
const soleImportsIn = memoBySyntax((file: ts.SourceFile): ReadonlyMap<string, ts.Declaration> => {
  const { ImportClause, ImportSpecifier, NamespaceImport } = ts.SyntaxKind;
  const imports = [ImportClause, ImportSpecifier, NamespaceImport].flatMap((kind) =>
    nodesOfKind<ts.NamedDeclaration & { name?: ts.Identifier }>(file, kind),
  );
  const declares = (name: ts.Identifier): boolean => {
    const { parent } = name;
    return (isVariable(parent) || ts.isFunctionLike(parent) || ts.isClassLike(parent)) && parent.name === name;
  };
  return new Map(
    imports.flatMap((node) =>
      node.name && !identifiersNamed(file, node.name.text).some(declares) ? [[node.name.text, node]] : [],
    ),
  );
});
