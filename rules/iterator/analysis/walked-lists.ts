import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { isArrayLike } from '../../compiler/collection-kind.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { calleeNameOf, isArguments } from '../../compiler/syntax/calls.js';
import { asBinary, nameOf, writerOf } from '../../compiler/syntax/expressions.js';
import { isEmptyArray } from '../../compiler/syntax/literals.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { domListBehind, hasDomListType } from '../../facts/dom-lists.js';
import { hints } from '../../facts/hints.js';
import { guardsAt } from '../../flow/guards.js';
import { kindOf, shapeOf } from '../../flow/kinds.js';
import { mentionsOf, storesTo } from '../../flow/mentions.js';
import { originsOf, valueOf } from '../../flow/origins.js';
import { isSameValue } from '../../flow/same-value.js';
import { isTypeTest } from '../../flow/shape-signs.js';
import { arrayMethods } from '../../models/built-ins.js';

/** A value that a `for…in` loop walks, and that is a list. */
export interface WalkedList {
  /** The place that shows it, where no type does. */
  readonly shownBy?: ts.Node;
  /** A list of the DOM, whose `length` and methods are enumerable. */
  readonly hasEnumerableMembers?: boolean;
  /** Only its name says that it is a list. */
  readonly isByName?: boolean;
}

export function asWalkedList(checker: Checker, list: ts.Expression): WalkedList | undefined {
  if (isArguments(list)) return {};
  const test = arrayTestOf(checker, list);
  if (test) return { shownBy: test };
  const { shape: kind, shownBy, certainty } = shapeOf(checker, list);
  const query = domListBehind(checker, list);
  if (query && (kind === 'array' ? certainty !== 'sure' : hasDomListType(checker, query)))
    return { shownBy: query, hasEnumerableMembers: true };
  if (kind === 'array' || kind === 'typed-array') return certainty === 'doubtful' ? undefined : { shownBy };
  if (kind === 'other' || kind === 'object')
    return hasDomListType(checker, list) ? { hasEnumerableMembers: true } : undefined;
  if (kind !== 'untyped') return undefined;
  const mentions = mentionsOf(checker, list).slice(0, budget.storeMentions);
  if (mentions.map(wrapped).some(isTypeTest)) return undefined;
  const origins = originsOf(checker, valueOf(list)).flatMap(({ node, path }) => (path.length === 0 ? [node] : []));
  if (origins.some(ts.isObjectLiteralExpression)) return undefined;
  if (query) return { shownBy: query, hasEnumerableMembers: true };
  const sign =
    origins.find((origin) => isArrayLike(kindOf(checker, origin))) ??
    mentions.map(lengthReadOf).find((length) => length && isCounted(length));
  if (sign) return { shownBy: sign };
  const isSubscripted = mentions.some(({ parent }) => ts.isElementAccessExpression(parent));
  return hints.list.test(nameOf(list) ?? '') && !isSubscripted ? { isByName: true } : undefined;
}

/** The `isArray(list)` or `list instanceof Array` that holds where the list is read. */
function arrayTestOf(checker: Checker, list: ts.Expression): ts.Expression | undefined {
  const names = [list, variableOf(checker, list)?.initializer];
  return guardsAt(checker, list).find(({ test, holds }) => {
    const instance = asBinary(test, 'instanceof');
    const isCall = ts.isCallExpression(test) && /^isArray$/i.test(calleeNameOf(test));
    const tested = isCall ? test.arguments.at(0) : instance?.right.getText() === 'Array' && instance.left;
    return holds && tested && names.some((name) => name && isSameValue(checker, name, tested));
  })?.test;
}

/** A `length` that is only tested for truth may ask whether the value is a list at all. */
function isCounted(length: ts.Expression): boolean {
  return asBinary(wrapped(length).parent, '-', '+', '<', '<=') !== undefined;
}

/** Whether an array serves as a table: it is filled by keys that need not run from 0, so only `for…in` finds them all. */
export function isUsedAsTable(checker: Checker, list: ts.Expression): boolean {
  const stores = storesTo(checker, list);
  if (!stores || stores.calls.some(({ name }) => arrayMethods.get(name)?.returns === 'length')) return false;
  const isKeyed = ({ parent }: ts.Expression): boolean =>
    ts.isElementAccessExpression(parent) && (writerOf(parent) !== undefined || ts.isDeleteExpression(parent.parent));
  return stores.values.some(isEmptyArray) && stores.mentions.some(isKeyed);
}
