import ts from 'typescript';
import { type Variable, variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import {
  calleeOf,
  type FunctionWithBody,
  isFunctionWithBody,
  parametersOf,
  resolveFunction,
  returnedExpressions,
} from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { keyOfBinding } from '../compiler/syntax/declarations.js';
import { isIncrementOrDecrement, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import type { Type } from '../compiler/type.js';
import { arrayMethods } from '../models/built-ins.js';
import { asKnownCall, knownFunctionOf } from '../models/known-calls.js';
import { argumentsFor } from './callers.js';
import { derivationOf } from './derivations.js';
import { isKeyed } from './kinds.js';
import { storesTo } from './mentions.js';
import { reduceCallOf } from './reducers.js';
import { asWalk } from './walks.js';

/** In a path: any element of a collection. Digits name one element, and other text a property. */
export const anyElement = '[]';

/** A part of an expression's value: `points` with the path `['[]', 'x']` is the `x` of each point. */
export interface Part {
  readonly node: ts.Expression;
  readonly path: readonly string[];
}

/** Something that a value went through. The `node` of a filter is its callback, and the path starts at an element. */
export interface Passage extends Part {
  readonly kind: 'read' | 'filter' | 'fallback';
}

export interface Value extends Part {
  /** The arguments of the calls that were entered to get here. */
  readonly bindings: ReadonlyMap<ts.Node, Value>;
  /** From the use back to here. */
  readonly trail: readonly Passage[];
  /** The value is a loop's counter, or a key of `node`. */
  readonly isPosition?: boolean;
  /** The value is what the function `node`, whose source we lack, makes of this argument. */
  readonly argument?: Value;
}

export function valueOf(node: ts.Expression, path: readonly string[] = []): Value {
  return { node, path, bindings: new Map(), trail: [] };
}

export function elementsOf(list: ts.Expression): Value {
  return valueOf(list, [anyElement]);
}

/** An operand of the expression at which a trace ended. */
export function operandOf(origin: Value, node: ts.Expression): Value {
  return { node, path: [], bindings: origin.bindings, trail: [] };
}

export function isElementKey(key: string | undefined): boolean {
  return key !== undefined && /^(\[\]|\d+)$/.test(key);
}

/**
 * The expressions that a value may come from, through variables, members, lists, callbacks and calls in any file.
 * Order of execution is ignored. Each origin is unwrapped; past the budget, it is wherever the trace stood.
 */
export function originsOf(checker: Checker, value: Value): Value[] {
  const origins: Value[] = [];
  const seen = new Map<ts.Node, Set<string>>();
  const pending = [value];
  for (const [count, next] of pending.entries()) {
    const node = unwrap(next.node);
    const paths = seen.get(node) ?? new Set<string>();
    if (paths.has(next.path.join())) continue;
    seen.set(node, paths.add(next.path.join()));
    const current: Value = { ...next, node, trail: [...next.trail, { kind: 'read', node, path: next.path }] };
    const isEnd = count > budget.originSteps || next.isPosition === true || next.argument !== undefined;
    for (const source of isEnd ? [current] : sourcesOf(checker, current)) {
      (source === current ? origins : pending).push(source);
    }
  }
  return origins;
}

/** The declared type of a part, where the path leads to one. */
export function typeAt(checker: Checker, { node, path }: Part): Type | undefined {
  const step = (owner: Type | undefined, key: string): Type | undefined =>
    owner &&
    (owner.member(key)?.type ?? (isElementKey(key) ? (owner.element ?? iteratedTypeOf(owner.nonNull)) : undefined));
  return path.reduce(step, checker.typeOf(node));
}

function iteratedTypeOf({ collectionKind, entryByName, typeArguments, entity }: Type): Type | undefined {
  if (!entity?.isBuiltIn || collectionKind === 'other') return entryByName;
  return typeArguments.at(collectionKind === 'map' ? 1 : 0);
}

/** One step back. The value itself stands in the result where the trace ends. */
function sourcesOf(checker: Checker, value: Value): Value[] {
  const { node, path } = value;
  const from = (source: ts.Expression, ...keys: string[]): Value => ({
    ...value,
    node: source,
    path: [...keys, ...path],
  });
  if (ts.isConditionalExpression(node)) return [from(node.whenTrue), from(node.whenFalse)];
  if (ts.isAwaitExpression(node)) return [from(node.expression)];
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind === ts.SyntaxKind.CommaToken || kind === ts.SyntaxKind.EqualsToken) return [from(node.right)];
    if (kind !== ts.SyntaxKind.BarBarToken && kind !== ts.SyntaxKind.QuestionQuestionToken) return [value];
    const trail = path.length > 0 ? value.trail : [...value.trail, { kind: 'fallback', node, path } as const];
    return [{ ...from(node.left), trail }, from(node.right)];
  }
  if (ts.isIdentifier(node)) {
    const variable = variableOf(checker, node);
    return variable ? [...boundSources(checker, value, variable), ...storedSources(checker, value)] : [value];
  }
  if (ts.isPropertyAccessExpression(node)) {
    const { text } = node.name;
    if (text === 'length' || text === 'size') return [value];
    const isOwn = unwrap(node.expression).kind === ts.SyntaxKind.ThisKeyword;
    return isOwn ? [value, ...storedSources(checker, value)] : [from(node.expression, text)];
  }
  if (ts.isElementAccessExpression(node)) {
    const key = keyGivenFor(checker, operandOf(value, node.argumentExpression));
    const name = ts.isStringLiteralLike(key) ? key.text : numberLiteralOf(key)?.toString();
    return [from(node.expression, name ?? anyElement)];
  }
  if (path.length > 0 && (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))) {
    return ts.isArrayLiteralExpression(node) ? itemSources(value, node.elements) : memberSources(value, node);
  }
  const listed = isElementKey(path.at(0)) ? listSources(checker, value) : undefined;
  if (listed) return listed;
  if (!ts.isCallExpression(node)) return [value];
  const method = asMethodCall(node);
  const callee = calleeOf(checker, node);
  if (!callee) {
    const takes = method && ['at', 'pop', 'shift', 'get'].includes(method.name);
    return [takes ? from(method.receiver, anyElement) : value];
  }
  const args = node.arguments.map((argument) => operandOf(value, argument));
  return node.arguments.some(ts.isSpreadElement) ? [value] : resultSources(value, callee, args, path);
}

/** The argument behind a key that is a parameter of an entered call, so that `option('size')` reads one member. */
function keyGivenFor(checker: Checker, key: Value): ts.Expression {
  const variable = key.bindings.size > 0 ? variableOf(checker, key.node) : undefined;
  const given = variable && writesTo(checker, variable).length === 0 ? key.bindings.get(variable) : undefined;
  return given?.path.length === 0 ? keyGivenFor(checker, given) : key.node;
}

/** What a loop, a pattern or a caller gives to a declaration. */
function boundSources(
  checker: Checker,
  value: Value,
  declaration: Variable | ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  path = value.path,
): Value[] {
  if (ts.isBindingElement(declaration)) {
    const outer = declaration.dotDotDotToken ? path : [keyOfBinding(declaration), ...path];
    const holder = declaration.parent.parent;
    const given = holder.initializer ? [{ ...value, node: holder.initializer, path: outer }] : [];
    return [...given, ...boundSources(checker, value, holder, outer)];
  }
  const bound = value.bindings.get(declaration);
  if (bound) return [{ ...bound, path: [...bound.path, ...path], trail: value.trail }];
  const source = loopSourceOf(checker, declaration);
  if (source === 'position') return [{ ...value, path: [positionMark], isPosition: true }];
  if (source) return [{ ...value, node: source, path: [anyElement, ...path] }];
  if (ts.isParameter(declaration)) {
    const fn = declaration.parent;
    const reduce = isFunctionWithBody(fn) && parametersOf(fn)[1] === declaration && reduceCallOf(checker, fn);
    if (reduce) return [{ ...value, node: reduce.receiver, path: [anyElement, ...path] }];
    const given = argumentsFor(checker, declaration);
    return [
      value,
      ...(given.length > budget.aliasDepth ? [] : given).flatMap((node) => (node ? { ...value, node, path } : [])),
    ];
  }
  const isGiven = declaration.initializer ?? storesTo(checker, value.node)?.values.at(0);
  return isGiven ? [] : [value];
}

/** Keeps a position apart from the variable that holds it, which the trace has already seen. */
const positionMark = '#';

function storedSources(checker: Checker, value: Value): Value[] {
  const stores = storesTo(checker, value.node);
  if (!stores) return [value];
  const isCounter = value.path.length === 0 && stores.updates.length > 0;
  return [
    ...stores.values.map((node) => ({ ...value, node })),
    ...(isCounter
      ? stores.updates.map((update) => (ts.isExpression(update) ? { ...value, node: update } : value))
      : []),
    ...itemSources(
      { ...value, path: isElementKey(value.path.at(0)) ? [anyElement, ...value.path.slice(1)] : [] },
      stores.elements,
    ),
  ];
}

function itemSources(value: Value, items: readonly ts.Expression[]): Value[] {
  const [key, ...rest] = value.path;
  if (!isElementKey(key)) return [];
  const isOne = key !== anyElement && !items.some(ts.isSpreadElement);
  return (isOne ? items.slice(Number(key), Number(key) + 1) : items.slice(0, budget.originSteps)).map((item) =>
    ts.isSpreadElement(item)
      ? { ...value, node: item.expression, path: [anyElement, ...rest] }
      : { ...value, node: item, path: rest },
  );
}

function memberSources(value: Value, object: ts.ObjectLiteralExpression): Value[] {
  const [key, ...path] = value.path;
  const sources: Value[] = [];
  for (const member of [...object.properties].reverse()) {
    if (ts.isSpreadAssignment(member)) sources.push({ ...value, node: member.expression });
    else if (key === anyElement || member.name.getText() === key) {
      if (ts.isPropertyAssignment(member)) sources.push({ ...value, node: member.initializer, path });
      else sources.push(ts.isShorthandPropertyAssignment(member) ? { ...value, node: member.name, path } : value);
      if (key !== anyElement) break;
    }
  }
  return sources;
}

function listSources(checker: Checker, value: Value): Value[] | undefined {
  const rest = value.path.slice(1);
  const step = derivationOf(checker, value.node);
  if (!step || step.kind === 'flatten') return undefined;
  const { kind, source, argument: given, added = [] } = step;
  const elements: Value = { ...value, node: source, path: [anyElement, ...rest] };
  const positions: Value = { ...elements, path: [positionMark], isPosition: true };
  if (kind === 'keys' || (kind === 'entries' && rest[0] === '0')) return [positions];
  if (kind === 'entries') return [{ ...elements, path: [anyElement, ...rest.slice(1)] }];
  if (kind === 'filter' && given)
    return [{ ...elements, trail: [...value.trail, { kind: 'filter', node: given, path: rest }] }];
  if (kind !== 'map' || !given)
    return [
      elements,
      ...added.map((node) => ({
        ...elements,
        node,
        path: ts.isArrayLiteralExpression(node.parent) ? rest : elements.path,
      })),
    ];
  const argument: Value = { ...elements, path: [anyElement], trail: [] };
  const callback = resolveFunction(checker, given);
  if (callback) return resultSources(value, callback, [argument, positions], rest);
  return [rest.length === 0 ? { ...value, node: given, path: [], argument } : value];
}

function resultSources(value: Value, fn: FunctionWithBody, args: readonly Value[], path: readonly string[]): Value[] {
  const results = returnedExpressions(fn);
  if (fn.asteriskToken || results.length === 0) return [value];
  const bindings = new Map(value.bindings);
  for (const [position, parameter] of parametersOf(fn).entries()) {
    if (position < args.length && !parameter.dotDotDotToken) bindings.set(parameter, args[position]);
  }
  return results.map((node) => ({ node, path, bindings, trail: value.trail }));
}

/** The list whose elements a loop or a callback binds to a declaration, or `position` for a counter or a key. */
function loopSourceOf(
  checker: Checker,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration,
): ts.Expression | 'position' | undefined {
  if (!ts.isParameter(declaration)) {
    const loop = declaration.parent.parent;
    if (ts.isForOfStatement(loop)) return loop.expression;
    const step = ts.isForStatement(loop) ? loop.incrementor : undefined;
    const counts = step && isIncrementOrDecrement(step) && step.operand.getText() === declaration.name.getText();
    return counts || ts.isForInStatement(loop) ? 'position' : undefined;
  }
  const fn = declaration.parent;
  const isFree =
    ts.isExpression(fn) && ts.isCallExpression(fn.parent) && knownFunctionOf(checker, fn.parent.expression);
  const walk = isFree ? undefined : asWalk(checker, fn);
  const call =
    !walk && ts.isExpression(fn) ? asKnownCall(checker, wrapped(fn).parent, ({ callback }) => callback) : undefined;
  const role = walk?.method
    ? arrayMethods.get(walk.method.name)?.callback
    : call?.callback && unwrap(call.callback) === fn
      ? call.model.callback
      : undefined;
  const list = walk?.list ?? call?.collection;
  const position = parametersOf(fn).indexOf(declaration) - (role === 'reducer' ? 1 : 0);
  const isUnseeded = position === -1 && (walk?.method ?? call)?.args.length === 1;
  if (role === 'comparator' || (role && (position === 0 || isUnseeded))) return list;
  // A Map passes its key there, and a Set the element again.
  return role && position === 1 && !(list && isKeyed(collectionKindOf(checker, list))) ? 'position' : undefined;
}
