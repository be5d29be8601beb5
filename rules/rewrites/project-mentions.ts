import ts from 'typescript';
import { Checker } from '../compiler/checker.js';
import type { Entity } from '../compiler/entity.js';
import { memoBySyntax } from '../compiler/memo.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { requiredBy } from './import-position.js';

/**
 * The names and member accesses, in any file of the program, that stand for what these nodes declare, however it was
 * imported. `matters` goes by syntax, and spares the checker the mentions that it turns away.
 */
export function mentionsInProject(
  program: ts.Program,
  declarations: readonly ts.Node[],
  name: string | undefined,
  matters: (mention: ts.Expression) => boolean,
): ts.Expression[] {
  const checker = Checker.of(program);
  const isLocal = !declarations.some(isReachableFromOtherFiles);
  const files = isLocal ? [declarations[0].getSourceFile()] : ownFilesOf(program);
  const aliases = isLocal ? [] : declarations.flatMap((declaration) => aliasesIn(program).get(declaration) ?? []);
  const isOurs = (entity: Entity | undefined): boolean =>
    entity?.declarations.some((declaration) => declarations.includes(declaration)) ?? false;
  return [...new Set(name ? [name, ...aliases] : aliases)]
    .flatMap((text) => files.flatMap((file) => (file.text.includes(text) ? identifiersNamed(file, text) : [])))
    .map((found) => (ts.isPropertyAccessExpression(found.parent) && found.parent.name === found ? found.parent : found))
    .filter((mention) => !isDeclaredName(mention) && matters(mention))
    .filter((mention) => isOurs(checker.entityOf(mention)) || isOurs(checker.localEntityOf(mention)));
}

function isDeclaredName(mention: ts.Node): boolean {
  const { parent } = mention;
  return (parent as ts.NamedDeclaration).name === mention && !ts.isShorthandPropertyAssignment(parent);
}

function isReachableFromOtherFiles(declaration: ts.Node): boolean {
  const isScoped =
    ts.isVariableDeclaration(declaration) ||
    ts.isBindingElement(declaration) ||
    ts.isFunctionDeclaration(declaration) ||
    ts.isParameter(declaration);
  return !isScoped || !ts.findAncestor(declaration.parent, ts.isFunctionLike);
}

const ownFilesOf = memoBySyntax((program: ts.Program) =>
  program.getSourceFiles().filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file)),
);

/** The other names that imports and exports give to each declaration. */
const aliasesIn = memoBySyntax((program: ts.Program): ReadonlyMap<ts.Node, readonly string[]> => {
  const aliases = new Map<ts.Node, string[]>();
  for (const name of ownFilesOf(program).flatMap((file) => file.statements.flatMap(namesGivenBy))) {
    for (const declaration of Checker.of(program).entityOf(name)?.declarations ?? []) {
      aliases.set(declaration, [...new Set(aliases.get(declaration)).add(name.getText())]);
    }
  }
  return aliases;
});

function namesGivenBy(statement: ts.Statement): ts.Node[] {
  const renamedIn = (list: ts.Node | undefined): ts.Node[] =>
    ((list as Partial<ts.NamedImports> | undefined)?.elements ?? []).flatMap(({ name, propertyName }) =>
      propertyName ? [name] : [],
    );
  if (ts.isImportEqualsDeclaration(statement)) return [statement.name];
  if (ts.isExportDeclaration(statement)) return renamedIn(statement.exportClause);
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings } = statement.importClause ?? {};
    return [...(name ? [name] : []), ...renamedIn(namedBindings)];
  }
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations
    .filter(({ initializer }) => initializer && requiredBy(initializer))
    .flatMap(({ name }) => (ts.isIdentifier(name) ? [name] : renamedIn(name)));
}
