import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import type { CollectionKind } from '../compiler/collection-kind.js';
import { globalNameOf } from '../compiler/imports.js';
import { memoBySyntax } from '../compiler/memo.js';
import { calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import { asBinary, operatorOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import type { Type } from '../compiler/type.js';
import { arrayMethods, mapMethods, stringMethods } from '../models/built-ins.js';
import { isEmptyCollection } from './creations.js';
import type { Stores } from './mentions.js';
import { isComparison } from './tests.js';

/** What a value is. `object` is a plain object or a record; an instance of some class is `other`. */
export type Shape = CollectionKind | 'object' | 'number' | 'boolean' | 'function';

export interface ShownShape {
  readonly shape: Shape;
  /**
   * - `sure`: a checked type says so, or every value that it is given.
   * - `likely`: some of its values say so, or its uses.
   * - `doubtful`: only a comment says so, or its values disagree.
   */
  readonly certainty: 'sure' | 'likely' | 'doubtful';
  /** Missing where a type shows it. */
  readonly shownBy?: ts.Node;
}

const shapeByGlobal = new Map<string, Shape>(
  Object.entries<Shape>({
    'Array Array.from Array.of Object.keys Object.values Object.entries Object.getOwnPropertyNames': 'array',
    'Object Object.fromEntries Object.groupBy': 'object',
    'Map Map.groupBy': 'map',
    Set: 'set',
    WeakMap: 'weak-map',
    WeakSet: 'weak-set',
    'String JSON.stringify': 'string',
    'Number parseInt parseFloat Math.max Math.min Math.floor Math.ceil Math.round Math.abs Date.now': 'number',
  }).flatMap(([names, shape]) => names.split(' ').map((name) => [name, shape] as const)),
);
const makerNames = new Set([...shapeByGlobal.keys(), 'Object.create'].map((name) => name.split('.').at(-1)));

/** The shape that a literal, an operator or a built-in maker gives. It asks for no type. */
export function shapeMadeBy(checker: Checker, node: ts.Expression): Shape | undefined {
  if (ts.isArrayLiteralExpression(node)) return 'array';
  if (ts.isObjectLiteralExpression(node)) return 'object';
  if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isTypeOfExpression(node)) return 'string';
  if (ts.isFunctionLike(node)) return 'function';
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) return 'boolean';
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken ? 'boolean' : 'number';
  if (ts.isNumericLiteral(node) || ts.isPostfixUnaryExpression(node)) return 'number';
  if (isComparison(node) || asBinary(node, 'in', 'instanceof')) return 'boolean';
  if (/^([-*/%]|\*\*|<<|>>>?|[&|^])=?$/.test(operatorOf(node) ?? '')) return 'number';
  if (!ts.isCallOrNewExpression(node) || !makerNames.has(calleeNameOf(node))) return undefined;
  const name = globalNameOf(checker, node.expression) ?? '';
  if (name === 'Object' && node.arguments?.length) return undefined;
  return name === 'Object.create' && isEmptyCollection(checker, node) ? 'object' : shapeByGlobal.get(name);
}

/** The one shape that all values of a type have, but for `null` and `undefined`. */
export const shapeOfType = memoBySyntax((type: Type): Shape => {
  if (type.collectionKind !== 'other') return type.collectionKind;
  const shapes = new Set(type.present.map(shapeOfAlternative));
  const [only] = shapes;
  return shapes.size === 1 ? only : 'other';
});

function shapeOfAlternative(type: Type): Shape {
  if (type.collectionKind !== 'other') return type.collectionKind;
  const primitive = (['number', 'boolean', 'function'] as const).find((kind) => type.is(kind));
  if (primitive) return primitive;
  if (!type.isObject || type.member('length')) return 'other';
  const name = type.entity?.name;
  const isLiteral = name === '__object' || (name === '__type' && type.is('object'));
  const isRecord = type.entryByName !== undefined && !type.entity?.isBuiltIn;
  return (isLiteral || isRecord) && !type.iteratorMember ? 'object' : 'other';
}

/** Whether only text has a method of this name, among the built-in collections. */
export function isTextMethod(name: string): boolean {
  return /^(split|trim(Start|End)?|to(Locale)?(Lower|Upper)Case|char(Code)?At|substr(ing)?|(starts|ends)With|pad(Start|End)|replaceAll|localeCompare)$/.test(
    name,
  );
}

/** What the methods that are called on a value say of it. */
export function shapeByUses({ calls }: Stores): ShownShape | undefined {
  const shown = (shape: Shape, { call }: MethodCall): ShownShape => ({ shape, certainty: 'likely', shownBy: call });
  const called = (name: string, count: number): MethodCall | undefined =>
    calls.find((call) => call.name === name && call.args.length === count);
  const [has, add, get, set] = [called('has', 1), called('add', 1), called('get', 1), called('set', 2)];
  if (has && add) return shown('set', add);
  const lookups = [has, get, set, called('keys', 0)].filter((call) => call !== undefined);
  if (lookups.length > 1) return shown('map', lookups[0]);
  const textUse = calls.find(({ name }) => isTextMethod(name) || name === 'replace' || name === 'match');
  if (textUse) return shown('string', textUse);
  const listUse = calls.find(
    ({ name }) =>
      arrayMethods.has(name) &&
      !mapMethods.has(name) &&
      name !== 'find' &&
      (name === 'slice' || !stringMethods.has(name)),
  );
  return listUse && shown('array', listUse);
}

export function isTypeTest({ parent }: ts.Expression): boolean {
  if (ts.isTypeOfExpression(parent)) return true;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (ts.isPropertyAccessExpression(parent)) {
    return parent.name.text === 'constructor' || ts.isTypeOfExpression(parent.parent);
  }
  return ts.isCallExpression(parent) && /(^|\.)is[A-Z]\w*$|toString\.call$/.test(parent.expression.getText());
}

/** Whether the code asks somewhere what kind of value this is, and so expects several. */
export const isTypeTested = memoBySyntax(({ mentions }: Stores): boolean => mentions.map(wrapped).some(isTypeTest));
