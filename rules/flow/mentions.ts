import ts from 'typescript';
import { isVariable, referencesTo, type Variable, variableOf, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { memoByChecker } from '../compiler/memo.js';
import { isAssignment, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { type Place, placeOf } from './places.js';

/** Every expression of a file that names the same variable or member as this one, or a constant alias of it. */
export function mentionsOf(checker: Checker, expression: ts.Expression): readonly ts.Expression[] {
  const place = placeOf(checker, expression);
  return place ? mentionsOfPlace(checker, place)(expression.getSourceFile()) : [];
}

const mentionsOfPlace = memoByChecker((checker, place: Place) => {
  const byFile = new Map<ts.SourceFile, readonly ts.Expression[]>();
  return (file: ts.SourceFile): readonly ts.Expression[] => {
    if (!byFile.has(file)) byFile.set(file, findMentions(checker, place, file));
    return byFile.get(file) ?? [];
  };
});

function findMentions(checker: Checker, place: Place, file: ts.SourceFile): ts.Expression[] {
  const { root, path } = place;
  const last = path.at(-1);
  const found = new Set<ts.Expression>();
  const addReferences = (node: ts.Node): void => {
    if (!isVariable(node) || placeOf(checker, node.name) !== place) return;
    for (const reference of referencesTo(checker, node)) found.add(reference);
  };
  const isLocal = isVariable(root) && root.getSourceFile() === file;
  if (typeof last === 'string') {
    const scope = isLocal ? (ts.findAncestor(root, ts.isFunctionLike) ?? file) : ts.isClassLike(root) ? root : file;
    for (const { parent } of identifiersNamed(scope.getSourceFile() === file ? scope : file, last)) {
      if (!ts.isPropertyAccessExpression(parent)) addReferences(parent);
      else if (placeOf(checker, parent) === place) found.add(parent);
    }
  } else if (last === undefined && isLocal) addReferences(root);
  else if (last === undefined && isVariable(root)) {
    for (const name of identifiersNamed(file, root.name.text)) {
      if (!ts.isImportSpecifier(name.parent) && variableOf(checker, name) === root) found.add(name);
    }
  }
  for (const mention of found) addReferences(wrapped(mention).parent);
  return [...found].sort((a, b) => a.pos - b.pos);
}

/** The nodes of a file that store another value in the variable or member that the expression names. */
export function writersOf(checker: Checker, expression: ts.Expression): ts.Node[] {
  return mentionsOf(checker, expression).flatMap((mention) => writerOf(mention) ?? []);
}

/** The values that a variable or member is seen to receive, but for `null` and `undefined`. Unwrapped. */
export function valuesStoredIn(checker: Checker, expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return [];
  const declaration = checker.declarationOf(node);
  if (!declaration) return [];
  if (ts.isGetAccessor(declaration)) return [];
  const writers = isVariable(declaration) ? writesTo(checker, declaration) : writersOf(checker, node);
  const { initializer } = declaration as Partial<ts.HasExpressionInitializer>;
  const named = ts.isShorthandPropertyAssignment(declaration) ? declaration.name : undefined;
  return [initializer ?? named, ...writers.map((writer) => (isAssignment(writer) ? writer.right : undefined))]
    .flatMap((value) => (value ? [unwrap(value)] : []))
    .filter(
      (value) => value.kind !== ts.SyntaxKind.NullKeyword && !(ts.isIdentifier(value) && value.text === 'undefined'),
    );
}

/** The variables that an expression reads, each once. */
export function variablesIn(checker: Checker, expression: ts.Node): Variable[] {
  const found = new Set<Variable>();
  const pending = [expression];
  for (const node of pending) {
    const variable = ts.isIdentifier(node) ? variableOf(checker, node) : undefined;
    if (variable && !variable.getSourceFile().isDeclarationFile) found.add(variable);
    if (ts.isPropertyAccessExpression(node)) pending.push(node.expression);
    else ts.forEachChild(node, (child) => void pending.push(child));
  }
  return [...found];
}
