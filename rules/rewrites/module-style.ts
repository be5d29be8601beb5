import ts from 'typescript';
import { memoBySyntax } from '../compiler/memo.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { isDeclared } from './free-names.js';
import { leadingImportsOf } from './import-position.js';

/**
 * How a file loads a package.
 * - `import`: `import { x } from '…'`
 * - `import-equals`: `import x = require('…')`
 * - `require`: `const { x } = require('…')`
 * - `typed-require`: the same in TypeScript, with a type annotation
 */
export type ModuleStyle = 'import' | 'import-equals' | 'require' | 'typed-require';

/** `undefined` for a script, whose globals an import would hide and whose host may have no loader. */
export function moduleStyleOf(options: ts.CompilerOptions, file: ts.SourceFile): ModuleStyle | undefined {
  if (/\.(vue|svelte|astro|mjs|mts)$/.test(file.fileName) || hasModuleSyntax(file)) return 'import';
  return /\.c?jsx?$/.test(file.fileName) ? javaScriptStyleOf(options, file) : typeScriptStyleOf(options, file);
}

function javaScriptStyleOf(options: ts.CompilerOptions, file: ts.SourceFile): ModuleStyle | undefined {
  if (probesForLoader(file) && !file.fileName.endsWith('.cjs') && leadingImportsOf(file).length === 0) return undefined;
  if (file.fileName.endsWith('.cjs') || usesCommonJS(file)) return isDeclared(file, 'require') ? undefined : 'require';
  if (packageTypeOf(file) === 'module') return 'import';
  if (/^#!.*\bnode\b/.test(file.text)) return 'require';
  if (options.moduleDetection !== ts.ModuleDetectionKind.Force) return undefined;
  return isCompiledToCommonJS(options, file) ? 'require' : 'import';
}

function typeScriptStyleOf(options: ts.CompilerOptions, file: ts.SourceFile): ModuleStyle | undefined {
  const commonJS = options.erasableSyntaxOnly ? 'typed-require' : 'import-equals';
  if (file.statements.some(isImportOrExportEquals)) return commonJS;
  if (probesForLoader(file)) return undefined;
  if (usesCommonJS(file)) return 'typed-require';
  const isModule =
    file.fileName.endsWith('.cts') ||
    options.moduleDetection === ts.ModuleDetectionKind.Force ||
    (options.moduleDetection === undefined && followsNode(options)) ||
    (packageTypeOf(file) === 'module' && options.moduleDetection !== ts.ModuleDetectionKind.Legacy && !options.outFile);
  if (!isModule) return undefined;
  return options.verbatimModuleSyntax && isCompiledToCommonJS(options, file) ? commonJS : 'import';
}

/** Imports and exports of types do not count in a file that may also be CommonJS. */
function hasModuleSyntax(file: ts.SourceFile): boolean {
  const statements = file.statements.filter(isImportOrExport);
  if (statements.some((statement) => !isErased(statement))) return true;
  if (nodesOfKind<ts.MetaProperty>(file, ts.SyntaxKind.MetaProperty).some(({ name }) => name.text === 'meta')) {
    return true;
  }
  const mayBeCommonJS =
    file.fileName.endsWith('.cts') || file.statements.some(isImportOrExportEquals) || usesCommonJS(file);
  return statements.length > 0 && !mayBeCommonJS;
}

function isImportOrExport(statement: ts.Statement): boolean {
  if (ts.isExportAssignment(statement)) return !statement.isExportEquals;
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return true;
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

function isErased(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement)) return statement.importClause?.isTypeOnly ?? false;
  if (ts.isExportDeclaration(statement)) return statement.isTypeOnly;
  return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
}

function isImportOrExportEquals(statement: ts.Statement): boolean {
  return (
    (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) ||
    (ts.isExportAssignment(statement) && statement.isExportEquals === true)
  );
}

function usesCommonJS(file: ts.SourceFile): boolean {
  const uses = (name: string, isUse: (parent: ts.Node) => boolean): boolean =>
    identifiersNamed(file, name).some(
      (node) => isUse(node.parent) && (node.parent as { expression?: ts.Node }).expression === node,
    );
  return (
    (uses('require', ts.isCallExpression) && !isDeclared(file, 'require')) ||
    (uses('module', (parent) => ts.isPropertyAccessExpression(parent) && parent.name.text === 'exports') &&
      !isDeclared(file, 'module')) ||
    (uses('exports', ts.isPropertyAccessExpression) && !isDeclared(file, 'exports'))
  );
}

/** A UMD file asks `typeof module` because it also runs where there is no `require`. */
function probesForLoader(file: ts.SourceFile): boolean {
  return ['module', 'exports', 'require', 'define'].some(
    (name) => identifiersNamed(file, name).some(({ parent }) => ts.isTypeOfExpression(parent)) && isFree(file, name),
  );
}

/** The factory of a UMD wrapper has a parameter named `exports`, so only a declaration at the top level counts. */
function isFree(file: ts.SourceFile, name: string): boolean {
  return !file.statements.some(
    (statement) =>
      (ts.isFunctionDeclaration(statement) && statement.name?.text === name) ||
      (ts.isVariableStatement(statement) &&
        statement.declarationList.declarations.some((declaration) => declaration.name.getText() === name)),
  );
}

function followsNode({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

function isCompiledToCommonJS(options: ts.CompilerOptions, file: ts.SourceFile): boolean {
  if (file.fileName.endsWith('.cts') || options.module === ts.ModuleKind.CommonJS) return true;
  return followsNode(options) && packageTypeOf(file) !== 'module';
}

const packageTypeOf = memoBySyntax((file: ts.SourceFile): unknown => {
  const manifest = ts.findConfigFile(file.fileName, (path) => ts.sys.fileExists(path), 'package.json');
  const read = manifest === undefined ? undefined : ts.readConfigFile(manifest, (path) => ts.sys.readFile(path));
  return (read?.config as { type?: unknown } | undefined)?.type;
});
