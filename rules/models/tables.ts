import type ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { packageExportOf } from '../compiler/imports.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';

const tableMakers = /^(groupBy|keyBy|countBy|pickBy|omitBy|mapValues|mapKeys|fromPairs|zipObject)$/;

/** Whether the call is one of lodash's that give a plain object with computed keys. */
export function makesTable(checker: Checker, call: ts.CallExpression): boolean {
  if (call.arguments.length === 0 || !tableMakers.test(calleeNameOf(call))) return false;
  const source = packageExportOf(checker, call.expression)?.packageName ?? '';
  return /^(lodash|underscore|es-toolkit)/.test(source) && !source.includes('fp');
}
