import ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import type { Entity } from '../../compiler/entity.js';
import { valuesOfLiteral } from '../../compiler/syntax/literals.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import { isKeyed, type KeyedKind } from '../../flow/kinds.js';
import { originalValueOf } from '../../flow/values.js';
import { hasOwnSurface, keyedKindOf } from './keyed-collections.js';

/** A Map or a Set that `JSON.stringify` would write as `{}`. */
export interface SerialisedCollection {
  readonly kind: KeyedKind;
  /** How to get from the expression to the collection, such as `.tags`; empty for the expression itself. */
  readonly path: string;
  /** Whether it may well be absent or unwanted: it is optional, or an object on the path has dozens of members. */
  readonly isWeak?: boolean;
  readonly expression: ts.Expression;
}

/** The first such collection in a value, looking through literals, then through the properties of its type. */
export function serialisedCollectionIn(checker: Checker, expression: ts.Expression): SerialisedCollection | undefined {
  const node = unwrap(expression);
  const parts = partsOf(node);
  if (parts) {
    for (const part of parts) {
      const found = serialisedCollectionIn(checker, part);
      if (found) return found;
    }
    return undefined;
  }
  const kind = keyedKindOf(checker, node);
  if (kind) return hasOwnSurface(checker, node, 'toJSON') ? undefined : { kind, path: '', expression };
  const type = checker.uncastTypeOf(expression);
  const value = type.isAny ? checker.uncastTypeOf(originalValueOf(checker, node)) : type;
  const found = collectionInType(value, budget.propertyDepth, new Set());
  return found && { ...found, expression };
}

/** The values in a literal; none for one with a spread, as later members may replace what it brings. */
function partsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isSpreadElement) ? undefined : node.elements;
  if (!ts.isObjectLiteralExpression(node) || node.properties.some(ts.isSpreadAssignment)) return undefined;
  if (node.properties.some(({ name }) => name?.getText() === 'toJSON')) return [];
  return valuesOfLiteral(node);
}

function collectionInType(
  declared: Type,
  depth: number,
  seen: Set<Type>,
): Omit<SerialisedCollection, 'expression'> | undefined {
  const alternatives = declared.present;
  const type = alternatives.length === 1 ? alternatives[0] : undefined;
  if (!type || !(type.isObject || type.isIntersection) || seen.has(type) || type.member('toJSON')) return undefined;
  seen.add(type);
  const kind = type.collectionKind;
  // A weak collection can never be listed, so nobody expects it in the output.
  if (isKeyed(kind)) return kind === 'map' || kind === 'set' ? { kind, path: '' } : undefined;
  if (depth === 0) return undefined;
  const members: [string, Type | undefined][] =
    kind === 'array'
      ? elementTypesOf(type).map((element) => ['[…]', element])
      : [
          ['[…]', type.entryByName ?? type.element],
          ...type.members.filter(isSerialised).map((property): [string, Type] => [`.${property.name}`, property.type]),
        ];
  for (const [step, member] of members) {
    const found = member && collectionInType(member, depth - 1, seen);
    if (!found) continue;
    const isOptional = found.path === '' && type.member(step.slice(1))?.isOptional === true;
    return { ...found, path: step + found.path, isWeak: found.isWeak === true || isOptional || members.length > 24 };
  }
  return undefined;
}

function elementTypesOf(list: Type): readonly (Type | undefined)[] {
  return list.isTuple ? list.typeArguments : [list.element];
}

/** An own data property of the project's. The inner state of a package's objects is not the user's data. */
function isSerialised(property: Entity): boolean {
  if (!property.isProperty || /^(#|_)/.test(property.name) || property.isBuiltIn) return false;
  return !property.declarations?.[0]?.getSourceFile().fileName.includes('/node_modules/');
}
