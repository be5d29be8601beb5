import ts from 'typescript';
import { constantValueOf, variableOf, writesTo } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { memoByChecker } from '../compiler/memo.js';
import { asFallback } from '../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { hasModifier } from '../compiler/syntax/declarations.js';
import { asMemberAccess, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/**
 * Where a value is kept: a variable or `this`, then members. Two expressions that name the same place give the same
 * object, so `===` compares them. A place says nothing of writes to it between two reads.
 */
export interface Place {
  /** The declaration of a variable, or the class, object or function that `this` belongs to. */
  readonly root: ts.Node;
  readonly isThis: boolean;
  /** Member names; a place stands for the variable in `xs[i]` or `map.get(key)`. */
  readonly path: readonly (string | Place)[];
}

const membersByPlace = new WeakMap<Place, Map<string | Place, Place>>();

export const variablePlace = memoByChecker((_checker, root: ts.Node): Place => ({ root, isThis: false, path: [] }));
const thisPlace = memoByChecker((_checker, root: ts.Node): Place => ({ root, isThis: true, path: [] }));

export function memberPlace(object: Place, key: string | Place): Place {
  let members = membersByPlace.get(object);
  if (!members) membersByPlace.set(object, (members = new Map<string | Place, Place>()));
  let place = members.get(key);
  if (!place) members.set(key, (place = { ...object, path: [...object.path, key] }));
  return place;
}

/** The place that an expression reads, through constant aliases and destructuring. */
export const placeOf = memoByChecker((checker, expression: ts.Expression): Place | undefined =>
  resolvePlace(checker, expression, budget.aliasDepth),
);

export function isSamePlace(checker: Checker, a: ts.Expression, b: ts.Expression): boolean {
  const place = placeOf(checker, a);
  return place !== undefined && place === placeOf(checker, b);
}

/** Whether writing to `written` makes `place` name another value: it is the place, an owner of it, or a key in it. */
export function dependsOn(place: Place, written: Place): boolean {
  const isOwner = place.root === written.root && written.path.every((key, depth) => key === place.path[depth]);
  return isOwner || place.path.some((key) => typeof key !== 'string' && dependsOn(key, written));
}

/** What `this` means at a node. The methods of one class, object literal or prototype share it. */
export function thisPlaceAt(checker: Checker, node: ts.Node): Place {
  let owner = node;
  while (!ts.isSourceFile(owner) && !bindsThis(owner)) owner = owner.parent;
  if (ts.isSourceFile(owner)) return thisPlace(checker, owner);
  const { parent } = owner;
  if (ts.isClassLike(parent)) {
    const isStatic = hasModifier(owner, ts.ModifierFlags.Static);
    return isStatic ? variablePlace(checker, parent) : thisPlace(checker, parent);
  }
  if (ts.isObjectLiteralExpression(parent)) return thisPlace(checker, parent);
  if (ts.isPropertyAssignment(parent)) return thisPlace(checker, parent.parent);
  // The methods of `var T = function () {}` know their constructor by the variable.
  if (ts.isVariableDeclaration(parent)) return thisPlace(checker, parent);
  const method = ts.isBinaryExpression(parent) ? asMemberAccess(parent.left) : undefined;
  const prototype = method && asMemberAccess(method.object);
  const constructor = prototype?.name === 'prototype' ? checker.declarationOf(prototype.object) : undefined;
  return thisPlace(checker, constructor ?? owner);
}

function bindsThis(node: ts.Node): boolean {
  return (ts.isFunctionLike(node) && !ts.isArrowFunction(node) && !borrowsThis(node)) || ts.isPropertyDeclaration(node);
}

/** `function () {}.bind(this)`, or a callback with `this` as the next argument, as in `xs.forEach(function () {}, this)`. */
function borrowsThis(fn: ts.Node): boolean {
  if (!ts.isFunctionExpression(fn)) return false;
  const bound = methodCalledOn(fn);
  const use = argumentUseOf(fn);
  const given = bound?.name === 'bind' ? bound.args.at(0) : use?.call.arguments?.at(use.position + 1);
  return given?.kind === ts.SyntaxKind.ThisKeyword;
}

function resolvePlace(checker: Checker, expression: ts.Expression, depth: number): Place | undefined {
  if (depth === 0) return undefined;
  const node = unwrap(expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
    return thisPlaceAt(checker, node);
  if (ts.isIdentifier(node)) return placeOfName(checker, node, depth);
  const keyed = (object: ts.Expression, key: string | Place | undefined): Place | undefined => {
    const owner = key === undefined ? undefined : resolvePlace(checker, object, depth - 1);
    return owner && key !== undefined ? memberPlace(owner, key) : undefined;
  };
  const keyOf = (key: ts.Expression): string | Place | undefined =>
    ts.isStringLiteralLike(key)
      ? key.text
      : (numberLiteralOf(key)?.toString() ?? resolvePlace(checker, key, depth - 1));
  if (ts.isPropertyAccessExpression(node)) return keyed(node.expression, node.name.text);
  if (ts.isElementAccessExpression(node)) return keyed(node.expression, keyOf(node.argumentExpression));
  const lookup = asMethodCall(node);
  if (lookup?.name === 'get' && lookup.args.length === 1) return keyed(lookup.receiver, keyOf(lookup.args[0]));
  // `lists.get(key) ?? []` is that list whenever there is anything to track.
  const fallback = asFallback(node);
  return fallback && isEmptyArray(fallback.right) ? resolvePlace(checker, fallback.left, depth - 1) : undefined;
}

function placeOfName(checker: Checker, name: ts.Identifier, depth: number): Place | undefined {
  const variable = variableOf(checker, name);
  if (!variable) {
    const declaration = checker.declarationOf(name);
    return declaration && variablePlace(checker, declaration);
  }
  let aliased: Place | undefined;
  if (ts.isBindingElement(variable)) {
    const holder = variable.parent.parent;
    const key = variable.propertyName ?? variable.name;
    const source = ts.isVariableDeclaration(holder) && ts.isObjectBindingPattern(variable.parent) && holder.initializer;
    if (source && ts.isIdentifier(key) && !variable.dotDotDotToken && writesTo(checker, variable).length === 0) {
      const owner = resolvePlace(checker, source, depth - 1);
      aliased = owner && memberPlace(owner, key.text);
    }
  } else {
    const value = constantValueOf(checker, name);
    aliased = value && resolvePlace(checker, value, depth - 1);
  }
  return aliased ?? variablePlace(checker, variable);
}
