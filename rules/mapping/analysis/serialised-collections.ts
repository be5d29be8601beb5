import ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import { collectionKindOfType, elementTypeOf, presentAlternativesOf } from '../../compiler/collection-kind.js';
import { originalValueOf } from '../../flow/values.js';
import { isBuiltIn } from '../../compiler/imports.js';
import { uncastTypeOf } from '../../compiler/value-kinds.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { hasOwnSurface, isKeyed, type KeyedKind, keyedKindOf } from './keyed-collections.js';

/** A Map or a Set that `JSON.stringify` would write as `{}`. */
export interface SerialisedCollection {
  readonly kind: KeyedKind;
  /** How to get from the expression to the collection, such as `.tags`; empty for the expression itself. */
  readonly path: string;
  readonly expression: ts.Expression;
}

/** The first such collection in a value, looking through literals, then through the properties of its type. */
export function serialisedCollectionIn(
  checker: ts.TypeChecker,
  expression: ts.Expression,
): SerialisedCollection | undefined {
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
  const type = uncastTypeOf(checker, expression);
  const value = type.flags & ts.TypeFlags.Any ? uncastTypeOf(checker, originalValueOf(checker, node)) : type;
  const found = collectionInType(checker, value, budget.propertyDepth, new Set());
  return found && { ...found, expression };
}

/** The values in a literal; none for one with a spread, as later members may replace what it brings. */
function partsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isSpreadElement) ? undefined : node.elements;
  if (!ts.isObjectLiteralExpression(node) || node.properties.some(ts.isSpreadAssignment)) return undefined;
  if (node.properties.some(({ name }) => name?.getText() === 'toJSON')) return [];
  return node.properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return [property.name];
    return ts.isPropertyAssignment(property) ? [property.initializer] : [];
  });
}

function collectionInType(
  checker: ts.TypeChecker,
  declared: ts.Type,
  depth: number,
  seen: Set<ts.Type>,
): Omit<SerialisedCollection, 'expression'> | undefined {
  const alternatives = presentAlternativesOf(checker, declared);
  const type = alternatives.length === 1 ? checker.getApparentType(alternatives[0]) : undefined;
  if (!type || !(alternatives[0].flags & ts.TypeFlags.StructuredType) || seen.has(type) || type.getProperty('toJSON'))
    return undefined;
  seen.add(type);
  const kind = collectionKindOfType(checker, type);
  // A weak collection can never be listed, so nobody expects it in the output.
  if (isKeyed(kind)) return kind === 'map' || kind === 'set' ? { kind, path: '' } : undefined;
  if (depth === 0) return undefined;
  const members: [string, ts.Type | undefined][] =
    kind === 'array'
      ? elementTypesOf(checker, type).map((element) => ['[…]', element])
      : [
          ['[…]', type.getStringIndexType() ?? type.getNumberIndexType()],
          ...type
            .getProperties()
            .filter(isSerialised)
            .map((property): [string, ts.Type] => [`.${property.name}`, checker.getTypeOfSymbol(property)]),
        ];
  for (const [step, member] of members) {
    const found = member && collectionInType(checker, member, depth - 1, seen);
    if (found) return { ...found, path: step + found.path };
  }
  return undefined;
}

function elementTypesOf(checker: ts.TypeChecker, list: ts.Type): readonly (ts.Type | undefined)[] {
  return checker.isTupleType(list)
    ? checker.getTypeArguments(list as ts.TypeReference)
    : [elementTypeOf(checker, list)];
}

/** An own data property of the project's. The inner state of a package's objects is not the user's data. */
function isSerialised(property: ts.Symbol): boolean {
  if (!(property.flags & ts.SymbolFlags.Property) || /^(#|_)/.test(property.name) || isBuiltIn(property)) return false;
  return !property.declarations?.[0]?.getSourceFile().fileName.includes('/node_modules/');
}
