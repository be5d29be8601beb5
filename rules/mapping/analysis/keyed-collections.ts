import ts from 'typescript';
import { referencesTo, resolveValue, symbolOf, type Variable, variableOf, writesTo } from '../../compiler/bindings.js';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  ancestryOf,
  type CollectionKind,
  collectionKindOf,
  collectionKindOfType,
  presentAlternativesOf,
} from '../../compiler/collection-kind.js';
import { calleeOf, parametersOf } from '../../compiler/functions.js';
import { originalValueOf } from '../../flow/values.js';
import { memoByChecker } from '../../compiler/memo.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { isBuiltIn } from '../../compiler/imports.js';
import { typeOf } from '../../compiler/value-kinds.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';

export type KeyedKind = 'map' | 'set' | 'weak-map' | 'weak-set';

export const keyedNames: Readonly<Record<KeyedKind, string>> = {
  map: 'Map',
  set: 'Set',
  'weak-map': 'WeakMap',
  'weak-set': 'WeakSet',
};

export function isKeyed(kind: CollectionKind | undefined): kind is KeyedKind {
  return kind !== undefined && kind in keyedNames;
}

/** Whether the expression is a Map or a Set: by its type, by the value that it was given, or by how it is used. */
export function keyedKindOf(checker: ts.TypeChecker, expression: ts.Expression): KeyedKind | undefined {
  const node = unwrap(expression);
  if (ts.isLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
    return undefined;
  if (ts.isBinaryExpression(node)) return isEmptyObject(node.right) ? keyedKindOf(checker, node.left) : undefined;
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'prototype') return undefined;
  // The declared type is cached, and rules out most expressions before their narrowed type is needed.
  const symbol = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? symbolOf(checker, node) : undefined;
  const declared = symbol && declaredKindOf(checker, symbol);
  const declaration = symbol?.valueDeclaration;
  const initializer = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const isDisguised = initializer && (declared === 'untyped' || ts.isAsExpression(initializer)) && declared !== 'keyed';
  const original = isDisguised ? resolveValue(checker, node) : node;
  if (original !== node && isKeyed(collectionKindOf(checker, original))) return keyedKindByType(checker, original);
  if (declared === 'other') return undefined;
  const variable = declared === 'untyped' ? variableOf(checker, node) : undefined;
  // Code that narrows an unknown value to a Map, and then treats it as an object, is after its own properties.
  if (variable && ts.isParameter(variable)) return variable.type ? undefined : kindByEvidence(checker, variable);
  const value = variable ? originalValueOf(checker, node) : node;
  if (variable && !ts.isNewExpression(value)) return undefined;
  return keyedKindByType(checker, value);
}

function keyedKindByType(checker: ts.TypeChecker, expression: ts.Expression): KeyedKind | undefined {
  const kind = collectionKindOf(checker, expression);
  if (kind !== 'other') return isKeyed(kind) ? kind : undefined;
  const kinds = presentAlternativesOf(checker, typeOf(checker, expression)).map((type) =>
    collectionKindOfType(checker, type),
  );
  return kinds.every(isKeyed) ? kinds.at(0) : undefined;
}

/** The key type and the value type of a Map, also of a subclass. */
export function entryTypesOf(checker: ts.TypeChecker, expression: ts.Expression): readonly ts.Type[] {
  const type = presentAlternativesOf(checker, typeOf(checker, unwrap(expression))).at(0);
  const forEach = type && checker.getApparentType(type).getProperty('forEach');
  const parametersIn = (symbol: ts.Symbol | undefined): readonly ts.Symbol[] =>
    (symbol && checker.getTypeOfSymbol(symbol).getCallSignatures().at(0)?.parameters) ?? [];
  const valueAndKey = parametersIn(parametersIn(forEach).at(0)).slice(0, 2);
  return valueAndKey.map((symbol) => checker.getTypeOfSymbol(symbol)).reverse();
}

/** Whether a subclass or an intersection gives the collection data or behaviour as an object. */
export function hasOwnSurface(checker: ts.TypeChecker, expression: ts.Expression, member?: string): boolean {
  const views = [wrapped(expression), unwrap(expression), resolveValue(checker, expression)].map((view) =>
    typeOf(checker, view),
  );
  const whole = views.find((type) => isKeyed(collectionKindOfType(checker, type))) ?? views[1];
  return presentAlternativesOf(checker, whole).some((alternative) => {
    const type = checker.getApparentType(alternative);
    if (checker.getIndexInfosOfType(type).length > 0) return true;
    if (member !== undefined) return type.getProperty(member) !== undefined;
    if (ancestryOf(checker, type).every(isBuiltIn)) return false;
    return type.getProperties().some((property) => property.flags & ts.SymbolFlags.Property && !isBuiltIn(property));
  });
}

function isEmptyObject(node: ts.Expression): boolean {
  return ts.isObjectLiteralExpression(node) && node.properties.length === 0;
}

const declaredKindOf = memoByChecker((checker, symbol: ts.Symbol): 'keyed' | 'untyped' | 'other' => {
  const kinds = presentAlternativesOf(checker, checker.getTypeOfSymbol(symbol)).map((type) =>
    collectionKindOfType(checker, type),
  );
  return kinds.some(isKeyed) ? 'keyed' : kinds.includes('untyped') ? 'untyped' : 'other';
});

/** An untyped parameter that the function never tells apart by type, and that gets, or is used as, one kind. */
const kindByEvidence = memoByChecker((checker, parameter: Variable): KeyedKind | undefined => {
  const references = referencesTo(checker, parameter).map(wrapped);
  if (references.some(isTypeTest) || writesTo(checker, parameter).length > 0) return undefined;
  const given = new Set(
    argumentsFor(checker, parameter as ts.ParameterDeclaration).map(
      (value) => value && collectionKindOf(checker, value),
    ),
  );
  const [only] = given;
  if (given.size === 1 && isKeyed(only)) return only;
  if (given.size > 0 && !(given.size === 1 && only === 'untyped')) return undefined;
  const calls = new Set(
    references.map(methodCalledOn).map((method) => method && `${method.name}/${method.args.length}`),
  );
  if (calls.has('has/1') && calls.has('add/1')) return 'set';
  const mapCalls = ['has/1', 'get/1', 'set/2'].filter((call) => calls.has(call));
  return mapCalls.length >= 2 ? 'map' : undefined;
});

export function isTypeTest({ parent }: ts.Expression): boolean {
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (ts.isPropertyAccessExpression(parent)) {
    return parent.name.text === 'constructor' || ts.isTypeOfExpression(parent.parent);
  }
  return ts.isCallExpression(parent) && /(^|\.)is[A-Z]\w*$|toString\.call$/.test(parent.expression.getText());
}

/** What each call in the function's own file passes. */
function argumentsFor(checker: ts.TypeChecker, parameter: ts.ParameterDeclaration): (ts.Expression | undefined)[] {
  const fn = parameter.parent;
  const position = parametersOf(fn).indexOf(parameter);
  return position === -1 || parameter.dotDotDotToken
    ? []
    : callsTo(checker, fn).map((call) => call.arguments.at(position));
}

const callsTo = memoByChecker((checker, fn: ts.SignatureDeclaration): readonly ts.CallExpression[] => {
  const name = ts.getNameOfDeclaration(fn)?.getText() ?? '';
  return identifiersNamed(fn.getSourceFile(), name).flatMap((mention) => {
    const callee = ts.isPropertyAccessExpression(mention.parent) ? mention.parent : mention;
    const call = callee.parent;
    return ts.isCallExpression(call) && call.expression === callee && calleeOf(checker, call) === fn ? [call] : [];
  });
});
