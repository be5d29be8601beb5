import ts from 'typescript';
import { isVariable, referencesTo, variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction, parametersOf, resolveFunction, soleResultOf } from '../../compiler/functions.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { SearchResult } from '../../facts/extrema/search-result.js';
import { headWordOf, hints } from '../../facts/hints.js';
import { isCount } from '../../facts/number-range.js';
import { type Derivation, stagesOf } from '../../flow/derivations.js';
import { storesTo } from '../../flow/mentions.js';
import { originsOf, typeAt, type Value, valueOf } from '../../flow/origins.js';
import { isSameValue, someExpression } from '../../flow/same-value.js';
import { arrayMethods, stringMethods } from '../../models/built-ins.js';
import { asKnownCall } from '../../models/known-calls.js';

/** Whether the list that was searched is the one that is now indexed, or is made from it. */
export function isOwnList(checker: Checker, result: SearchResult, target: ts.Expression): boolean {
  const targets = stagesOf(checker, target);
  // The values of an object lead back to a table, whose keys they may well be.
  const isOfList = ({ kind, added, node }: Derivation): boolean =>
    !added && kind !== 'flatten' && asKnownCall(checker, node)?.name.startsWith('Object.') !== true;
  return stagesOf(checker, result.list, isOfList).some((link) =>
    targets.some((other) => isSameValue(checker, link, other)),
  );
}

/** Whether anything suggests that the values searched are themselves positions in `target`. */
export function holdsPositions(checker: Checker, result: SearchResult, target: ts.Expression): boolean {
  const origins = result.values.flatMap((value) => originsOf(checker, value));
  if (origins.some((origin) => isPosition(checker, origin))) return true;
  const words = origins.flatMap(wordsFor);
  if (words.some((word) => hints.positionWord.test(word))) return true;
  if (isOwnList(checker, result, target)) return false;
  if (words.some((word) => hints.lookupWord.test(word)) && !origins.every(isCount)) return true;
  return origins.some((origin) => isEnumerated(checker, origin)) || isLookupTable(checker, result, origins, target);
}

function isPosition(checker: Checker, origin: Value): boolean {
  if (origin.isPosition) return true;
  const name = origin.path.length === 0 ? asMethodCall(origin.node)?.name : undefined;
  if (name !== undefined)
    return (arrayMethods.get(name) ?? stringMethods.get(name))?.returns === 'index' || name === 'index';
  if (origin.argument) return originsOf(checker, origin.argument).some(({ isPosition: isKey }) => isKey);
  const operands = ts.isBinaryExpression(origin.node) ? [origin.node.left, origin.node.right] : [];
  const args = ts.isCallExpression(origin.node) ? origin.node.arguments : [];
  return [...operands, ...args].some((node) =>
    originsOf(checker, { ...origin, node, path: [], trail: [] }).some(
      (inner) => inner.isPosition === true || /index/i.test(asMethodCall(inner.node)?.name ?? ''),
    ),
  );
}

/** The last word, which says what a thing is, of each name under which the value itself, or a plain list of such values, is kept. */
function wordsFor({ trail, node, path }: Value): string[] {
  const names = trail
    .filter((passage) => passage.kind === 'read' && passage.path.every((key) => key === '[]'))
    .map((passage) => (ts.isIdentifier(passage.node) ? passage.node.text : (asMemberAccess(passage.node)?.name ?? '')));
  if (ts.isCallExpression(node) && path.length <= 1) names.push(node.expression.getText());
  return names.map((name) => headWordOf(name.replace(/(?<=[a-z])(Numbers?|List|Set)$/, '')));
}

function isEnumerated(checker: Checker, origin: Value): boolean {
  const type = typeAt(checker, origin);
  return type !== undefined && (type.isUnion || type.isIntersection) && !ts.isLiteralExpression(origin.node)
    ? type.parts.every(({ isAnyNumber }) => !isAnyNumber) || type.isIntersection
    : false;
}

/** Whether the target is sized by the result, or other code indexes it by the same values, as with a histogram. */
function isLookupTable(
  checker: Checker,
  result: SearchResult,
  origins: readonly Value[],
  target: ts.Expression,
): boolean {
  const stores = storesTo(checker, target);
  if (!stores) return false;
  const isResult = (part: ts.Expression): boolean => ts.isIdentifier(part) && isSameValue(checker, part, result.node);
  if (stores.values.some((value) => someExpression(value, isResult))) return true;
  const shares = (a: Value, b: Value): boolean =>
    a.path.join() === b.path.join() &&
    (a.node === b.node || isSameValue(checker, a.node, b.node) || (isCount(a) && isCount(b)));
  return stores.mentions.slice(0, budget.aliasDepth).some((mention) => {
    const { parent } = wrapped(mention);
    if (mention === unwrap(target) || !ts.isElementAccessExpression(parent)) return false;
    if (storesTo(checker, parent.argumentExpression)?.values.some((value) => unwrap(value) === result.node))
      return false;
    if (result.values.some(({ node }) => isAccumulatedFrom(checker, parent.argumentExpression, node))) return false;
    return originsOf(checker, valueOf(parent.argumentExpression)).some((a) => origins.some((b) => shares(a, b)));
  });
}

function isAccumulatedFrom(checker: Checker, index: ts.Expression, taken: ts.Expression): boolean {
  return storesTo(checker, index)?.values.includes(taken) ?? false;
}

/** Whether an untyped value is used as a list: nothing in its function treats it as a dictionary. */
export function seemsList(checker: Checker, target: ts.Expression): boolean {
  const uses = storesTo(checker, target)?.mentions.map((mention) => wrapped(mention).parent) ?? [];
  const isOfList = (name: string): boolean =>
    name === 'length' || (arrayMethods.has(name) && !['keys', 'values', 'entries'].includes(name));
  if (uses.some((use) => ts.isPropertyAccessExpression(use) && isOfList(use.name.text))) return true;
  const variable = variableOf(checker, target);
  const isBareParameter =
    variable !== undefined && ts.isParameter(variable) && variable.parent === enclosingFunction(target);
  return isBareParameter && uses.every(ts.isElementAccessExpression) && checker.typeOf(target).isAny;
}

/** Whether the predicate of a `find` reads a member of the element, which shows without types that it is no number. */
export function findsObject(checker: Checker, { node, search }: Pick<SearchResult, 'node' | 'search'>): boolean {
  const predicate = search === 'find' && ts.isCallExpression(node) ? node.arguments.at(-1) : undefined;
  const fn = predicate && resolveFunction(checker, predicate);
  const element = fn && parametersOf(fn).at(0);
  if (!element || !isVariable(element)) return element !== undefined;
  return referencesTo(checker, element).some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) && parent.name.text !== 'length' && !ts.isCallExpression(parent.parent),
  );
}

/** Whether a `find` seeks a value that the caller already has, so that only its position can be of use. */
export function findsKnownValue(checker: Checker, { node, search }: SearchResult): boolean {
  const predicate = search === 'find' && ts.isCallExpression(node) ? node.arguments.at(-1) : undefined;
  const fn = predicate && resolveFunction(checker, predicate);
  const test = fn && soleResultOf(fn);
  if (!test || !ts.isBinaryExpression(test) || !test.operatorToken.getText().startsWith('==')) return false;
  return [test.left, test.right].some((side) => variableOf(checker, side)?.parent === fn);
}
