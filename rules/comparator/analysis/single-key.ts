import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { soleResultOf } from '../../compiler/functions.js';
import { type KeyOrder, keyOrderOf } from '../../facts/key-order.js';
import { asDifference, signTableOf } from '../../facts/sign-table.js';
import { traitsOfType } from '../prover/keys.js';
import type { Site } from './sites.js';

/** The order of a comparator that gives just what `by` would, for every input of its types. */
export function exactKeyOrderOf(checker: Checker, { comparator: fn, role }: Site): KeyOrder | undefined {
  if ((!ts.isArrowFunction(fn) && !ts.isFunctionExpression(fn)) || role === 'predicate' || role === 'named')
    return undefined;
  // Only `sort` is known to use no more of a difference than its sign.
  const difference = role === 'sort' ? asDifference(soleResultOf(fn)) : undefined;
  const table = difference ? undefined : signTableOf([fn.body]);
  const signs = table?.results.join();
  const operands = difference ?? (signs === '-1,0,1' || signs === '1,0,-1' ? table : undefined);
  const order = operands && keyOrderOf(checker, fn, operands.left, operands.right);
  if (!order || !isMemberChain(order.key.node)) return undefined;
  const { node } = order.key;
  const type = checker.typeOf(node);
  const isExact = isNeverNaN(checker, node) || (!difference && (type.is('string') || type.is('bigint')));
  return isExact ? { ...order, isAscending: order.isAscending !== (signs === '1,0,-1') } : undefined;
}

/** Free of calls, which `by` would make less often, and of casts, which may hide a missing value. */
function isMemberChain(node: ts.Expression): boolean {
  return ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isMemberChain(node.expression));
}

function isNeverNaN(checker: Checker, node: ts.Expression): boolean {
  const type = checker.typeOf(node);
  if (!type.is('number')) return false;
  const isSize = ts.isPropertyAccessExpression(node) && ['length', 'size'].includes(node.name.text);
  return (isSize && checker.entityOf(node)?.isBuiltIn) || traitsOfType(type).literals !== undefined;
}
