import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import { originOfElements } from './provenance.js';

/** Elements whose text is in another order than they are. `rows` are arrays that start with a number. */
export type Misordered = 'numbers' | 'dates' | 'rows' | 'objects' | 'mixed';

/** What a list holds, if the default order of `sort`, which compares text, does not suit it. */
export function misorderedElementsOf(checker: Checker, list: ts.Expression): Misordered | undefined {
  const kind = collectionKindOf(checker, list);
  if (kind !== 'array' && kind !== 'untyped') return undefined;
  const element = checker.uncastTypeOf(wrapped(list)).element;
  if (element && !element.kinds.has('unknown')) return misorderedType(checker, element);
  const mapping = asMethodCall(originOfElements(checker, list));
  return mapping?.name === 'map' && mapping.args.length > 0 ? misorderedResultsOf(checker, mapping.args[0]) : undefined;
}

function misorderedType(checker: Checker, type: Type, isNested = false): Misordered | undefined {
  const members = type.present;
  const isAll = (test: (member: Type) => boolean): boolean => members.length > 0 && members.every(test);
  if (isAll((member) => member.is('number', 'bigint'))) return haveEqualWidth(members) ? undefined : 'numbers';
  if (isAll((member) => member.is('date'))) return 'dates';
  if (isNested) return undefined;
  if (isAll((member) => member.is('number', 'string'))) {
    return type.kinds.has('number') ? 'mixed' : undefined;
  }
  if (isAll((member) => member.collectionKind === 'array')) {
    return isAll((member) => startsMisordered(checker, member)) ? 'rows' : undefined;
  }
  return isAll((member) => member.is('object') && !hasOwnText(member)) ? 'objects' : undefined;
}

function startsMisordered(checker: Checker, row: Type): boolean {
  const slot = row.member('0');
  const first = slot ? slot.type : row.element;
  return first !== undefined && misorderedType(checker, first, true) !== undefined;
}

/** Whole numbers with equally many digits, such as the days of a week, are in the order of their text. */
function haveEqualWidth(members: readonly Type[]): boolean {
  const texts = members.map((member) => String(member.literal));
  return texts.every((text) => /^\d+$/.test(text) && text.length === texts[0].length);
}

function hasOwnText(type: Type): boolean {
  return (
    // A type that requires no member may stand for a primitive.
    type.members.every(({ isOptional }) => isOptional) ||
    type.members.some(({ name }) => name === 'toString' || name.startsWith('__@toPrimitive')) ||
    ['Error', 'RegExp'].includes(type.entity?.name ?? '')
  );
}

/** In untyped code, a mapping still shows what it makes. */
function misorderedResultsOf(checker: Checker, mapper: ts.Expression): Misordered | undefined {
  if (/^(Number|BigInt|(Number\.)?parseFloat|Math\.\w+|Date\.parse)$/.test(globalNameOf(checker, mapper) ?? ''))
    return 'numbers';
  const fn = resolveFunction(checker, mapper);
  const kinds = new Set(
    (fn ? returnedExpressions(fn) : []).map((result) =>
      isMeasure(unwrap(result)) ? 'numbers' : misorderedType(checker, checker.typeOf(result)),
    ),
  );
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

function isMeasure(node: ts.Expression): boolean {
  return (ts.isPropertyAccessExpression(node) && node.name.text === 'length') || asMethodCall(node)?.name === 'getTime';
}
