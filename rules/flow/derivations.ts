import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { globalNameOf, packageExportOf } from '../compiler/imports.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';

/** Derivations after which each element stands where its original did. */
type Aligned = 'copy' | 'map' | 'keys' | 'values' | 'entries';
/** `shift` drops or adds elements at the front. */
type Moving = 'filter' | 'sort' | 'reverse' | 'shift' | 'flatten' | 'dedupe';

/** One step that makes a list from another. */
export interface Derivation {
  readonly kind: Aligned | Moving;
  readonly node: ts.Expression;
  readonly source: ts.Expression;
  /** The mapping, the predicate, the comparator or the offset. */
  readonly argument?: ts.Expression;
  /** Whether the result is the source itself, changed. */
  readonly isInPlace?: boolean;
}

const movingKinds: ReadonlySet<string> = new Set<Moving>(['filter', 'sort', 'reverse', 'shift', 'flatten', 'dedupe']);

export function movesElements({ kind }: Derivation): boolean {
  return movingKinds.has(kind);
}

function table(names: Partial<Record<Derivation['kind'], string>>): ReadonlyMap<string, Derivation['kind']> {
  const kinds = Object.keys(names) as Derivation['kind'][];
  return new Map(kinds.flatMap((kind) => (names[kind] ?? '').split(' ').map((name) => [name, kind] as const)));
}

const kindByMethod = table({
  copy: 'concat take toArray with',
  map: 'map',
  keys: 'keys',
  values: 'values',
  entries: 'entries',
  filter: 'filter toSpliced',
  sort: 'sort toSorted',
  reverse: 'reverse toReversed',
  shift: 'drop slice subarray substr substring',
  flatten: 'flat flatMap',
});

const kindByExport = table({
  copy: 'clone cloneDeep take toArray',
  map: 'map mapToArray',
  keys: 'keys',
  values: 'values',
  entries: 'entries toPairs',
  filter: 'compact difference filter reject without',
  sort: 'orderBy sort sortBy toSortedBy toSortedNumbers',
  shift: 'drop tail takeRight',
  flatten: 'flatMap flatten',
  dedupe: 'uniq uniqBy',
});

const listPackages = /^(collection-contracts|lodash(-es)?|underscore|es-toolkit|d3(-array)?)$/;

/** The steps by which this one expression makes a list from another, first step first. */
export function derivationsBy(checker: Checker, node: ts.Expression): Derivation[] {
  if (ts.isArrayLiteralExpression(node)) {
    const spreads = node.elements.filter(ts.isSpreadElement);
    if (spreads.length !== 1) return [];
    return [{ kind: node.elements[0] === spreads[0] ? 'copy' : 'shift', node, source: spreads[0].expression }];
  }
  if (ts.isNewExpression(node)) {
    const source = node.arguments?.at(0);
    return source && globalNameOf(checker, node.expression) === 'Set' ? [{ kind: 'dedupe', node, source }] : [];
  }
  if (!ts.isCallExpression(node)) return [];
  return byFunction(checker, node) ?? byMethod(checker, node);
}

function byFunction(checker: Checker, node: ts.CallExpression): Derivation[] | undefined {
  const source = node.arguments.at(0);
  const argument = node.arguments.at(1);
  if (!source || ts.isSpreadElement(source)) return undefined;
  const global = globalNameOf(checker, node.expression) ?? '';
  if (/Array\.from$|^structuredClone$/.test(global))
    return [{ kind: argument ? 'map' : 'copy', node, source, argument }];
  const view = /^Object\.(keys|values|entries)$/.exec(global)?.[1];
  if (view) return [{ kind: view as Aligned, node, source }];

  const exported = packageExportOf(checker, node.expression);
  if (!exported || !listPackages.test(exported.packageName)) return undefined;
  const mapping: Derivation = { kind: 'map', node, source, argument };
  if (exported.name === 'mapToSet') return [mapping, { kind: 'dedupe', node, source, argument: node.arguments.at(2) }];
  const kind = kindByExport.get(exported.name);
  return kind ? [{ kind, node, source, argument }] : [];
}

function byMethod(checker: Checker, node: ts.CallExpression): Derivation[] {
  const method = asMethodCall(node);
  if (method?.name === 'reduce') return byReductionToSet(checker, method);
  const kind = method && kindByMethod.get(method.name);
  if (!kind) return [];
  const { receiver: source, name } = method;
  const argument = method.args.at(0);
  const collection = collectionKindOf(checker, source);
  if (collection === 'other') {
    if (kind !== 'map' || !isImmutableSet(checker, source)) return [];
    return [
      { kind, node, source, argument },
      { kind: 'dedupe', node, source },
    ];
  }
  // A `map` of a Set's subclass is the project's own.
  if (collection === 'set' && kind === 'map') return [];
  const keepsFront = kind === 'shift' && (!argument || numberLiteralOf(argument) === 0);
  const isPlainView = (kind === 'values' || (kind === 'keys' && collection === 'set')) && isList(collection);
  if (keepsFront || isPlainView) return [{ kind: 'copy', node, source }];
  return [{ kind, node, source, argument, isInPlace: name === 'sort' || name === 'reverse' }];
}

/** `list.reduce((set, element) => set.add(…), new Set())`. */
function byReductionToSet(checker: Checker, { call: node, receiver: source, args }: MethodCall): Derivation[] {
  const seed = args.at(1);
  if (!seed || !ts.isNewExpression(seed) || globalNameOf(checker, seed.expression) !== 'Set') return [];
  return [
    { kind: 'map', node, source, argument: args[0] },
    { kind: 'dedupe', node, source },
  ];
}

function isList(collection: string): boolean {
  return collection === 'array' || collection === 'typed-array' || collection === 'set';
}

function isImmutableSet(checker: Checker, expression: ts.Expression): boolean {
  const { entity } = checker.typeOf(expression);
  return /^(Ordered)?Set$/.test(entity?.name ?? '') && entity?.packageName === 'immutable';
}
