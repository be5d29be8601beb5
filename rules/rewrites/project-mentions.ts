import ts from 'typescript';
import { Checker } from '../compiler/checker.js';
import type { Entity } from '../compiler/entity.js';
import { memoBySyntax } from '../compiler/memo.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { requiredBy } from './import-position.js';

type Mention = ts.Expression | ts.BindingElement;

/**
 * The names, member accesses and destructurings, in any file of the program, that stand for what these nodes declare, however it was
 * imported. `matters` goes by syntax, and spares the checker the mentions that it turns away.
 */
export function mentionsInProject(
  program: ts.Program,
  declarations: readonly ts.Node[],
  name: string | undefined,
  matters: (mention: ts.Node) => boolean,
): Mention[] {
  const checker = Checker.of(program);
  const isLocal = !declarations.some(isReachableFromOtherFiles);
  const files = isLocal ? [declarations[0].getSourceFile()] : ownFilesOf(program);
  const aliases = isLocal ? [] : declarations.flatMap((declaration) => aliasesIn(program).get(declaration) ?? []);
  const isOurs = (entity: Entity | undefined): boolean =>
    entity?.declarations.some((declaration) => declarations.includes(declaration)) ?? false;
  // An interface or a pattern does not say whose method it has, so any function of that name counts.
  const isMember = declarations.some((declaration) => ts.isClassElement(declaration));
  const standsForOurs = (mention: Mention): boolean => {
    if (ts.isBindingElement(mention)) return isMember && checker.typeOf(mention.name).is('function');
    const entity = checker.entityOf(mention);
    if (isOurs(entity) || isOurs(checker.localEntityOf(mention))) return true;
    if (!isLocal && isFromUnresolvedImport(checker, mention)) return true;
    const isAbstract = !entity?.isBuiltIn && entity?.declarations.some((other) => ts.isTypeElement(other)) === true;
    return isMember && isAbstract && checker.typeOf(mention).is('function');
  };
  return [...new Set(name ? [name, ...aliases] : aliases)]
    .flatMap((text) => files.flatMap((file) => (file.text.includes(text) ? identifiersNamed(file, text) : [])))
    .flatMap((found) => mentionAt(found) ?? [])
    .filter((mention) => matters(mention) && standsForOurs(mention));
}

/** A bundler or a loader may resolve what the tsconfig does not, so the name may be ours. */
function isFromUnresolvedImport(checker: Checker, mention: ts.Expression): boolean {
  const root = ts.isPropertyAccessExpression(mention) ? mention.expression : mention;
  const isImported = ts.isIdentifier(root) && checker.localEntityOf(root)?.isImported === true;
  return isImported && checker.entityOf(root)?.declarations.length === 0;
}

function mentionAt(name: ts.Identifier): Mention | undefined {
  const { parent } = name;
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name) return parent;
  if ((parent as ts.NamedDeclaration).name !== name || ts.isShorthandPropertyAssignment(parent)) return name;
  return ts.isPropertyAccessExpression(parent) ? parent : undefined;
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
    const whole = namedBindings && ts.isNamespaceImport(namedBindings) ? [namedBindings.name] : [];
    return [...(name ? [name] : []), ...whole, ...renamedIn(namedBindings)];
  }
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations
    .filter(({ initializer }) => initializer && requiredBy(initializer))
    .flatMap(({ name }) => (ts.isIdentifier(name) ? [name] : renamedIn(name)));
}
