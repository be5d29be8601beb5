import ts from 'typescript';
import { isVisibleElsewhere, referencesTo, resolveValue, variableOf, variablesIn } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isArrayLike } from '../../compiler/collection-kind.js';
import { parametersOf, resolveFunction } from '../../compiler/functions.js';
import { libraryName, packageExportOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains, isPureRead } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { asMathExtremum } from '../../facts/extrema/math-extremum.js';
import type { SearchResult } from '../../facts/extrema/search-result.js';
import { stagesOf } from '../../flow/derivations.js';
import { kindOf } from '../../flow/kinds.js';
import type { Value } from '../../flow/origins.js';
import { thisPlaceAt } from '../../flow/places.js';
import { isSameValue } from '../../flow/same-value.js';
import { listHolding } from '../../flow/walks.js';
import { type KnownFunction, knownFunctionOf } from '../../models/known-calls.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import { functionNameOf, restOfArguments } from '../../rewrites/extremum-call.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { decision, renameMethod } from './choices.js';

/** Makes the search give a position, or else looks up the position of what it gave. */
export function askForPosition(
  checker: Checker,
  result: SearchResult,
  index: ts.Expression,
  target: ts.Expression,
): Rewrite | undefined {
  const { node: call, search, list } = result;
  const lookUp = lookUpPosition(checker, result, index);
  if (!ts.isCallExpression(call) || !servesOnly(checker, call, index)) return lookUp;
  if (search === 'find') {
    const method = asMethodCall(call);
    // "Not found" turns from undefined into -1, which the code may not be ready for.
    return method?.receiver === list && !method.isBorrowed
      ? renameMethod(call, `${method.name}Index`, 'position')
      : lookUp;
  }
  const known = knownFunctionOf(checker, call.expression);
  const args = argumentsOfSearch(checker, result, call, known);
  if (!args || hasCommentIn(call.getSourceFile(), call.getStart(), call.end)) return lookUp;
  const name = functionNameOf(search, 'index', true);
  // Into another list the values may be positions after all, and a project's helper may do more than search.
  const isOwn = stagesOf(checker, list, ({ kind }) => kind === 'map').some((link) =>
    isSameValue(checker, link, target),
  );
  // `xs[indexOfMax(xs)]` is only `max(xs)`, so numbers that address their own list may well be links.
  const mayBeLink = isSameValue(checker, list, target) && findsNumber(checker, result) && !isSpliced(index);
  const isSure = isOwn && !mayBeLink && (known !== undefined || asMathExtremum(checker, call) !== undefined);
  return {
    kind: isSure ? 'repair' : 'decision',
    choice: 'position',
    description: `Use ${name}()`,
    edits: (library) => [replace(call, `${library(name)}(${args})`)],
    plain: lookUp && { description: lookUp.description, edits: () => lookUp.edits(String) },
  };
}

function findsNumber(checker: Checker, result: SearchResult): boolean {
  return result.gives === 'value' && findsElement(checker, result);
}

function isSpliced(index: ts.Expression): boolean {
  return /^(splice|toSpliced)$/.test(asMethodCall(wrapped(index).parent)?.name ?? '');
}

function servesOnly(checker: Checker, call: ts.CallExpression, index: ts.Expression): boolean {
  if (call.getSourceFile() !== index.getSourceFile() || resolveValue(checker, index) !== call) return false;
  const variable = variableOf(checker, index);
  return (
    !variable ||
    (contains(variable, call) && !isVisibleElsewhere(checker, variable) && referencesTo(checker, variable).length === 1)
  );
}

/** The arguments with which `indexOfMax` makes the same search. */
function argumentsOfSearch(
  checker: Checker,
  result: SearchResult,
  call: ts.CallExpression,
  known: KnownFunction | undefined,
): string | undefined {
  const { list, gives } = result;
  if (!contains(call, list) || !mayBeIndexed(checker, list)) return undefined;
  if (known?.owner === libraryName) return call.arguments.map((argument) => argument.getText()).join(', ');
  const selector = result.selector ?? (known?.model.callback === 'key' ? call.arguments.at(1) : undefined);
  const key = selector && contains(call, selector) ? resolveFunction(checker, selector) : undefined;
  // A function of two elements is a comparator, and the library's key gets no index.
  if (selector ? !key || parametersOf(key).length > 1 : gives !== 'value' || !findsElement(checker, result))
    return undefined;
  // These gave no element for an empty list, and -1 names none either.
  return (
    list.getText() + restOfArguments(selector?.getText(), [skipsNaN(checker, call) && "nan: 'skip'", 'ifEmpty: -1'])
  );
}

function mayBeIndexed(checker: Checker, list: ts.Expression): boolean {
  const kind = kindOf(checker, list);
  return isArrayLike(kind) || kind === 'untyped';
}

function skipsNaN(checker: Checker, call: ts.CallExpression): boolean {
  // A chain such as `_(xs).max()` starts with a call of lodash itself.
  const startsChain = (link: ts.CallExpression): boolean =>
    link !== call &&
    link.pos === call.pos &&
    packageExportOf(checker, link.expression)?.packageName.startsWith('lodash') === true;
  return (
    knownFunctionOf(checker, call.expression)?.model.nan === 'skips' ||
    nodesOfKind<ts.CallExpression>(call, call.kind).some(startsChain)
  );
}

/** Whether the result is one of the list's own elements. */
function findsElement(checker: Checker, { gives, values, list }: SearchResult): boolean {
  if (gives === 'element') return true;
  const isWhole = ({ node, path, bindings }: Value): boolean => {
    const given = bindings.get(variableOf(checker, node) ?? node);
    if (given) return isWhole({ ...given, path: [...given.path, ...path] });
    return path.length === 0
      ? listHolding(checker, node) !== undefined
      : path.length === 1 && isSameValue(checker, node, list);
  };
  return values.length > 0 && values.every(isWhole);
}

/** `labels[best]` as `labels[scores.indexOf(best)]`. */
function lookUpPosition(checker: Checker, result: SearchResult, index: ts.Expression): Rewrite | undefined {
  const { list } = result;
  if (!isPureRead(list) || !mayBeIndexed(checker, list) || !meansTheSameAt(checker, list, index)) return undefined;
  const key = findsElement(checker, result) ? '' : keyOf(checker, result, index);
  if (key === undefined) return undefined;
  const keys = key === '' ? list.getText() : `${list.getText()}.map(${key})`;
  return decision(
    'position',
    'Look the position up with indexOf()',
    insertBefore(index, `${keys}.indexOf(`),
    insertAfter(index, ')'),
  );
}

/** A function from an element to the value that was compared. */
function keyOf(checker: Checker, { selector, values, list }: SearchResult, site: ts.Node): string | undefined {
  if (selector)
    return resolveFunction(checker, selector) && meansTheSameAt(checker, selector, site)
      ? selector.getText()
      : undefined;
  const taken = values.length === 1 && values[0].path.length === 0 ? resolveValue(checker, values[0].node) : undefined;
  if (!taken || !ts.isPropertyAccessExpression(taken)) return undefined;
  const holder = listHolding(checker, taken.expression);
  return holder && isSameValue(checker, holder, list) ? `(element) => element.${taken.name.text}` : undefined;
}

function meansTheSameAt(checker: Checker, expression: ts.Expression, site: ts.Node): boolean {
  if (expression.getSourceFile() !== site.getSourceFile()) return false;
  const usesThis = nodesOfKind(expression, ts.SyntaxKind.ThisKeyword).length > 0;
  if (usesThis && thisPlaceAt(checker, expression) !== thisPlaceAt(checker, site)) return false;
  return variablesIn(checker, expression).every(
    (variable) => contains(expression, variable) || checker.declarationInScope(site, variable.name.text) === variable,
  );
}
