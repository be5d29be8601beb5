import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { parametersOf, resolveFunction, soleResultOf } from '../../compiler/functions.js';
import { globalNameOf, libraryExportOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { enclosingLoops, iterationCallOf } from '../../flow/loops.js';
import { directMutationsAnywhere, type Mutation } from '../../flow/mutations.js';
import { counterWritesIn, isStepUp, walkOfStatement, walksForward } from '../../flow/old-walks.js';
import { placeOf } from '../../flow/places.js';

/** `unsorted`: a caller's list that nothing here puts in order. */
export type IndexOrder = 'ascending' | 'unsorted';

/** The order of a list of indices, where it is evidently not descending. */
export function orderOfIndices(
  checker: Checker,
  list: ts.Expression,
  depth: number = budget.aliasDepth,
): IndexOrder | undefined {
  const node = unwrap(list);
  if (depth === 0) return undefined;
  const orderOf = (source: ts.Expression | undefined): IndexOrder | undefined =>
    source && orderOfIndices(checker, source, depth - 1);
  if (ts.isArrayLiteralExpression(node)) {
    const only = node.elements.length === 1 ? node.elements[0] : undefined;
    return only && ts.isSpreadElement(only) ? orderOf(only.expression) : undefined;
  }
  if (ts.isCallExpression(node)) {
    if (globalNameOf(checker, node.expression) === 'Array.from' && node.arguments.length === 1)
      return orderOf(node.arguments[0]);
    if (libraryExportOf(checker, node.expression) === 'findAllIndices') return 'ascending';
    const method = asMethodCall(node);
    if (!method) return undefined;
    if (method.name === 'filter' || method.name === 'slice') return orderOf(method.receiver);
    if (method.name === 'sort' || method.name === 'toSorted')
      return sortsAscending(checker, method.args) ? 'ascending' : undefined;
    if (method.name === 'keys') return 'ascending';
    const callback =
      method.args.length > 0 && /^(map|flatMap|reduce)$/.test(method.name)
        ? resolveFunction(checker, method.args[0])
        : undefined;
    const index = callback && parametersOf(callback).at(method.name === 'reduce' ? 2 : 1);
    if (!callback) return undefined;
    if (index && !/\b(unshift|length)\b/.test(callback.body.getText()))
      return identifiersNamed(callback.body, index.name.getText()).length > 0 ? 'ascending' : undefined;
    const result = soleResultOf(callback);
    return result && /^(indexOf|findIndex)$/.test(asMethodCall(result)?.name ?? '') ? 'unsorted' : undefined;
  }

  const variable = variableOf(checker, node);
  const place = placeOf(checker, node);
  if (!variable || !place) return undefined;
  const mutations = directMutationsAnywhere(checker, variable.parent, place).filter(
    ({ node: at }) => at.end <= node.pos,
  );
  const last = mutations.findLast(({ operation }) => /^(sort|reverse|unshift|splice|=)$/.test(operation));
  if (last) return last.operation === 'sort' && sortsAscending(checker, last.args) ? 'ascending' : undefined;
  const pushes = mutations.filter(({ operation }) => operation === 'push' || operation === 'add');
  if (pushes.length > 0) return pushes.every((push) => pushesRisingIndex(checker, push)) ? 'ascending' : undefined;
  if (ts.isParameter(variable)) return isPublic(variable.parent) ? 'unsorted' : undefined;
  const value = resolveValue(checker, node);
  return value === node ? undefined : orderOf(value);
}

function sortsAscending(checker: Checker, args: readonly ts.Expression[]): boolean {
  if (args.length === 0) return true;
  const compare = resolveFunction(checker, args[0]);
  const result = compare && soleResultOf(compare);
  if (!result || !ts.isBinaryExpression(result) || result.operatorToken.kind !== ts.SyntaxKind.MinusToken) return false;
  return variableOf(checker, result.left) === parametersOf(compare).at(0);
}

function pushesRisingIndex(checker: Checker, { node, args }: Mutation): boolean {
  const index = args.length === 1 ? variableOf(checker, args[0]) : undefined;
  return (
    index !== undefined &&
    enclosingLoops(node).some((loop) => {
      if (!ts.isIterationStatement(loop, false)) {
        const method = iterationCallOf(loop);
        return (
          method !== undefined && walksForward(method) && loop.parameters[method.name === 'reduce' ? 2 : 1] === index
        );
      }
      const walk = walkOfStatement(checker, loop);
      if (walk?.counter) return walk.counter === index && counterWritesIn(checker, loop, index).every(isStepUp);
      return (
        walk?.item !== undefined && walk.view !== undefined && walk.view !== 'values' && contains(walk.item, index.name)
      );
    })
  );
}

/** Callers that cannot be seen are not known to pass a descending list. */
function isPublic(fn: ts.Node): boolean {
  const declaration = (ts.isVariableDeclaration(fn.parent) ? fn.parent : fn) as ts.Declaration;
  const flags = ts.getCombinedModifierFlags(declaration);
  if (ts.isMethodDeclaration(fn))
    return !ts.isPrivateIdentifier(fn.name) && !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return (flags & ts.ModifierFlags.Export) !== 0;
}
