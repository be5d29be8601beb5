import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { calleeOf, soleResultOf } from '../compiler/functions.js';
import { globalNameOf, packageExportOf } from '../compiler/imports.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { fieldOf } from '../compiler/syntax/literals.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { isOpen } from '../flow/callers.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { derivationOf, stagesOf } from '../flow/derivations.js';
import { guardsAt } from '../flow/guards.js';
import { enclosingLoops } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { elementsOf, originsOf } from '../flow/origins.js';
import { comparisonOf, holds, isComparison } from '../flow/tests.js';

/** V8 overflows its default stack at about 120,000 arguments, and JavaScriptCore has refused more than this. */
const manyArguments = 65_536;

/** Why a list can hold more elements than a call takes arguments. */
export interface BulkEvidence {
  readonly cause: 'typedArray' | 'sized' | 'counted' | 'file';
  readonly node: ts.Expression;
}

export function bulkEvidenceOf(
  checker: Checker,
  list: ts.Expression,
  depth: number = budget.callDepth,
): BulkEvidence | undefined {
  const lineage = stagesOf(checker, list);
  if (depth === 0 || lineage.some((link) => isWindow(checker, link) || isKeptShort(checker, link))) return undefined;
  const root = lineage[lineage.length - 1];
  const starts = storesTo(checker, root)?.values ?? [];
  const size = sizeOf(checker, starts.length === 1 ? unwrap(starts[0]) : root);
  if (size !== undefined && size > 0) return size >= manyArguments ? { cause: 'sized', node: root } : undefined;
  if (lineage.length === 1 && isMadeToMeasure(checker, root)) return { cause: 'counted', node: root };
  const typed = lineage.findLast((link) => collectionKindOf(checker, link) === 'typed-array');
  if (!typed && collectionKindOf(checker, root) === 'untyped' && isMediaData(checker, root))
    return { cause: 'typedArray', node: root };
  if (typed) return { cause: 'typedArray', node: typed };
  const filled = lineage.find((link) => storesTo(checker, link)?.elements.some((item) => isOftenRun(checker, item)));
  if (filled) return { cause: 'sized', node: filled };
  if (isFileContent(checker, root)) return { cause: 'file', node: root };
  const callee = ts.isCallExpression(root) ? calleeOf(checker, root) : undefined;
  const result = callee && soleResultOf(callee);
  return result && bulkEvidenceOf(checker, result, depth - 1);
}

/** A slice with an end, or the last few, is how code keeps a spread small. */
function isWindow(checker: Checker, list: ts.Expression): boolean {
  const { kind, argument } = derivationOf(checker, list) ?? {};
  const isBounded =
    argument !== undefined && (ts.isPrefixUnaryExpression(argument) || asMethodCall(list)?.args.length === 2);
  return kind === 'prefix' || (kind === 'shift' && isBounded);
}

/** Whether a test of the length keeps a long list from here. */
function isKeptShort(checker: Checker, list: ts.Expression): boolean {
  return guardsAt(checker, list).some((guard) => {
    const sides = isComparison(guard.test) ? [guard.test.left, guard.test.right] : [];
    const size = sides.find((side) => {
      const member = asMemberAccess(side);
      return /^(length|byteLength)$/.test(member?.name ?? '') && member?.object.getText() === list.getText();
    });
    const test = size && comparisonOf(checker, size);
    return test !== undefined && holds(Infinity, test.relation, test.bound ?? 0) !== guard.holds;
  });
}

function sizeOf(checker: Checker, list: ts.Expression): number | undefined {
  if (ts.isArrayLiteralExpression(list))
    return list.elements.some(ts.isSpreadElement) ? undefined : list.elements.length;
  const method = asMethodCall(list);
  if (method?.name === 'fill') return sizeOf(checker, method.receiver);
  if (method?.name === 'of') return method.args.some(ts.isSpreadElement) ? undefined : method.args.length;
  const length = ts.isObjectLiteralExpression(list) ? fieldOf(list, 'length') : undefined;
  if (length) return productOf(checker, length);
  if ((!ts.isNewExpression(list) && !ts.isCallExpression(list)) || list.arguments?.length !== 1) return undefined;
  if (!/Array(\.from)?$|^Buffer\.alloc$/.test(globalNameOf(checker, list.expression) ?? '')) return undefined;
  const argument = unwrap(list.arguments[0]);
  return ts.isArrayLiteralExpression(argument) ? sizeOf(checker, argument) : productOf(checker, argument);
}

/** `new Array(n)` without `fill`: no padding, but one slot for each of some number of things. */
function isMadeToMeasure(checker: Checker, list: ts.Expression): boolean {
  if (!ts.isCallOrNewExpression(list) || list.arguments?.length !== 1 || methodCalledOn(list)) return false;
  return globalNameOf(checker, list.expression) === 'Array' && productOf(checker, list.arguments[0]) === undefined;
}

function productOf(checker: Checker, expression: ts.Expression, depth: number = budget.callDepth): number | undefined {
  const node = resolveValue(checker, expression);
  if (!ts.isBinaryExpression(node) || depth === 0) return constantNumberOf(checker, node);
  const [left, right] = [productOf(checker, node.left, depth - 1), productOf(checker, node.right, depth - 1)];
  if (left === undefined || right === undefined) return undefined;
  const operator = node.operatorToken.getText();
  return operator === '*'
    ? left * right
    : operator === '**'
      ? left ** right
      : operator === '<<'
        ? left << right
        : undefined;
}

function isOftenRun(checker: Checker, node: ts.Node): boolean {
  const rounds = enclosingLoops(node).map((loop) => {
    const bound = ts.isForStatement(loop) && loop.condition && ts.isBinaryExpression(loop.condition) && loop.condition;
    return (bound && bound.operatorToken.getText().startsWith('<') && productOf(checker, bound.right)) || 1;
  });
  return rounds.reduce((product, count) => product * count, 1) >= manyArguments;
}

/** The lines, fields or parsed records of a whole file. */
function isFileContent(checker: Checker, list: ts.Expression): boolean {
  let node = list;
  for (let depth = 0; depth < budget.aliasDepth; depth++) {
    node = resolveValue(checker, ts.isAwaitExpression(node) ? node.expression : node);
    if (ts.isAwaitExpression(node)) continue;
    if (!ts.isCallExpression(node)) return false;
    const imported = packageExportOf(checker, node.expression);
    if (imported && /^(node:)?fs$/.test(imported.packageName)) return /readFile(Sync)?$/.test(imported.name);
    const method = asMethodCall(node);
    if (method?.name === 'text') return method.args.length === 0 && ts.isAwaitExpression(node.parent);
    if (!method || !['split', 'trim', 'trimEnd', 'toString', 'parse'].includes(method.name)) return false;
    node = method.name === 'parse' && method.args.length > 0 ? method.args[0] : method.receiver;
  }
  return false;
}

/** Samples and pixels from the web's media APIs, known by the method that gives them where there are no types. */
function isMediaData(checker: Checker, list: ts.Expression): boolean {
  return originsOf(checker, elementsOf(list)).some(({ node, path }) => {
    const name = asMethodCall(node)?.name;
    return name === 'getChannelData' || (name === 'getImageData' && path[0] === 'data');
  });
}

export const bulkCauses: Record<BulkEvidence['cause'], string> = {
  typedArray: 'is a typed array of unknown length',
  sized: 'is made very long',
  counted: 'is as long as a number that nothing limits',
  file: 'is as long as a file makes it',
};

/** Whether the list is made from one that callers out of sight pass in, at any length. */
export function isSizedByCallers(checker: Checker, list: ts.Expression): boolean {
  const stages = stagesOf(checker, list);
  const variable = stages.some((stage) => isWindow(checker, stage))
    ? undefined
    : variableOf(checker, stages[stages.length - 1]);
  return (
    variable !== undefined && ts.isParameter(variable) && !variable.dotDotDotToken && isOpen(checker, variable.parent)
  );
}
