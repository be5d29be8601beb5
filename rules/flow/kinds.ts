import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { type CollectionKind, collectionKindOf } from '../compiler/collection-kind.js';
import { memoByChecker } from '../compiler/memo.js';
import { asFallback } from '../compiler/syntax/branches.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { isEmptyArray, isNullish } from '../compiler/syntax/literals.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { arrayMethods, mapMethods, stringMethods } from '../models/built-ins.js';
import { asKnownCall } from '../models/known-calls.js';
import { returnsList } from '../models/model.js';
import { argumentsFor } from './callers.js';
import { type Stores, storesTo } from './mentions.js';

export function isTypeTest({ parent }: ts.Expression): boolean {
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (ts.isPropertyAccessExpression(parent)) {
    return parent.name.text === 'constructor' || ts.isTypeOfExpression(parent.parent);
  }
  return ts.isCallExpression(parent) && /(^|\.)is[A-Z]\w*$|toString\.call$/.test(parent.expression.getText());
}

/** A kind of collection, and where there is no type to say so, the place that shows it. */
export interface ShownKind {
  readonly kind: CollectionKind;
  readonly shownBy?: ts.Node;
}

/** What the expression holds: by its type, or without one, by what it is given and how it is used. */
export function kindOf(checker: Checker, expression: ts.Expression): CollectionKind {
  return shownKindOf(checker, expression).kind;
}

export function shownKindOf(checker: Checker, expression: ts.Expression, depth: number = budget.callDepth): ShownKind {
  const kind = collectionKindOf(checker, expression);
  const node = unwrap(expression);
  if (kind !== 'untyped' || depth === 0) return { kind };
  if (ts.isCallExpression(node)) return kindOfResult(checker, node, depth - 1) ?? { kind };
  const fallback = asFallback(node);
  if (fallback) return isEmptyArray(fallback.right) ? { kind: 'array', shownBy: fallback.right } : { kind };
  const stores = storesTo(checker, node);
  return (stores && kindOfStore(checker, stores, depth - 1)) ?? { kind };
}

function kindOfResult(checker: Checker, call: ts.CallExpression, depth: number): ShownKind | undefined {
  if (asMethodCall(call)?.name === 'split') return { kind: 'array', shownBy: call };
  const known = asKnownCall(
    checker,
    call,
    ({ returns }) => returns !== 'keys' && returns !== 'values' && returns !== 'entries',
  );
  if (!known || !returnsList(known.model)) return undefined;
  if (!known.method)
    return known.model.consumes === 'lazily' || known.model.returns === 'copy'
      ? undefined
      : { kind: 'array', shownBy: call };
  // Strings have `slice` and `concat` too, and any library's collection may have `map` and `filter`.
  const source = shownKindOf(checker, known.collection, depth);
  if (source.kind === 'array' || source.kind === 'string') return source;
  return arrayMethods.has(known.name) && !stringMethods.has(known.name) ? { kind: 'array', shownBy: call } : undefined;
}

const kindsByStore = memoByChecker((_checker, _stores: Stores): (ShownKind | null | undefined)[] => []);

function kindOfStore(checker: Checker, stores: Stores, depth: number): ShownKind | undefined {
  const known = kindsByStore(checker, stores);
  if (known[depth] === undefined)
    known[depth] = stores.mentions.map(wrapped).some(isTypeTest)
      ? null
      : (kindByValues(checker, stores, depth) ?? kindByUses(stores) ?? null);
  return known[depth] ?? undefined;
}

/** The kind of all that is assigned to it, or that the callers in its file pass. */
function kindByValues(checker: Checker, { mentions, values, updates }: Stores, depth: number): ShownKind | undefined {
  const variable = mentions.length > 0 ? variableOf(checker, mentions[0]) : undefined;
  const passed = variable && ts.isParameter(variable) ? argumentsFor(checker, variable) : [];
  const given = [...values, ...passed].filter((value) => value !== undefined).filter((value) => !isNullish(value));
  if (
    updates.length > 0 ||
    given.length > budget.aliasDepth ||
    (variable && ts.isParameter(variable) && passed.length === 0)
  )
    return undefined;
  const kinds = new Set(given.map((value) => shownKindOf(checker, value, depth).kind));
  if (kinds.size > 1) return kinds.has('untyped') ? undefined : { kind: 'untyped' };
  const [kind] = kinds;
  return kinds.size === 1 && kind !== 'untyped' ? { kind, shownBy: given[0] } : undefined;
}

function kindByUses({ calls }: Stores): ShownKind | undefined {
  const called = (name: string, count: number): MethodCall | undefined =>
    calls.find((call) => call.name === name && call.args.length === count);
  const [has, add, get, set] = [called('has', 1), called('add', 1), called('get', 1), called('set', 2)];
  if (has && add) return { kind: 'set', shownBy: add.call };
  const [first, second] = [has, get, set].filter((call) => call !== undefined) as (MethodCall | undefined)[];
  if (first && second) return { kind: 'map', shownBy: first.call };
  const isForLists = ({ name }: MethodCall): boolean =>
    arrayMethods.has(name) &&
    !mapMethods.has(name) &&
    name !== 'find' &&
    (name === 'slice' || !stringMethods.has(name));
  const isForText = ({ name }: MethodCall): boolean => name in String.prototype && !(name in Array.prototype);
  const [use, textUse] = [calls.find(isForLists), calls.find(isForText)];
  if (textUse) return { kind: 'string', shownBy: textUse.call };
  return use && { kind: 'array', shownBy: use.call };
}
