import ts from 'typescript';
import { isVisibleElsewhere, referencesTo, resolveValue, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { resolveFunction } from '../../compiler/functions.js';
import { libraryExportOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { asMathExtremum } from '../../facts/extrema/math-extremum.js';
import type { SearchResult } from '../../facts/extrema/search-result.js';
import { stagesOf } from '../../flow/derivations.js';
import { isSameValue } from '../../flow/same-value.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { replace } from '../../rewrites/edits.js';
import { functionNameOf } from '../../rewrites/extremum-call.js';
import type { Rewrite } from '../../rewrites/rewrite.js';

/**
 * Asks the search for a position instead, where its result serves only as this index. That is a repair if the index
 * goes into the list that was searched; into another list, the values may be positions after all.
 */
export function askForPosition(
  checker: Checker,
  result: SearchResult,
  index: ts.Expression,
  target: ts.Expression,
): Rewrite | undefined {
  const { node: call, search, list } = result;
  const file = index.getSourceFile();
  if (!ts.isCallExpression(call) || call.getSourceFile() !== file || resolveValue(checker, index) !== call)
    return undefined;
  const variable = variableOf(checker, index);
  if (
    variable &&
    (!contains(variable, call) || isVisibleElsewhere(checker, variable) || referencesTo(checker, variable).length > 1)
  )
    return undefined;
  if (search === 'find') {
    const callee = call.expression;
    if (!ts.isPropertyAccessExpression(callee) || asMethodCall(call)?.receiver !== list) return undefined;
    // "Not found" turns from undefined into -1, which the code may not be ready for.
    const name = `${callee.name.text}Index`;
    return { kind: 'decision', description: `Use ${name}()`, edits: () => [replace(callee.name, name)] };
  }
  if (!isArrayLike(collectionKindOf(checker, list)) || hasCommentIn(file, call.getStart(), call.end)) return undefined;
  const isOurs = libraryExportOf(checker, call.expression) !== undefined;
  const isMath = asMathExtremum(checker, call) !== undefined;
  const [first, ...rest] = call.arguments;
  const takesSelector = rest.length === 0 || (rest.length === 1 && resolveFunction(checker, rest[0]) !== undefined);
  if (!isMath && (first !== list || (!isOurs && !takesSelector))) return undefined;
  const name = functionNameOf(search, 'index', true);
  const args = (isMath ? [list] : call.arguments).map((argument) => argument.getText());
  // Only our own functions threw for an empty list before. There, -1 names no element either.
  if (!isOurs) args.push('{ ifEmpty: -1 }');
  return {
    kind: stagesOf(checker, list, ({ kind }) => kind === 'map').some((link) => isSameValue(checker, link, target))
      ? 'repair'
      : 'decision',
    description: `Use ${name}()`,
    edits: (library) => [replace(call, `${library(name)}(${args.join(', ')})`)],
  };
}
