import ts from 'typescript';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { parse } from '../../../rules/compiler/loading/parsing.js';
import { boundNames, type Surface, surfaceOf, wordsOf } from './surface.js';

/** Stands for every export of a module. */
export const everything = '*';

/** A top-level statement, or one name of an import or export list. */
export interface Part extends Surface {
  /** Equal if the part is unchanged. */
  readonly text: string;
  /** Every word in it. */
  readonly mentions: ReadonlySet<string>;
  readonly declares: readonly string[];
  readonly exports: readonly string[];
  readonly imports: readonly { readonly specifier: string; readonly name: string }[];
  /** `export * from`: each name goes out as it came in. */
  readonly forwards?: boolean;
}

const inlineImport = /\b(?:import|require)\s*\(\s*["'`]([^"'`\n]+)["'`]\s*\)(?:\.(?!then\b|catch\b)([\w$]+))?/g;
const commentImport = /@import\b[^]*?\bfrom\s*["']([^"'\n]+)/g;
const exportsImplicitly = /\bmodule\.exports\b|\bexports\s*[.,[]|@(typedef|callback)\b/;

/** What each part of a module takes and gives, by name. It errs towards too many names. */
export function partsIn(file: string, view: FileView): Part[] {
  const sourceFile = parse(file, view.readFile(file) ?? '', { languageVersion: ts.ScriptTarget.Latest });
  if (!sourceFile) return [];
  linkParents(sourceFile);
  return [...sourceFile.statements, sourceFile.endOfFileToken].flatMap((node) => {
    if (ts.isImportDeclaration(node)) return importParts(node);
    return ts.isExportDeclaration(node) ? exportParts(node) : [statementPart(node)];
  });
}

/** Binding would do this, but costs far more. */
function linkParents(parent: ts.Node): void {
  const { jsDoc = [] } = parent as { jsDoc?: ts.JSDoc[] };
  for (const comment of jsDoc) Object.assign(comment, { parent });
  parent.forEachChild((child) => linkParents(Object.assign(child, { parent })));
}

function importParts({ importClause, moduleSpecifier }: ts.ImportDeclaration): Part[] {
  const { name, namedBindings } = importClause ?? {};
  const bindings = name ? [[name.text, 'default']] : [];
  if (namedBindings && ts.isNamespaceImport(namedBindings)) bindings.push([namedBindings.name.text, everything]);
  else for (const element of namedBindings?.elements ?? []) bindings.push([element.name.text, originalOf(element)]);
  const specifier = specifierOf(moduleSpecifier);
  return bindings.map(([local, imported]) => ({
    ...linkPart(`import ${imported} ${local} ${specifier}`),
    declares: [local],
    imports: [{ specifier, name: imported }],
  }));
}

function exportParts({ exportClause, moduleSpecifier }: ts.ExportDeclaration): Part[] {
  const specifier = moduleSpecifier && specifierOf(moduleSpecifier);
  const bindings =
    exportClause && ts.isNamedExports(exportClause)
      ? exportClause.elements.map((element) => [element.name.text, originalOf(element)])
      : [[exportClause?.name.text ?? everything, everything]];
  return bindings.map(([exported, name]) => ({
    ...linkPart(`export ${name} ${exported} ${specifier}`, specifier === undefined ? [name] : []),
    imports: specifier === undefined ? [] : [{ specifier, name }],
    exports: [exported],
    forwards: !exportClause,
  }));
}

function linkPart(text: string, names: readonly string[] = []): Part {
  const mentions = new Set(names);
  return { text, pieces: [text], mentions, types: mentions, values: mentions, declares: [], exports: [], imports: [] };
}

function statementPart(node: ts.Node): Part {
  // JSDoc holds types.
  const text = node.getSourceFile().text.slice(node.getStart(undefined, true), node.end);
  const surface = surfaceOf(node);
  const names = ts.isVariableStatement(node) ? node.declarationList.declarations.flatMap(boundNames) : boundNames(node);
  const imports = [...text.matchAll(inlineImport)].map(([, specifier, name = everything]) => ({ specifier, name }));
  for (const [, specifier] of text.matchAll(commentImport)) imports.push({ specifier, name: everything });
  // A statement that declares nothing may change whatever it names.
  const declares = names.length > 0 && !text.includes('@import') ? names : [...surface.types];
  return { ...surface, text, mentions: wordsOf(text), declares, exports: exportsOf(node, text, names), imports };
}

function exportsOf(node: ts.Node, text: string, names: readonly string[]): readonly string[] {
  if (exportsImplicitly.test(text)) return [everything];
  if (ts.isExportAssignment(node)) return [node.isExportEquals ? everything : 'default'];
  const modifiers = (ts.canHaveModifiers(node) && ts.getModifiers(node)) || [];
  if (modifiers.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword)) return ['default'];
  return modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ? names : [];
}

function originalOf({ name, propertyName = name }: ts.ImportSpecifier | ts.ExportSpecifier): string {
  return propertyName.text;
}

function specifierOf(literal: ts.Expression): string {
  return ts.isStringLiteralLike(literal) ? literal.text : '';
}
