import ts from 'typescript';
import { isVariable, scopeOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { calleeOf, type FunctionWithBody, parametersOf } from '../compiler/functions.js';
import { asMemberAccess, contains } from '../compiler/syntax/expressions.js';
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
  const mayShare = !receiver || receiver.kind === ts.SyntaxKind.ThisKeyword || ts.isSourceFile(scope);
  if (!viaThis && !mayShare && viaArguments.every((path) => !path)) return [];
  const callee = calleeOf(checker, call);
  if (!callee) return [];

  const places = new Set<Place>();
  if (viaThis) places.add(viaThis.reduce(memberPlace, thisPlaceAt(checker, callee.body)));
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
