import ts from 'typescript';
import { referencesTo, resolveValue, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import type { Entity } from '../../compiler/entity.js';
import { calleeOf } from '../../compiler/functions.js';
import { contains, isAssignment } from '../../compiler/syntax/expressions.js';
import { aliasesOf, writersOf } from '../../flow/mentions.js';
import { dependsOn, type Place, placeOf, variablePlace } from '../../flow/places.js';
import { type Consumption, consumptionsOf } from './consumption.js';

/** A variable or member that holds one sequence, and everything that a file does with it. */
export interface Subject {
  readonly place: Place;
  readonly walks: readonly Consumption[];
  /** The nodes that store another sequence in it. */
  readonly writers: readonly ts.Node[];
  /** Whether evaluating the node may make the subject name a fresh sequence. */
  readonly isRenewedBy: (node: ts.Node) => boolean;
}

/** What a name or member read stands for. A getter or a computed member may give a new iterator each time. */
export function subjectPlaceOf(checker: Checker, operand: ts.Expression): Place | undefined {
  const place = placeOf(checker, operand);
  if (!place || place.path.length === 0) return place;
  const value = resolveValue(checker, operand);
  const isStored =
    ts.isPropertyAccessExpression(value) &&
    place.path.every((key) => typeof key === 'string') &&
    !mayBeGetter(checker.entityOf(value));
  if (isStored || (place.isThis && isDestructuredField(checker, value))) return place;
  const variable = variableOf(checker, operand);
  return variable && variablePlace(checker, variable);
}

/** An interface declares a getter as a `readonly` property. */
function mayBeGetter(member: Entity | undefined): boolean {
  return (
    member !== undefined &&
    (member.isAccessor || (member.isReadonly && member.declarations.every(ts.isPropertySignature)))
  );
}

function isDestructuredField(checker: Checker, value: ts.Expression): boolean {
  const variable = variableOf(checker, value);
  if (!variable || !ts.isBindingElement(variable)) return false;
  const member = checker.typeOf(variable.parent).member((variable.propertyName ?? variable.name).getText());
  return member !== undefined && !mayBeGetter(member);
}

export function subjectOf(checker: Checker, operand: ts.Expression, place: Place): Subject {
  const variable = variableOf(checker, operand);
  const isOwnVariable = variable !== undefined && placeOf(checker, operand) !== place;
  const mentions = isOwnVariable ? referencesTo(checker, variable) : aliasesOf(checker, operand);
  const walks = new Map<ts.Node, Consumption>();
  for (const walk of mentions.flatMap((mention) => consumptionsOf(checker, mention))) walks.set(walk.at, walk);
  const writers = isOwnVariable ? writesTo(checker, variable) : writersOf(checker, operand);

  const isRenewedBy = (node: ts.Node): boolean => {
    if (node === place.root && !place.isThis) return true;
    if (writers.includes(node)) return true;
    if (isAssignment(node) && place.path.length > 0) {
      const written = placeOf(checker, node.left);
      return written !== undefined && dependsOn(place, written);
    }
    const callee = writers.length > 0 && ts.isCallExpression(node) ? calleeOf(checker, node) : undefined;
    return callee !== undefined && writers.some((writer) => contains(callee, writer));
  };
  return { place, walks: [...walks.values()], writers, isRenewedBy };
}
