import ts from 'typescript';
import { constantValueOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import { asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { asKnownCall, type KnownCall } from '../models/known-calls.js';
import { type ListResult, returnsList } from '../models/model.js';

/** One step that makes a list from another. */
export interface Derivation {
  readonly kind: ListResult;
  readonly node: ts.Expression;
  readonly source: ts.Expression;
  /** The mapping, the predicate, the comparator or the offset. */
  readonly argument?: ts.Expression;
  /** The elements that join those of the source; a spread or a list stands for several. */
  readonly added?: readonly ts.Expression[];
  /** Whether the result is the source itself, changed. */
  readonly isInPlace?: boolean;
}

export function movesElements({ kind }: Derivation): boolean {
  return ['filter', 'sort', 'reverse', 'shift', 'flatten', 'dedupe'].includes(kind);
}

/** Whether the result is empty just when the source is. */
export function keepsSize({ kind }: Derivation): boolean {
  return !['filter', 'shift', 'prefix', 'flatten', 'extend'].includes(kind);
}

/** Whether each element of the result is one of the source. */
export function keepsElements({ kind, added }: Derivation): boolean {
  return !added && ['copy', 'filter', 'sort', 'reverse', 'shift', 'prefix', 'dedupe'].includes(kind);
}

/** The steps by which this one expression makes a list from another, first step first. */
export const derivationsBy = memoByChecker((checker, node: ts.Expression): readonly Derivation[] => {
  if (ts.isArrayLiteralExpression(node)) return bySpread(node);
  const call = asKnownCall(checker, node, (model) => returnsList(model) || model.callback === 'reducer');
  if (!call) return [];
  const { model, owner, collection: source, args } = call;
  const argument = args.at(0);
  const mapping: Derivation = { kind: 'map', node, source, argument };
  const merge: Derivation = { kind: 'dedupe', node, source };
  // `list.reduce((set, element) => set.add(…), new Set())`
  if (!returnsList(model)) return args.length > 1 && isNewSet(checker, args[1]) ? [mapping, merge] : [];
  if (model.returns === 'dedupe' && model.callback === 'mapping') return [mapping, { ...merge, argument: args.at(1) }];
  if (model.returns === 'map' && owner === 'immutable' && checker.typeOf(source).entity?.name.endsWith('Set'))
    return [mapping, merge];
  const kind = kindOfStep(call, model.returns);
  const added =
    kind === 'extend'
      ? args.slice(model.positions ? 1 : 0).flatMap((arg) => (ts.isArrayLiteralExpression(arg) ? arg.elements : [arg]))
      : undefined;
  return [
    {
      kind,
      node,
      source,
      argument: kind === 'copy' ? undefined : argument,
      added,
      isInPlace: model.mutates !== undefined,
    },
  ];
});

/** The step by which the expression makes a list. Of a mapping into a Set, that is the mapping. */
export function derivationOf(checker: Checker, expression: ts.Expression): Derivation | undefined {
  return derivationsBy(checker, unwrap(expression)).at(0);
}

/** The list itself, then each constant and list that it is written from, as far as `follows` allows. Unwrapped. */
export function stagesOf(
  checker: Checker,
  list: ts.Expression,
  follows: (step: Derivation) => boolean = ({ kind, added }) => !added && kind !== 'flatten',
): ts.Expression[] {
  const stages: ts.Expression[] = [];
  let current: ts.Expression | undefined = unwrap(list);
  while (current && stages.length < budget.aliasDepth) {
    stages.push(current);
    const step = derivationOf(checker, current);
    current = step ? (follows(step) ? unwrap(step.source) : undefined) : constantValueOf(checker, current);
  }
  return stages;
}

/** `[...source]` or `Array.from(source)`. */
export function asCopy(checker: Checker, expression: ts.Expression): Derivation | undefined {
  const node = unwrap(expression);
  const isSpelledSo = ts.isCallExpression(node)
    ? calleeNameOf(node) === 'from' && globalNameOf(checker, node.expression) === 'Array.from'
    : ts.isArrayLiteralExpression(node);
  const step = isSpelledSo ? derivationOf(checker, node) : undefined;
  return step?.kind === 'copy' ? step : undefined;
}

/** `[...source, x]` or `source.concat(x)`. */
export function asExtension(
  checker: Checker,
  expression: ts.Expression,
): (Derivation & Required<Pick<Derivation, 'added'>>) | undefined {
  const node = unwrap(expression);
  const step =
    ts.isArrayLiteralExpression(node) || asMethodCall(node)?.name === 'concat'
      ? derivationOf(checker, node)
      : undefined;
  const isList = step?.kind === 'extend' && collectionKindOf(checker, node) !== 'string';
  return isList && step.added ? { ...step, source: unwrap(step.source), added: step.added } : undefined;
}

function bySpread(node: ts.ArrayLiteralExpression): Derivation[] {
  const [spread, ...others] = node.elements.filter(ts.isSpreadElement) as (ts.SpreadElement | undefined)[];
  if (!spread || others.length > 0) return [];
  const added = node.elements.filter((element) => element !== spread);
  if (added.length === 0) return [{ kind: 'copy', node, source: spread.expression }];
  return [{ kind: node.elements[0] === spread ? 'extend' : 'shift', node, source: spread.expression, added }];
}

/** What the arguments and the kind of the collection make of the model's result. */
function kindOfStep({ model, owner, args }: KnownCall, result: ListResult): ListResult {
  if (args.length === 0 && (result === 'map' || result === 'extend' || (result === 'shift' && model.positions)))
    return 'copy';
  if (result === 'shift' && model.positions && numberLiteralOf(args[0]) === 0)
    return args.length === 1 ? 'copy' : 'prefix';
  return result === 'values' && ['array', 'typed-array', 'set'].includes(owner) ? 'copy' : result;
}

function isNewSet(checker: Checker, seed: ts.Expression): boolean {
  return ts.isNewExpression(seed) && globalNameOf(checker, seed.expression) === 'Set';
}
