import ts from 'typescript';
import { resolveValue } from './bindings.js';
import type { Checker } from './checker.js';
import { isInJavaScript } from './syntax/declarations.js';
import { unwrap } from './syntax/wrappers.js';

/**
 * How far the type of a value can be relied on.
 * - `declared`: written in TypeScript, which checks it.
 * - `inferred`: worked out from the values that it is given.
 * - `claimed`: written in a JSDoc comment, which nothing need check.
 * - `unknown`: there is none.
 */
export type Trust = 'declared' | 'inferred' | 'claimed' | 'unknown';

export function trustIn(checker: Checker, expression: ts.Expression): Trust {
  if (checker.typeOf(expression).isUntyped) return 'unknown';
  const value = resolveValue(checker, expression);
  for (const node of [unwrap(expression), ts.isCallExpression(value) ? value.expression : value]) {
    const declaration = checker.declarationOf(node);
    if (!declaration) continue;
    if (ts.isJSDocPropertyLikeTag(declaration) || declaration.flags & ts.NodeFlags.JSDoc) return 'claimed';
    if (writtenTypeOf(declaration)) return isInJavaScript(declaration) ? 'claimed' : 'declared';
  }
  return 'inferred';
}

/** `unchecked`: the type admits no missing value, but would not show one. */
export function absenceOf(checker: Checker, expression: ts.Expression): 'possible' | 'never' | 'unchecked' {
  if (checker.uncastTypeOf(expression).mayBeMissing) return 'possible';
  const isChecked = checker.hasStrictNulls && !isInJavaScript(expression) && trustIn(checker, expression) !== 'unknown';
  return isChecked ? 'never' : 'unchecked';
}

/** The annotation of a declaration, or of a function's result, also in JSDoc. */
export function writtenTypeOf(declaration: ts.Node): ts.TypeNode | undefined {
  const { type } = declaration as Partial<ts.VariableDeclaration>;
  if (type || !isInJavaScript(declaration)) return type;
  return ts.isFunctionLike(declaration) ? ts.getJSDocReturnType(declaration) : ts.getJSDocType(declaration);
}

/** Whether the line before the node tells the compiler that its types are wrong there. */
export function overrulesTypes(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  const starts = file.getLineStarts();
  return line > 0 && /@ts-(ignore|expect-error)/.test(file.text.slice(starts[line - 1], starts[line]));
}
