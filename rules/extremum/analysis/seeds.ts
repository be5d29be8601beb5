import ts from 'typescript';
import { isVisibleElsewhere, resolveValue, variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction, returnedExpressions } from '../../compiler/functions.js';
import { asMethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { hasModifier } from '../../compiler/syntax/declarations.js';
import {
  asMemberAccess,
  contains,
  isPlainAssignment,
  numberLiteralOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { fieldOf, isNullish, isUndefined } from '../../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { fallbackOf, type Scan } from '../../facts/extrema/scans.js';
import { isEmptyCollection, lengthOfBlankArray } from '../../flow/creations.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';
import { storesTo } from '../../flow/mentions.js';
import { alwaysPasses } from '../../flow/paths.js';
import { accumulatorOf } from '../../flow/reducers.js';
import { isSameValue, mentions } from '../../flow/same-value.js';

/**
 * What the accumulator may hold before the step first runs; empty if it is never given anything.
 * `undefined` where that is unknown, or where other code computes with it, so that it is no plain extremum.
 */
export function seedsOf(checker: Checker, scan: Scan): ts.Expression[] | undefined {
  const fallback = fallbackOf(checker, scan.leader);
  if (fallback) return [fallback.right];
  return valuesIn(checker, scan.accumulator, budget.callDepth)?.filter(
    (value) => !contains(value, scan.taken) && !contains(value, scan.step),
  );
}

/** What the first candidate is compared with: the seeds, or their field where whole elements are kept. */
export function firstLeadersOf(checker: Checker, scan: Scan): ts.Expression[] {
  const key = scan.holds === 'element' ? asMemberAccess(scan.leader)?.name : undefined;
  if (scan.holds !== 'value' && key === undefined) return [];
  return (seedsOf(checker, scan) ?? []).map((seed) =>
    key === undefined ? seed : (fieldOf(unwrap(seed), key) ?? seed),
  );
}

function valuesIn(checker: Checker, target: ts.Expression, depth: number): ts.Expression[] | undefined {
  const node = unwrap(target);
  const stores = storesTo(checker, node);
  if (depth === 0 || (stores && stores.updates.length > 0)) return undefined;
  const fieldsOf = (owners: ts.Expression[] | undefined, key: string | undefined): ts.Expression[] | undefined => {
    const fields = owners?.map((owner) => fieldIn(checker, owner, key));
    return fields?.every((field) => field !== undefined) ? fields : undefined;
  };
  if (ts.isIdentifier(node)) {
    const reducer = accumulatorOf(checker, node);
    if (reducer) return reducer.keys.reduce(fieldsOf, reducer.reduce.args.slice(1, 2));
    const variable = variableOf(checker, node);
    if (!stores || !variable || ts.isParameter(variable)) return undefined;
    if (ts.isVariableDeclaration(variable)) {
      return ts.isVariableStatement(variable.parent.parent) || variable.initializer ? [...stores.values] : undefined;
    }
    const pattern = variable.parent;
    const source = ts.isArrayBindingPattern(pattern) ? pattern.parent.initializer : undefined;
    if (!source) return undefined;
    const position = String((pattern as ts.ArrayBindingPattern).elements.indexOf(variable));
    return [fieldOf(unwrap(source), position) ?? variable.name, ...stores.values];
  }
  if (ts.isElementAccessExpression(node)) {
    const owners = valuesIn(checker, node.expression, depth - 1);
    return owners?.length ? fieldsOf(owners, numberLiteralOf(node.argumentExpression)?.toString()) : undefined;
  }
  if (!ts.isPropertyAccessExpression(node) || !stores) return undefined;
  if (unwrap(node.expression).kind === ts.SyntaxKind.ThisKeyword) return [...stores.values];
  const owners = valuesIn(checker, node.expression, depth - 1);
  const fields = owners?.length ? fieldsOf(owners, node.name.text) : undefined;
  // Whatever a caller's object held, an assignment on the way here replaces it.
  const isReset =
    !fields && alwaysPasses(node, (step) => isPlainAssignment(step) && stores.values.includes(step.right));
  return isReset ? [...stores.values] : fields && [...fields, ...stores.values];
}

function fieldIn(checker: Checker, owner: ts.Expression, key: string | undefined): ts.Expression | undefined {
  const node = resolveValue(checker, owner);
  const method = asMethodCall(node);
  if (method?.name === 'fill' && method.args.length === 1) return method.args[0];
  if (isNullish(node)) return node;
  return key === undefined ? undefined : fieldOf(node, key);
}

/** Whether some other test may let the first candidate in whatever the seed is, as in `i === 0 || x < least`. */
export function admitsFirst(checker: Checker, scan: Scan): boolean {
  const opener = scan.winsByDefault ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken;
  const isOpened = scan.decision?.companions.some(
    ({ parent }) => ts.isBinaryExpression(parent) && parent.operatorToken.kind === opener,
  );
  if (isOpened || isTakenOutright(checker, scan)) return true;
  const holder = containerOf(scan.accumulator) ?? scan.accumulator;
  const scope = enclosingLoops(scan.step).at(-1) ?? enclosingFunction(scan.step);
  return guardsAt(checker, scan.step).some(
    ({ test }) =>
      scope !== undefined &&
      contains(scope, test) &&
      [holder, scan.accumulator].some((kept) => mentions(checker, test, kept)),
  );
}

/** `least = count === 0 ? x : Math.min(least, x)`. */
function isTakenOutright(checker: Checker, { step, decision, taken, reduce }: Scan): boolean {
  const reducer = reduce && enclosingFunction(step);
  const results = reducer ? returnedExpressions(reducer) : [];
  if (results.some((result) => result !== taken && isSameValue(checker, result, taken))) return true;
  const update = decision ? decision.condition.parent : step;
  const branch = ts.isExpression(update) ? wrapped(update) : undefined;
  const choice = branch?.parent;
  if (!choice || !ts.isConditionalExpression(choice) || choice.condition === branch) return false;
  return isSameValue(checker, branch === choice.whenTrue ? choice.whenFalse : choice.whenTrue, taken);
}

/** Whether the accumulator is certainly `undefined` when the first candidate meets it. */
export function startsUndefined(checker: Checker, scan: Scan): boolean {
  if (scan.holds !== 'value' || fallbackOf(checker, scan.leader)) return false;
  const container = containerOf(scan.accumulator);
  if (container && staysEmpty(checker, container, scan)) return true;
  if (container && container.kind !== ts.SyntaxKind.ThisKeyword) return false;
  if (scan.reduce ? scan.reduce.args.length < 2 : !isOurs(checker, scan.accumulator)) return false;
  return seedsOf(checker, scan)?.every(isUndefined) ?? false;
}

/** Whether only this file can write to the variable or field. */
function isOurs(checker: Checker, accumulator: ts.Expression): boolean {
  const variable = variableOf(checker, accumulator);
  const declaration = variable ?? checker.declarationOf(accumulator);
  if (!declaration || hasModifier(declaration, ts.ModifierFlags.Ambient)) return false;
  if (variable) return !isVisibleElsewhere(checker, variable);
  if (!ts.isPropertyDeclaration(declaration) || ts.getDecorators(declaration)) return false;
  return ts.isPrivateIdentifier(declaration.name) || hasModifier(declaration, ts.ModifierFlags.Private);
}

function containerOf(slot: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(slot) || ts.isPropertyAccessExpression(slot)) return unwrap(slot.expression);
  return asMethodCall(slot)?.receiver;
}

/** Whether a container starts with no slots, and nothing but the scan itself can fill one before the step. */
function staysEmpty(checker: Checker, container: ts.Expression, scan: Scan): boolean {
  const stores = storesTo(checker, container);
  const starts = valuesIn(checker, container, budget.callDepth);
  if (
    !stores ||
    !starts?.length ||
    !starts.every((start) => isEmptyCollection(checker, start) || lengthOfBlankArray(checker, unwrap(start)))
  )
    return false;
  if (ts.isIdentifier(container) && !isOurs(checker, container)) return false;
  const owner = enclosingFunction(scan.step);
  const isLocal = ts.isIdentifier(container) && enclosingFunction(starts[0]) !== undefined;
  const end = isLocal ? (enclosingLoops(scan.step).at(-1) ?? owner ?? scan.step).end : Infinity;
  return stores.mentions.every((mention) => mention.pos >= end || cannotFill(mention, scan));
}

function cannotFill(mention: ts.Expression, scan: Scan): boolean {
  const isOwn = (node: ts.Node): boolean => contains(node, scan.taken) || contains(node, scan.step);
  const method = methodCalledOn(mention);
  if (method) return !['set', 'push', 'unshift', 'fill', 'splice'].includes(method.name) || isOwn(method.call);
  const outer = wrapped(mention);
  const { parent } = outer;
  if (ts.isElementAccessExpression(parent) || ts.isPropertyAccessExpression(parent)) {
    const writer = writerOf(parent);
    return !writer || isOwn(writer);
  }
  return ts.isReturnStatement(parent) || ts.isSpreadAssignment(parent) || writerOf(mention) !== undefined;
}

/** Whether the seed is itself one of the data, as in `xs[0]`, `xs.at(0).score` or `const [first] = xs`. */
export function isDrawnFromList(checker: Checker, seed: ts.Expression, depth: number = budget.callDepth): boolean {
  const node = resolveValue(checker, seed);
  if (depth === 0) return false;
  const isDrawn = (part: ts.Expression): boolean => isDrawnFromList(checker, part, depth - 1);
  if (ts.isElementAccessExpression(node)) return true;
  if (ts.isPrefixUnaryExpression(node)) return isDrawn(node.operand);
  if (ts.isBinaryExpression(node)) return isDrawn(node.left) || isDrawn(node.right);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const method = asMethodCall(node);
    if (method && ['at', 'shift', 'pop', 'next'].includes(method.name)) return true;
    return (node.arguments?.some(isDrawn) ?? false) || (method !== undefined && isDrawn(method.receiver));
  }
  const member = asMemberAccess(node);
  if (member) return isDrawn(member.object);
  const variable = variableOf(checker, node);
  return variable !== undefined && ts.isArrayBindingPattern(variable.parent);
}
