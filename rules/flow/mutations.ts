import ts from 'typescript';
import { isVariable, referencesTo, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import type { FunctionWithBody } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { isAsync } from '../compiler/syntax/declarations.js';
import { asMemberAccess, isAssignment, isIncrementOrDecrement } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { arrayMethods } from '../models/built-ins.js';
import { knownFunctionOf } from '../models/known-calls.js';
import type { Model } from '../models/model.js';
import { placesInCallee } from './call-places.js';
import { argumentFor } from './frames.js';
import { flowOwnerOf } from './graph.js';
import { lastBefore } from './paths.js';
import { dependsOn, type Place, placeOf } from './places.js';

/** Something that may change a collection. It is found by syntax: the asker knows what kind of collection it is. */
export interface Mutation {
  /** The call or assignment in the code that was asked about. */
  readonly node: ts.Node;
  /** The call or assignment that does it: `node`, or one in a function that `node` calls. */
  readonly source: ts.Node;
  /**
   * The name of any method called on the collection, or of the known function applied to it. Otherwise `[]=` for a
   * write to an element, `length=` for a write to the length, or `=` when the place gets another collection.
   */
  readonly operation: string;
  /** That of the package function, or of the array method of this name. */
  readonly model?: Model;
  /** The arguments, or the index and value written. A callee's parameter is replaced by its argument. */
  readonly args: readonly ts.Expression[];
}

/** What one call or assignment does to the collection at `place`, following calls into any file. */
export function mutationsAt(checker: Checker, node: ts.Node, place: Place): readonly Mutation[] {
  return mutationsOfNode(checker, node, place, budget.callDepth);
}

/** The same for all that runs as part of `scope`: iteration callbacks count, other nested functions do not. */
export function mutationsIn(checker: Checker, scope: ts.Node, place: Place): readonly Mutation[] {
  return mutationsOfScope(checker, scope, place, budget.callDepth);
}

/** The method calls and writes that name `place` anywhere in `scope`, nested functions included. No call is followed. */
export function directMutationsAnywhere(checker: Checker, scope: ts.Node, place: Place): Mutation[] {
  const isPlainVariable = place.path.length === 0 && isVariable(place.root);
  const candidates = isPlainVariable
    ? referencesTo(checker, place.root).flatMap((name) => [name.parent, name.parent.parent])
    : effectsIn(scope);
  return candidates.flatMap((node) => directMutation(checker, node, place) ?? []);
}

export function effectsIn(scope: ts.Node): ts.Node[] {
  const { CallExpression, BinaryExpression, PostfixUnaryExpression, PrefixUnaryExpression } = ts.SyntaxKind;
  return [
    ...nodesOfKind(scope, CallExpression),
    ...nodesOfKind(scope, BinaryExpression).filter(isAssignment),
    ...nodesOfKind(scope, PostfixUnaryExpression),
    ...nodesOfKind(scope, PrefixUnaryExpression).filter(isIncrementOrDecrement),
  ].sort((a, b) => a.end - b.end);
}

function mutationsOfScope(checker: Checker, scope: ts.Node, place: Place, depth: number): Mutation[] {
  const owner = flowOwnerOf(scope);
  return effectsIn(scope).flatMap((node) =>
    flowOwnerOf(node) === owner ? mutationsOfNode(checker, node, place, depth) : [],
  );
}

function mutationsOfNode(checker: Checker, node: ts.Node, place: Place, depth: number): Mutation[] {
  const direct = directMutation(checker, node, place);
  if (direct) return [direct];
  if (!ts.isCallExpression(node) || depth === 0) return [];
  const isAwaited = ts.isAwaitExpression(wrapped(node).parent);
  return placesInCallee(checker, node, place).flatMap(({ callee, place: inner }) =>
    summaryOf(checker, callee, inner, depth - 1)
      .filter((mutation) => isAwaited || !followsAwait(callee, mutation.node))
      .map((mutation) => ({
        ...mutation,
        node,
        args: mutation.args.map((arg) => argumentFor(checker, variableOf(checker, arg), callee, node.arguments) ?? arg),
      })),
  );
}

const summariesOf = memoByChecker((_checker, _fn: FunctionWithBody) => new Map<Place, Mutation[][]>());

/** What a function does to a place. The depth falls with each call, so recursion ends. */
function summaryOf(checker: Checker, fn: FunctionWithBody, place: Place, depth: number): Mutation[] {
  const summaries = summariesOf(checker, fn);
  const byDepth = summaries.get(place) ?? [];
  summaries.set(place, byDepth);
  return (byDepth[depth] ??= summarise(checker, fn, place, depth));
}

function summarise(checker: Checker, fn: FunctionWithBody, place: Place, depth: number): Mutation[] {
  if (fn.asteriskToken) return [];
  const all = mutationsOfScope(checker, fn.body, place, depth);
  const replacements = new Set(all.filter(({ operation }) => operation === '=').map(({ node }) => node));
  const isParameter = place.path.length === 0 && place.root.parent === fn;
  const sources = new Set<ts.Node>();
  return all.filter(({ node, source, operation }) => {
    if (sources.has(source)) return false;
    sources.add(source);
    if (operation === '=') return !isParameter;
    // After copy-on-write, the caller's collection is out of reach.
    return replacements.size === 0 || lastBefore(node, (earlier) => replacements.has(earlier)).length === 0;
  });
}

function followsAwait(fn: FunctionWithBody, node: ts.Node): boolean {
  return isAsync(fn) && lastBefore(node, ts.isAwaitExpression).length > 0;
}

function directMutation(checker: Checker, node: ts.Node, place: Place): Mutation | undefined {
  const found = (operation: string, args: readonly ts.Expression[]): Mutation => ({
    node,
    source: node,
    operation,
    args,
  });
  if (ts.isCallExpression(node)) {
    const method = asMethodCall(node);
    if (method && placeOf(checker, method.receiver) === place)
      return { ...found(method.name, method.args), model: arrayMethods.get(method.name) };
    if (node.arguments.length === 0 || placeOf(checker, node.arguments[0]) !== place) return undefined;
    const known = knownFunctionOf(checker, node.expression);
    return known?.model.mutates && { ...found(known.name, node.arguments.slice(1)), model: known.model };
  }
  const write = asWrite(node);
  if (write && write.operation !== '.=' && placeOf(checker, write.target) === place)
    return found(write.operation, write.args);
  const written = writtenBy(node);
  const targetPlace = written && placeOf(checker, written);
  return targetPlace && dependsOn(place, targetPlace) ? found('=', isAssignment(node) ? [node.right] : []) : undefined;
}

/** A write to an element (`[]=`), to the length (`length=`) or to another member (`.=`) of `target`. */
export function asWrite(node: ts.Node): (Pick<Mutation, 'operation' | 'args'> & { target: ts.Expression }) | undefined {
  const written = writtenBy(node);
  if (!written || (!ts.isPropertyAccessExpression(written) && !ts.isElementAccessExpression(written))) return undefined;
  const target = unwrap(written.expression);
  const args = isAssignment(node) ? [node.right] : [];
  if (asMemberAccess(written)?.name === 'length') return { target, operation: 'length=', args };
  return ts.isElementAccessExpression(written)
    ? { target, operation: '[]=', args: [written.argumentExpression, ...args] }
    : { target, operation: '.=', args };
}

function writtenBy(node: ts.Node): ts.Expression | undefined {
  return isAssignment(node) ? unwrap(node.left) : isIncrementOrDecrement(node) ? unwrap(node.operand) : undefined;
}
