import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { nameOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { headWordOf, hints, wordsOf } from '../../facts/hints.js';
import { placeholder } from '../../facts/key-order.js';
import { anyElement, originsOf, valueOf } from '../../flow/origins.js';
import { isTextMethod } from '../prover/built-ins.js';
import type { Key } from '../prover/keys.js';
import { originOfElements } from './provenance.js';

const dateToText = /\.to(ISO|UTC|Date|LocaleDate)String\(\)$/;

/**
 * Whether the comparator subtracts a key that is text. Subtraction works on strings of digits, and no type tells those
 * apart, so every hint of digits counts for the code: a fallback, an origin such as `split`, or a name such as `id`.
 */
export function subtractsText(checker: Checker, key: Key, list: ts.Expression | undefined): boolean {
  const { shape, traits, uses } = key;
  const isSubtracted = uses.has('subtraction') || (uses.has('converted') && !uses.has('parsed'));
  if (!isSubtracted || uses.has('nan') || uses.has('text')) return false;
  if (traits.kind !== 'string')
    return (
      traits.kind === 'untyped' &&
      (isNamedAsWords(checker, key, list) || (list !== undefined && isMadeAsDateText(checker, list, shape)))
    );
  const member = /\.([\w$]+)$/.exec(shape)?.[1];
  const origin = list && originOfElements(checker, list);
  const written = origin && (member !== undefined || shape === placeholder) ? stringsWrittenIn(origin, member) : [];
  if (holdsDates(key) || written.some((text) => /^\d{4}-\d\d/.test(text))) return true;
  if (!uses.has('subtraction')) return false;
  if (traits.literals) return traits.literals.some(isText);

  if (traits.type && traits.type.present.some(({ isPattern }) => isPattern)) return false;
  if (shape.endsWith(')')) return isTextMethod(/(\w+)\(\)$/.exec(shape)?.[1]);

  if (written.length > 0) return written.some(isText);
  if (member === undefined && shape !== placeholder) return false;
  const name = member ?? (origin && nameOf(origin));
  return name !== undefined && !hints.digitsWord.test(headWordOf(name));
}

/** `Number(text)` says that its author expects digits, so it takes a sign of the contrary: in the key or its declaration. */
function holdsDates({ shape, traits: { declaration } }: Key): boolean {
  if (dateToText.test(shape)) return true;
  if (!declaration) return false;
  const { text } = declaration.getSourceFile();
  const comments = (ts.getTrailingCommentRanges(text, declaration.end) ?? []).map(({ pos, end }) =>
    text.slice(pos, end),
  );
  const described = [text.slice(declaration.getStart(undefined, true), declaration.end), ...comments].join(' ');
  return wordsOf(described).includes('iso') || /\d{4}-\d\d|YYYY-/i.test(described) || headWordOf(shape) === 'date';
}

/** Without types, the code that builds the list may show it. */
function isMadeAsDateText(checker: Checker, list: ts.Expression, shape: string): boolean {
  const [element, ...members] = shape.split('.');
  if (element !== placeholder || !members.every((member) => /^[\w$]+$/.test(member))) return false;
  const origins = originsOf(checker, valueOf(list, [anyElement, ...members]));
  return origins.length > 0 && origins.every(({ node, path }) => path.length === 0 && dateToText.test(node.getText()));
}

function isText(value: unknown): boolean {
  return Number.isNaN(Number(value));
}

/** The strings in a literal list, or under one name in its objects. */
function stringsWrittenIn(list: ts.Expression, member: string | undefined): string[] {
  if (!ts.isArrayLiteralExpression(list)) return [];
  return list.elements
    .map(unwrap)
    .flatMap((element) => {
      if (member === undefined || !ts.isObjectLiteralExpression(element)) return [element];
      return element.properties.flatMap((property) =>
        ts.isPropertyAssignment(property) && property.name.getText() === member ? [property.initializer] : [],
      );
    })
    .flatMap((value) => (ts.isStringLiteralLike(value) ? [value.text] : []));
}

/** An untyped `name` or `title` that is subtracted as it is, and that no code is seen to fill with numbers. */
function isNamedAsWords(checker: Checker, { shape }: Key, list: ts.Expression | undefined): boolean {
  const member = shape.slice(placeholder.length + 1);
  if (!list || !hints.labelWord.test(member)) return false;
  return originsOf(checker, valueOf(list, [anyElement, member])).every(({ path }) => path.length > 0);
}
