import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { type CollectionKind, collectionKindOf } from '../compiler/collection-kind.js';
import { globalNameOf, type PackageExport, packageExportOf } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { nameOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { arrayMethods, globalFunctions, iteratorMethods, mapMethods, setMethods, stringMethods } from './built-ins.js';
import type { Model, Models } from './model.js';
import { immutableMethods, modelsByPackage, packageByGlobal } from './packages.js';

export interface KnownFunction {
  /** The package, `global`, or the kind of collection whose method it is. */
  readonly owner: string;
  readonly name: string;
  readonly model: Model;
}

/** A call of a modelled function, in one shape however it is spelled: `xs.map(f)`, `_.map(xs, f)`, `R.map(f)(xs)`. */
export interface KnownCall extends KnownFunction {
  readonly node: ts.CallExpression | ts.NewExpression;
  /** Unwrapped for a method. */
  readonly collection: ts.Expression;
  /** The other arguments. */
  readonly args: readonly ts.Expression[];
  readonly callback: ts.Expression | undefined;
  /** Present where the collection is the receiver. */
  readonly method: MethodCall | undefined;
}

const methodsByKind = new Map<CollectionKind, readonly Models[]>([
  ['array', [arrayMethods]],
  ['typed-array', [arrayMethods]],
  ['string', [stringMethods]],
  ['iterator', [iteratorMethods]],
  ['map', [mapMethods]],
  ['set', [setMethods]],
  // Any class may have a `get`, an `add` or a `search`, so those need a type.
  ['untyped', [arrayMethods, iteratorMethods, new Map([...stringMethods].filter(([name]) => name !== 'search'))]],
]);

const methodTables = [arrayMethods, stringMethods, iteratorMethods, mapMethods, setMethods, immutableMethods];

const exportNames: ReadonlySet<string | undefined> = new Set(
  [globalFunctions, ...modelsByPackage.values()].flatMap((models) =>
    [...models.keys()].map((name) => name.split('.').at(-1)),
  ),
);

/**
 * The known call that the node is, if its model is `wanted`. The test comes before the receiver's type, which is
 * costly, so make it as narrow as the question.
 */
export function asKnownCall(
  checker: Checker,
  node: ts.Node,
  wanted: (model: Model) => unknown = () => true,
): KnownCall | undefined {
  if (!ts.isCallOrNewExpression(node)) return undefined;
  const free = asFunctionCall(checker, node);
  if (free) return wanted(free.model) ? free : undefined;
  const method = ts.isCallExpression(node) ? asMethodCall(node) : undefined;
  const isWanted = (model: Model | undefined): boolean => model !== undefined && Boolean(wanted(model));
  if (!method || !methodTables.some((table) => isWanted(table.get(method.name)))) return undefined;
  const { receiver: collection, name, args } = method;
  const kind = collectionKindOf(checker, collection);
  const isImmutable = kind === 'other' && checker.typeOf(collection).nonNull.entity?.packageName === 'immutable';
  const model = (isImmutable ? [immutableMethods] : methodsByKind.get(kind))
    ?.find((table) => table.has(name))
    ?.get(name);
  if (!model || !isWanted(model)) return undefined;
  return {
    owner: isImmutable ? 'immutable' : kind,
    name,
    model,
    node,
    collection,
    args,
    callback: model.callback && args.at(0),
    method,
  };
}

/** The modelled global or package export that an expression names. It asks for no type. */
export function knownFunctionOf(checker: Checker, expression: ts.Expression): KnownFunction | undefined {
  const node = unwrap(expression);
  if (!ts.isIdentifier(node) && !exportNames.has(nameOf(node))) return undefined;
  const imported = packageExportOf(checker, node);
  if (imported) return exportOf(imported);
  const name = globalNameOf(checker, node) ?? '';
  const model = globalFunctions.get(name);
  if (model) return { owner: 'global', name, model };
  const [global, member] = name.split('.');
  const packageName = packageByGlobal.get(global);
  return packageName && member ? exportOf({ packageName, module: packageName, name: member }) : undefined;
}

function exportOf({ packageName, module, name: path }: PackageExport): KnownFunction | undefined {
  // These take their arguments in another order, and change nothing.
  if (/\/fp(\/|$)/.test(module)) return undefined;
  const [owner, alone] = module.startsWith('es-toolkit/compat') ? ['lodash'] : packageName.split('.');
  const models = modelsByPackage.get(owner);
  // `lodash.maxby` exports one function, which it spells in lower case.
  const name = alone
    ? [...(models?.keys() ?? [])].find((key) => key.toLowerCase() === alone)
    : path.replace(/^_\./, '');
  const model = name === undefined ? undefined : models?.get(name);
  return model && name !== undefined ? { owner, name, model } : undefined;
}

const asFunctionCall = memoByChecker((checker, node: ts.CallExpression | ts.NewExpression): KnownCall | undefined => {
  const callee = unwrap(node.expression);
  const partial = ts.isCallExpression(callee) ? callee : undefined;
  const known = node.arguments?.length ? knownFunctionOf(checker, partial?.expression ?? callee) : undefined;
  if (!known || (partial && known.owner !== 'ramda')) return undefined;
  const all = [...(partial?.arguments ?? []), ...(node.arguments ?? [])];
  const { subject = 0, callback } = known.model;
  const position = subject === 'arguments' ? all.findIndex(ts.isSpreadElement) : subject;
  const given = all[position] as ts.Expression | undefined;
  if (!given || (subject !== 'arguments' && all.slice(0, position + 1).some(ts.isSpreadElement))) return undefined;
  const args = all.filter((argument) => argument !== given);
  const collection = ts.isSpreadElement(given) ? given.expression : given;
  return { ...known, node, collection, args, callback: callback && args.at(0), method: undefined };
});

/** Whether a built-in collection's method of this name changes its receiver. */
export function isMutator(name: string): boolean {
  return [arrayMethods, mapMethods, setMethods].some((methods) => methods.get(name)?.mutates);
}
