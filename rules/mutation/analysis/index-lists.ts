import ts from 'typescript';
import { resolveValue, variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { parametersOf, resolveFunction, soleResultOf } from '../../compiler/functions.js';
import { libraryExportOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { sortOrderOf } from '../../facts/sort-order.js';
import { isOpen } from '../../flow/callers.js';
import { counterWritesIn, isStepUp } from '../../flow/counters.js';
import { derivationOf, keepsElements } from '../../flow/derivations.js';
import { enclosingLoops } from '../../flow/loops.js';
import { directMutationsAnywhere, type Mutation } from '../../flow/mutations.js';
import { placeOf } from '../../flow/places.js';
import { asForwardWalk } from '../../flow/walks.js';
import { arrayMethods } from '../../models/built-ins.js';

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
  const step = derivationOf(checker, node);
  if (step?.kind === 'sort')
    return !step.argument || isAscendingByValue(checker, step.argument) ? 'ascending' : undefined;
  if (step?.kind === 'keys' && asMethodCall(node)?.args.length === 0) return 'ascending';
  if (step && keepsElements(step) && step.kind !== 'reverse' && step.kind !== 'dedupe') return orderOf(step.source);
  if (ts.isCallExpression(node)) {
    if (libraryExportOf(checker, node.expression) === 'findAllIndices') return 'ascending';
    const method = asMethodCall(node);
    if (!method) return undefined;

    const callback =
      method.args.length > 0 && /^(map|flatMap|reduce)$/.test(method.name)
        ? resolveFunction(checker, method.args[0])
        : undefined;
    const index = callback && parametersOf(callback).at(method.name === 'reduce' ? 2 : 1);
    if (!callback) return undefined;
    if (index && !/\b(unshift|length)\b/.test(callback.body.getText()))
      return identifiersNamed(callback.body, index.name.getText()).length > 0 ? 'ascending' : undefined;
    const result = soleResultOf(callback);
    return result && arrayMethods.get(asMethodCall(result)?.name ?? '')?.returns === 'index' ? 'unsorted' : undefined;
  }

  const variable = variableOf(checker, node);
  const place = placeOf(checker, node);
  if (!variable || !place) return undefined;
  const mutations = directMutationsAnywhere(checker, variable.parent, place).filter(
    ({ node: at }) => at.end <= node.pos,
  );
  const last = mutations.findLast(({ operation }) => /^(sort|reverse|unshift|splice|=)$/.test(operation));
  if (last)
    return last.operation === 'sort' && last.args.every((order) => isAscendingByValue(checker, order))
      ? 'ascending'
      : undefined;
  const pushes = mutations.filter(({ operation }) => operation === 'push' || operation === 'add');
  if (pushes.length > 0) return pushes.every((push) => pushesRisingIndex(checker, push)) ? 'ascending' : undefined;
  if (ts.isParameter(variable)) return isOpen(checker, variable.parent) ? 'unsorted' : undefined;
  const value = resolveValue(checker, node);
  return value === node ? undefined : orderOf(value);
}

function isAscendingByValue(checker: Checker, comparator: ts.Expression): boolean {
  const order = sortOrderOf(checker, comparator);
  return order !== undefined && order.isAscending && ts.isIdentifier(order.key);
}

function pushesRisingIndex(checker: Checker, { node, args }: Mutation): boolean {
  const index = args.length === 1 ? variableOf(checker, args[0]) : undefined;
  return (
    index !== undefined &&
    enclosingLoops(node).some((loop) => {
      const walk = asForwardWalk(checker, loop);
      if (walk?.method) return walk.index === index.name;
      if (walk?.counter) return walk.counter === index && counterWritesIn(checker, loop, index).every(isStepUp);
      return (
        walk?.item !== undefined && walk.view !== undefined && walk.view !== 'values' && contains(walk.item, index.name)
      );
    })
  );
}
