import ts from 'typescript';
import { type Variable, variablesIn } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { resolveFunction } from '../../compiler/functions.js';
import { argumentUseOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { contains, isAssignment, isValueUnused } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { onlyDerives } from '../../facts/components.js';
import { type Change, changeAt } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { firstAfter } from '../../flow/paths.js';
import { isSamePlace } from '../../flow/places.js';
import { nameOfFunction } from './list-owners.js';

export function isReversedBack(checker: Checker, { node, target }: Change): boolean {
  const reverses = (other: ts.Node): boolean => {
    const change = ts.isCallExpression(other) && other !== node ? changeAt(checker, other) : undefined;
    return (
      change?.operation === 'reverse' &&
      isValueUnused(other as ts.Expression) &&
      isSamePlace(checker, change.target, target)
    );
  };
  return firstAfter(node, reverses).length > 0;
}

/** A sort that gives one order on each call, so that only a reader who needs the first order can notice it. */
export function sortsAlike(checker: Checker, { operation, args, inner, node }: Change): boolean {
  if (operation !== 'sort') return false;
  const order = inner ? undefined : args.at(0);
  if (!order) return true;
  const varies = (variable: Variable): boolean =>
    !contains(order, variable) &&
    contains(flowOwnerOf(node), variable) &&
    !ts.isSourceFile(flowOwnerOf(variable)) &&
    !isFixedKey(variable);
  const isFixedKey = ({ initializer: key }: Variable): boolean =>
    key !== undefined &&
    ts.isFunctionLike(key) &&
    variablesIn(checker, key).every((one) => contains(key, one) || !contains(flowOwnerOf(node), one));
  const rule = resolveFunction(checker, order) ?? order;
  return (
    !variablesIn(checker, rule).some((one) => !contains(rule, one) && varies(one)) &&
    identifiersNamed(rule, 'random').length === 0
  );
}

/** The result of such a sort gets no name of its own, and the list is no source of a derived value. */
export function isSortedInPassing(checker: Checker, change: Change): boolean {
  const { node, inner, target } = change;
  const isPassing =
    (isAssignment(node.parent) && isSamePlace(checker, node.parent.left, target)) ||
    argumentUseOf(node as ts.Expression) !== undefined ||
    inner !== undefined ||
    methodCalledOn(node as ts.Expression) !== undefined ||
    ts.isForOfStatement(node.parent);
  const owner = flowOwnerOf(node);
  const isWatched = onlyDerives(owner) && nameOfFunction(owner as ts.SignatureDeclaration)?.getText() !== 'render';
  return isPassing && !isWatched && sortsAlike(checker, change);
}
