import ts from 'typescript';
import { isVariable, referencesTo, scopeOf, type Variable } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { calleeOf, type FunctionWithBody, isFunctionWithBody, parametersOf } from '../compiler/functions.js';
import { memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess, contains, isPlainAssignment, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { arrayMethods } from '../models/built-ins.js';
import { flowOwnerOf } from './graph.js';
import { memberPlace, type Place, placeOf, thisPlaceAt, variablePlace } from './places.js';

export interface PlaceInCallee {
  readonly callee: FunctionWithBody;
  readonly place: Place;
}

/**
 * The names that the called function has for the caller's `place`: through `this`, a parameter or a shared variable.
 * The callee is looked up only if it could see the place, which spares the checker most calls.
 */
export function placesInCallee(checker: Checker, call: ts.CallExpression, place: Place): PlaceInCallee[] {
  const receiver = asMemberAccess(call.expression)?.object;
  const viaThis = receiver && pathFrom(placeOf(checker, receiver), place);
  const viaArguments = call.arguments.map((argument) => pathFrom(placeOf(checker, argument), place));
  const scope = isVariable(place.root) ? scopeOf(place.root) : place.root;
  const isInReach = !receiver || (!place.isThis && ts.isSourceFile(scope) && !isBuiltInName(calleeNameOf(call)));
  const mayShare = isInReach && (!isVariable(place.root) || isOpenToCallees(checker, place.root, call));
  if (!viaThis && !mayShare && viaArguments.every((path) => !path)) return [];
  const callee = calleeOf(checker, call) ?? (viaThis?.length ? untypedMethodOf(checker, call) : undefined);
  if (!callee) return [];

  // A key that is passed along, as in `this.off(type, listener)`, goes by the name of its parameter.
  const keyInCallee = (key: string | Place): string | Place => {
    const position = typeof key === 'string' ? -1 : call.arguments.findIndex((one) => placeOf(checker, one) === key);
    const parameter = position < 0 ? undefined : parametersOf(callee).at(position);
    return parameter && !parameter.dotDotDotToken ? variablePlace(checker, parameter) : key;
  };
  const places = new Set<Place>();
  if (viaThis) places.add(viaThis.map(keyInCallee).reduce(memberPlace, thisPlaceAt(checker, callee.body)));
  for (const [position, parameter] of parametersOf(callee).entries()) {
    const path = viaArguments.at(position);
    if (path && !parameter.dotDotDotToken) places.add(path.reduce(memberPlace, variablePlace(checker, parameter)));
  }
  // A function that calls itself has new locals, and a method called on another object has another `this`.
  const isShared = place.isThis ? !receiver : ts.isSourceFile(scope) || scope !== callee;
  if (isShared && (ts.isSourceFile(scope) || contains(scope, callee))) places.add(place);
  return [...places].map((inner) => ({ callee, place: inner }));
}

/** The members that lead from `owner` to `place`, if `owner` is the place or holds it. */
function pathFrom(owner: Place | undefined, place: Place): Place['path'] | undefined {
  const holds =
    owner?.root === place.root &&
    owner.isThis === place.isThis &&
    owner.path.every((key, depth) => key === place.path[depth]);
  return holds ? place.path.slice(owner.path.length) : undefined;
}

function isBuiltInName(name: string): boolean {
  return arrayMethods.has(name) || name in String.prototype;
}

function isOpenToCallees(checker: Checker, variable: Variable, call: ts.Node): boolean {
  return isHandledElsewhere(checker, variable) || variable.getSourceFile() !== call.getSourceFile();
}

/** Whether another function than its own does more with a variable than to read it as a list. */
const isHandledElsewhere = memoByChecker((checker, variable: Variable): boolean =>
  referencesTo(checker, variable).some((name) => {
    const { parent } = wrapped(name);
    const model = arrayMethods.get(methodCalledOn(name)?.name ?? '');
    const isMeasured = ts.isPropertyAccessExpression(parent) && parent.name.text === 'length' && !writerOf(parent);
    const isRead = (model && !model.mutates) || isMeasured || ts.isForOfStatement(parent) || ts.isSpreadElement(parent);
    return !isRead && flowOwnerOf(name) !== flowOwnerOf(variable);
  }),
);

/** For a call on a receiver without a type: the only method of that name that the file defines. */
export function untypedMethodOf(checker: Checker, { expression }: ts.CallExpression): FunctionWithBody | undefined {
  if (!ts.isPropertyAccessExpression(expression) || isBuiltInName(expression.name.text)) return undefined;
  const method = soleMethodAmong(identifiersNamed(expression.getSourceFile(), expression.name.text));
  return method && checker.typeOf(expression.expression).isAny ? method : undefined;
}

const soleMethodAmong = memoBySyntax((names: readonly ts.Identifier[]): FunctionWithBody | undefined => {
  const methods = names.flatMap(({ parent }) => {
    const isTarget =
      ts.isPropertyAccessExpression(parent) && isPlainAssignment(parent.parent) && parent.parent.left === parent;
    const value = isTarget ? parent.parent.right : ts.isPropertyAssignment(parent) ? parent.initializer : parent;
    return isFunctionWithBody(value) && (value !== parent || ts.isMethodDeclaration(value)) ? [value] : [];
  });
  return methods.length === 1 ? methods[0] : undefined;
});
