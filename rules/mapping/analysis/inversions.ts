import ts from 'typescript';
import { resolveValue } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { returnedExpressions } from '../../compiler/functions.js';
import { globalNameOf, packageExportOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { excerpt } from '../../compiler/syntax/expressions.js';
import { valuesOfLiteral } from '../../compiler/syntax/literals.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { enter, givenFor } from '../../flow/frames.js';
import { lineageOf } from '../../flow/lineage.js';
import { isSamePlace } from '../../flow/places.js';
import { isSameValue } from '../../flow/same-value.js';
import { originalValueOf } from '../../flow/values.js';
import { asEntryWrite, type EntryWrite, pathFrom } from './entry-writes.js';

/** The Map or object whose values the write makes into keys, and whose keys into values. */
export function tableInvertedBy(checker: Checker, write: EntryWrite): ts.Expression | undefined {
  const { key, value, element, index, list, mindsRepeats } = write;
  if (!key || !value || !element || mindsRepeats) return undefined;
  const [keyPath, valuePath] = [key, value].map((part) => pathFrom(checker, element, part)?.join('.'));
  if (index && keyPath === '' && pathFrom(checker, index, value)?.length === 0)
    return collectionKindOf(checker, list) === 'map' ? list : undefined;
  if (keyPath === '1' && valuePath === '0') {
    const { root, steps } = lineageOf(checker, list);
    const view = steps.find(({ kind }) => kind === 'entries');
    if (steps.some(({ kind }) => kind === 'map')) return undefined;
    const table = view && !view.frame ? view.source : root;
    const kind = collectionKindOf(checker, table);
    return kind === 'map' || (view && !isArrayLike(kind)) ? table : undefined;
  }
  if (valuePath !== '') return undefined;
  const read = originalValueOf(checker, key);
  const lookup = asMethodCall(read);
  const [table, name] = ts.isElementAccessExpression(read)
    ? [read.expression, read.argumentExpression]
    : [lookup?.name === 'get' ? lookup.receiver : undefined, lookup?.args.at(0)];
  if (!table || !name || pathFrom(checker, element, name)?.length !== 0) return undefined;
  return isSamePlace(checker, lineageOf(checker, list).root, lineageOf(checker, table).root) ? table : undefined;
}

/** The table that a call inverts, through lodash's `invert` or a helper of the project. */
export function tableInvertedByCall(checker: Checker, call: ts.CallExpression): ts.Expression | undefined {
  if (packageExportOf(checker, call.expression)?.name === 'invert') return call.arguments[0];
  const frame = enter(checker, call, undefined);
  if (!frame || returnedExpressions(frame.fn).length !== 1) return undefined;
  const { CallExpression, NewExpression, BinaryExpression, ObjectLiteralExpression } = ts.SyntaxKind;
  for (const kind of [CallExpression, NewExpression, BinaryExpression, ObjectLiteralExpression]) {
    for (const node of nodesOfKind(frame.fn.body, kind)) {
      const write = asEntryWrite(checker, node as ts.Expression);
      const table = write && tableInvertedBy(checker, write);
      // A helper that is reported where it stands is not reported again for each call.
      if (table && repeatsIn(checker, table).certainty === 'unknown')
        return givenFor(checker, { node: table, frame })?.node;
    }
  }
  return undefined;
}

export type Repeats =
  | { readonly certainty: 'certain'; readonly example: string }
  /** `likely`: the values are of a type with few members. `unknown`: nothing shows a repeat. */
  | { readonly certainty: 'likely' | 'unknown' | 'none' };

/** What is known of repeats among the values of a Map or an object. */
export function repeatsIn(checker: Checker, table: ts.Expression): Repeats {
  if (checker.entityOf(unwrap(table))?.isEnum) return { certainty: 'none' };
  const values = literalValuesOf(checker, table);
  if (values?.length) {
    const texts = values
      .map((value) => resolveValue(checker, value))
      .map((value) => (ts.isLiteralExpression(value) ? value.text : value.getText()));
    const seen = new Set<string>();
    const repeated = values.find((_, at) => seen.size === seen.add(texts[at]).size);
    // One repeat may be a slip, and many are groups. A few among many distinct values are aliases, of which any will do.
    const distinct = new Set(texts).size;
    const repeats = texts.length - distinct;
    if (repeats > 1 && distinct > 2 * repeats) return { certainty: 'unknown' };
    return repeated ? { certainty: 'certain', example: excerpt(repeated) } : { certainty: 'none' };
  }
  if (isComputedFromKeys(checker, table)) return { certainty: 'none' };
  const type = checker.typeOf(table).nonNull;
  const isMap = collectionKindOf(checker, table) === 'map';
  const valueType = isMap ? checker.typeOf(unwrap(table)).entry.at(1) : (type.entryByName ?? type.element);
  if (!valueType || valueType.isGeneric) return { certainty: 'unknown' };
  const isPlain = valueType.is('string', 'number', 'boolean');
  const isFew = valueType.alternatives.length > 1;
  return { certainty: isPlain && isFew ? 'likely' : 'unknown' };
}

/** A table of encodings or positions, one for each key, is made to be inverted. */
function isComputedFromKeys(checker: Checker, table: ts.Expression): boolean {
  const { key, value, index } = asEntryWrite(checker, originalValueOf(checker, table)) ?? {};
  if (!key || !value) return false;
  const isEncoding = ts.isCallExpression(value) && value.arguments.some((given) => isSameValue(checker, given, key));
  return isEncoding || value.getText() === index?.getText();
}

function literalValuesOf(checker: Checker, table: ts.Expression): ts.Expression[] | undefined {
  const value = unwrap(originalValueOf(checker, table));
  if (ts.isObjectLiteralExpression(value)) {
    return valuesOfLiteral(value);
  }
  const argument = ts.isNewExpression(value) || ts.isCallExpression(value) ? value.arguments?.at(0) : undefined;
  const maker = argument && globalNameOf(checker, (value as ts.CallExpression).expression);
  if (!argument || !/^(Map|Object\.(freeze|entries|fromEntries))$/.test(maker ?? '')) return undefined;
  const entries = resolveValue(checker, argument);
  if (!ts.isArrayLiteralExpression(entries))
    return ts.isIdentifier(entries) ? undefined : literalValuesOf(checker, entries);
  return entries.elements
    .map(unwrap)
    .flatMap((entry) => (ts.isArrayLiteralExpression(entry) ? entry.elements.slice(1, 2) : []));
}
