import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, enclosingFunction, parameterAt } from '../../compiler/functions.js';
import { asMethodCall, calleeNameOf, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isValueUnused } from '../../compiler/syntax/expressions.js';
import { isUndefined } from '../../compiler/syntax/literals.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { namesAnOrder } from '../../facts/hints.js';
import { sortOrderOf } from '../../facts/sort-order.js';
import { storesTo } from '../../flow/mentions.js';
import { isHandedOn, usesOf } from '../../flow/values.js';
import { originOfElements } from './provenance.js';
import { asBuiltInSort } from './sites.js';

/** A call that puts a list into the order of its text, at least if it holds strings. */
export interface TextSort {
  readonly call: ts.CallExpression;
  readonly list: ts.Expression;
  /** Whether it has no comparator, and so turns any element into text. */
  readonly isDefault: boolean;
  /** Absent where a helper does the sorting. */
  readonly method?: MethodCall;
  /** The sort in that helper. */
  readonly inner?: TextSort;
}

export function asTextSort(checker: Checker, call: ts.CallExpression): TextSort | undefined {
  const direct = asDirectTextSort(checker, call);
  if (direct || call.arguments.length !== 1 || !namesAnOrder(calleeNameOf(call))) return direct;
  const helper = calleeOf(checker, call);
  const parameter = helper && parameterAt(helper, 0);
  const sorts = (parameter ? nodesOfKind<ts.CallExpression>(helper, ts.SyntaxKind.CallExpression) : []).filter(
    (inner) => asBuiltInSort(checker, inner),
  );
  const inner = sorts.length === 1 ? asDirectTextSort(checker, sorts[0]) : undefined;
  const isOfParameter = inner && variableOf(checker, originOfElements(checker, inner.list)) === parameter;
  return isOfParameter ? { call, list: call.arguments[0], isDefault: inner.isDefault, inner } : undefined;
}

function asDirectTextSort(checker: Checker, call: ts.CallExpression): TextSort | undefined {
  const method = asMethodCall(call);
  if (method?.name !== 'sort' && method?.name !== 'toSorted') return undefined;
  const isDefault = method.args.every(isUndefined);
  const order = isDefault ? undefined : sortOrderOf(checker, method.args[0]);
  const comparesElements = order?.isSymmetric && order.by !== 'difference' && ts.isIdentifier(order.key);
  return (isDefault || comparesElements) && asBuiltInSort(checker, call)
    ? { call, list: method.receiver, isDefault, method }
    : undefined;
}

/** The expressions that hold the list in its new order: the result, and the next reads of a list sorted in place. */
export function holdersOf(checker: Checker, { call, list }: TextSort): ts.Expression[] {
  const later = isValueUnused(call) ? (storesTo(checker, list)?.mentions ?? []) : [];
  const owner = enclosingFunction(call);
  const direct = isValueUnused(call)
    ? later.filter((read) => read.pos >= call.end && owner === enclosingFunction(read))
    : [call];
  const holders = new Set(direct.slice(0, budget.aliasDepth).flatMap((read) => usesOf(checker, read)));
  for (const holder of holders) {
    const next = methodCalledOn(holder);
    if (next?.name === 'reverse' || next?.name === 'slice')
      for (const use of usesOf(checker, next.call)) holders.add(use);
  }
  return [...holders].filter((holder) => !isHandedOn(holder));
}
