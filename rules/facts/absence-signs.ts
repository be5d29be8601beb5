import ts from 'typescript';
import { resolveValue, variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction, resolveFunction, soleResultOf } from '../compiler/functions.js';
import { addTo, memoBySyntax } from '../compiler/memo.js';
import { lengthReadOf } from '../compiler/syntax/array-ends.js';
import { argumentUseOf, asMethodCall, calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isPlainAssignment,
  isValueUnused,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isEmptyArray, isNullish } from '../compiler/syntax/literals.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isOpen, usesOfFunction } from '../flow/callers.js';
import { placeIn } from '../flow/frames.js';
import { guardsAt } from '../flow/guards.js';
import { lineageOf, type LineageStep } from '../flow/lineage.js';
import { iterationCallOf } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { placeOf } from '../flow/places.js';
import { isSameValue } from '../flow/same-value.js';
import { comparisonOf, isComparison } from '../flow/tests.js';
import { originalValueOf, usesOf } from '../flow/values.js';
import type { Witness } from './fact.js';
import { hints } from './hints.js';
import { type IndexSearch, indexSearchAt, isSentinelTest } from './index-searches.js';

/**
 * What shows that a search can fail.
 * - `checked`: the code tests this search, or the same one elsewhere, for -1.
 * - `filtered`: the list has been filtered.
 * - `emptied`: the search runs later, and other code empties the list.
 * - `repeatable`: it runs in a function that is handed out, and whose first call removes the element.
 * - `given`: any caller chooses what is sought.
 * - `outside`: the text comes from the platform.
 */
export type AbsenceCause = 'checked' | 'filtered' | 'emptied' | 'repeatable' | 'given' | 'outside';

export function signOfAbsence(
  checker: Checker,
  search: IndexSearch,
  sought: ts.Expression | undefined,
): Witness<AbsenceCause> | undefined {
  const list = search.list?.frame ? undefined : search.list?.node;
  const witness = (cause: AbsenceCause, node: ts.Node | undefined): Witness<AbsenceCause> | undefined =>
    node && { cause, node };
  const own = witness('checked', sentinelTestOf(checker, search.call));
  if (own || !list || !sought) return own ?? witness('given', givenArgumentOf(checker, search.call));
  if (search.isOnString) return witness('outside', platformSourceOf(checker, list));
  // A test of what is sought may well imply that it is there.
  if (guardsAt(checker, search.call).some(({ test }) => vets(checker, test, sought))) return undefined;
  const isNearFilter = (step: LineageStep): boolean =>
    step.kind === 'filter' &&
    contains(enclosingFunction(step.node) ?? step.node, search.call) &&
    !dropsOneElement(checker, step);
  return (
    witness(
      'filtered',
      ts.isFunctionLike(sought) || ts.isLiteralExpression(sought)
        ? undefined
        : lineageOf(checker, list).steps.slice(-1).find(isNearFilter)?.node,
    ) ??
    witness('emptied', emptyingOf(checker, list, sought, search.call)) ??
    witness('repeatable', handedOutRemoverOf(search.call)) ??
    witness('checked', checkedTwinOf(checker, search, list)) ??
    witness('given', openParameterOf(checker, ts.isLiteralExpression(unwrap(sought)) ? list : sought, search.call))
  );
}

/** Whether the test reads a member of the value, or something that was looked up by it. */
function vets(checker: Checker, test: ts.Expression, sought: ts.Expression): boolean {
  return [test, ...(isComparison(test) ? [test.left] : [])].some((part) =>
    spellingsIn(originalValueOf(checker, part), sought).some(
      ({ parent }) =>
        (ts.isCallExpression(parent) && !asksConstantTable(checker, parent)) ||
        ts.isPropertyAccessExpression(parent) ||
        ts.isElementAccessExpression(parent),
    ),
  );
}

/** `allowed.includes(x)`, for a table that never changes, says nothing of a list that does. */
function asksConstantTable(checker: Checker, call: ts.CallExpression): boolean {
  const table = calleeNameOf(call) === 'includes' ? (asMethodCall(call)?.receiver ?? call.arguments[0]) : undefined;
  return (
    table !== undefined &&
    ts.isArrayLiteralExpression(resolveValue(checker, table)) &&
    storesTo(checker, table)?.elements.length === 0
  );
}

/** `(x) => x.id !== moved.id` leaves all others in place. */
function dropsOneElement(checker: Checker, { argument }: LineageStep): boolean {
  const fn = argument && resolveFunction(checker, argument);
  const test = asBinary(fn && soleResultOf(fn), '!==', '!=');
  return test !== undefined && !ts.isLiteralExpression(test.right) && !isNullish(test.right);
}

function sentinelTestOf(checker: Checker, call: ts.CallExpression): ts.Node | undefined {
  return usesOf(checker, call)
    .map((use) => comparisonOf(checker, use))
    .find((test) => test && isSentinelTest(test))?.node;
}

/** The calls of a file by the text of each argument, which finds a search's twins without a type. */
const callsByArgumentIn = memoBySyntax((file: ts.SourceFile): ReadonlyMap<string, ts.CallExpression[]> => {
  const calls = new Map<string, ts.CallExpression[]>();
  for (const call of nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression)) {
    if (isValueUnused(call)) continue;
    for (const argument of call.arguments) addTo(calls, argument.getText(), call);
  }
  return calls;
});

/** A test for -1 of another search for the same predicate or value in the same list. */
function checkedTwinOf(checker: Checker, { sought }: IndexSearch, list: ts.Expression): ts.Node | undefined {
  const [place, text] = [placeOf(checker, list), sought?.node.getText() ?? ''];
  const calls = (place && callsByArgumentIn(list.getSourceFile()).get(text)) ?? [];
  for (const call of calls.slice(0, budget.storeMentions).reverse()) {
    const test = sentinelTestOf(checker, call);
    const twin = test && indexSearchAt(checker, call);
    if (twin?.list && !twin.isOnString && twin.sought?.node.getText() === text && placeIn(checker, twin.list) === place)
      return test;
  }
  return undefined;
}

/** For a search in a callback that runs later: where another function empties the list. */
function emptyingOf(checker: Checker, list: ts.Expression, sought: ts.Expression, call: ts.Node): ts.Node | undefined {
  const fn = enclosingFunction(call);
  const adder =
    fn && ts.isExpression(fn) && argumentUseOf(fn) && !iterationCallOf(fn) ? enclosingFunction(fn) : undefined;
  const stores = adder && storesTo(checker, list);
  const addsSought = ({ name, args, call: push }: MethodCall): boolean =>
    name === 'push' && enclosingFunction(push) === adder && args.some((added) => isSameValue(checker, added, sought));
  if (!stores?.calls.some(addsSought)) return undefined;
  return stores.mentions
    .map((mention) => writerOf(lengthReadOf(mention) ?? mention))
    .find((write) => {
      const emptier = write && enclosingFunction(write);
      const isEmptying =
        write && isPlainAssignment(write) && (isEmptyArray(write.right) || numberLiteralOf(write.right) === 0);
      return isEmptying && emptier && !contains(emptier, call) && !ts.isConstructorDeclaration(emptier);
    });
}

function handedOutRemoverOf(call: ts.Node): ts.Node | undefined {
  const fn = enclosingFunction(call);
  return fn?.parameters.length === 0 && isReturnedFunction(fn) ? fn : undefined;
}

export function isReturnedFunction(fn: ts.Node): boolean {
  let node = ts.isExpression(fn) ? wrapped(fn) : fn;
  if (ts.isPropertyAssignment(node.parent)) node = node.parent;
  if (ts.isObjectLiteralExpression(node.parent)) node = wrapped(node.parent);
  return ts.isReturnStatement(node.parent) || ts.isArrowFunction(node.parent);
}

function givenArgumentOf(checker: Checker, call: ts.CallExpression): ts.Node | undefined {
  return call.arguments.length === 1 ? openParameterOf(checker, call.arguments[0], call) : undefined;
}

/**
 * The parameter of a public function that the value is. Callers in the file show what is really passed, so none may
 * exist, but for a removal: its own success makes the next call miss.
 */
function openParameterOf(checker: Checker, value: ts.Expression, search: ts.Node): ts.Node | undefined {
  const variable = variableOf(checker, value);
  const parameter =
    variable && ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable;
  if (!variable || !parameter || !ts.isParameter(parameter) || writesTo(checker, variable).length > 0) return undefined;
  const fn = parameter.parent;
  if (fn !== enclosingFunction(search) || !isOpen(checker, fn)) return undefined;
  const isRemover = hints.removal.test(ts.getNameOfDeclaration(fn)?.getText() ?? '');
  // A record that is looked up by its own key, to be updated, came from the list.
  const isOwnKey = (use: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(use.parent) && isComparison(use.parent.parent);
  if (!isRemover && spellingsIn(search, value).some(isOwnKey)) return undefined;
  return isRemover || usesOfFunction(checker, fn).every((use) => use === fn) ? parameter : undefined;
}

/** The global of the platform, such as `location` or `process`, that a text is read from. */
function platformSourceOf(checker: Checker, text: ts.Expression): ts.Node | undefined {
  const value = originalValueOf(checker, text);
  let root = value;
  while (ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root)) root = unwrap(root.expression);
  return ts.isIdentifier(root) && checker.entityOf(root)?.isBuiltIn ? value : undefined;
}
