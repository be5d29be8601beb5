import ts from 'typescript';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import {
  collectionKindOf,
  collectionKindOfType,
  elementTypeOf,
  presentAlternativesOf,
} from '../../compiler/collection-kind.js';
import { resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { isOnly, typeOf, uncastTypeOf, valueKindsOf } from '../../compiler/value-kinds.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { originOfElements } from './provenance.js';

/** Elements whose text is in another order than they are. `rows` are arrays that start with a number. */
export type Misordered = 'numbers' | 'dates' | 'rows' | 'objects' | 'mixed';

/** What a list holds, if the default order of `sort`, which compares text, does not suit it. */
export function misorderedElementsOf(checker: ts.TypeChecker, list: ts.Expression): Misordered | undefined {
  const kind = collectionKindOf(checker, list);
  if (kind !== 'array' && kind !== 'untyped') return undefined;
  const element = elementTypeOf(checker, uncastTypeOf(checker, wrapped(list)));
  if (element && !valueKindsOf(checker, element).has('unknown')) return misorderedType(checker, element);
  const mapping = asMethodCall(originOfElements(checker, list));
  return mapping?.name === 'map' && mapping.args.length > 0 ? misorderedResultsOf(checker, mapping.args[0]) : undefined;
}

function misorderedType(checker: ts.TypeChecker, type: ts.Type, isNested = false): Misordered | undefined {
  const members = presentAlternativesOf(checker, type);
  const isAll = (test: (member: ts.Type) => boolean): boolean => members.length > 0 && members.every(test);
  if (isAll((member) => isOnly(checker, member, 'number', 'bigint')))
    return haveEqualWidth(members) ? undefined : 'numbers';
  if (isAll((member) => isOnly(checker, member, 'date'))) return 'dates';
  if (isNested) return undefined;
  if (isAll((member) => isOnly(checker, member, 'number', 'string'))) {
    return valueKindsOf(checker, type).has('number') ? 'mixed' : undefined;
  }
  if (isAll((member) => collectionKindOfType(checker, member) === 'array')) {
    return isAll((member) => startsMisordered(checker, member)) ? 'rows' : undefined;
  }
  return isAll((member) => isOnly(checker, member, 'object') && !hasOwnText(member)) ? 'objects' : undefined;
}

function startsMisordered(checker: ts.TypeChecker, row: ts.Type): boolean {
  const slot = row.getProperty('0');
  const first = slot ? checker.getTypeOfSymbol(slot) : elementTypeOf(checker, row);
  return first !== undefined && misorderedType(checker, first, true) !== undefined;
}

/** Whole numbers with equally many digits, such as the days of a week, are in the order of their text. */
function haveEqualWidth(members: readonly ts.Type[]): boolean {
  const texts = members.map((member) => (member.isNumberLiteral() ? String(member.value) : ''));
  return texts.every((text) => /^\d+$/.test(text) && text.length === texts[0].length);
}

function hasOwnText(type: ts.Type): boolean {
  return (
    (type.flags & ts.TypeFlags.NonPrimitive) !== 0 ||
    // A type that requires no member may stand for a primitive.
    type.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional) ||
    type.getProperties().some(({ name }) => name === 'toString' || name.startsWith('__@toPrimitive')) ||
    ['Error', 'RegExp'].includes(type.getSymbol()?.name ?? '')
  );
}

/** In untyped code, a mapping still shows what it makes. */
function misorderedResultsOf(checker: ts.TypeChecker, mapper: ts.Expression): Misordered | undefined {
  if (/^(Number|BigInt|(Number\.)?parseFloat|Math\.\w+|Date\.parse)$/.test(globalNameOf(checker, mapper) ?? ''))
    return 'numbers';
  const fn = resolveFunction(checker, mapper);
  const kinds = new Set(
    (fn ? returnedExpressions(fn) : []).map((result) =>
      isMeasure(unwrap(result)) ? 'numbers' : misorderedType(checker, typeOf(checker, result)),
    ),
  );
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

function isMeasure(node: ts.Expression): boolean {
  return (ts.isPropertyAccessExpression(node) && node.name.text === 'length') || asMethodCall(node)?.name === 'getTime';
}
