import ts from 'typescript';

/** Stands for every export of a module. */
export const everything = '*';

/** A top-level statement, or one name of an import or export list. */
export interface Part {
  /** Equal if the part is unchanged. */
  readonly text: string;
  readonly mentions: ReadonlySet<string>;
  readonly declares: readonly string[];
  readonly exports: readonly string[];
  readonly imports: readonly { readonly specifier: string; readonly name: string }[];
  /** `export * from`: each name goes out as it came in. */
  readonly forwards?: boolean;
}

const inlineImport = /\b(?:import|require)\s*\(\s*["'`]([^"'`\n]+)["'`]\s*\)(?:\.(?!then\b|catch\b)([\w$]+))?/g;
const exportsImplicitly = /\bmodule\.exports\b|\bexports\s*[.,[]|@(typedef|callback)\b/;
const nothing = { mentions: new Set<string>(), declares: [], exports: [], imports: [] };

/** What each part of a module takes and gives, by name. It errs towards too many names. */
export function partsOf(file: string, text: string): Part[] {
  const sourceFile = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  return [...sourceFile.statements, sourceFile.endOfFileToken].flatMap((node) => {
    if (ts.isImportDeclaration(node)) return importParts(node);
    return ts.isExportDeclaration(node) ? exportParts(node) : [statementPart(node)];
  });
}

function importParts({ importClause, moduleSpecifier }: ts.ImportDeclaration): Part[] {
  const { name, namedBindings } = importClause ?? {};
  const bindings = name ? [[name.text, 'default']] : [];
  if (namedBindings && ts.isNamespaceImport(namedBindings)) bindings.push([namedBindings.name.text, everything]);
  else for (const element of namedBindings?.elements ?? []) bindings.push([element.name.text, originalOf(element)]);
  const specifier = specifierOf(moduleSpecifier);
  return bindings.map(([local, imported]) => ({
    ...nothing,
    text: `import ${imported} ${local} ${specifier}`,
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
    ...nothing,
    ...(specifier === undefined ? { mentions: new Set([name]) } : { imports: [{ specifier, name }] }),
    text: `export ${name} ${exported} ${specifier}`,
    exports: [exported],
    forwards: !exportClause,
  }));
}

function statementPart(node: ts.Node): Part {
  // JSDoc holds types.
  const text = node.getSourceFile().text.slice(node.getStart(undefined, true), node.end);
  const mentions = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  const names = ts.isVariableStatement(node) ? node.declarationList.declarations.flatMap(boundNames) : boundNames(node);
  const imports = [...text.matchAll(inlineImport)].map(([, specifier, name = everything]) => ({ specifier, name }));
  for (const [, specifier] of text.matchAll(/@import\b[^]*?\bfrom\s*["']([^"'\n]+)/g))
    imports.push({ specifier, name: everything });
  // A statement that declares nothing may change whatever it names.
  const declares = names.length > 0 && !text.includes('@import') ? names : [...mentions];
  return { text, mentions, declares, exports: exportsOf(node, text, names), imports };
}

function exportsOf(node: ts.Node, text: string, names: readonly string[]): readonly string[] {
  if (exportsImplicitly.test(text)) return [everything];
  if (ts.isExportAssignment(node)) return [node.isExportEquals ? everything : 'default'];
  const modifiers = (ts.canHaveModifiers(node) && ts.getModifiers(node)) || [];
  if (modifiers.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword)) return ['default'];
  return modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ? names : [];
}

function boundNames(node: ts.Node): string[] {
  const { name } = node as ts.NamedDeclaration;
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
    return [...name.elements].flatMap(boundNames);
  return name && ts.isIdentifier(name) ? [name.text] : [];
}

function originalOf({ name, propertyName = name }: ts.ImportSpecifier | ts.ExportSpecifier): string {
  return propertyName.text;
}

function specifierOf(literal: ts.Expression): string {
  return ts.isStringLiteralLike(literal) ? literal.text : '';
}
