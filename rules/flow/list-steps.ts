import ts from 'typescript';
import { constantValueOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/** How a list is made from another. */
export interface ListStep {
  /**
   * - `copy`: the same elements, perhaps in another order.
   * - `map`: one result of `callback` for each element.
   * - `keys`, `entries`: one key or pair for each element.
   * - `filter`: the elements that pass `callback`.
   * - `slice`: some of the elements.
   */
  readonly kind: 'copy' | 'map' | 'keys' | 'entries' | 'filter' | 'slice';
  readonly source: ts.Expression;
  readonly callback?: ts.Expression;
}

const copyingMethods = new Set(['sort', 'toSorted', 'reverse', 'toReversed', 'values', 'toArray']);

/** The last step in the making of a list. */
export function listStepOf(checker: Checker, expression: ts.Expression): ListStep | undefined {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) {
    const only = node.elements.length === 1 ? node.elements[0] : undefined;
    return only && ts.isSpreadElement(only) ? { kind: 'copy', source: only.expression } : undefined;
  }
  if (ts.isNewExpression(node)) {
    const source = node.arguments?.length === 1 ? node.arguments[0] : undefined;
    return source && globalNameOf(checker, node.expression) === 'Set' ? { kind: 'copy', source } : undefined;
  }
  const method = asMethodCall(node);
  if (!method) return undefined;
  const { receiver: source, name, args } = method;
  const first = args.at(0);
  if (first && ['from', 'values', 'keys', 'entries'].includes(name)) {
    const owner = globalNameOf(checker, source);
    if (name === 'from' && (owner === 'Array' || owner?.startsWith('Float'))) {
      return { kind: args.length > 1 ? 'map' : 'copy', source: first, callback: args.at(1) };
    }
    if (owner !== 'Object' || name === 'from') return undefined;
    return { kind: name === 'keys' || name === 'entries' ? name : 'copy', source: first };
  }
  if (name === 'keys' || name === 'entries') return { kind: name, source };
  if (name === 'map' || name === 'filter')
    return args.length === 1 ? { kind: name, source, callback: first } : undefined;
  if (name === 'slice' || name === 'subarray') {
    return { kind: !first || (args.length === 1 && numberLiteralOf(first) === 0) ? 'copy' : 'slice', source };
  }
  return copyingMethods.has(name) ? { kind: 'copy', source } : undefined;
}

/** The list itself, then each list and constant that it is made from by steps of the given kinds. Unwrapped. */
export function lineageOf(
  checker: Checker,
  list: ts.Expression,
  follows: (step: ListStep) => boolean = () => true,
): ts.Expression[] {
  const lineage: ts.Expression[] = [];
  let current: ts.Expression | undefined = unwrap(list);
  while (current && lineage.length < budget.aliasDepth) {
    lineage.push(current);
    const step = listStepOf(checker, current);
    current = step ? (follows(step) ? unwrap(step.source) : undefined) : constantValueOf(checker, current);
  }
  return lineage;
}

/** Whether the step gives an empty list only from an empty one. */
export function keepsSize(step: ListStep): boolean {
  return step.kind !== 'filter' && step.kind !== 'slice';
}
