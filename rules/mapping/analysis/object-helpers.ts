import type ts from 'typescript';
import { referencesTo, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, parameterAt } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf } from '../../compiler/syntax/calls.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { helperFilter } from '../../facts/helper-names.js';
import { hints } from '../../facts/hints.js';
import { isTypeTest } from '../../flow/shape-signs.js';
import { keyedKindOf, keyedShapeOf } from './keyed-collections.js';

const mayReadProperties = helperFilter(['keys', 'values', 'entries', 'stringify'], hints.serialiser);

/** The Maps and Sets that a call hands to a general helper, which lists or serialises whatever it gets. */
export function collectionsReadAsObjects(
  checker: Checker,
  call: ts.CallExpression,
): { argument: ts.Expression; api: string }[] {
  const isGivenOne =
    mayReadProperties(call) && call.arguments.some((argument) => keyedShapeOf(checker, argument, true));
  const fn = isGivenOne ? calleeOf(checker, call) : undefined;
  if (!fn) return [];
  return call.arguments.flatMap((argument, position) => {
    const parameter = parameterAt(fn, position);
    if (!parameter || !keyedKindOf(checker, argument) || writesTo(checker, parameter).length > 0) return [];
    const uses = referencesTo(checker, parameter).map(wrapped);
    // A helper that is written for collections is reported in its own body.
    if (uses.some((use) => isTypeTest(use) || keyedKindOf(checker, use))) return [];
    const api = uses.map((use) => objectApiTaking(checker, use)).find(Boolean);
    return api ? [{ argument, api }] : [];
  });
}

function objectApiTaking(checker: Checker, use: ts.Expression): string | undefined {
  const taken = argumentUseOf(use);
  const api = taken?.position === 0 ? globalNameOf(checker, taken.call.expression) : undefined;
  const hasReplacer = !/^(null|undefined)$/.test(taken?.call.arguments?.at(1)?.getText() ?? 'null');
  return /^(Object\.(keys|values|entries)|JSON\.stringify)$/.test(api ?? '') && !hasReplacer ? api : undefined;
}
