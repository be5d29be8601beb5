import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, mayBeArray } from '../../compiler/collection-kind.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import type { Type } from '../../compiler/type.js';
import { holdersOf, type TextSort } from './text-sorts.js';
import { shownElementsOf } from './untyped-elements.js';

/** Elements whose text is in another order than they are. `rows` are arrays that start with a number. */
export type Misordered = 'numbers' | 'numerals' | 'dates' | 'rows' | 'objects' | 'mixed';

/** What a list holds, if the order of text does not suit it; and the place that shows it, where no type does. */
export function misorderedElementsOf(
  checker: Checker,
  sort: TextSort,
): { elements: Misordered; shownBy?: ts.Node } | undefined {
  const { list } = sort;
  if (!mayBeArray(collectionKindOf(checker, list))) return undefined;
  const element = checker.uncastTypeOf(wrapped(list)).element;
  const isText = element?.is('string') === true;
  if (!element || isText || element.isNever || element.kinds.has('unknown')) {
    return shownElementsOf(checker, list, holdersOf(checker, sort), isText);
  }
  const elements = misorderedType(checker, element);
  return elements && { elements };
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
